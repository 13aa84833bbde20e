import * as form from "./forms.js";
import { publishedSchemes } from "./published.js";
import {
  collection,
  coupling,
  date,
  deck,
  duration,
  fileColumns,
  fileName,
  flag,
  label,
  list,
  manning,
  notNegative,
  number,
  positive,
  sectionFile,
  span,
  table,
} from "./values.js";

export const model = form.object({
  format: form.literal(1).describe("1, the only format that this version reads").optional(),
  name: form.union([form.string(), form.number()]).describe("a name").optional(),
  units: form.choice(["si", "us"]).optional(),
  gravity: positive.optional(),
  time: form.unknown().optional(),
  nodes: collection,
  reaches: collection.optional(),
  structures: collection.optional(),
  rules: collection.optional(),
  gauges: collection.optional(),
  profiles: collection.optional(),
  skipped: form.array(form.string()).describe("a list of what the model lacks of its source").optional(),
  map: form
    .object({
      network: fileName,
      terrain: form
        .union([fileName, form.array(fileName)])
        .describe("a file's name, or a list of them")
        .optional(),
      crs: form.string().describe("a coordinate system, such as EPSG:32652").optional(),
      elevationUnit: form.choice(["m", "ft", "us-ft"]).optional(),
    })
    .optional(),
});

export const time = form.object({
  start: date.optional(),
  duration: duration.optional(),
  end: form.union([form.string(), number]).describe("a date, such as 1999-08-04T00:00").optional(),
  output: duration.optional(),
  step: duration.optional(),
  control: form.choice(["error", "fixed"]).optional(),
  inflowVolume: form.choice(["exact", "weighted"]).optional(),
  warmUp: duration.optional(),
});

export const reservoir = form.object({
  type: form.literal("reservoir"),
  area: table.optional(),
  volume: table.optional(),
  floor: number.optional(),
  initialStage: number.optional(),
  coupling: coupling.optional(),
  inflow: table.optional(),
  rain: table.optional(),
  evaporation: table.optional(),
  seepage: table.optional(),
  withdrawals: collection.optional(),
  deadStage: number.optional(),
  guideCurve: table.optional(),
  zones: form
    .array(form.object({ name: label, top: table }))
    .describe("a list of { name, top }, from the lowest up")
    .optional(),
});

export const node = form.union([
  form.object({ type: form.literal("inflow"), discharge: table, stage: table.optional(), slope: positive.optional() }),
  form.object({ type: form.literal("stage"), stage: table, discharge: table.optional() }),
  form.object({
    type: form.literal("junction"),
    coupling: coupling.optional(),
    inflow: table.optional(),
    lengths: form
      .array(form.object({ from: label, to: label, length: notNegative, angle: number.optional() }))
      .optional(),
    momentum: form
      .union([flag, form.object({ friction: flag.optional(), weight: flag.optional() })])
      .describe("true, false or { friction, weight }")
      .optional(),
  }),
  reservoir,
  form.object({ type: form.literal("normal-depth"), slope: positive, looped: flag.optional() }),
  form.object({ type: form.literal("rating"), discharge: table, looped: flag.optional(), slope: positive.optional() }),
  form.object({ type: form.literal("free") }),
  form.object({ type: form.literal("closed") }),
]);

/** Every scheme, with its options. */
export const scheme = form.union([
  form.object({ type: form.literal("auto") }),
  form.object({ type: form.literal("implicit-fv") }),
  form.object({ type: form.literal("godunov") }),
  form.object({
    type: form.literal("preissmann"),
    theta: form.number().min(0.5).max(1).describe("a number from 0.5 to 1").optional(),
    partialInertia: form
      .union([flag, form.object({ limit: positive.optional(), power: positive.optional() })])
      .describe("true, false or { limit, power }")
      .optional(),
    tables: form.choice(["fitted", "linear"]).optional(),
    beta: form.choice(["panels", "two-part"]).optional(),
    handOver: flag.optional(),
  }),
  ...publishedSchemes,
]);

const threeParts = form
  .tuple([notNegative, notNegative, notNegative])
  .describe("three values, as [left, channel, right]");
const losses = { contraction: notNegative.optional(), expansion: notNegative.optional() };
const ends = { from: label, to: label };

const byPart = form
  .union([positive, form.tuple([positive, positive, positive]).describe("three values, as [left, channel, right]")])
  .describe("a number above 0, or [left, channel, right]");

export const manningZone = form.object({ at: span, manning: byPart.optional(), factor: byPart.optional() });

export const reach = form.object({
  ...ends,
  sections: form
    .union([fileName, list, sectionFile])
    .describe("a CSV file's name, { file, columns }, or a list of sections"),
  details: collection.optional(),
  manning: manning.optional(),
  manningFactor: byPart.optional(),
  manningZones: collection.optional(),
  scheme: form
    .union([form.string(), collection])
    .describe("a scheme's name, or { type, ... } with its options")
    .optional(),
  spacing: positive.optional(),
  friction: form
    .choice(["adaptive", "mean-slope", "mean-conveyance", "geometric-mean", "harmonic-mean", "by-profile"])
    .optional(),
  conveyance: form.choice(["panels", "hec-ras", "hec-2", "debord"]).optional(),
  regime: form.choice(["mixed", "subcritical", "supercritical"]).optional(),
  ...losses,
  laterals: list.optional(),
  wind: form
    .object({ speed: table, direction: table.optional(), bearing: number.optional(), drag: positive.optional() })
    .optional(),
  ice: form.object({ thickness: positive, manning: positive, at: span.optional() }).optional(),
  initial: form
    .union([form.choice(["steady", "dry"]), collection])
    .describe("steady, dry, { stage, discharge }, { depth, discharge } or { discharge }")
    .optional(),
});

export const initial = form.object({
  stage: table.optional(),
  depth: table.optional(),
  discharge: table.optional(),
  knownStages: form
    .array(form.tuple([number, number]))
    .describe("a list of [chainage, stage]")
    .optional(),
});

export const lateral = form.object({
  at: number.optional(),
  from: number.optional(),
  to: number.optional(),
  discharge: table,
});

const section = {
  name: label.optional(),
  chainage: number,
  floodplainLengths: form
    .union([notNegative, form.tuple([notNegative, notNegative])])
    .describe("one length, or two as [left, right]")
    .optional(),
  ...losses,
  tableLevels: form
    .object({ start: number, step: positive, count: form.int().min(2).describe("a whole number, 2 or more") })
    .optional(),
};

export const trapezoid = form.object({
  ...section,
  bed: number,
  width: notNegative,
  sideSlope: notNegative.optional(),
  manning: manning.optional(),
});

const stripManning = form
  .union([notNegative, form.array(form.tuple([number, positive])).min(1)])
  .describe("n, or a list of [stage, n]");
const levee = form.object({ station: number, elevation: number.optional() });
const block = { left: number, right: number, elevation: number };

export const survey = form.object({
  ...section,
  points: form
    .array(form.tuple([number, number]).describe("a point, as [station, elevation]"))
    .describe("a list of points, each as [station, elevation]"),
  banks: form.tuple([number, number]).describe("two stations, as [left, right]").optional(),
  manning: form
    .union([
      notNegative,
      threeParts,
      form.array(form.tuple([number, stripManning]).describe("a pair, as [station, n]")).min(1),
    ])
    .describe("Manning's n, [left, channel, right], or a list of [station, n]")
    .optional(),
  ineffective: form
    .array(form.object({ ...block, elevation: number.optional(), permanent: flag.optional() }))
    .optional(),
  obstructions: form.array(form.object(block)).optional(),
  levees: form.object({ left: levee.optional(), right: levee.optional() }).optional(),
  lid: deck.optional(),
});

export const gauge = form.object({
  node: label.optional(),
  reach: label.optional(),
  at: number.optional(),
  section: label.optional(),
  observed: form.union([fileName, fileColumns]).describe("a CSV file's name, or { file, columns }").optional(),
  warningLevels: collection.optional(),
});

export const profile = form.object({ discharge: collection, nodes: collection.optional() });
