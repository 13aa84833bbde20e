import { RunError } from "../../coupling/run-error.js";
import type { Layout } from "../layout.js";
import type { SteadyLink } from "./links.js";

/** The levels and discharges being sought. */
export interface SteadyProblem {
  readonly layout: Layout;
  /** By node [m]. */
  readonly levels: Float64Array;
  readonly floors: Float64Array;
  readonly isGiven: readonly boolean[];
  /** What is known to enter each node, from outside and from links whose discharge is settled [m³/s]. */
  readonly inflows: Float64Array;
  /** Each node's links whose discharge is not yet settled. */
  readonly open: readonly Set<SteadyLink>[];
}

/** Fixes a link's discharge, and takes the link out of the problem. */
export function close(problem: SteadyProblem, link: SteadyLink, discharge: number): void {
  link.discharge = discharge;
  problem.inflows[link.from] -= discharge;
  problem.inflows[link.to] += discharge + link.gain;
  problem.open[link.from].delete(link);
  problem.open[link.to].delete(link);
}

export function noSteadyState({ layout }: SteadyProblem, node: number, cause: string): RunError {
  const remedy =
    "Check the boundary values at the start, or give the reaches there an `initial` state and reservoirs an `initialStage`.";
  return new RunError({ place: layout.describeNode(node), cause: `There is no steady state: ${cause}.`, remedy }, 0);
}
