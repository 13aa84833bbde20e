import { entriesOf, isMapping, type Mapping, valueIn } from "./document.js";
import { explain, explainFields, refuseChoice, refuseValue } from "./explain.js";
import type { Form, Infer, LiteralForm, ObjectForm } from "./schema/forms.js";
import type { Site } from "./site.js";
import { listOf, nearest, quote } from "./wording.js";

/**
 * The values of a mapping, each checked by itself so that one fault hides no other.
 * `null` stands for a value that has been refused, about which nothing more should be said.
 */
export type Fields<T> = { readonly [K in keyof T]: K extends "type" ? T[K] : T[K] | null };
export type FieldsOf<S extends Form> = Fields<Infer<S>>;

type Variant = Form & { readonly shape: { readonly type: LiteralForm<string> } } & ObjectForm;
type Variants = Form & { readonly options: readonly Variant[] };

export function readFields<S extends ObjectForm>(schema: S, value: unknown, site: Site): FieldsOf<S> | undefined {
  if (!isMapping(value)) {
    explain(schema, value, site);
    return undefined;
  }
  if (isPlainObject(value) && schema.accepts(value)) return value as FieldsOf<S>;
  const fields = Object.fromEntries(entriesOf(value));
  if (!schema.accepts(fields)) {
    for (const key of explainFields(schema, fields, site)) fields[key] = null;
  }
  return fields as FieldsOf<S>;
}

/** Whether a mapping can serve as its own fields. A key that is `undefined` counts as absent, so a copy drops it. */
function isPlainObject(mapping: Mapping): boolean {
  if (Object.getPrototypeOf(mapping) !== Object.prototype) return false;
  for (const key in mapping) if (Reflect.get(mapping, key) === undefined) return false;
  return true;
}

export function typesOf({ options }: Variants): string[] {
  return options.map(({ shape }) => shape.type.value);
}

/** The fields of a mapping whose `type` says which keys it has. */
export function readVariant<S extends Variants>(union: S, value: unknown, site: Site): FieldsOf<S> | undefined {
  const types = typesOf(union);
  if (!isMapping(value)) return refuseValue(value, `a mapping whose "type" is ${listOf(types)}`, site);
  const type = valueIn(value, "type");
  if (typeof type !== "string") {
    const misspelt = type === undefined ? nearest("type", new Map(entriesOf(value)).keys()) : undefined;
    if (misspelt === undefined) return refuseValue(type, listOf(types), site.at("type"));
    return site
      .at(misspelt)
      .refuse("unknown-key", `The key ${quote(misspelt)} is not known here.`, 'Did you mean "type"?');
  }
  const variant = union.options[types.indexOf(type)];
  if (!variant) return refuseChoice(type, types, site.at("type"));
  return readFields(variant, value, site) as FieldsOf<S> | undefined;
}

/** What `read` makes of each entry of a collection. One that was refused keeps its name, so it can be referred to. */
export function readEntries<T>(
  collection: Mapping | null | undefined,
  site: Site,
  read: (id: string, value: unknown, site: Site) => T | undefined,
): Map<string, T | undefined> {
  const entries = new Map<string, T | undefined>();
  for (const [id, value] of entriesOf(collection ?? {})) {
    if (id.trim() === "") site.refuse("bad-name", "An entry has an empty name.", "Name it.");
    entries.set(id, read(id, value, site.at(id)));
  }
  return entries;
}

/** Whether an optional value is there and was not refused. */
export function isGiven<T>(value: T | null | undefined): value is T {
  return value !== undefined && value !== null;
}

/** Reports keys that exclude each other, and returns whether at most one of them is there. */
export function atMostOne<T extends object>(fields: T, keys: readonly (keyof T & string)[], site: Site): boolean {
  const given = keys.filter((key) => isGiven(fields[key]));
  if (given.length <= 1) return true;
  site.at(given[1]).refuse("conflict", `${listOf(given, "and")} exclude each other.`, "Keep one of them.");
  return false;
}

/** Reports unless just one of the keys is there, and returns whether it is so. */
export function exactlyOne<T extends object>(fields: T, keys: readonly (keyof T & string)[], site: Site): boolean {
  if (keys.some((key) => fields[key] !== undefined)) return atMostOne(fields, keys, site);
  site.refuse("missing-key", `${listOf(keys)} is missing.`, "Give one of them.");
  return false;
}

/** Refuses keys that would have no effect unless something holds, which `owner` describes. */
export function refuseUnless<T extends object>(
  holds: boolean,
  fields: T,
  keys: readonly (keyof T & string)[],
  owner: string,
  site: Site,
): void {
  for (const key of holds ? [] : keys.filter((each) => isGiven(fields[each]))) {
    site.at(key).refuse("conflict", `${quote(key)} is only for ${owner}.`, "Remove it, or change the rest.");
  }
}
