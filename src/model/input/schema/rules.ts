import * as form from "./forms.js";
import { duration, flag, label, number, positive, table } from "./values.js";

/** A text that does not name a file is an expression. */
const amount = table.describe("a number, a table or an expression");
const place = { node: label.optional(), gauge: label.optional() };

export const threshold = form.object({
  ...place,
  stageAbove: amount.optional(),
  stageBelow: amount.optional(),
  dischargeAbove: amount.optional(),
  dischargeBelow: amount.optional(),
  deadband: positive.optional(),
});
const condition = form
  .union([form.string().min(1), threshold])
  .describe("an expression, or a threshold such as { node, stageAbove }");

export const limit = form.object({
  ...place,
  discharge: amount,
  travelTime: duration,
  localInflow: table.optional(),
});

export const hold = form.object({
  ...place,
  stage: amount,
  side: form.choice(["upstream", "downstream"]).optional(),
  gain: positive,
  integralTime: duration,
  derivativeTime: duration.optional(),
});

export const bounds = form.object({
  release: amount.optional(),
  minRelease: amount.optional(),
  maxRelease: amount.optional(),
  opening: amount.optional(),
  minOpening: amount.optional(),
  maxOpening: amount.optional(),
  running: amount.optional(),
});

export const rule = form.object({
  structure: label,
  priority: number.optional(),
  when: condition.optional(),
  until: condition.optional(),
  season: form.tuple([form.string(), form.string()]).describe("a first and a last day, as [06-01, 09-30]").optional(),
  zone: label.optional(),
  reservoir: label.optional(),
  deadband: positive.optional(),
  ...bounds.shape,
  ramp: form.object({ rise: positive.optional(), fall: positive.optional(), per: duration.optional() }).optional(),
  followGuide: form
    .union([flag, form.object({ within: duration })])
    .describe("true, or { within }")
    .optional(),
  limit: limit.optional(),
  hold: hold.optional(),
  stay: form.literal(true).describe("true").optional(),
});
