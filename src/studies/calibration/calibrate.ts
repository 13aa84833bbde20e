import type { Warning } from "../../model/types.js";
import { dds } from "../../numerics/dds.js";
import { type Descent, leastSquares } from "../../numerics/least-squares.js";
import { Random } from "../../numerics/random.js";
import { bestOf, type Trial } from "../../numerics/search.js";
import { slopesAt } from "../../numerics/slopes.js";
import type { CalibrationData } from "../../report/study-data.js";
import { checkStages, missedPeaks } from "./doubts.js";
import type { ObservedEvent } from "./observed-event.js";
import { inEvent } from "./prepare.js";
import { eventData } from "./report.js";
import type { CalibrationRuns, EventRun } from "./runs.js";
import { uncertaintyOf } from "./uncertainty.js";
import { verdictOf } from "./verdict.js";

/** A global search leaves enough of its runs for this many steps of least squares, but no more than half. */
const POLISHING_STEPS = 10;
/** If the start fails, so many points of a Latin hypercube are tried for one that does not. */
const OTHER_STARTS = 8;
/** A misfit must rise by this share to count as worse, and not as rounding. */
const WORSE = 1.01;

export interface Calibrated {
  readonly data: CalibrationData;
  /** By event. */
  readonly before: readonly EventRun[];
  readonly after: readonly EventRun[];
}

/** Searches, and judges what it has found. Throws if no set of values can be run. */
export async function calibrate(runs: CalibrationRuns): Promise<Calibrated> {
  const { calibration, evaluate, samples } = runs;
  const { parameters, events, objectives, method, seed } = calibration;
  const hasSlopes = !objectives.includes("timing");
  const [before] = await runs.inFull([]);
  for (const [index, { numbers }] of before.entries()) if (numbers) checkStages(events[index], numbers);
  const { best, isConverged } = await search(runs, hasSlopes);

  const [after] = await runs.inFull(runs.valuesAt(best.point));
  const computed = runs.computedIn(after, "calibration") ?? [];
  const slopes =
    hasSlopes &&
    (await slopesAt(
      best,
      parameters.map(({ step }) => step),
      evaluate,
    ));
  const uncertainties = slopes ? uncertaintyOf({ samples, computed, objectives, slopes }, new Random(seed)) : undefined;
  const verdict = verdictOf(calibration, best.point, uncertainties);
  const [misfit, validation] = (["calibration", "validation"] as const).map((role) => ({
    before: runs.misfitIn(before, role),
    after: runs.misfitIn(after, role),
  }));
  const failures = [...runs.tried].filter(([, failure]) => failure !== undefined);
  const isWorse = ({ before: old = Infinity, after: now = 0 }: CalibrationData["misfit"]): boolean => now > WORSE * old;
  const doubts: [boolean, string, string][] = [
    [
      !isConverged,
      "not-converged",
      `The search was still going after ${calibration.maxRuns} sets of values. Raise --max-runs.`,
    ],
    [isWorse(misfit), "worse", "The fit is worse than that of the model as it was, which the ranges do not take in."],
    [
      isWorse(validation),
      "worse",
      "The fit to what was kept for validation has become worse. The values may hold only for the floods that they were fitted to.",
    ],
    [
      failures.length > 0,
      "failed-runs",
      `${failures.length} of ${runs.tried.size} sets of values failed to run, so better ones may lie beyond them. With ${failures[0]?.[0]}: ${failures[0]?.[1]}`,
    ],
  ];
  const warnings = [
    ...verdict.warnings,
    ...doubts.flatMap(([holds, code, message]) => (holds ? { code, message } : [])),
    ...calibration.warnings,
    ...events.flatMap((event, index) => inEvent(runWarnings(event, before[index], after[index]), event, events)),
  ];
  const data: CalibrationData = {
    kind: "calibration",
    name: events[0].model.name,
    method,
    objective: objectives.join(),
    runs: runs.tried.size,
    failedRuns: failures.length,
    isConverged,
    misfit,
    validation: events.some((event) => event.samples.some(({ role }) => role === "validation"))
      ? validation
      : undefined,
    parameters: verdict.parameters,
    events: events.map((event, index) => eventData(event, { before: before[index], after: after[index] }, calibration)),
    warnings,
  };
  return { data, before, after };
}

async function search({ calibration, evaluate, tried }: CalibrationRuns, hasSlopes: boolean): Promise<Descent> {
  const { parameters, present, method, maxRuns, seed } = calibration;
  const random = new Random(seed);
  let [best]: Trial[] = await evaluate([parameters.map((parameter, axis) => parameter.startFrom(present[axis]))]);
  if (!best.residuals) {
    const columns = parameters.map(() => random.strata(OTHER_STARTS));
    best = bestOf(await evaluate(columns[0].map((_, row) => columns.map((column) => column[row]))));
  }
  if (!best.residuals) {
    const reason = [...tried.values()][0] ?? "A gauge has no value to hold against its observations.";
    throw new Error(
      `The model failed with each of the ${tried.size} sets of values that were tried. With the first: ${reason}`,
    );
  }
  if (method === "dds") {
    const kept = hasSlopes ? Math.min(Math.floor(maxRuns / 2), POLISHING_STEPS * (2 * parameters.length + 2)) : 0;
    // The model keeps its own values unless others are better.
    best = bestOf([best, await dds(best, Math.max(0, maxRuns - tried.size - kept), random, evaluate)]);
  }
  if (!hasSlopes) return { best, isConverged: true };
  return leastSquares(
    best,
    parameters.map(({ step }) => step),
    maxRuns - tried.size,
    evaluate,
  );
}

function runWarnings(event: ObservedEvent, before: EventRun, after: EventRun): Warning[] {
  const failed = (run: EventRun, which: string): Warning[] =>
    run.failure === undefined ? [] : [{ code: "failed-runs", message: `The model ${which} fails. ${run.failure}` }];
  return [
    ...failed(before, "as it was given"),
    ...failed(after, "with the fitted values"),
    ...(after.numbers ? missedPeaks(event, after.numbers) : []),
    ...after.warnings,
  ];
}
