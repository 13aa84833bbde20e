import { DRY_DEPTH } from "../../kernels/layout.js";
import type { HeldEnd } from "./end.js";
import type { Grid } from "./grid.js";
import { Water } from "./water.js";

/**
 * A reach in the course of a sub-step. A scheme only says what flows through the faces; this moves the water, so that
 * no scheme can lose any.
 */
export class Cells {
  /** The water at the start of the sub-step. */
  start: Water;
  /** By face: the mean discharge since then [m³/s]. */
  readonly flows: Float64Array;
  /** By cell: what laterals give, or ask for [m³/s]. */
  readonly sides: Float64Array;
  /** The sub-step that the Courant number allows [s]. The one that is taken is shorter where the network's step ends. */
  stableStep = 0;
  /** What withdrawals did not get, in the last `pass` [m³]. */
  shortfall = 0;

  constructor(
    readonly grid: Grid,
    readonly firstEnd: HeldEnd,
    readonly lastEnd: HeldEnd,
  ) {
    this.start = new Water(grid.count);
    this.flows = new Float64Array(grid.count + 1);
    this.sides = new Float64Array(grid.count);
  }

  /**
   * Completes `water` as the state `elapsed` seconds after `start`, given its discharges and the `flows` at the inner
   * faces. It sets the flows at the ends, cuts any that would overdraw a cell, adds laterals, and measures the result.
   * A scheme calls this for each of its stages, and may then overwrite the flows.
   */
  pass(water: Water, elapsed: number): void {
    const { grid, start, flows, sides, firstEnd, lastEnd } = this;
    const { count, lengths } = grid;
    const { stored, discharges, depths } = water;
    flows[0] = -firstEnd.outflow(elapsed, -flows[1], sides[0]);
    flows[count] = lastEnd.outflow(elapsed, flows[count - 1], sides[count - 1]);
    if (this.fill(stored, elapsed)) {
      for (let cell = 0; cell < count; cell++) this.limitOutflows(cell, elapsed);
      for (let cell = count - 1; cell >= 0; cell--) this.limitOutflows(cell, elapsed);
      this.fill(stored, elapsed);
    }
    this.shortfall = 0;
    for (let cell = 0; cell < count; cell++) {
      if (!(sides[cell] < 0)) continue;
      const asked = -sides[cell] * elapsed;
      const given = Math.min(asked, Math.max(0, stored[cell]) * lengths[cell]);
      stored[cell] -= given / lengths[cell];
      this.shortfall += asked - given;
    }
    grid.measure(water, start);
    this.holdDischarge(firstEnd, water, elapsed);
    this.holdDischarge(lastEnd, water, elapsed);
    for (let cell = 0; cell < count; cell++) if (depths[cell] <= DRY_DEPTH) discharges[cell] = 0;
  }

  /** Returns whether a cell is overdrawn. */
  private fill(stored: Float64Array, elapsed: number): boolean {
    const { flows, sides } = this;
    const { count, lengths } = this.grid;
    const before = this.start.stored;
    let isOverdrawn = false;
    for (let cell = 0; cell < count; cell++) {
      const gain = flows[cell] - flows[cell + 1] + Math.max(0, sides[cell]);
      stored[cell] = before[cell] + (elapsed * gain) / lengths[cell];
      if (stored[cell] < 0) isOverdrawn = true;
    }
    return isOverdrawn;
  }

  /** No cell gives more than it holds and gets. */
  private limitOutflows(cell: number, elapsed: number): void {
    const { flows } = this;
    const [upward, downward] = [Math.max(0, -flows[cell]), Math.max(0, flows[cell + 1])];
    const gets = Math.max(0, flows[cell]) + Math.max(0, -flows[cell + 1]) + Math.max(0, this.sides[cell]);
    const has = Math.max(0, (this.start.stored[cell] * this.grid.lengths[cell]) / elapsed + gets);
    if (!(upward + downward > has)) return;
    const share = has / (upward + downward);
    if (upward > 0) flows[cell] *= share;
    if (downward > 0) flows[cell + 1] *= share;
  }

  private holdDischarge(end: HeldEnd, { discharges, areas }: Water, elapsed: number): void {
    const { section, outward } = end;
    const own = outward * discharges[section];
    discharges[section] = outward * end.outflowOfCell(elapsed, own, areas[section], outward * this.flows[end.face]);
  }
}
