import { RunError } from "../../coupling/run-error.js";
import { SAME_CHAINAGE } from "../../model/structures.js";
import { valueAt } from "../../model/table.js";
import type { Table } from "../../model/types.js";
import { risingRoot } from "../../numerics/roots.js";
import { GREATEST_DEPTH } from "../../sections/cross-section.js";
import { STAGE_PRECISION } from "../../sections/depths.js";
import type { Layout, Passage } from "../layout.js";
import { acrossJunction } from "./junction.js";
import { SteadyPassage } from "./links.js";
import { givenLevel } from "./network-profile.js";
import { ReachProfile } from "./reach-profile.js";
import { addSupercriticalFlow, type SteadyState } from "./supercritical.js";

/**
 * The energy profile of stated discharges, which need not balance, from the outlets upwards. Where a river splits,
 * the branch that needs the higher level sets it.
 * @param discharges for each reach, against chainage
 * @param knownStages likewise, at sections where the profile starts afresh
 */
export function solveBackwater(
  layout: Layout,
  discharges: readonly Table[],
  knownStages: readonly (Table | undefined)[] = [],
): SteadyState {
  const profiles = layout.reaches.map((_, index) => new ReachProfile(layout, index, false));
  const legs = profiles.map((profile, index) => {
    profile.discharges.set(profile.channel.chainages.map((chainage) => valueAt(discharges[index], chainage)));
    const leg = profile.leg(profile.discharges.every((discharge) => discharge < 0));
    const { x = [], y = [] } = knownStages[index] ?? {};
    const sectionAt = (at: number): number =>
      leg.sections.findIndex(({ chainage }) => Math.abs(chainage - at) < SAME_CHAINAGE);
    if (x.length > 0) leg.knownStages = new Map(Array.from(x, (at, row) => [sectionAt(at), y[row]]));
    return leg;
  });
  const sourceOf = (index: number): number => (legs[index].isReversed ? profiles[index].to : profiles[index].from);
  const given = layout.nodes.map(({ node }) => givenLevel(node));
  const levels = Float64Array.from(given, (level) => level ?? Number.NEGATIVE_INFINITY);
  const branchesBelow = layout.nodes.map(({ reaches }, node) =>
    given[node] === undefined ? reaches.filter(({ index }) => sourceOf(index) === node).length : 0,
  );

  // A node that only structures leave waits for their tailwaters.
  const waits = layout.passages.map(
    ({ from, law }) => law.feelsTailwater && given[from] === undefined && branchesBelow[from] === 0,
  );
  layout.passages.forEach(({ from }, index) => {
    branchesBelow[from] += Number(waits[index]);
  });

  /** What arrives at each node that only structures leave [m³/s]. */
  const rated = new Map<number, number>();
  const ready = branchesBelow.flatMap((count, node) => (count === 0 ? [node] : []));
  for (let node = ready.pop(); node !== undefined; node = ready.pop()) {
    const arriving = layout.nodes[node].reaches.map(({ index }) => index).filter((index) => sourceOf(index) !== node);
    if (given[node] === undefined && levels[node] === Number.NEGATIVE_INFINITY) {
      rated.set(
        node,
        arriving.reduce((sum, index) => sum + legs[index].discharges[legs[index].last], 0),
      );
      levels[node] = ratedLevel(layout, node, levels, rated.get(node) ?? 0);
    }
    for (const { index, sign } of layout.nodes[node].passages) {
      const { from } = layout.passages[index];
      if (sign > 0 && waits[index] && --branchesBelow[from] === 0) ready.push(from);
    }
    for (const index of arriving) {
      const outlet = acrossJunction(layout, node, index, legs) ?? profiles[index].outlet(legs[index], levels[node]);
      const head = profiles[index].sweep(legs[index], outlet);
      if (legs[index].knownStages?.has(legs[index].last) && layout.nodes[node].joint)
        levels[node] = layout.coupling(node) === "level" ? outlet.stage : outlet.energy;
      const source = sourceOf(index);
      if (given[source] !== undefined) continue;
      levels[source] = Math.max(levels[source], head);
      if (--branchesBelow[source] === 0) ready.push(source);
    }
  }
  const circling = branchesBelow.findIndex((count) => count > 0);
  if (circling >= 0) throw noLevel(layout, circling, "The stated discharges run in a circle below here.");

  const passages = Float64Array.from(
    layout.passages,
    (passage) =>
      (soleWayOut(layout, passage.from) === passage && rated.get(passage.from)) ||
      new SteadyPassage(layout, passage, undefined).excess(0, levels[passage.from], levels[passage.to]),
  );
  return addSupercriticalFlow(layout, levels, profiles, passages);
}

function soleWayOut({ nodes, passages }: Layout, node: number): Passage | undefined {
  const ways = nodes[node].passages.filter(({ sign }) => sign < 0);
  return ways.length === 1 ? passages[ways[0].index] : undefined;
}

/** The level at which a node's outlet or structures pass a discharge. */
function ratedLevel(layout: Layout, node: number, levels: Float64Array, discharge: number): number {
  const ways = layout.nodes[node].passages
    .filter(({ sign }) => sign < 0)
    .map(({ index }) => new SteadyPassage(layout, layout.passages[index], undefined));
  const sole = soleWayOut(layout, node);
  if (sole?.law.headwater && discharge > 0) return sole.law.headwater(discharge, levels[sole.to]);
  const floor = layout.floor(node);
  const surplus = (level: number): number =>
    ways.reduce((sum, way) => sum + way.excess(0, level, levels[way.to]), -discharge);
  const search = {
    guess: floor,
    stride: 0.1,
    lowest: floor,
    highest: floor + GREATEST_DEPTH,
    tolerance: STAGE_PRECISION,
  };
  const level = risingRoot(surplus, search);
  if (level === undefined)
    throw noLevel(layout, node, "A backwater of stated discharges has no level to start from here.");
  return level;
}

function noLevel(layout: Layout, node: number, cause: string): RunError {
  const remedy = "End the river at a stage, rating, normal-depth or free node, or let it start from its steady state.";
  return new RunError({ place: layout.describeNode(node), cause, remedy }, 0);
}
