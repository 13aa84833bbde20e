import { entriesOf, isMapping } from "../../model/input/document.js";
import type { KeyPath } from "../../model/problems.js";

export type Pair = readonly [number, number];

export function isNumbers(value: unknown): value is readonly number[] {
  return Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "number");
}

export function isPairs(value: unknown): value is readonly Pair[] {
  return Array.isArray(value) && value.length > 0 && value.every((row) => isNumbers(row) && row.length === 2);
}

/**
 * A copy of a document with some values replaced. A `Map` stays one, and so keeps its order.
 * @param replace gives what stands in place of a value; or nothing, for it to be copied
 */
export function rewrite(
  value: unknown,
  replace: (value: unknown, path: KeyPath) => unknown,
  path: KeyPath = [],
): unknown {
  const replacement = replace(value, path);
  if (replacement !== undefined) return replacement;
  if (Array.isArray(value)) return value.map((item, index) => rewrite(item, replace, [...path, index]));
  if (!isMapping(value)) return value;
  const entries = entriesOf(value).map(([key, inner]) => [key, rewrite(inner, replace, [...path, key])] as const);
  return value instanceof Map ? new Map(entries) : Object.fromEntries(entries);
}

/** Whether two values are the same to the last bit. A key without a value is no key, and −0 is 0. */
export function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, index) => isSame(item, other[index]));
  if (isMapping(one) && isMapping(other)) return isSame(entriesOf(one), entriesOf(other));
  return Object.is(one, other);
}
