import { RunError } from "../../coupling/run-error.js";
import { NEGLIGIBLE_DISCHARGE } from "../../kernels/tolerances.js";
import { SparseSystem } from "../../numerics/sparse-system.js";

/** The spills are right once none is out by more than this share of their sum. */
const SPILL_TOLERANCE = 1e-6;
/** Slopes are taken over this share of the largest spill. */
const NUDGE_SHARE = 1e-4;
const MOST_ITERATIONS = 40;
/** A step that leaves the spills no nearer is halved, this often at most. */
const MOST_HALVINGS = 20;

/** The flow in a network whose banks lose given discharges, and what they would lose at the levels that it has. */
export interface Trial<T> {
  readonly flow: T;
  readonly passed: readonly number[];
}

/**
 * Finds the spills that agree with the levels which they leave, by Newton's method with slopes by differences. That is
 * slow, but holds where the loops' solver does not: in supercritical flow, and between taps that almost no head parts.
 * Returns nothing if it finds none.
 */
export function balanceSpills<T>(count: number, solve: (spills: readonly number[]) => Trial<T>): T | undefined {
  const attempt = (spills: readonly number[]): Attempt<T> | undefined => {
    try {
      const { flow, passed } = solve(spills);
      const excess = passed.map((discharge, strip) => discharge - spills[strip]);
      return { flow, spills, excess, size: Math.hypot(...excess) };
    } catch (error) {
      if (error instanceof RunError) return undefined;
      throw error;
    }
  };
  let best = attempt(new Array(count).fill(0));
  for (let iteration = 0; best && iteration < MOST_ITERATIONS; iteration++) {
    const { spills, size } = best;
    const total = spills.reduce((sum, spill) => sum + Math.abs(spill), 0);
    if (size <= SPILL_TOLERANCE * total + NEGLIGIBLE_DISCHARGE) return best.flow;
    const change = newtonStep(best, attempt);
    best = undefined;
    for (let halving = 0; change && !best && halving < MOST_HALVINGS; halving++) {
      const next = attempt(spills.map((spill, strip) => spill + change[strip] / 2 ** halving));
      if (next && next.size < size) best = next;
    }
  }
  return undefined;
}

interface Attempt<T> {
  readonly flow: T;
  readonly spills: readonly number[];
  /** What each strip would pass beyond its spill [m³/s], and the length of that vector. */
  readonly excess: readonly number[];
  readonly size: number;
}

function newtonStep<T>(
  { spills, excess }: Attempt<T>,
  attempt: (spills: readonly number[]) => Attempt<T> | undefined,
): Float64Array | undefined {
  const nudge = NUDGE_SHARE * Math.max(...spills.map(Math.abs), Math.min(1, Math.max(...excess.map(Math.abs))));
  const columns: number[][] = [];
  for (const [strip, spill] of spills.entries()) {
    const nudged = attempt(spills.with(strip, spill + nudge));
    if (!nudged) return undefined;
    columns.push(excess.map((before, row) => (before - nudged.excess[row]) / nudge));
  }
  const pairs = spills.flatMap((_, row) => spills.slice(0, row).map((_, column) => [row, column] as const));
  const system = new SparseSystem(spills.length, pairs);
  system.values.set(excess);
  system.diagonal.set(columns.map((column, strip) => column[strip]));
  for (const [edge, [row, column]] of pairs.entries()) system.couple(edge, columns[column][row], columns[row][column]);
  system.solve(SPILL_TOLERANCE);
  return system.values;
}
