import { parseDuration } from "../model/input/clock.js";
import { entriesOf, isMapping, valueIn } from "../model/input/document.js";

export type Arithmetic = "*" | "+";

/** Whether a text is the name of a file, as in `flows.csv` or `flows.xlsx#Sheet2`. */
export function isFileName(value: unknown): value is string {
  return typeof value === "string" && /\.[a-z][a-z\d]*(#[^/\\]+)?$/i.test(value);
}

/**
 * A value of a model times a number, or plus one: each of a list or a mapping of them, and the second column of a table in any
 * of its forms. Nothing if it is no such value.
 */
export function computed(value: unknown, operation: Arithmetic, by: number): unknown {
  const apply = (number: number): number => (operation === "*" ? number * by : number + by);
  if (typeof value === "number") return apply(value);
  if (Array.isArray(value)) {
    const items = value.map((item) => {
      if (!Array.isArray(item)) return typeof item === "number" ? apply(item) : undefined;
      const y = item.length === 2 ? computed(item[1], operation, by) : undefined;
      return y === undefined ? undefined : [item[0], y];
    });
    return items.length > 0 && !items.includes(undefined) ? items : undefined;
  }
  const duration = typeof value === "string" ? parseDuration(value) : undefined;
  if (duration !== undefined) return apply(duration);
  const table = isFileName(value) ? { file: value } : value;
  if (!isMapping(table)) return undefined;
  if (valueIn(table, "file") === undefined) {
    const entries = entriesOf(table).map(([key, inner]) => [key, computed(inner, operation, by)] as const);
    if (entries.some(([, inner]) => inner === undefined)) return undefined;
    return table instanceof Map ? new Map(entries) : Object.fromEntries(entries);
  }
  const [factor = 1, offset = 0, minimum] = ["factor", "offset", "minimum"].map((key) => valueIn(table, key));
  if (typeof factor !== "number" || typeof offset !== "number") return undefined;
  // Below 0, a minimum would have to become a maximum.
  if (minimum !== undefined && (typeof minimum !== "number" || (operation === "*" && by < 0))) return undefined;
  return {
    ...Object.fromEntries(entriesOf(table)),
    ...(operation === "*" && { factor: apply(factor) }),
    ...(apply(offset) !== offset && { offset: apply(offset) }),
    ...(minimum !== undefined && { minimum: apply(minimum) }),
  };
}
