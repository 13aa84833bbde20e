// The keys that several kinds of structure share.
import * as form from "./forms.js";
import { flag, label, notNegative, number, positive, span } from "./values.js";

const chainages = form.union([number, span]).describe("a chainage, or two as [start, end]");
export const bank = form.object({
  reach: label,
  at: chainages,
  via: form
    .array(form.tuple([number, number]))
    .describe("a list of [chainage, share of the crest]")
    .optional(),
});
const end = form.union([form.string().min(1), form.number(), bank]).describe("a node's name, or { reach, at }");

export const placement = form.object({
  from: end.optional(),
  to: end.optional(),
  reach: label.optional(),
  at: chainages.optional(),
  coupling: form.choice(["level", "energy"]).optional(),
});

export const bore = form.object({
  shape: form.choice(["circle", "box", "arch", "ellipse", "pipe-arch"]).optional(),
  diameter: positive.optional(),
  span: positive.optional(),
  rise: positive.optional(),
  outline: form
    .array(form.tuple([notNegative, notNegative]))
    .min(2)
    .describe("a list of [height, width], from the invert up")
    .optional(),
});

export const inletConstants = form.object({
  form: form.union([form.literal(1), form.literal(2)]).describe("1 or 2"),
  k: positive,
  m: positive,
  c: positive,
  y: positive,
  mitered: flag.optional(),
});
