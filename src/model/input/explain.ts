import { LIMITS } from "../limits.js";
import { entriesOf, isMapping, type Mapping, valueIn } from "./document.js";
import * as form from "./schema/forms.js";
import type { Site } from "./site.js";
import { listOf, nearest, quote, suggestion } from "./wording.js";

/** Reports why a value fails its schema, by following the schema down to each part that is wrong. */
export function explain(schema: form.Form, value: unknown, site: Site, wanted = expectation(schema)): void {
  if (schema instanceof form.OptionalForm) {
    explain(schema.inner, value, site);
  } else if (schema instanceof form.UnionForm) {
    const meant = schema.options.find((option) => resembles(option, value));
    if (meant) explain(meant, value, site, meant.description ?? wanted);
    else refuseValue(value, wanted, site);
  } else if (schema instanceof form.ObjectForm && isMapping(value) && !(value instanceof Map)) {
    explainFields(schema, value, site);
  } else if (schema instanceof form.ArrayForm && Array.isArray(value) && value.length > 0) {
    for (const [index, item] of value.entries()) check(schema.element, item, site.at(index));
  } else if (schema instanceof form.TupleForm && Array.isArray(value) && value.length === schema.items.length) {
    for (const [index, item] of schema.items.entries()) check(item, value[index], site.at(index));
  } else if (schema instanceof form.ChoiceForm && typeof value === "string") {
    refuseChoice(value, schema.options, site);
  } else {
    refuseValue(value, wanted, site);
  }
}

/** Whether the value fits its schema. If not, the reasons are reported. */
export function check<S extends form.Form>(schema: S, value: unknown, site: Site): value is form.Infer<S> {
  const success = schema.accepts(value);
  if (!success) explain(schema, value, site);
  return success;
}

/** Reports the faults of a mapping, and returns the known keys that are wrong, missing or misspelt. */
export function explainFields({ shape }: form.ObjectForm, mapping: Mapping, site: Site): Set<string> {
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

function expectation(schema: form.Form): string {
  if (schema instanceof form.ChoiceForm) return listOf(schema.options);
  if (schema instanceof form.ObjectForm) return `a mapping with the keys ${listOf(Object.keys(schema.shape), "and")}`;
  return schema.description ?? (schema instanceof form.ArrayForm ? "a list" : "a value");
}

/** Whether this is the form, among those of a union, that the user was writing. */
function resembles(schema: form.Form, value: unknown): boolean {
  if (schema instanceof form.ObjectForm) return isMapping(value);
  if (schema instanceof form.TupleForm) return Array.isArray(value) && !Array.isArray(value[0]);
  if (schema instanceof form.ArrayForm)
    return Array.isArray(value) && (value.length === 0 || value.some(Array.isArray));
  if (schema instanceof form.ChoiceForm) return typeof value === "string";
  return schema instanceof form.NumberForm && typeof value === "number";
}
