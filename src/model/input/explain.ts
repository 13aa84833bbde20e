import * as z from "zod";
import { LIMITS } from "../limits.js";
import { entriesOf, isMapping, type Mapping, valueIn } from "./document.js";
import type { Site } from "./site.js";
import { listOf, nearest, quote, suggestion } from "./wording.js";

type Schema = z.core.$ZodType;

/** Reports why a value fails its schema, by following the schema down to each part that is wrong. */
export function explain(schema: Schema, value: unknown, site: Site, wanted = expectation(schema)): void {
  if (schema instanceof z.ZodOptional) {
    explain(schema.unwrap(), value, site);
  } else if (schema instanceof z.ZodUnion) {
    const meant = schema.options.find((option) => resembles(option, value));
    if (meant) explain(meant, value, site, descriptionOf(meant) ?? wanted);
    else refuseValue(value, wanted, site);
  } else if (schema instanceof z.ZodObject && isMapping(value) && !(value instanceof Map)) {
    explainFields(schema, value, site);
  } else if (schema instanceof z.ZodArray && Array.isArray(value) && value.length > 0) {
    for (const [index, item] of value.entries()) check(schema.element, item, site.at(index));
  } else if (schema instanceof z.ZodTuple && Array.isArray(value) && value.length === schema.def.items.length) {
    for (const [index, item] of schema.def.items.entries()) check(item, value[index], site.at(index));
  } else if (schema instanceof z.ZodEnum && typeof value === "string") {
    refuseChoice(value, schema.options.map(String), site);
  } else {
    refuseValue(value, wanted, site);
  }
}

/** Whether the value fits its schema. If not, the reasons are reported. */
export function check<S extends Schema>(schema: S, value: unknown, site: Site): value is z.infer<S> {
  const { success } = z.safeParse(schema, value);
  if (!success) explain(schema, value, site);
  return success;
}

/** Reports the faults of a mapping, and returns the known keys that are wrong, missing or misspelt. */
export function explainFields({ shape }: z.ZodObject, mapping: Mapping, site: Site): Set<string> {
  const known = Object.keys(shape);
  const absent = known.filter((key) => valueIn(mapping, key) === undefined);
  const refused = new Set<string>();
  for (const [key] of entriesOf(mapping).filter(([key]) => !known.includes(key))) {
    const meant = nearest(key, absent);
    if (meant !== undefined) refused.add(meant);
    const remedy = /^\d+$/.test(key)
      ? "If this is the end of a number, write it with a decimal point and no comma."
      : suggestion(key, meant === undefined ? known : [meant]);
    site.at(key).refuse("unknown-key", `The key ${quote(key)} is not known here.`, remedy);
  }
  for (const key of known.filter((key) => !refused.has(key))) {
    if (!check(shape[key], valueIn(mapping, key), site.at(key))) refused.add(key);
  }
  return refused;
}

export function refuseChoice(value: string, choices: readonly string[], site: Site): undefined {
  return site.refuse("unknown-choice", `${quote(value)} is not one of the choices.`, suggestion(value, choices));
}

export function refuseValue(value: unknown, wanted: string, site: Site): undefined {
  if (value === undefined) {
    return site.refuse("missing-key", `${quote(String(site.path.at(-1) ?? "model"))} is missing.`, `Give ${wanted}.`);
  }
  if (typeof value === "number" && Number.isFinite(value) && Math.abs(value) > LIMITS.magnitude) {
    const message = `${value} is past the limit of ${LIMITS.magnitude.toExponential()} on a number's size.`;
    return site.refuse("limit", message, `Give ${wanted}.`);
  }
  const isNumeral = typeof value === "string" && /^[-+]?\.?\d/.test(value) && /number|Manning|length/.test(wanted);
  const hint = isNumeral ? " Write a number with a decimal point, and without quotes, commas or a unit." : "";
  const message = value === null ? "The value is empty." : `${describeValue(value)} is not allowed here.`;
  return site.refuse("bad-value", message, `Give ${wanted}.${hint}`);
}

function describeValue(value: unknown): string {
  if (typeof value === "string") return `The text ${quote(value)}`;
  if (Array.isArray(value)) return value.length > 0 ? `A list of ${value.length}` : "An empty list";
  return isMapping(value) ? "A mapping" : `The value ${String(value)}`;
}

function descriptionOf(schema: Schema): string | undefined {
  return z.globalRegistry.get(schema)?.description;
}

function expectation(schema: Schema): string {
  if (schema instanceof z.ZodEnum) return listOf(schema.options.map(String));
  if (schema instanceof z.ZodObject) return `a mapping with the keys ${listOf(Object.keys(schema.shape), "and")}`;
  return descriptionOf(schema) ?? (schema instanceof z.ZodArray ? "a list" : "a value");
}

/** Whether this is the form, among those of a union, that the user was writing. */
function resembles(schema: Schema, value: unknown): boolean {
  if (schema instanceof z.ZodObject) return isMapping(value);
  if (schema instanceof z.ZodTuple) return Array.isArray(value) && !Array.isArray(value[0]);
  if (schema instanceof z.ZodArray) return Array.isArray(value) && (value.length === 0 || value.some(Array.isArray));
  if (schema instanceof z.ZodEnum) return typeof value === "string";
  return schema instanceof z.ZodNumber && typeof value === "number";
}
