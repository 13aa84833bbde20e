import * as form from "./forms.js";
import { bore, inletConstants, placement } from "./parts.js";
import { collection, count, deck, flag, list, notNegative, number, positive } from "./values.js";

/** One value for both faces, or one for each. */
function bySide<T extends form.Form>(value: T) {
  return form
    .union([value, form.object({ upstream: value, downstream: value })])
    .describe(`${value.description}; or { upstream, downstream } with one each`);
}

/** A culvert's own keys, wherever it stands. */
export const barrels = form.object({
  ...bore.shape,
  barrels: count.optional(),
  invert: form.union([number, form.tuple([number, number])]).describe("an elevation, or two as [from, to]"),
  length: positive,
  manning: positive,
  bottom: form.object({ manning: positive, depth: notNegative }).optional(),
  blocked: notNegative.optional(),
  inlet: form.union([form.string(), inletConstants]).describe("an inlet's name, or { form, k, m, c, y }").optional(),
  entranceLoss: notNegative.optional(),
  exitLoss: form.number().min(0).max(1).describe("a number from 0 to 1").optional(),
});

export const pierWidth = form
  .union([notNegative, form.array(form.tuple([number, notNegative])).min(2)])
  .describe("a width, or a list of [elevation, width]");
const lowFlow = form.choice(["energy", "momentum", "yarnell", "bradley"]);

export const crossing = form.object({
  type: form.literal("crossing"),
  ...placement.shape,
  faces: form.tuple([collection, collection]).describe("two sections, as [upstream, downstream]").optional(),
  distance: notNegative.optional(),
  width: notNegative.optional(),
  deck: bySide(deck),
  abutments: form.array(bySide(deck)).describe("a list of abutments, each a list of [station, top]").optional(),
  piers: form
    .array(form.object({ station: bySide(number), width: bySide(pierWidth) }))
    .describe("a list of { station, width }")
    .optional(),
  inside: form.object({ upstream: collection.optional(), downstream: collection.optional() }).optional(),
  culverts: list.optional(),
  lowFlow: form
    .union([lowFlow, form.array(lowFlow).min(1)])
    .describe("energy, momentum, yarnell or bradley, or a list of them")
    .optional(),
  calibration: positive.optional(),
  highFlow: form.choice(["energy", "pressure"]).optional(),
  pressureBy: form.choice(["energy", "stage"]).optional(),
  momentum: form
    .object({ drag: notNegative.optional(), friction: flag.optional(), weight: flag.optional() })
    .optional(),
  pierCoefficient: form.number().min(0.6).max(3).describe("Yarnell's K, from 0.6 to 3").optional(),
  contraction: notNegative.optional(),
  expansion: notNegative.optional(),
  sluiceCoefficient: positive.optional(),
  orificeCoefficient: positive.optional(),
  weirFrom: number.optional(),
  weirCoefficient: positive.optional(),
  submergence: form.number().min(0).max(1).describe("a number from 0 to 1").optional(),
});
