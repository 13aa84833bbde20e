// What can be said of each fitted value, and what must be warned of.
import { listOf, quote } from "../../model/input/wording.js";
import type { Warning } from "../../model/types.js";
import { intoCube, type Point } from "../../numerics/search.js";
import type { ParameterData } from "../../report/study-data.js";
import type { Calibration } from "./prepare.js";
import type { Uncertainty } from "./uncertainty.js";

/** Within this share of its range from a bound, a value is on it. */
const ON_BOUND = 1e-3;
/** An interval that reaches further than this share of the range to either side has hardly narrowed it. */
const WIDEST_SETTLED = 0.25;
/** Beyond this, the data tell little more than a mixture of the two (Hill and Tiedeman 2007). */
const STRONG_CORRELATION = 0.95;

export interface Verdict {
  readonly parameters: readonly ParameterData[];
  readonly warnings: readonly Warning[];
}

/** @param uncertainties absent if the measure of fit has no slopes */
export function verdictOf(
  { parameters, present }: Calibration,
  point: Point,
  uncertainties: readonly Uncertainty[] | undefined,
): Verdict {
  const data = parameters.map((parameter, axis): ParameterData => {
    const { name, low, high } = parameter;
    const share = point[axis];
    const { standardError, halfWidth } = uncertainties?.[axis] ?? { standardError: Number.NaN, halfWidth: Number.NaN };
    const [from, to] = [-halfWidth, halfWidth].map((shift) => parameter.valueAt(intoCube(share + shift)));
    return {
      name,
      low,
      high,
      before: present[axis],
      value: parameter.valueAt(share),
      ...(Number.isFinite(halfWidth) && {
        standardError: standardError * parameter.rateAt(share),
        interval: [from, to],
      }),
      isSettled: halfWidth <= WIDEST_SETTLED,
      bound: share <= ON_BOUND ? "low" : share >= 1 - ON_BOUND ? "high" : undefined,
    };
  });
  const names = parameters.map(({ name }) => name);
  const onBounds = data.flatMap(({ name, bound, low, high }) => {
    const side = bound === "low" ? `lower bound, ${low}` : `upper bound, ${high}`;
    const message = `${quote(name)} ends on its ${side}. Widen the range; or look for another fault, for which it may be making up.`;
    return bound ? { code: "on-bound", message } : [];
  });
  if (!uncertainties) {
    const message =
      "The time of a peak moves in steps, so no uncertainty can be given, and other values may fit as well.";
    return { parameters: data, warnings: [...onBounds, { code: "unsettled", message }] };
  }
  const unsettled = data.flatMap(({ name, isSettled }, axis) =>
    isSettled
      ? []
      : {
          code: "unsettled",
          message: `The data do not settle ${quote(name)}: ${reasonOf(uncertainties[axis], names)}`,
        },
  );
  const correlated = uncertainties.flatMap(({ correlations }, axis) =>
    correlations.flatMap((correlation, other) => {
      const pair = `${listOf([names[axis], names[other]], "and")} can largely make up for each other`;
      const message = `${pair}: their correlation is ${correlation.toFixed(3)}. Use them only together.`;
      return other > axis && Math.abs(correlation) > STRONG_CORRELATION ? { code: "correlated", message } : [];
    }),
  );
  return { parameters: data, warnings: [...onBounds, ...unsettled, ...correlated] };
}

function reasonOf({ lack, tiedTo }: Uncertainty, names: readonly string[]): string {
  if (lack === "no-response")
    return "it has no clear effect where they were measured. Leave it out, or add observations that it governs.";
  if (lack === "few-observations")
    return "there are no more observations than parameters, so their errors cannot be told. Add some.";
  if (lack !== "tied")
    return "its interval spans much of its range. Fix it, group it with another, or add observations.";
  const others =
    tiedTo.length > 0
      ? listOf(
          tiedTo.map((axis) => names[axis]),
          "and",
        )
      : "the others";
  return `${others} can make up for any change in it. Fix one of them, group them, or add observations.`;
}
