// Exact solutions, and measures of the distance from them.
import { bisect, range } from "../support/models.js";
import { G } from "./flume.js";

/** Stoker's dam break on a level, frictionless bed, or Ritter's if that is dry: depth and velocity at x/t. */
export function damBreak(upper, lower, gravity = G) {
  const celerity = Math.sqrt(gravity * upper);
  const inFan = (depth) => 2 * (celerity - Math.sqrt(gravity * depth));
  const behindBore = (depth) => (depth - lower) * Math.sqrt((gravity * (depth + lower)) / (2 * depth * lower));
  const middle = lower > 0 ? bisect((depth) => behindBore(depth) - inFan(depth), lower, upper) : 0;
  const bore = lower > 0 ? (middle * inFan(middle)) / (middle - lower) : 2 * celerity;
  return (speed) => {
    if (speed > bore) return { depth: lower, velocity: 0 };
    const depth = Math.max(middle, (2 * celerity - Math.max(-celerity, speed)) ** 2 / (9 * gravity));
    return { depth, velocity: inFan(depth) };
  };
}

/** The depth of a discharge on each metre of width, with a specific energy. */
export function depthWithEnergy(flow, energy, isSubcritical = true, gravity = G) {
  const critical = Math.cbrt(flow ** 2 / gravity);
  const excess = (depth) => depth + flow ** 2 / (2 * gravity * depth ** 2) - energy;
  return isSubcritical ? bisect(excess, critical, energy) : bisect((depth) => -excess(depth), 0, critical);
}

/** The bump of Goutal and Maurel, in a channel of 25 m. */
export const bump = (x) => Math.max(0, 0.2 - 0.05 * (x - 10) ** 2);

export const sum = (values) => values.reduce((total, value) => total + value, 0);
const gaps = (found, expected) => found.map((value, index) => Math.abs(value - expected[index]));

export const meanError = (found, expected) => sum(gaps(found, expected)) / found.length;
export const rmsError = (found, expected) =>
  Math.sqrt(sum(gaps(found, expected).map((gap) => gap ** 2)) / found.length);
export const largestError = (found, expected) => Math.max(...gaps(found, expected));
export const relativeL1 = (found, expected) => sum(gaps(found, expected)) / sum(expected.map(Math.abs));
export const relativeL2 = (found, expected) => Math.hypot(...gaps(found, expected)) / Math.hypot(...expected);

/** The means of every `factor` cells of a finer grid. */
export const coarsened = (values, factor) =>
  range(values.length / factor).map((cell) => sum(values.slice(cell * factor, (cell + 1) * factor)) / factor);

/** The order of convergence between two grids, of which the second is finer by a ratio. */
export const orderOf = (coarseError, fineError, ratio = 2) => Math.log(coarseError / fineError) / Math.log(ratio);
