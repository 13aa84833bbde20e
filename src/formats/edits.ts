import { grouped } from "../model/groups.js";
import { entriesOf, isMapping, toMapping, valueIn } from "../model/input/document.js";
import type { KeyPath } from "../model/problems.js";

export interface Edit {
  readonly path: KeyPath;
  /** `undefined` removes what is there. */
  readonly value: unknown;
}

export function valueAt(document: unknown, path: KeyPath): unknown {
  return path.reduce(
    (parent, key) => (Array.isArray(parent) ? parent[Number(key)] : valueIn(parent, String(key))),
    document,
  );
}

/** A copy with some values replaced. The original is left as it is, and shares all else with the copy. */
export function edited(parent: unknown, edits: readonly Edit[], depth = 0): unknown {
  const whole = edits.findLast(({ path }) => path.length === depth);
  if (whole) return whole.value;
  if (edits.length === 0) return parent;
  const byKey = grouped(edits, ({ path }) => String(path[depth]));
  if (Array.isArray(parent)) {
    const items = parent.map((item, index) => edited(item, byKey.get(String(index)) ?? [], depth + 1));
    return items.filter((item) => item !== undefined);
  }
  // A scheme's name stands for { type: name }.
  const entries = new Map(entriesOf(isMapping(parent) ? parent : typeof parent === "string" ? { type: parent } : {}));
  for (const [key, inner] of byKey) entries.set(key, edited(entries.get(key), inner, depth + 1));
  return toMapping(entries, edits[0].path.slice(0, depth));
}
