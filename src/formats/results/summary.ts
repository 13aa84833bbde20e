import type { RunError } from "../../coupling/run-error.js";
import { SKIPPED } from "../../model/problems.js";
import type { Model, Warning } from "../../model/types.js";
import type { ElementBalance } from "../../network/ledger.js";
import type { WarningLevel } from "../../network/level-watch.js";
import type { Outcome, RunOutcome, SteadyOutcome } from "../../network/outcome.js";
import { clockTime, elapsed, Presenter } from "./cells.js";
import { shownFit } from "./fit.js";

/** A passing bore cuts the step at every section in turn, so only this many places are listed. */
const MOST_STEP_CUTS = 20;

/** Time on the wall [s]. */
export interface Timings {
  /** Sections and property tables. */
  setupSeconds: number;
  startSeconds: number;
  solveSeconds: number;
}

function heading(model: Model, failure: RunError | undefined): object {
  const error = failure && { message: failure.message, place: failure.place, elapsed_s: elapsed(failure.time) };
  const skipped = model.warnings.filter(({ code }) => code === SKIPPED).map(({ message }) => message);
  return {
    name: model.name,
    units: model.units,
    status: failure ? "incomplete" : "complete",
    complete: !failure,
    skipped: skipped.length > 0 ? skipped : undefined,
    error,
  };
}

type Watched = Partial<Pick<RunOutcome, "fits" | "warningLevels">>;

function gaugePeaks(
  { model, peaks }: Pick<Outcome, "model" | "peaks">,
  { fits = [], warningLevels = [] }: Watched = {},
): object {
  const show = new Presenter(model.units);
  const fitOf = new Map(fits.map((fit) => [fit.id, shownFit(fit, model.units)]));
  const when = (time: number): object => ({
    elapsed_s: elapsed(time),
    time: clockTime(model.time?.start, time) || undefined,
  });
  const shownLevel = ({ name, stage, spells, count, duration }: WarningLevel): object => ({
    name,
    [show.name("stage", "length")]: show.number(stage, "length"),
    count,
    duration_s: elapsed(duration),
    spells: spells.map(({ from, to }) => ({ from: when(from), to: to === undefined ? undefined : when(to) })),
  });
  return Object.fromEntries(
    peaks.map(({ gauge, stage, stageTime, discharge, dischargeTime }, index) => [
      gauge.id,
      {
        peakStage: { [show.name("stage", "length")]: show.number(stage, "length"), ...when(stageTime) },
        peakDischarge: {
          [show.name("discharge", "discharge")]: show.number(discharge, "discharge"),
          ...when(dischargeTime),
        },
        fit: fitOf.get(gauge.id),
        warningLevels: warningLevels[index]?.length ? warningLevels[index].map(shownLevel) : undefined,
      },
    ]),
  );
}

function allPeaks({ model, peaks, reservoirPeaks, structurePeaks }: Outcome, watched?: Watched): object {
  return {
    gauges: gaugePeaks({ model, peaks }, watched),
    reservoirs: gaugePeaks({ model, peaks: reservoirPeaks }),
    structures: gaugePeaks({ model, peaks: structurePeaks }),
  };
}

/** By name. Where elements of different kinds share one, each has its kind in front: `reach:lake`. */
function elementBalances(elements: readonly ElementBalance[]): object {
  const uses = new Map<string, number>();
  for (const { id } of elements) uses.set(id, (uses.get(id) ?? 0) + 1);
  return Object.fromEntries(
    elements.map(({ id, ...balance }) => {
      let key = id;
      while (key === id ? uses.get(id) !== 1 : uses.has(key)) key = `${balance.kind}:${key}`;
      const error = balance.final - balance.initial - balance.inflow + balance.outflow;
      return [key, { ...balance, error }];
    }),
  );
}

function shownWarnings({ units }: Model, warnings: readonly Warning[]): object[] {
  const show = new Presenter(units);
  return warnings.map(({ code, message, stretches }) => ({
    code,
    message,
    stretches: stretches?.map(({ reach, from, to }) => ({
      reach,
      [show.name("from", "length")]: show.number(from, "length"),
      [show.name("to", "length")]: show.number(to, "length"),
    })),
  }));
}

function json(summary: object): string {
  return `${JSON.stringify(summary, undefined, 2)}\n`;
}

export function runSummary(outcome: RunOutcome, timings: Timings, failure: RunError | undefined): string {
  const { model, volume, steps, rejectedSteps, sectionSteps } = outcome;
  const warnings = shownWarnings(model, outcome.warnings);
  const stepCuts = outcome.stepCuts.slice(0, MOST_STEP_CUTS);
  const results = { ...allPeaks(outcome, outcome), elements: elementBalances(outcome.elements) };
  const effort = { elapsed_s: elapsed(outcome.time), steps, rejectedSteps, sectionSteps, ...timings };
  return json({ ...heading(model, failure), volume, ...effort, warnings, stepCuts, ...results });
}

export function steadySummary(model: Model, outcomes: readonly SteadyOutcome[], solveSeconds: number): string {
  const results =
    model.profiles.length > 0
      ? { profiles: outcomes.map((outcome) => ({ name: outcome.name, ...allPeaks(outcome) })) }
      : allPeaks(outcomes[0]);
  const warnings = shownWarnings(model, [...new Set(outcomes.flatMap((outcome) => outcome.warnings))]);
  return json({ ...heading(model, undefined), steps: 0, solveSeconds, warnings, ...results });
}

/** For a model that failed before it had any state. */
export function failureSummary(model: Model, failure: RunError): string {
  return json({ ...heading(model, failure), steps: 0, warnings: model.warnings });
}
