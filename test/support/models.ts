import { loadPublishedSchemes } from "../../src/reaches/published/load.js";
import { loadExpressionParser, outputTimes, parseModel, Simulation, solveSteady } from "./engine.js";

export const GRAVITY = 9.80665;
export const SCHEMES = ["preissmann", "implicit-fv", "godunov"];

await loadPublishedSchemes();
const expressionParser = await loadExpressionParser();

export function modelOf(document, options = {}) {
  return parseModel(document, { expressionParser, ...options });
}

export function range(count) {
  return Array.from({ length: count }, (_, index) => index);
}

/** Evenly spaced sections of one trapezoid, on a bed that falls from `bed` at `slope`. */
export function prism({ length, intervals, bed, slope, width, sideSlope = 0 }) {
  return range(intervals + 1).map((index) => {
    const chainage = (length * index) / intervals;
    return { chainage, bed: bed - slope * chainage, width, sideSlope };
  });
}

/** A channel between two flat floodplains, on a bed that falls to 0. */
export function compound({ plain, width, bank, length, intervals, slope }) {
  const [left, right] = [plain, plain + width];
  const outline = [
    [0, 12],
    [0, bank],
    [left, bank],
    [left, 0],
    [right, 0],
    [right, bank],
    [right + plain, bank],
    [right + plain, 12],
  ];
  return range(intervals + 1).map((index) => {
    const chainage = (length * index) / intervals;
    return { chainage, banks: [left, right], points: outline.map(([x, z]) => [x, z + slope * (length - chainage)]) };
  });
}

/** The same reach, drawn the other way. */
export function reversed(reach) {
  const length = reach.sections.at(-1).chainage;
  const sections = reach.sections.map((section) => ({ ...section, chainage: length - section.chainage })).reverse();
  return { ...reach, from: reach.to, to: reach.from, sections };
}

/** A function of time as a table. */
export function sampled(value, duration, interval) {
  return range(Math.round(duration / interval) + 1).map((row) => [row * interval, value(row * interval)]);
}

/** Runs a model, and returns its outcome with the rows of each gauge, structure and reservoir by name. */
export function run(document, saved = undefined) {
  const simulation = new Simulation(modelOf(document, { from: saved }), saved);
  const [rows, structures, reservoirs] = [{}, {}, {}];
  const note = (byName, { id, ...row }, time) => {
    byName[id] ??= [];
    byName[id].push({ time, ...row });
  };
  for (const time of outputTimes(simulation.timing, simulation.time)) {
    simulation.runTo(time);
    for (const { id, stage, depth, discharge } of simulation.gauges) note(rows, { id, stage, depth, discharge }, time);
    for (const reading of simulation.structures()) note(structures, reading, time);
    for (const reading of simulation.reservoirs()) note(reservoirs, reading, time);
  }
  return { ...byName(simulation.outcome()), rows, structures, reservoirs, simulation };
}

export function steady(document) {
  return byName(solveSteady(modelOf(document))[0]);
}

function byName(outcome) {
  return {
    ...outcome,
    peak: Object.fromEntries(outcome.peaks.map((peaks) => [peaks.gauge.id, peaks])),
    reach: Object.fromEntries(outcome.reaches.map((reach) => [reach.channel.reach.id, reach])),
    element: Object.fromEntries((outcome.elements ?? []).map((element) => [element.id, element])),
    codes: outcome.warnings.map(({ code }) => code),
  };
}

export function depths({ stages, channel }) {
  return channel.sections.map(({ bed }, index) => stages[index] - bed);
}

/** The difference between the greatest and the least. */
export function spread(values) {
  return Math.max(...values) - Math.min(...values);
}

/** The root of a rising function by plain bisection, so that expected values owe nothing to the engine. */
export function bisect(f, low, high) {
  let [below, above] = [low, high];
  for (let step = 0; step < 100; step++) {
    const middle = (below + above) / 2;
    if (f(middle) > 0) above = middle;
    else below = middle;
  }
  return below;
}

/** Manning's discharge in a trapezoid. */
export function manningDischarge({ width, sideSlope = 0, manning, slope }, depth) {
  const area = depth * (width + sideSlope * depth);
  const perimeter = width + 2 * depth * Math.hypot(1, sideSlope);
  return (area * (area / perimeter) ** (2 / 3) * Math.sqrt(slope)) / manning;
}

export function normalDepth(channel, discharge) {
  return bisect((depth) => manningDischarge(channel, depth) - discharge, 0, 100);
}

/** Seeded numbers from 0 to 1, by the multiplier of Park, Miller and Stockmeyer (1993). */
export function randomNumbers(seed) {
  let state = ((seed + 1) * 2_654_435_761) % 2_147_483_647;
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  next();
  return next;
}
