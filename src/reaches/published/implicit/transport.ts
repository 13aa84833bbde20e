import type { Cells } from "../cells.js";
import type { HeldEnd } from "../end.js";
import type { Water } from "../water.js";
import { giveUp, transportStep } from "./bounds.js";

/** The water may cross this much of an interval in a step: all of an end's half cell. */
const MOST_INTERVALS = 0.5;

/** The explicit half of Caballero's (2024) schemes, in which the faces' velocities carry water and momentum. */
export class Transport {
  /** By inner face, for a scheme to set: the discharge [m³/s] and the momentum that it carries [m⁴/s²]. */
  readonly flows: Float64Array;
  readonly momenta: Float64Array;
  /** By cell, likewise: any force that goes with the transport [m⁴/s²]. */
  readonly forces: Float64Array;
  /** By cell: the bed's second derivative [1/m]. */
  readonly curvatures: Float64Array;

  constructor(private readonly cells: Cells) {
    const { count, beds, gaps, lengths } = cells.grid;
    this.flows = new Float64Array(count + 1);
    this.momenta = new Float64Array(count + 1);
    this.forces = new Float64Array(count);
    const slopeAt = (face: number): number => (beds[face] - beds[face - 1]) / gaps[face];
    this.curvatures = lengths.map((length, cell) =>
      cell === 0 || cell === count - 1 ? 0 : (slopeAt(cell + 1) - slopeAt(cell)) / length,
    );
  }

  /**
   * The bed is explicit too. Ripples grow unless Δt²·g·|z″| and Δt²·g·z′²/h stay below 1: a wave must not cross, in one
   * step, a length over which the depth changes by as much as itself.
   * @param bedShare of that bound
   */
  longestStep(water: Water, bedShare = 1): number {
    const { count, beds, gaps, gravity } = this.cells.grid;
    const { depths } = water;
    let sharpest = 0;
    for (let face = 1; face < count; face++) {
      const slope = (beds[face] - beds[face - 1]) / gaps[face];
      const shoaling = (2 * slope ** 2) / (depths[face - 1] + depths[face]);
      sharpest = Math.max(sharpest, shoaling, Math.abs(this.curvatures[face]));
    }
    return Math.min(bedShare / Math.sqrt(gravity * sharpest), transportStep(this.cells, water, MOST_INTERVALS));
  }

  /**
   * Moves the water from `earlier` to `elapsed` seconds into the sub-step.
   * @param water has the discharges before that, and is completed
   * @param areas of the water before that
   * @param velocities by inner face; one that proves too fast for the step fails it
   */
  carry(water: Water, areas: Float64Array, velocities: Float64Array, earlier: number, elapsed: number): void {
    const { cells, flows, momenta } = this;
    const { count, lengths, gaps } = cells.grid;
    const length = elapsed - earlier;
    let overrun = -1;
    for (let face = 1; face < count; face++) {
      cells.flows[face] = earlier > 0 ? (earlier * cells.flows[face] + length * flows[face]) / elapsed : flows[face];
      if (!(Math.abs(velocities[face]) * length <= gaps[face])) overrun = face;
    }
    this.crossEnd(cells.firstEnd, water, areas, earlier, elapsed);
    this.crossEnd(cells.lastEnd, water, areas, earlier, elapsed);
    for (let cell = 0; cell < count; cell++)
      water.discharges[cell] += (length * (momenta[cell] - momenta[cell + 1] + this.forces[cell])) / lengths[cell];
    cells.pass(water, elapsed);
    if (overrun >= 0) giveUp(water, overrun);
  }

  /** What crosses an end has the velocity of the cell there. */
  private crossEnd(end: HeldEnd, water: Water, areas: Float64Array, earlier: number, elapsed: number): void {
    const { flows, sides } = this.cells;
    const { section, outward, face } = end;
    const mean = outward * end.outflow(elapsed, outward * flows[end.innerFace], sides[section]);
    const flow = earlier > 0 ? (elapsed * mean - earlier * flows[face]) / (elapsed - earlier) : mean;
    this.momenta[face] = (flow * water.discharges[section]) / areas[section];
  }
}
