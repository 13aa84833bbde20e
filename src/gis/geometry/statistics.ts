export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The index of the first of the least values; -1 if there is none. */
export function indexOfLeast(values: readonly number[]): number {
  return values.reduce((best, value, index) => (best < 0 || value < values[best] ? index : best), -1);
}

export function least(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

export function greatest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b), -Infinity);
}

/**
 * A straight line through the medians of the first and the last third of some levels, which a bridge or a pool does
 * not pull aside (Tukey's resistant line). `scatter` is their median distance from it.
 */
export function trendOf(levels: readonly (readonly [along: number, level: number])[]): {
  slope: number;
  fall: number;
  scatter: number;
} {
  if (levels.length < 2) return { slope: 0, fall: 0, scatter: 0 };
  const sorted = levels.toSorted((a, b) => a[0] - b[0]);
  const third = Math.max(1, Math.floor(sorted.length / 3));
  const [[start, high], [end, low]] = [sorted.slice(0, third), sorted.slice(-third)].map((part) =>
    [0, 1].map((axis) => median(part.map((row) => row[axis]))),
  );
  const slope = end > start ? (high - low) / (end - start) : 0;
  const scatter = median(sorted.map(([along, level]) => Math.abs(level - high + slope * (along - start))));
  return { slope, fall: high - low, scatter };
}

/** The items by a key, in the order in which the keys first come. */
export { grouped } from "../../model/groups.js";
