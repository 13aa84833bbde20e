import type { Passing } from "../parts/balancing.js";
import type { Limiter } from "../parts/limiters.js";
import { Water } from "../water.js";
import type { Splitting } from "./homogeneous.js";
import { Imbalances } from "./imbalances.js";
import { LaxWendroff } from "./lax-wendroff.js";

/**
 * The limiter Φ fades to 0 as `Imbalances.growth` rises to this [-]. With all of it, as Lee has it, a ripple on still
 * water slowly grows where the sections undulate.
 */
const ABRUPT_GROWTH = 0.1;

/**
 * MacCormack's predictor with the difference of H below each cell, his corrector with that above it, and a TVD term
 * (Lee 2010). It is written as the flux ½·(Hᵖ above + Hⁿ below) − D, so that a face can take Lax and Wendroff's
 * instead, which is the same for small waves. Those do that lie beside an end, a dry bed or critical flow.
 */
export class MacCormack implements Splitting {
  private readonly laxWendroff: LaxWendroff;
  private readonly predicted: Water;
  private readonly ofPredicted: Imbalances;

  constructor(
    private readonly imbalances: Imbalances,
    limit: Limiter,
  ) {
    this.laxWendroff = new LaxWendroff(imbalances, limit);
    this.predicted = new Water(imbalances.cells.grid.count);
    this.ofPredicted = new Imbalances(imbalances.cells);
  }

  prepare(length: number): void {
    const { predicted } = this;
    const { water, mass, momentum, cells } = this.imbalances;
    const { count, gaps } = cells.grid;
    this.laxWendroff.prepare();
    for (let cell = 0; cell < count; cell++) {
      const ratio = cell < count - 1 ? length / gaps[cell + 1] : 0;
      predicted.stored[cell] = Math.max(0, water.stored[cell] - ratio * mass[cell + 1]);
      predicted.discharges[cell] = water.discharges[cell] - ratio * momentum[cell + 1];
    }
    cells.grid.measure(predicted, water);
    this.ofPredicted.measure(predicted, length);
  }

  split(face: number, length: number, passing: Passing): void {
    const { imbalances, ofPredicted } = this;
    if (
      !(
        face > 1 &&
        face < imbalances.cells.grid.count - 1 &&
        this.isPlain(imbalances, face) &&
        this.isPlain(ofPredicted, face)
      )
    ) {
      this.laxWendroff.split(face, length, passing);
      return;
    }
    passing.discharge = (ofPredicted.supplies[face] + imbalances.supplies[face] + imbalances.mass[face]) / 2;
    passing.onUpper = (imbalances.momentum[face] + this.predictedGain(face - 1)) / 2;
    passing.onLower = (this.predictedGain(face) - ofPredicted.momentum[face]) / 2;
    const kept = Math.max(0, 1 - Math.abs(imbalances.growth(face)) / ABRUPT_GROWTH);
    this.laxWendroff.correct(face, length, kept, 1, passing);
  }

  /** Whether the whole imbalance acts, and each wave runs the same way on both sides. A dry side has no waves. */
  private isPlain({ eased, velocities, celerities }: Imbalances, face: number): boolean {
    const upper = face - 1;
    return (
      eased[face] === 1 &&
      (velocities[upper] - celerities[upper]) * (velocities[face] - celerities[face]) > 0 &&
      (velocities[upper] + celerities[upper]) * (velocities[face] + celerities[face]) > 0
    );
  }

  /** What the predictor adds to a cell's flux of momentum [m⁴/s²]. */
  private predictedGain(cell: number): number {
    const { water, momenta, cells } = this.imbalances;
    const { areas, stages } = this.predicted;
    const pressure = (cells.grid.gravity * (water.areas[cell] + areas[cell]) * (stages[cell] - water.stages[cell])) / 2;
    return this.ofPredicted.momenta[cell] - momenta[cell] + pressure;
  }
}
