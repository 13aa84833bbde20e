import { NEGLIGIBLE_DISCHARGE } from "../../kernels/tolerances.js";
import { valueAt } from "../../model/table.js";
import type { ModelNode } from "../../model/types.js";
import { describe } from "../../model/units.js";
import { leakLaw } from "../../reservoirs/exchange.js";
import type { Layout, Passage } from "../layout.js";
import { levelBranches, pruneBranches } from "./branches.js";
import type { CompiledReach } from "./leg.js";
import { type SteadyLink, SteadyPassage, SteadyReach } from "./links.js";
import { solveLoops } from "./loops.js";
import { close, noSteadyState, type SteadyProblem } from "./problem.js";
import { ReachProfile } from "./reach-profile.js";
import { addSupercriticalFlow, type SteadyState } from "./supercritical.js";

/** A node's level at the start [m], if the model gives it. */
export function givenLevel(node: ModelNode): number | undefined {
  if (node.type === "stage") return valueAt(node.stage, 0);
  if (node.type === "free") return Number.NEGATIVE_INFINITY;
  return node.type === "reservoir" ? node.initialStage : undefined;
}

/** Reaches that are left out of a profile, and what stands in their place: by node, levels and inflows. */
export interface LeftOut {
  has(reach: number): boolean;
  /** The same reach in the kernels, if it is there. */
  compiled(reach: number): CompiledReach | undefined;
  readonly levels: ReadonlyMap<number, number>;
  readonly inflows: Float64Array;
}

/**
 * The steady state for the boundary values at the start, by the energy equation.
 * @param assumed discharges that are taken as known
 */
export function solveNetworkProfile(
  layout: Layout,
  leftOut: LeftOut | undefined,
  assumed: ReadonlyMap<Passage, number>,
  mostIterations?: number,
): SteadyState {
  const given = layout.nodes.map(({ node }, index) => givenLevel(node) ?? leftOut?.levels.get(index));
  const floors = Float64Array.from(given, (_, node) => layout.floor(node));
  const problem: SteadyProblem = {
    layout,
    floors,
    levels: Float64Array.from(given, (level, node) => level ?? floors[node]),
    isGiven: given.map((level) => level !== undefined),
    inflows: Float64Array.from(given, (_, node) => {
      const series = layout.inflow(node);
      return (series ? valueAt(series, 0) : 0) + (leftOut?.inflows[node] ?? 0);
    }),
    open: given.map(() => new Set()),
  };
  const profiles = layout.reaches.map((_, index) => new ReachProfile(layout, index, true, leftOut?.compiled(index)));
  const reaches = profiles.filter((_, index) => !leftOut?.has(index)).map((profile) => new SteadyReach(profile));
  const passages = layout.passages.map(
    (passage) => new SteadyPassage(layout, passage, given[passage.from], assumed.get(passage)),
  );
  const leaks = layout.nodes.flatMap(({ node }, from) => {
    const law = node.type === "reservoir" && given[from] === undefined ? leakLaw(node) : undefined;
    return law ? [new SteadyPassage(layout, { from, to: layout.outside, law }, undefined)] : [];
  });
  const links: SteadyLink[] = [...reaches, ...passages, ...leaks];
  for (const link of links) {
    problem.open[link.from].add(link);
    problem.open[link.to].add(link);
    if (link.demand !== undefined) close(problem, link, link.demand);
  }

  const branches = pruneBranches(problem);
  refuseDeadEnds(problem);
  const noise = solveLoops(problem, mostIterations);
  for (const link of links) {
    if (problem.open[link.from].has(link) && Math.abs(link.discharge) < noise) link.discharge = 0;
  }
  levelBranches(problem, branches);

  const { levels } = problem;
  const isWet = findWetNodes(problem, links);
  for (const { profile, discharge, hasLaterals, from, to } of reaches) {
    if (discharge !== 0 || hasLaterals) profile.excess(discharge, levels[from], levels[to]);
    else profile.rest(isWet[from] ? levels[from] : -Infinity, isWet[to] ? levels[to] : -Infinity);
  }
  isWet.forEach((wet, node) => {
    if (!wet) levels[node] = floors[node];
  });
  return addSupercriticalFlow(
    layout,
    levels,
    profiles,
    Float64Array.from(passages, ({ discharge }) => discharge),
  );
}

function refuseDeadEnds(problem: SteadyProblem): void {
  const { layout, open, isGiven, inflows } = problem;
  open.forEach((links, node) => {
    if (links.size > 0 || isGiven[node] || Math.abs(inflows[node]) < NEGLIGIBLE_DISCHARGE) return;
    const amount = describe(Math.abs(inflows[node]), "discharge", layout.model.units);
    const cause =
      inflows[node] > 0 ? `${amount} arrives and has no way out` : `${amount} is taken that nothing supplies`;
    throw noSteadyState(problem, node, cause);
  });
}

/** Nodes that water flows through, pools, given levels, and whatever still water reaches from these. */
function findWetNodes({ layout, levels, isGiven }: SteadyProblem, links: readonly SteadyLink[]): boolean[] {
  const isWet = layout.nodes.map(({ node }, index) => isGiven[index] || node.type === "reservoir");
  const still: SteadyLink[][] = isWet.map(() => []);
  for (const link of links) {
    if (link.discharge !== 0 || link.hasLaterals) {
      isWet[link.from] = isWet[link.to] = true;
    } else if (link.feelsTailwater && link.demand === undefined) {
      still[link.from].push(link);
      if (link.flowsBack) still[link.to].push(link);
    }
  }
  const waiting = isWet.flatMap((wet, node) => (wet ? [node] : []));
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    for (const { from, to, crest } of still[node]) {
      const other = from === node ? to : from;
      if (isWet[other] || levels[node] <= crest) continue;
      isWet[other] = true;
      levels[other] = levels[node];
      waiting.push(other);
    }
  }
  return isWet;
}
