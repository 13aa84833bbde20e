import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Cells } from "../cells.js";
import { dragOf } from "../parts/friction.js";
import { minmod } from "../parts/limiters.js";
import { Water } from "../water.js";

/** Stages that differ by less than this [m] have one width between them. */
const SAME_STAGE = 1e-6;
/** A step is drowned under this share of the fall across it. With a sudden change, a low flow there would surge. */
const DROWNING_COVER = 0.5;

/**
 * By how much the water on the two sides of each face is out of steady flow: the jump in Lee's (2010) flux H, which
 * holds the sources too. ΔH = (ΔQ, Δ(β·Q²/A) + g·Ā·Δz + g·L·(A·Sf)‾), where z is the stage and a bar is the mean.
 */
export class Imbalances {
  water = new Water(0);

  /** By cell: the waves run at `velocities` ± `celerities` [m/s], which are u and √(g·A/B) if β is 1. */
  readonly velocities: Float64Array;
  readonly celerities: Float64Array;
  /** By cell: β·Q²/A [m⁴/s²]. */
  readonly momenta: Float64Array;

  /**
   * By face: 0 if the water on neither side is deeper than the step in the bed, and then ΔH and `eased` are 0 too. It
   * rises to 1 as the step is drowned.
   */
  readonly joined: Float64Array;
  /** By face: the discharge of the cell above, with what its laterals add on the way [m³/s]. */
  readonly supplies: Float64Array;
  /** By face: ΔH [m³/s], [m⁴/s²]. */
  readonly mass: Float64Array;
  readonly momentum: Float64Array;
  /** By face: the share of the true imbalance that `momentum` is [-]. See `bearableShare`. */
  readonly eased: Float64Array;
  /** By face: Roe's means [m/s]. */
  readonly meanVelocities: Float64Array;
  readonly meanCelerities: Float64Array;

  /** By cell: √A [m], and g·A·|Q|/K² [1/s]. */
  private readonly weights: Float64Array;
  private readonly braking: Float64Array;

  constructor(readonly cells: Cells) {
    const column = (): Float64Array => new Float64Array(cells.grid.count + 1);
    [this.velocities, this.celerities, this.momenta] = [column(), column(), column()];
    [this.supplies, this.mass, this.momentum, this.eased] = [column(), column(), column(), column()];
    [this.meanVelocities, this.meanCelerities, this.weights, this.braking] = [column(), column(), column(), column()];
    this.joined = column();
  }

  /** For a step of `length` seconds. */
  measure(water: Water, length: number): void {
    this.water = water;
    this.measureCells();
    const { velocities, celerities, momenta, weights, braking } = this;
    const { grid, sides } = this.cells;
    const { count, beds, gravity } = grid;
    const { stages, depths, areas, discharges } = water;
    for (let face = 1; face < count; face++) {
      const upper = face - 1;
      const cover = Math.max(depths[upper], depths[face]) - Math.abs(beds[face] - beds[upper]);
      if (!(cover > DRY_DEPTH && weights[upper] + weights[face] > 0)) {
        this.joined[face] = this.mass[face] = this.momentum[face] = this.eased[face] = 0;
        continue;
      }
      const fall = Math.sign(beds[upper] - beds[face]) * (stages[upper] - stages[face]);
      this.joined[face] = cover < DROWNING_COVER * fall ? cover / (DROWNING_COVER * fall) : 1;
      // Laterals are a source like any other. Half of a cell's come on either side of its section.
      this.supplies[face] = discharges[upper] + Math.max(0, sides[upper]) * (upper === 0 ? 1 : 0.5);
      this.mass[face] =
        discharges[face] - Math.max(0, sides[face]) * (face === count - 1 ? 1 : 0.5) - this.supplies[face];
      this.meanVelocities[face] =
        (weights[upper] * velocities[upper] + weights[face] * velocities[face]) / (weights[upper] + weights[face]);
      this.meanCelerities[face] = Math.sqrt((celerities[upper] ** 2 + celerities[face] ** 2) / 2);
      const pressure = gravity * (areas[upper] + areas[face]) * (stages[face] - stages[upper]);
      const friction =
        grid.frictionLength(water, face) * (braking[upper] * discharges[upper] + braking[face] * discharges[face]);
      this.eased[face] = this.bearableShare(face, 1 / this.meanCelerities[face], length);
      this.momentum[face] = this.eased[face] * (momenta[face] - momenta[upper] + (pressure + friction) / 2);
    }
  }

  /**
   * The share of a face's imbalance of momentum that an explicit step can bear. It is 1 unless friction would bring the
   * flow past its balance while a wave crosses the interval, or a narrow cell would fill past its wide neighbour's
   * level. Either makes Lee's schemes blow up. A smaller share leaves every steady flow as it is.
   * @param gain twice the discharge that the scheme passes for each unit of that imbalance [s/m]
   */
  bearableShare(face: number, gain: number, length: number): number {
    const { grid } = this.cells;
    const { areas, widths } = this.water;
    const upper = face - 1;
    const gap = grid.gaps[face];
    const stiffness = Math.max(1, gain * gap * (this.braking[upper] + this.braking[face]));
    const neededWidth = (gain * length * grid.gravity * (areas[upper] + areas[face])) / (2 * gap);
    if (neededWidth <= stiffness * Math.min(widths[upper], widths[face])) return 1 / stiffness;
    const width = Math.min(this.widthTowards(upper, face), this.widthTowards(face, upper));
    return Math.min(1 / stiffness, width / neededWidth);
  }

  /** By how much the lower side's area is the greater because its stage is higher [m²]: B̄·Δz. */
  areaOfRise(face: number): number {
    const { widths, stages } = this.water;
    return ((widths[face - 1] + widths[face]) / 2) * (stages[face] - stages[face - 1]);
  }

  /** The sections' part of the jump in area, over the sum of the areas [-]: 0 in a level, prismatic channel. */
  growth(face: number): number {
    const { areas } = this.water;
    const jump = areas[face] - areas[face - 1];
    return minmod(jump, jump - this.areaOfRise(face)) / (areas[face - 1] + areas[face]);
  }

  /** The mean width of what a cell would gain in rising to its neighbour's stage [m]. */
  private widthTowards(cell: number, neighbour: number): number {
    const { stages, stored, widths } = this.water;
    const rise = stages[neighbour] - stages[cell];
    if (!(rise > SAME_STAGE)) return widths[cell];
    return (this.cells.grid.storedAt(cell, stages[neighbour]) - stored[cell]) / rise;
  }

  private measureCells(): void {
    const { water, velocities, celerities, momenta, weights, braking } = this;
    const { count, gravity } = this.cells.grid;
    const { depths, areas, discharges, betas } = water;
    for (let cell = 0; cell < count; cell++) {
      if (!(depths[cell] > DRY_DEPTH && areas[cell] > 0)) {
        velocities[cell] = celerities[cell] = momenta[cell] = weights[cell] = braking[cell] = 0;
        continue;
      }
      const velocity = discharges[cell] / areas[cell];
      velocities[cell] = betas[cell] * velocity;
      celerities[cell] = water.celerity(gravity, cell);
      momenta[cell] = velocities[cell] * discharges[cell];
      weights[cell] = Math.sqrt(areas[cell]);
      braking[cell] = dragOf(gravity, water, cell) * Math.abs(discharges[cell]);
    }
  }
}
