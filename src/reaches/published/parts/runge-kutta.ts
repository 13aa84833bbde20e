import type { Cells } from "../cells.js";
import type { Water } from "../water.js";

/** The weight of the old state in each stage, by order (Shu and Osher 1988). */
const OLD_WEIGHTS = { 1: [0], 2: [0, 1 / 2], 3: [0, 3 / 4, 1 / 3] } as const;

export interface EulerStep {
  /** From some water: the discharge at each inner face, and those in the cells after a forward step of `length` seconds. */
  forward(water: Water, length: number, flows: Float64Array, discharges: Float64Array): void;
  /** Is told of each finished stage, which is `oldWeight` of the old state and otherwise the last forward step. */
  finish?(water: Water, oldWeight: number): void;
}

/** The Runge-Kutta methods that preserve strong stability: U ← w·Uⁿ + (1 − w)·(U + Δt·L(U)), stage by stage. */
export class RungeKutta {
  private readonly flows: Float64Array;
  private readonly discharges: Float64Array;

  constructor(
    private readonly cells: Cells,
    private readonly order: keyof typeof OLD_WEIGHTS,
    private readonly euler: EulerStep,
  ) {
    this.flows = new Float64Array(cells.grid.count + 1);
    this.discharges = new Float64Array(cells.grid.count);
  }

  advance(end: Water, length: number): void {
    const { cells, flows, discharges } = this;
    const { start, grid } = cells;
    let elapsed = 0;
    for (const oldWeight of OLD_WEIGHTS[this.order]) {
      this.euler.forward(elapsed === 0 ? start : end, length, flows, discharges);
      const earlierShare = elapsed / (elapsed + length);
      for (let face = 1; face < grid.count; face++)
        cells.flows[face] =
          elapsed === 0 ? flows[face] : flows[face] + earlierShare * (cells.flows[face] - flows[face]);
      for (let cell = 0; cell < grid.count; cell++)
        end.discharges[cell] = discharges[cell] + oldWeight * (start.discharges[cell] - discharges[cell]);
      const isLast = oldWeight === OLD_WEIGHTS[this.order][this.order - 1];
      elapsed = isLast ? length : (1 - oldWeight) * (elapsed + length);
      cells.pass(end, elapsed);
      this.euler.finish?.(end, oldWeight);
    }
  }
}
