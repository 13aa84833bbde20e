import { refusal } from "../../formats/refusal.js";
import { rounded } from "../../formats/results/cells.js";
import { quote } from "../../model/input/wording.js";
import { normalQuantile, normalShare } from "../../numerics/distributions.js";
import { Random } from "../../numerics/random.js";
import { type Assignment, callOf, rangeOf } from "../assignment.js";

/** The value below which a share of a distribution lies. */
export type Quantile = (share: number) => number;

interface Family {
  readonly form: string;
  /** Nothing if the numbers do not suit it. */
  of(...numbers: number[]): Quantile | undefined;
  readonly counts: readonly number[];
}

/** Bounds that leave less of a normal distribution than this are likely a slip, and its tail is not known so finely. */
const LEAST_KEPT = 1e-6;

const uniform = (low: number, high: number): Quantile | undefined =>
  low < high ? (share) => low + share * (high - low) : undefined;

function normal(mean: number, deviation: number, low = -Infinity, high = Infinity): Quantile | undefined {
  const [from, to] = [low, high].map((bound) => normalShare((bound - mean) / deviation));
  if (!(deviation > 0 && to - from > LEAST_KEPT)) return undefined;
  return (share) => Math.min(high, Math.max(low, mean + deviation * normalQuantile(from + share * (to - from))));
}

function exponentOf(quantile: Quantile | undefined): Quantile | undefined {
  return quantile && ((share) => Math.exp(quantile(share)));
}

function triangular(low: number, mode: number, high: number): Quantile | undefined {
  if (!(low <= mode && mode <= high && low < high)) return undefined;
  return (share) =>
    share * (high - low) < mode - low
      ? low + Math.sqrt(share * (high - low) * (mode - low))
      : high - Math.sqrt((1 - share) * (high - low) * (high - mode));
}

const FAMILIES = new Map<string, Family>([
  ["uniform", { form: "uniform(LOW, HIGH)", counts: [2], of: uniform }],
  [
    "loguniform",
    {
      form: "loguniform(LOW, HIGH), both above 0",
      counts: [2],
      of: (low, high) => (low > 0 ? exponentOf(uniform(Math.log(low), Math.log(high))) : undefined),
    },
  ],
  ["normal", { form: "normal(MEAN, SD) or normal(MEAN, SD, LOW, HIGH), with SD above 0", counts: [2, 4], of: normal }],
  [
    "lognormal",
    {
      form: "lognormal(MEDIAN, SD), where SD is that of the natural logarithm, and both are above 0",
      counts: [2],
      of: (median, deviation) => (median > 0 ? exponentOf(normal(Math.log(median), deviation)) : undefined),
    },
  ],
  ["triangular", { form: "triangular(LOW, MODE, HIGH), in that order", counts: [3], of: triangular }],
]);

/** Throws an `InputError` if the text is no distribution. */
export function distributionOf(assignment: Assignment): Quantile {
  const range = rangeOf(assignment);
  const call = range ? { name: "uniform", numbers: [...range] } : callOf(assignment);
  const family = call && FAMILIES.get(call.name.replaceAll("-", ""));
  const isSuited = call && family?.counts.includes(call.numbers.length) && call.numbers.every(Number.isFinite);
  const quantile = isSuited ? family?.of(...call.numbers) : undefined;
  if (quantile) return quantile;
  const remedy = family
    ? `Write ${family.form}.`
    : `Write LOW..HIGH, or one of ${[...FAMILIES.keys()].join(", ")} with its numbers, as in normal(1, 0.1).`;
  throw refusal(assignment.place, "bad-range", `${quote(assignment.text)} is not a distribution.`, remedy);
}

/** A Latin hypercube, a row for each member. Values are rounded as they will be written, so that the table gives the same runs. */
export function sample(distributions: readonly Quantile[], count: number, seed: number): number[][] {
  const random = new Random(seed);
  const columns = distributions.map((quantile) => random.strata(count).map((share) => rounded(quantile(share))));
  return Array.from({ length: count }, (_, member) => columns.map((column) => column[member]));
}
