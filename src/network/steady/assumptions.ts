import { RunError } from "../../coupling/run-error.js";
import { NEGLIGIBLE_DISCHARGE } from "../../kernels/tolerances.js";
import type { ReachFlow } from "../flow-state.js";
import type { Layout, Passage } from "../layout.js";
import { SteadyPassage } from "./links.js";
import { givenLevel, type LeftOut, solveNetworkProfile } from "./network-profile.js";
import { balanceSpills } from "./spills.js";
import type { SteadyState } from "./supercritical.js";

/** Once there is a profile to fall back on, a seed's loops are given no more than this many iterations. */
const SEED_ITERATIONS = 25;
/** A structure passes what was assumed of it if it does so to this share. */
const AS_ASSUMED = 1e-9;
/** A strip of bank may be out by this share of all that spills. */
const SLIGHT_SPILL = 1e-3;

/**
 * The steady state for the boundary values at the start. Structures make loops, which are dear to solve, and mostly
 * needless: one on a bank is dry, and one out of a pool falls freely. So that is assumed until the levels deny it.
 * @param isSeed whether the schemes will go on from it. They then find a spill or a backwater that this cannot.
 */
export function solveAssuming(layout: Layout, leftOut?: LeftOut, isSeed = false): SteadyState {
  const isStrip = ({ from, to }: Passage): boolean => layout.isTap(from) || layout.isTap(to);
  const strips = layout.passages.filter(isStrip);
  if (isSeed || strips.length === 0) return solveTogether(layout, leftOut, isSeed);
  const passedIn = ({ levels }: SteadyState): number[] =>
    strips.map((strip) => passes(layout, strip, levels[strip.from], levels[strip.to]));
  let failure: RunError | undefined;
  try {
    const found = solveTogether(layout, leftOut, false);
    const spills = layout.passages.flatMap((passage, index) => (isStrip(passage) ? [found.passages[index]] : []));
    const slack = SLIGHT_SPILL * spills.reduce((sum, spill) => sum + Math.abs(spill), NEGLIGIBLE_DISCHARGE);
    // The loops' solver sees a supercritical river at its critical depth.
    if (passedIn(found).every((discharge, strip) => Math.abs(discharge - spills[strip]) <= slack)) return found;
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    failure = error;
  }
  const balanced = balanceSpills(strips.length, (spills) => {
    const flow = solveNetworkProfile(layout, leftOut, new Map(strips.map((strip, index) => [strip, spills[index]])));
    return { flow, passed: passedIn(flow) };
  });
  if (balanced) return balanced;
  const cause = "There is no steady state: the spill over its bank could not be balanced with the river.";
  const remedy = "Run the model with constant boundaries instead.";
  throw failure ?? new RunError({ place: layout.describePassage(strips[0]), cause, remedy }, 0);
}

function passes(layout: Layout, passage: Passage, fromLevel: number, toLevel: number): number {
  return new SteadyPassage(layout, passage, undefined).excess(0, fromLevel, toLevel);
}

function solveTogether(layout: Layout, leftOut: LeftOut | undefined, isSeed: boolean): SteadyState {
  const assumed = new Map<Passage, number>();
  for (const passage of layout.passages) {
    const { from, to, law } = passage;
    const [headwater, tailwater] = [from, to].map((node) => givenLevel(layout.nodes[node].node));
    if (layout.isTap(from) || layout.isTap(to)) assumed.set(passage, 0);
    else if (law.feelsTailwater && headwater !== undefined && tailwater === undefined) {
      assumed.set(passage, passes(layout, passage, headwater, Number.NEGATIVE_INFINITY));
    }
  }

  for (let found: SteadyState | undefined; ; ) {
    try {
      found = solveJoined(layout, leftOut, assumed, found && isSeed ? SEED_ITERATIONS : undefined);
    } catch (error) {
      if (!(error instanceof RunError) || (!(found && isSeed) && assumed.size === 0)) throw error;
      if (found && isSeed) return found;
      assumed.clear();
      continue;
    }
    const { levels } = found;
    const denied = [...assumed].filter(
      ([passage, discharge]) =>
        Math.abs(passes(layout, passage, levels[passage.from], levels[passage.to]) - discharge) >
        AS_ASSUMED * discharge,
    );
    if (denied.length === 0) return found;
    for (const [passage] of denied) assumed.delete(passage);
  }
}

/** Solves with the river running on through every tap at which nothing flows. */
function solveJoined(
  layout: Layout,
  leftOut: LeftOut | undefined,
  assumed: ReadonlyMap<Passage, number>,
  mostIterations?: number,
): SteadyState {
  const isIdle = (node: number): boolean =>
    layout.isTap(node) &&
    layout.nodes[node].passages.every(({ index }) => assumed.has(layout.passages[index])) &&
    layout.nodes[node].reaches.every(({ index }) => !leftOut?.has(index));
  const firsts = layout.reaches.flatMap(({ from }, index) => (isIdle(from) ? [] : [index]));
  if (firsts.length === layout.reaches.length) return solveNetworkProfile(layout, leftOut, assumed, mostIterations);

  const runs = firsts.map((first, run) => layout.reaches.slice(first, firsts[run + 1]));
  const leftOutRuns = leftOut && {
    levels: leftOut.levels,
    inflows: leftOut.inflows,
    has: (run: number) => leftOut.has(firsts[run]),
    compiled: (run: number) => (runs[run].length === 1 ? leftOut.compiled(firsts[run]) : undefined),
  };
  const found = solveNetworkProfile(layout.withRuns(firsts), leftOutRuns, assumed, mostIterations);
  const reaches = runs.flatMap((pieces, run) => {
    let first = 0;
    return pieces.map(({ channel, from }, piece): ReachFlow => {
      const [stages, discharges] = [found.reaches[run].stages, found.reaches[run].discharges].map((column) =>
        column.subarray(first, first + channel.sections.length),
      );
      first += channel.intervals.length;
      if (piece > 0) found.levels[from] = stages[0];
      return { stages, discharges };
    });
  });
  return { ...found, reaches };
}
