import type { RunError } from "../../coupling/run-error.js";
import type { Model, Warning } from "../../model/types.js";
import type { ReachFlow } from "../../network/flow-state.js";
import type { Outcome, RunOutcome, SteadyOutcome } from "../../network/outcome.js";
import type { Drawing, Period, RunData } from "../data.js";
import { MOST_EVENTS } from "./budget.js";
import { frameOf, type Recorder } from "./recorder.js";
import { schematicOf } from "./schematic.js";
import { reachesOf } from "./sections.js";
import { Sites } from "./sites.js";
import { SpotFinder } from "./spots.js";

const NO_HISTORY = { elements: [], events: [], eventCount: 0 };

/** The highest stage, and the largest discharge in either direction, over some outcomes. */
function maximumOf(outcomes: readonly Outcome[]): ReachFlow[] {
  const larger = (one: number, other: number): number => (Math.abs(other) > Math.abs(one) ? other : one);
  return outcomes[0].reaches.map(({ stages }, piece) => {
    const all = outcomes.map(({ reaches }) => reaches[piece]);
    return {
      stages: stages.map((_, at) => Math.max(...all.map(({ maxStage }) => maxStage[at]))),
      discharges: stages.map((_, at) =>
        all.map(({ maxDischarge, minDischarge }) => larger(maxDischarge[at], minDischarge[at])).reduce(larger),
      ),
    };
  });
}

function headingOf(
  model: Model,
  reaches: RunData["reaches"],
  warnings: readonly Warning[],
  failure: RunError | undefined,
): Pick<RunData, "name" | "units" | "reaches" | "warnings" | "failure"> {
  const finder = new SpotFinder(model, reaches);
  return {
    name: model.name,
    units: model.units,
    reaches,
    warnings: [...new Set(warnings)].map((warning) => finder.remark(warning)),
    failure: failure && finder.remark({ code: "failure", message: failure.message }),
  };
}

function common(outcomes: readonly Outcome[], sites: Sites, map: Drawing | undefined, failure?: RunError) {
  const [{ model, reaches: pieces }] = outcomes;
  const maximum = maximumOf(outcomes);
  const warnings = outcomes.flatMap((outcome) => outcome.warnings);
  return {
    ...headingOf(model, reachesOf(model, pieces, maximum), warnings, failure),
    maximum: frameOf(maximum, 0),
    reservoirs: sites.reservoirs(),
    structures: sites.structures(),
    drawing: map ?? schematicOf(model),
  };
}

export function runData(outcome: RunOutcome, recorder: Recorder, map?: Drawing, failure?: RunError): RunData {
  const { model, time, steps, volume, elements, ruleEvents } = outcome;
  const { start, duration = time } = model.time ?? {};
  const period: Period = { start, from: recorder.frames[0]?.time ?? time, to: time, duration, steps };
  const sites = new Sites(model, [outcome], recorder, period);
  return {
    ...common([outcome], sites, map, failure),
    period,
    volume,
    elements,
    gauges: sites.gauges(outcome.fits, outcome.warningLevels),
    events: ruleEvents.slice(0, MOST_EVENTS),
    eventCount: ruleEvents.length,
    frames: [...recorder.frames.filter((frame) => frame.time < time), frameOf(outcome.reaches, time)],
  };
}

export function steadyData(outcomes: readonly SteadyOutcome[], map?: Drawing): RunData {
  const [{ model }] = outcomes;
  const sites = new Sites(model, outcomes, undefined, undefined);
  return {
    ...common(outcomes, sites, map),
    ...NO_HISTORY,
    gauges: sites.gauges([]),
    frames: outcomes.map(({ reaches, name = "Steady flow" }) => frameOf(reaches, 0, name)),
  };
}

/** For a model that failed before it had any state. */
export function failureData(model: Model, failure: RunError): RunData {
  return {
    ...headingOf(model, [], model.warnings, failure),
    ...NO_HISTORY,
    gauges: [],
    reservoirs: [],
    structures: [],
    frames: [],
    drawing: schematicOf(model),
  };
}
