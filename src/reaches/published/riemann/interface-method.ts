import type { PublishedOptions } from "../../../model/published.js";
import type { Passing } from "../parts/balancing.js";
import type { Edges, Reconstruction } from "../parts/edges.js";
import { FaceScheme } from "../parts/face-scheme.js";
import { momentumFlux, velocityOf } from "../parts/fluxes.js";
import { RoeWaves } from "../parts/roe.js";
import { criticalDepth } from "../parts/steady-depth.js";
import type { Water } from "../water.js";
import { bedFromAbove, bedFromBelow, isStep } from "./bed-steps.js";

/**
 * Jin and Wen (2005), for a channel of one width. Each face has the state that Roe's solver gives for a level bed, and a
 * cell the source −g·h·Δz. A cell that holds a step is instead driven by the differences of q and of G = u²/2 + g·(h + z)
 * between its faces, both of which vanish in steady flow.
 */
export class InterfaceMethod {
  readonly scheme: FaceScheme;
  private readonly waves = new RoeWaves();
  /** By face [m], [m], [m²/s]. */
  private readonly beds: Float64Array;
  private readonly depths: Float64Array;
  private readonly flows: Float64Array;
  private readonly holdsStep: Uint8Array;

  constructor(
    private readonly edges: Edges,
    reconstruct: Reconstruction,
    private readonly form: NonNullable<PublishedOptions["form"]>,
  ) {
    const { count, faceBeds } = edges.grid;
    this.beds = faceBeds.slice();
    this.depths = new Float64Array(count);
    this.flows = new Float64Array(count);
    this.holdsStep = new Uint8Array(count);
    this.placeSteps();
    this.scheme = new FaceScheme(
      edges,
      reconstruct,
      (face, _length, passing) => this.solve(face, passing),
      (cell, water, length) => this.force(cell, water, length),
    );
  }

  /** A section part of the way up a step holds it. A step between two sections is given to the one at its foot. */
  private placeSteps(): void {
    const { grid } = this.edges;
    for (let face = 1; face < grid.count; face++) {
      const isWide = isStep(grid, face, face + 1);
      if (!isWide && !isStep(grid, face, face)) continue;
      const isRising = grid.beds[face] > grid.beds[face - 1];
      const cell = isWide || !isRising ? face : face - 1;
      this.holdsStep[cell] = 1;
      this.beds[face] = cell === face ? bedFromAbove(grid, face) : bedFromBelow(grid, face);
      if (!isWide) continue;
      face++;
      this.beds[face] = bedFromBelow(grid, face);
    }
  }

  private solve(face: number, passing: Passing): void {
    const { waves, depths, flows } = this;
    const { top, bottom, grid } = this.edges;
    const { gravity } = grid;
    const [upperDepth, upperFlow] = [bottom.depths[face - 1], bottom.flows[face - 1]];
    const [lowerDepth, lowerFlow] = [top.depths[face], top.flows[face]];
    waves.split(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow);
    // Only the wave that runs against the flow can be on either side of the face.
    if (waves.velocity >= 0) this.cross(face, 1, upperDepth, upperFlow, waves.slowStrength, waves.slowSpeed);
    else this.cross(face, -1, lowerDepth, lowerFlow, -waves.fastStrength, waves.fastSpeed);
    passing.discharge = top.widths[face] * flows[face];
    passing.onUpper = passing.onLower = top.widths[face] * momentumFlux(gravity, depths[face], flows[face]);
  }

  /**
   * Sets a face's state from the water that flows towards it, and the wave between them. A rarefaction that straddles
   * the face leaves critical flow there, with u + 2c as in that water: the paper names no entropy fix.
   * @param direction the sign of the flow
   */
  private cross(face: number, direction: number, depth: number, flow: number, strength: number, speed: number): void {
    const { gravity } = this.edges.grid;
    const [velocity, celerity] = [(direction * flow) / depth, Math.sqrt(gravity * depth)];
    const [beyondDepth, beyondFlow] = [depth + strength, flow + strength * speed];
    const isFastBeyond = !(beyondDepth > 0) || direction * beyondFlow > beyondDepth * Math.sqrt(gravity * beyondDepth);
    if (velocity < celerity && isFastBeyond) {
      const critical = Math.max(0, velocity + 2 * celerity) / 3;
      this.depths[face] = critical ** 2 / gravity;
      this.flows[face] = direction * critical * this.depths[face];
    } else {
      const hasPassed = direction * speed < 0;
      this.depths[face] = hasPassed ? beyondDepth : depth;
      this.flows[face] = hasPassed ? beyondFlow : flow;
    }
  }

  /** What a cell feels besides the momentum fluxes at its faces [m⁴/s²]. */
  private force(cell: number, water: Water, length: number): number {
    const { beds, depths, flows } = this;
    const { gravity, bottomWidths } = this.edges.grid;
    if (this.holdsStep[cell] === 0) return -gravity * water.areas[cell] * (beds[cell + 1] - beds[cell]);
    const entering = momentumFlux(gravity, depths[cell], flows[cell]);
    const leaving = momentumFlux(gravity, depths[cell + 1], flows[cell + 1]);
    return bottomWidths[cell] * (leaving - entering - this.stepResidual(cell, water, length));
  }

  /** −Δx·∂q/∂t in a cell that holds a step [m³/s²]. */
  private stepResidual(cell: number, water: Water, length: number): number {
    const { beds, depths, flows } = this;
    const { gravity, lengths } = this.edges.grid;
    const [upperFlow, lowerFlow] = [flows[cell], flows[cell + 1]];
    const rise = beds[cell + 1] - beds[cell];
    let [upperDepth, lowerDepth] = [depths[cell], depths[cell + 1]];
    // The transonic fix: flow that changes its regime at a step is critical on top of it.
    const [upperCritical, lowerCritical] = [criticalDepth(gravity, upperFlow), criticalDepth(gravity, lowerFlow)];
    if (upperDepth < upperCritical !== lowerDepth < lowerCritical) {
      if (rise > 0) lowerDepth = lowerCritical;
      else upperDepth = upperCritical;
    }
    const [upperSpeed, lowerSpeed] = [velocityOf(upperDepth, upperFlow), velocityOf(lowerDepth, lowerFlow)];
    const flowGain = lowerFlow - upperFlow;
    const energyGain = (lowerSpeed ** 2 - upperSpeed ** 2) / 2 + gravity * (lowerDepth - upperDepth + rise);
    if (this.form === "complete")
      return (flowGain * (upperSpeed + lowerSpeed) + energyGain * (upperDepth + lowerDepth)) / 2;
    // The velocity is what advances, by ΔG/Δx, and the new discharge is that times the new depth.
    const newDepth = water.depths[cell] - (length * flowGain) / lengths[cell];
    return (flowGain * water.discharges[cell]) / water.areas[cell] + energyGain * newDepth;
  }
}
