import * as z from "zod";
import * as form from "./forms.js";

const made = new WeakMap<form.Form, z.ZodType>();

/** A form as a schema of zod's. It is the same one each time, so that the JSON Schema can name it. */
export function zodOf(given: form.Form): z.ZodType {
  const { original, description = "" } = given;
  const schema = made.get(given) ?? (original ? zodOf(original).describe(description) : translate(given));
  made.set(given, schema);
  return schema;
}

export function zodObjectOf(given: form.ObjectForm): z.ZodObject {
  return zodOf(given) as z.ZodObject;
}

function translate(given: form.Form): z.ZodType {
  if (given instanceof form.OptionalForm) return zodOf(given.inner).optional();
  if (given instanceof form.NullableForm) return zodOf(given.inner).nullable();
  if (given instanceof form.NumberForm) return zodNumber(given.bounds);
  if (given instanceof form.StringForm) return given.shortest > 0 ? z.string().min(given.shortest) : z.string();
  if (given instanceof form.BooleanForm) return z.boolean();
  if (given instanceof form.LiteralForm) return z.literal(given.value);
  if (given instanceof form.ChoiceForm) return z.enum(given.options);
  if (given instanceof form.OpenForm) return given.test ? z.custom(given.test) : z.unknown();
  if (given instanceof form.UnionForm) return z.union(given.options.map(zodOf));
  if (given instanceof form.TupleForm) return z.tuple(given.items.map(zodOf));
  if (given instanceof form.ArrayForm) {
    const list = z.array(zodOf(given.element));
    return given.shortest > 0 ? list.min(given.shortest) : list;
  }
  const parts = Object.entries((given as form.ObjectForm).shape);
  return z.strictObject(Object.fromEntries(parts.map(([key, part]) => [key, zodOf(part)])));
}

function zodNumber({ isWhole, least, most, isPositive }: form.Bounds): z.ZodType {
  let schema = isWhole ? z.int() : z.number();
  if (least !== undefined) schema = schema.min(least);
  if (most !== undefined) schema = schema.max(most);
  return isPositive ? schema.positive() : schema;
}
