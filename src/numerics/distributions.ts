import { rootBetween } from "./roots.js";

/** Beyond this many standard deviations, the normal tail is below the last bit of 1. */
const NORMAL_REACH = 8.3;
/** Of a quantile, in standard deviations or radians: far below any digit that is shown. */
const QUANTILE_TOLERANCE = 1e-13;
/** With more degrees of freedom than this, Student's t is the normal distribution to four digits. */
const MOST_FREEDOM = 10_000;

/** Φ(z) = ½ + φ(z) (z + z³/3 + z⁵/(3·5) + …) (Abramowitz and Stegun 1964, 26.2.11). */
export function normalShare(z: number): number {
  if (Math.abs(z) > NORMAL_REACH) return Number(z > 0);
  let sum = z;
  for (let [term, odd] = [z, 3]; Math.abs(term) > Number.EPSILON * Math.abs(sum); odd += 2) {
    term *= (z * z) / odd;
    sum += term;
  }
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

/** The z below which a share of the standard normal distribution lies. */
export function normalQuantile(share: number): number {
  const excess = (z: number): number => normalShare(z) - share;
  return rootBetween(excess, -NORMAL_REACH, -share, NORMAL_REACH, 1 - share, QUANTILE_TOLERANCE);
}

/** The t within ± which a share of Student's distribution lies. Degrees of freedom are rounded down, to at least 1. */
export function studentBound(share: number, freedom: number): number {
  const whole = Math.max(1, Math.min(MOST_FREEDOM, Math.floor(freedom)));
  const excess = (angle: number): number => studentShare(angle, whole) - share;
  return Math.sqrt(whole) * Math.tan(rootBetween(excess, 0, -share, Math.PI / 2, 1 - share, QUANTILE_TOLERANCE));
}

/** The share within ±t, where tan θ = t/√ν (Abramowitz and Stegun 1964, 26.7.3 and 26.7.4). */
function studentShare(angle: number, freedom: number): number {
  const isOdd = freedom % 2 === 1;
  let [sum, term] = [0, isOdd ? Math.cos(angle) : 1];
  for (let power = Number(isOdd); power <= freedom - 2; power += 2) {
    sum += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** Straight between the sorted values, the least being at 0 and the greatest at 1 (Hyndman and Fan 1996, definition 7). */
export function quantileOf(sorted: ArrayLike<number>, share: number): number {
  const position = share * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (position - Math.floor(position)) * (sorted[Math.ceil(position)] - below);
}
