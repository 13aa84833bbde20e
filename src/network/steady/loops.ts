import { SparseSystem } from "../../numerics/sparse-system.js";
import { Flow } from "../../structures/law.js";
import { type SteadyLink, SteadyReach } from "./links.js";
import { noSteadyState, type SteadyProblem } from "./problem.js";

/** The solution leaves no reach out by more than this head [m]. */
const HEAD_TOLERANCE = 1e-7;
/** It leaves no node out by more than this share of the network's typical discharge. */
const BALANCE_TOLERANCE = 1e-7;
/** Across a link that is level within the head tolerance, the round-off of the levels drives up to this much [m³/s]. */
const ROUND_OFF_DISCHARGE = 0.1;
/** After this many iterations, every reach is solved exactly for each trial of levels: slower, but surer. */
const QUICK_ITERATIONS = 30;
const MOST_ITERATIONS = 400;
/** The iteration is going round in circles once this many imbalances in a row are within this share of the one before last. */
const CIRCLING = { count: 3, share: 0.05 };
/** The first levels stand this far over the crests [m], and fall by `FIRST_DROP` along each link towards an outlet. */
const FIRST_DEPTH = 0.5;
const FIRST_DROP = 0.01;
/** A level moves by at most this share of its depth downwards, and by its depth plus `LEAST_RISE_LIMIT` [m] upwards. */
const MOST_DRAWDOWN = 0.8;
const LEAST_RISE_LIMIT = 0.5;

/**
 * Solves what continuity alone cannot: loops, splits, and rivers between given levels. Newton's method on levels
 * and discharges together, with the discharges eliminated link by link (Todini and Pilati 1988).
 * Returns the discharge [m³/s] below which a result is no flow at all.
 */
export function solveLoops(problem: SteadyProblem, mostIterations = MOST_ITERATIONS): number {
  const { levels, floors, isGiven, inflows, open } = problem;
  const links = [...new Set(open.flatMap((set) => [...set]))];
  if (links.length === 0) return 0;
  const sought = levels.reduce<number[]>((nodes, _, node) => {
    if (!isGiven[node] && open[node].size > 0) nodes.push(node);
    return nodes;
  }, []);
  guessLevels(problem, sought);

  const given =
    sought.reduce((sum, node) => sum + Math.abs(inflows[node]), 0) +
    links.reduce((sum, { gain }) => sum + Math.abs(gain), 0);
  let scale = given || 1;
  for (const link of links) link.settle(levels[link.from], levels[link.to], scale);

  const system = new SparseSystem(
    levels.length,
    links.map(({ from, to }) => [from, to]),
  );
  const flows = links.map(() => new Flow());
  const imbalances = new Float64Array(levels.length);
  const changes = new Float64Array(levels.length);
  const relaxation = new Float64Array(levels.length).fill(1);
  let worst = sought[0];
  const history: number[] = [];
  let repeats = 0;
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const isExact = iteration >= QUICK_ITERATIONS;
    scale = links.reduce((most, { discharge }) => Math.max(most, Math.abs(discharge)), given || 1e-3);
    system.clear();
    system.values.set(inflows);
    imbalances.set(inflows);
    let headError = 0;
    links.forEach((link, edge) => {
      const { from, to, gain } = link;
      const flow = flows[edge];
      headError = Math.max(headError, link.linearise(levels[from], levels[to], scale, flow));
      imbalances[from] -= link.discharge;
      imbalances[to] += link.discharge + gain;
      system.values[from] -= flow.discharge;
      system.values[to] += flow.discharge + gain;
      system.diagonal[from] += flow.byFrom;
      system.diagonal[to] -= flow.byTo;
      if (!isGiven[from] && !isGiven[to]) system.couple(edge, flow.byTo, -flow.byFrom);
    });

    const still = isExact ? sought.filter((node) => isStill(problem, node)) : [];
    for (const node of still) imbalances[node] = 0;
    worst = sought.reduce(
      (most, node) => (Math.abs(imbalances[node]) > Math.abs(imbalances[most]) ? node : most),
      worst,
    );
    const imbalance = sought.length > 0 ? Math.abs(imbalances[worst]) : 0;
    // Exact solves turn the round-off of a level into a discharge, and so cannot balance as finely.
    const tolerance = BALANCE_TOLERANCE * scale * (isExact ? 100 : 1);
    if (imbalance <= tolerance && (isExact || headError <= HEAD_TOLERANCE)) {
      for (const node of still) for (const link of open[node]) link.discharge = 0;
      return 10 * tolerance;
    }

    const isRepeat = Math.abs(imbalance - (history.at(-2) ?? 0)) < CIRCLING.share * imbalance;
    if (repeats < CIRCLING.count) repeats = isRepeat ? repeats + 1 : 0;
    history.push(imbalance);

    system.solve(1e-9 * scale);
    let isCutShort = false;
    for (const node of sought) {
      const wanted = system.values[node];
      // A level that swings to and fro gets ever shorter moves, until it goes one way again.
      if (isExact || repeats === CIRCLING.count)
        relaxation[node] = wanted * changes[node] < 0 ? relaxation[node] / 2 : Math.min(1, 1.3 * relaxation[node]);
      const depth = levels[node] - floors[node];
      changes[node] = relaxation[node] * Math.max(-MOST_DRAWDOWN * depth, Math.min(wanted, depth + LEAST_RISE_LIMIT));
      levels[node] += changes[node];
      isCutShort ||= changes[node] !== wanted;
    }
    links.forEach((link, edge) => {
      const { discharge, byFrom, byTo } = flows[edge];
      const estimate = discharge + byFrom * changes[link.from] + byTo * changes[link.to];
      if (!isExact && !isCutShort && isTrusted(link, estimate, levels, scale)) link.discharge = estimate;
      else link.settle(levels[link.from], levels[link.to], scale);
    });
  }
  throw noSteadyState(problem, worst ?? links[0].from, "the flows that meet here could not be balanced");
}

/** Whether a node stands in still water, where only round-off drives the discharges. */
function isStill({ levels, inflows, open }: SteadyProblem, node: number): boolean {
  const isIdle = ({ from, to, gain, discharge }: SteadyLink): boolean =>
    gain === 0 &&
    (discharge === 0 ||
      (Math.abs(levels[from] - levels[to]) < HEAD_TOLERANCE && Math.abs(discharge) < ROUND_OFF_DISCHARGE));
  return inflows[node] === 0 && [...open[node]].every(isIdle);
}

/** Whether Newton's estimate of a discharge may stand in for an exact solve. */
function isTrusted(link: SteadyLink, estimate: number, levels: Float64Array, scale: number): boolean {
  if (!(link instanceof SteadyReach) || link.isStuck) return false;
  const ratio = estimate / link.discharge;
  if (ratio > 1 / 3 && ratio < 3) return true;
  const isDrowned = Math.min(levels[link.from], levels[link.to]) > link.crest;
  return isDrowned && Math.abs(estimate - link.discharge) < 0.01 * scale;
}

/** Fills the network from its outlets upwards, so that from every node some water runs to a given level. */
function guessLevels(problem: SteadyProblem, sought: readonly number[]): void {
  const { levels, floors, isGiven, open } = problem;
  for (const node of sought) levels[node] = Infinity;
  const waiting = open.flatMap((_, node) => (isGiven[node] ? [node] : []));
  for (let next = 0; next < waiting.length; next++) {
    const below = waiting[next];
    for (const link of open[below]) {
      const above = link.from === below ? link.to : link.from;
      if (isGiven[above] || (above === link.to && !link.feelsTailwater)) continue;
      const tailwater = link.feelsTailwater ? levels[below] : -Infinity;
      const level = Math.max(tailwater, Math.max(link.crest, floors[above]) + FIRST_DEPTH) + FIRST_DROP;
      if (level >= levels[above]) continue;
      levels[above] = level;
      waiting.push(above);
    }
  }
  // What is left has no outlet. It is dry, or the iteration will find that it cannot be balanced.
  for (const node of sought) if (levels[node] === Infinity) levels[node] = floors[node];
}
