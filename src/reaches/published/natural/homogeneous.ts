import { Passing } from "../parts/balancing.js";
import type { EulerStep } from "../parts/runge-kutta.js";
import type { Water } from "../water.js";
import type { Imbalances } from "./imbalances.js";
import { capSpeeds, spill } from "./shallows.js";

/** Shares out the imbalance at a joined face. The momentum flux that each side feels is less that cell's own. */
export interface Splitting {
  /** Is called once the imbalances are measured, before any face is split. */
  prepare?(length: number): void;
  split(face: number, length: number, passing: Passing): void;
}

/** A forward step of the homogeneous form, U_t + H_x = 0, in which nothing acts inside a cell (Lee 2010). */
export class HomogeneousStep implements EulerStep {
  private readonly passing = new Passing();
  private readonly spilling = new Passing();

  constructor(
    private readonly imbalances: Imbalances,
    private readonly splitting: Splitting,
  ) {}

  forward(water: Water, length: number, flows: Float64Array, discharges: Float64Array): void {
    const { imbalances, splitting, passing } = this;
    const { count, lengths } = imbalances.cells.grid;
    imbalances.measure(water, length);
    splitting.prepare?.(length);
    let entering = 0;
    for (let face = 1; face < count; face++) {
      this.solve(face, length);
      flows[face] = passing.discharge;
      discharges[face - 1] = water.discharges[face - 1] + (length * (entering - passing.onUpper)) / lengths[face - 1];
      entering = passing.onLower;
    }
    discharges[count - 1] = water.discharges[count - 1] + (length * entering) / lengths[count - 1];
  }

  finish(water: Water): void {
    capSpeeds(this.imbalances.cells, water);
  }

  private solve(face: number, length: number): void {
    const { imbalances, passing, spilling } = this;
    const joined = imbalances.joined[face];
    if (joined > 0) this.splitting.split(face, length, passing);
    else passing.discharge = passing.onUpper = passing.onLower = 0;
    if (joined === 1) return;
    spill(imbalances, face, length, spilling);
    passing.discharge = joined * passing.discharge + (1 - joined) * spilling.discharge;
    passing.onUpper = joined * passing.onUpper + (1 - joined) * spilling.onUpper;
    passing.onLower = joined * passing.onLower + (1 - joined) * spilling.onLower;
  }
}
