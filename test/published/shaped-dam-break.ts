import { bisect } from "../support/models.js";
import { G } from "./flume.js";

/** Simpson's rule takes so many intervals. */
const INTERVALS = 200;

/**
 * The dam break in a level, frictionless, prismatic channel of any shape: the depth at x/t, and the state behind the
 * bore. The shape gives its top `width`, its `area` and that area's first `moment` about the surface, by depth.
 */
export function shapedDamBreak({ width, area, moment }, upper, lower) {
  const celerity = (depth) => (depth > 0 ? Math.sqrt((G * area(depth)) / width(depth)) : 0);
  // u = ∫ g/c dh through the fan. In terms of √h, the integrand stays finite at a dry bed.
  const inFan = (depth) => {
    const [from, to] = [Math.sqrt(Math.max(depth, 1e-14)), Math.sqrt(upper)];
    let total = 0;
    for (let point = 0; point <= INTERVALS; point++) {
      const root = from + ((to - from) * point) / INTERVALS;
      total += ((point % INTERVALS === 0 ? 1 : 2 + 2 * (point % 2)) * 2 * G * root) / celerity(root ** 2);
    }
    return (total * (to - from)) / (3 * INTERVALS);
  };
  const behindBore = (depth) => Math.sqrt(G * (moment(depth) - moment(lower)) * (1 / area(lower) - 1 / area(depth)));
  const middle = lower > 0 ? bisect((depth) => behindBore(depth) - inFan(depth), lower, upper) : 0;
  const bore = lower > 0 ? (area(middle) * inFan(middle)) / (area(middle) - area(lower)) : inFan(0);
  const tail = inFan(middle) - celerity(middle);
  const depthAt = (speed) => {
    if (speed > tail) return speed > bore ? lower : middle;
    return speed < -celerity(upper) ? upper : bisect((depth) => speed - inFan(depth) + celerity(depth), middle, upper);
  };
  return { depthAt, middle, tail, bore };
}

/** Where the depth last falls through a value. */
export function lastFallThrough(x, depths, value) {
  const at = depths.findLastIndex((depth) => depth > value);
  return x[at] + ((x[at + 1] - x[at]) * (depths[at] - value)) / (depths[at] - depths[at + 1]);
}
