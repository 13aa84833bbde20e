import { GREATEST_DEPTH } from "../../../sections/cross-section.js";
import { type ScalarGrid, Terms } from "./scalar-grid.js";

/**
 * The balances hold once the root mean square of their errors, as slopes of the head, is under this [-].
 * MacDonald's 10⁻⁸ m³/s² is the same in his channels, whose g·A is about 100 m³/s², but would not suit every size.
 */
const SLOPE_TOLERANCE = 1e-10;
/** Derivatives are taken over this share of the depth. */
const NUDGE = 1e-7;
/** A step goes at most this share of the way to a dry bed (MacDonald 1996, eq. 8.6). */
const MOST_FALL = 0.95;
/** From a coarser grid's solution, Newton's method needs about 10 iterations, and the thesis never more than 100. */
const MOST_NEWTON_ITERATIONS = 100;
/** Steps in pseudo-time: at most so many, and so many more for each node, since a jump moves about a node in each. */
const MOST_STEPS = { base: 500, byNode: 4 };
/** Their Courant number starts at the least, grows while the steps are short, and is cut when one has to be limited. */
const COURANT = { least: 0.5, growth: 1.5, cut: 0.25 };
/** One of them changes a depth by at most this share. */
const MOST_CHANGE = 0.2;

/** Solves the balances of a grid's inner nodes. The two end depths are given, and act only if the task holds them. */
export class ScalarNewton {
  iterations = 0;
  /** The node that was furthest from balance. */
  worst = 0;
  /** By node: the terms, and their derivatives by its depth. */
  private readonly upward: Float64Array;
  private readonly downward: Float64Array;
  private readonly upwardSlopes: Float64Array;
  private readonly downwardSlopes: Float64Array;
  private readonly scales: Float64Array;
  private readonly diagonal: Float64Array;
  /** The imbalances of force [m⁴/s²], and then the changes of depth that remove them. */
  private readonly changes: Float64Array;
  private readonly terms = new Terms();
  private readonly nudged = new Terms();

  constructor(
    readonly grid: ScalarGrid,
    readonly depths: Float64Array,
  ) {
    const column = (): Float64Array => new Float64Array(depths.length);
    [this.upward, this.downward, this.upwardSlopes, this.downwardSlopes] = [column(), column(), column(), column()];
    [this.scales, this.diagonal, this.changes] = [column(), column(), column()];
    const { task, last } = grid;
    if (task.inletStage !== undefined) this.downward[0] = grid.terms(0, depths[0], this.terms).downward;
    if (task.outletStage !== undefined) this.upward[last] = grid.terms(last, depths[last], this.terms).upward;
  }

  /** Newton's method, damped so that no depth turns negative (MacDonald 1996, section 8.2). Returns whether it converged. */
  solve(): boolean {
    const { depths, changes } = this;
    for (; this.iterations <= MOST_NEWTON_ITERATIONS; this.iterations++) {
      if (this.linearise()) return this.polish();
      this.eliminate(Number.POSITIVE_INFINITY);
      let share = 1;
      for (let node = 1; node < this.grid.last; node++)
        if (changes[node] < 0) share = Math.min(share, (-MOST_FALL * depths[node]) / changes[node]);
      for (let node = 1; node < this.grid.last; node++) {
        depths[node] += share * changes[node];
        if (!(depths[node] > 0 && depths[node] < GREATEST_DEPTH)) return false;
      }
    }
    return false;
  }

  /** Linearised implicit steps in pseudo-time (his section 8.3), which lengthen until they are Newton's. */
  march(): boolean {
    const { depths, changes } = this;
    const most = MOST_STEPS.base + MOST_STEPS.byNode * depths.length;
    for (let courant = COURANT.least; this.iterations <= most; this.iterations++) {
      if (this.linearise()) return this.polish();
      this.eliminate(courant);
      let isLimited = false;
      for (let node = 1; node < this.grid.last; node++) {
        const limit = MOST_CHANGE * depths[node];
        isLimited ||= Math.abs(changes[node]) > limit;
        depths[node] += Math.max(-limit, Math.min(limit, changes[node]));
        if (!(depths[node] < GREATEST_DEPTH)) return false;
      }
      courant = isLimited ? Math.max(COURANT.least, COURANT.cut * courant) : COURANT.growth * courant;
    }
    return false;
  }

  /** The last correction is at hand, and makes the depths smooth enough for a network's solver to take their slopes. */
  private polish(): true {
    this.eliminate(Number.POSITIVE_INFINITY);
    const { depths, changes } = this;
    if (changes.every((change, node) => Math.abs(change) < Math.sqrt(NUDGE) * depths[node]))
      for (let node = 1; node < this.grid.last; node++) depths[node] += changes[node];
    return true;
  }

  /** Forms the imbalances and their tridiagonal Jacobian. Returns whether they are small enough. */
  private linearise(): boolean {
    const { grid, depths, upward, downward, upwardSlopes, downwardSlopes, changes, terms, nudged } = this;
    const { gaps, criticalForces, last } = grid;
    for (let node = 1; node < last; node++) {
      const length = (gaps[node - 1] + gaps[node]) / 2;
      const nudge = NUDGE * depths[node];
      grid.terms(node, depths[node], terms);
      grid.terms(node, depths[node] + nudge, nudged);
      upward[node] = terms.upward;
      downward[node] = terms.downward;
      upwardSlopes[node] = (nudged.upward - terms.upward) / nudge;
      downwardSlopes[node] = (nudged.downward - terms.downward) / nudge;
      this.scales[node] = terms.scale;
      this.diagonal[node] =
        upwardSlopes[node] - downwardSlopes[node] + (length * (nudged.source - terms.source)) / nudge;
      changes[node] = -length * terms.source;
    }
    let sum = 0;
    let largest = 0;
    for (let node = 1; node < last; node++) {
      const above = criticalForces[node - 1] + upward[node] + downward[node - 1];
      changes[node] += criticalForces[node] + upward[node + 1] + downward[node] - above;
      const square = ((2 * changes[node]) / (this.scales[node] * (gaps[node - 1] + gaps[node]))) ** 2;
      sum += square;
      if (square > largest) this.worst = node;
      largest = Math.max(largest, square);
    }
    return sum <= SLOPE_TOLERANCE ** 2 * (last - 1);
  }

  /** Turns the imbalances into changes of depth, by Thomas's algorithm. */
  private eliminate(courant: number): void {
    const { diagonal, upwardSlopes, downwardSlopes, changes, scales } = this;
    const { last } = this.grid;
    for (let node = 1; node < last; node++) {
      diagonal[node] += scales[node] / courant;
      if (node === 1) continue;
      const factor = downwardSlopes[node - 1] / diagonal[node - 1];
      diagonal[node] += factor * upwardSlopes[node];
      changes[node] -= factor * changes[node - 1];
    }
    for (let node = last - 1; node > 0; node--)
      changes[node] = (changes[node] + upwardSlopes[node + 1] * changes[node + 1]) / diagonal[node];
  }
}
