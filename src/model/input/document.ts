import type { KeyPath } from "../problems.js";

/** A `Map` keeps its order even where names are whole numbers; an object does not. */
export type Mapping = ReadonlyMap<unknown, unknown> | Readonly<Record<string, unknown>>;

export const COLLECTIONS = ["nodes", "reaches", "structures", "rules", "gauges", "profiles"] as const;
export const LABEL_KEYS: readonly string[] = [
  "name",
  "from",
  "to",
  "reach",
  "node",
  "section",
  "structure",
  "gauge",
  "weir",
  "zone",
  "reservoir",
  "location",
  "parameter",
  "qualifier",
  "ensemble",
  "member",
];

export function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function entriesOf(mapping: Mapping): [string, unknown][] {
  const entries: [string, unknown][] = [];
  for (const key of mapping instanceof Map ? mapping.keys() : Object.keys(mapping)) {
    const value = mapping instanceof Map ? mapping.get(key) : Reflect.get(mapping, key);
    if (value !== undefined) entries.push([String(key), value]);
  }
  return entries;
}

/** The value under a key; nothing if there is none, or if `parent` is not a mapping. */
export function valueIn(parent: unknown, key: string): unknown {
  if (parent instanceof Map) return parent.get(key);
  return isMapping(parent) && Object.hasOwn(parent, key) ? Reflect.get(parent, key) : undefined;
}

/** Whether the keys of the mapping at this path are the user's own names. */
export function isCollection(path: KeyPath): boolean {
  if (path.length === 1) return COLLECTIONS.some((name) => name === path[0]);
  return path.length === 3 && path[0] === "profiles";
}

/** The mapping that belongs at this path. */
export function toMapping(entries: Iterable<readonly [string, unknown]>, path: KeyPath): Mapping {
  return isCollection(path) ? new Map(entries) : Object.fromEntries(entries);
}

/** Whether the value at this path is a name, to be kept as written even if it looks like a number. */
export function isLabel(path: KeyPath): boolean {
  const key = path.at(-1);
  if (typeof key !== "string" || !LABEL_KEYS.includes(key)) return false;
  const isLateral = path[0] === "reaches" && path[2] === "laterals";
  return !isLateral && !isCollection(path.slice(0, -1));
}

/** Whether a reach, as it is written, is a hydrologic one. */
export function isRouted(reach: unknown): boolean {
  return valueIn(reach, "routing") !== undefined;
}
