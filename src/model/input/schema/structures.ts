import { barrels, crossing } from "./crossing.js";
import * as form from "./forms.js";
import { bore, placement } from "./parts.js";
import { collection, count, duration, flag, label, manning, notNegative, number, positive, table } from "./values.js";

const placed = placement.shape;

const flap = form
  .union([flag, form.object({ head: notNegative })])
  .describe("true, false or { head }")
  .optional();
const interval = duration.optional();

export const overflow = form.object({ crest: table, length: positive.optional(), coefficient: positive.optional() });

const drowning = form.choice(["villemonte", "roadway", "ogee"]).optional();

export const weir = form.object({
  type: form.literal("weir"),
  ...placed,
  ...overflow.shape,
  shape: form.choice(["broad", "sharp", "ogee"]).optional(),
  drowning,
  designHead: positive.optional(),
  height: positive.optional(),
  approachVelocity: flag.optional(),
  flap,
});

export const gate = form.object({
  type: form.literal("gate"),
  ...placed,
  shape: form.choice(["sluice", "radial", "overflow"]).optional(),
  sill: number,
  width: positive,
  height: positive,
  count: count.optional(),
  opening: table.optional(),
  speed: form
    .union([positive, form.tuple([positive, positive])])
    .describe("a number above 0, or two as [opening, closing]")
    .optional(),
  interval,
  coefficient: positive.optional(),
  drownedCoefficient: positive.optional(),
  weirCoefficient: positive.optional(),
  drowning,
  transition: form.choice(["lesser", "blend"]).optional(),
  headFrom: form.choice(["sill", "centre"]).optional(),
  closedTop: flag.optional(),
  ratings: form
    .array(form.object({ opening: positive, discharge: table }))
    .min(1)
    .describe("a list of { opening, discharge }")
    .optional(),
  trunnion: positive.optional(),
  exponents: form
    .tuple([notNegative, positive, positive])
    .describe("three powers, as [trunnion, opening, head]")
    .optional(),
  flap,
});

export const orifice = form.object({
  type: form.literal("orifice"),
  ...placed,
  ...bore.shape,
  count: count.optional(),
  sill: number,
  coefficient: positive.optional(),
  flap,
});

export const culvert = form.object({
  type: form.literal("culvert"),
  ...placed,
  ...barrels.shape,
  road: overflow.optional(),
  flap,
});

/** A section that stands alone, and so has no chainage. */
export const ownSection = { section: collection.optional(), manning: manning.optional() };

export const bridge = form.object({
  type: form.literal("bridge"),
  ...placed,
  section: ownSection.section,
  soffit: number,
  road: overflow,
  abutments: form.tuple([number, number]).describe("two stations, as [left, right]").optional(),
  piers: form
    .array(form.object({ station: number, width: positive }))
    .describe("a list of { station, width }")
    .optional(),
  pierCoefficient: form.number().min(0.6).max(3).describe("Yarnell's K, from 0.6 to 3").optional(),
  contraction: notNegative.optional(),
  expansion: notNegative.optional(),
  sluiceCoefficient: positive.optional(),
  orificeCoefficient: positive.optional(),
});

export const loss = form.object({
  type: form.literal("loss"),
  ...placed,
  section: ownSection.section,
  coefficient: form
    .union([positive, form.tuple([positive, positive])])
    .describe("a number above 0, or two as [forward, backward]")
    .optional(),
  length: positive.optional(),
});

export const pump = form.object({
  type: form.literal("pump"),
  ...placed,
  discharge: table,
  count: count.optional(),
  intake: number.optional(),
  outlet: number.optional(),
  on: number.optional(),
  off: number.optional(),
  watch: form.choice(["from", "to"]).optional(),
  running: table.optional(),
  startTime: duration.optional(),
  interval,
});

export const breach = form.object({
  type: form.literal("breach"),
  ...placed,
  weir: label.optional(),
  station: number.optional(),
  crest: number.optional(),
  bottom: number,
  width: notNegative.optional(),
  sideSlope: notNegative.optional(),
  formationTime: duration.optional(),
  progression: form
    .array(form.tuple([notNegative, notNegative]))
    .min(2)
    .describe("a list of [share of the time, share formed]")
    .optional(),
  estimate: form.choice(["froehlich"]).optional(),
  volume: positive.optional(),
  mode: form.choice(["overtopping", "piping"]).optional(),
  pipe: number.optional(),
  coefficient: positive.optional(),
  pipeCoefficient: positive.optional(),
  start: form.object({ time: duration.optional(), stage: number.optional() }),
});

export const rating = form.object({
  type: form.literal("rating"),
  ...placed,
  discharge: table.optional(),
  curves: form
    .array(form.object({ tailwater: number, discharge: table }))
    .min(1)
    .describe("a list of { tailwater, discharge }")
    .optional(),
  flap,
});

export const release = form.object({
  type: form.literal("release"),
  ...placed,
  discharge: table.optional(),
  capacity: positive.optional(),
  interval,
});

export const structure = form.union([
  weir,
  gate,
  orifice,
  culvert,
  bridge,
  crossing,
  loss,
  pump,
  breach,
  rating,
  release,
]);
