import { basename } from "node:path";
import { refusal } from "../../formats/refusal.js";
import { presentValue, type Target, targetOf } from "../../formats/target.js";
import { listOf, quote, suggestion } from "../../model/input/wording.js";
import { InputError } from "../../model/problems.js";
import type { Model, Warning } from "../../model/types.js";
import { placeOfVary } from "../assignment.js";
import { checkApart, checkVariant, Faults, newWarnings, portable, targetWarnings } from "../checks.js";
import { areAlike, refuseNoEffect } from "../effects.js";
import { type SealedPlan, seal } from "../runs/runner.js";
import type { Origin } from "../variant.js";
import { checkDatum } from "./doubts.js";
import { type EventRequest, type EventSettings, readEvents } from "./events-table.js";
import { OBJECTIVES, type Objective, objectionTo } from "./objectives.js";
import { type ObservationOptions, type ObservedEvent, openObservedEvent } from "./observed-event.js";
import { Parameter } from "./parameter.js";

/** Shares of a range at which the model is read before any run. The middle one is no round number, as a search's are not. */
const TRIED_SHARES = [0, 0.381_966, 1];
/** By default a search may try this many sets of values for each parameter, and as many again. */
const RUNS_A_PARAMETER = 100;

export const FROM_VARY: Origin = { placeOf: ({ name }) => placeOfVary(name) };

export interface CalibrationOptions extends ObservationOptions, EventSettings {
  /** Each as `PATH=LOW..HIGH`. */
  readonly vary: readonly string[];
  readonly events?: string;
  /** Models that are only run before and after. */
  readonly validate?: readonly string[];
  readonly method?: "least-squares" | "dds";
  /** Names, separated by commas. */
  readonly objective: string;
  readonly maxRuns?: number;
  readonly seed?: number;
}

export interface CalibrationEvent extends ObservedEvent {
  readonly name: string;
  /** One for each parameter. */
  readonly targets: readonly (Target | null)[];
}

export interface Calibration {
  readonly parameters: readonly Parameter[];
  /** What the first model that has each gives it, if that is one number. */
  readonly present: readonly (number | undefined)[];
  readonly events: readonly CalibrationEvent[];
  readonly objectives: readonly Objective[];
  readonly method: "least-squares" | "dds";
  readonly maxRuns: number;
  readonly seed: number;
  readonly plan: SealedPlan;
  readonly warnings: readonly Warning[];
}

/** Reads the events, and checks that each takes every range. Throws an `InputError` if not. */
export async function prepareCalibration(models: readonly string[], options: CalibrationOptions): Promise<Calibration> {
  const faults = new Faults();
  const warnings: Warning[] = [];
  const parameters: Parameter[] = [];
  for (const written of options.vary) await faults.of(() => parameters.push(new Parameter(written)));
  const search = await faults.of(() => searchOf(options));
  const observed: ObservedEvent[] = [];
  for (const request of (await faults.of(() => requestsOf(models, options, warnings))) ?? [])
    await faults.of(async () => observed.push(await openObservedEvent(request, options)));
  if (!search || faults.problems.length > 0) throw new InputError(faults.problems);

  if (!observed.some(isSearched))
    throw refusal(
      { file: "--validate-from" },
      "no-observations",
      "No observation is left to calibrate to.",
      "Start the validation period later.",
    );
  const names = namesOf(observed);
  const byParameter: (Target | null)[][] = [];
  for (const parameter of parameters) await faults.of(() => byParameter.push(targetsOf(parameter, observed)));
  faults.throwIfAny();
  const events = observed.map((event, index) => ({
    ...event,
    name: names[index],
    targets: byParameter.map((all) => all[index]),
  }));
  checkSamples(events, search.objectives);
  for (const event of events) checkDatum(event);
  for (const event of events) checkApart(event.targets, FROM_VARY.placeOf);
  for (const index of parameters.keys())
    await faults.of(async () => warnings.push(...(await checkRange(parameters[index], index, events))));
  faults.throwIfAny();

  const present = parameters.map((_, index) => {
    const [event] = events.filter(({ targets }) => targets[index]);
    return presentValue(event.source.document, event.targets[index] as Target);
  });
  for (const event of events) {
    const own = event.targets.flatMap((target, index) =>
      target
        ? targetWarnings(event.source.document, target)
        : { code: "no-effect", message: `The model has no ${quote(parameters[index].name)}, and is run without it.` },
    );
    warnings.push(...inEvent([...event.warnings, ...own], event, events));
  }
  const plan = seal({ events: events.map((event) => event.planned(event.targets, event.probes)) });
  return { parameters, present, events, ...search, plan, warnings };
}

/** Where there are several events, a warning says which it is of. */
export function inEvent(warnings: readonly Warning[], { name }: CalibrationEvent, all: readonly unknown[]): Warning[] {
  return warnings.map(({ code, message }) => ({
    code,
    message: all.length > 1 ? `Event ${quote(name)}. ${message}` : message,
  }));
}

function searchOf({
  objective,
  method,
  maxRuns,
  seed,
  vary,
}: CalibrationOptions): Pick<Calibration, "objectives" | "method" | "maxRuns" | "seed"> {
  const objectives = [...new Set(objective.toLowerCase().split(/\s*,\s*/))].map((name) => {
    const known = OBJECTIVES.find((each) => each === name);
    if (known) return known;
    throw refusal(
      { file: "--objective" },
      "unknown-choice",
      `There is no measure ${quote(name)}.`,
      suggestion(name, OBJECTIVES),
    );
  });
  const isStepped = objectives.includes("timing");
  if (isStepped && method === "least-squares")
    throw refusal(
      { file: "--method" },
      "conflict",
      "The time of a peak moves in steps, and has no slope to follow.",
      "Use --method dds.",
    );
  const chosen = method ?? (isStepped ? "dds" : "least-squares");
  const least = 2 * vary.length + 3;
  if (maxRuns !== undefined && maxRuns < least)
    throw refusal(
      { file: "--max-runs" },
      "bad-option",
      "That is too few for one step of the search.",
      `Give at least ${least}.`,
    );
  return { objectives, method: chosen, maxRuns: maxRuns ?? RUNS_A_PARAMETER * (vary.length + 1), seed: seed ?? 1 };
}

async function requestsOf(
  models: readonly string[],
  options: CalibrationOptions,
  warnings: Warning[],
): Promise<EventRequest[]> {
  const { events, validate = [], observed, stages, discharges, marks, plan, fromState, warmUp, validateFrom } = options;
  const ofOne = { observed, stages, discharges, marks, "from-state": fromState };
  const [stray] = Object.entries(ofOne).find(([, value]) => value !== undefined) ?? [];
  if (stray && (events !== undefined || models.length + validate.length > 1)) {
    const remedy = `Give each event its own, in a column "${stray}" of the table that --events names.`;
    throw refusal({ file: `--${stray}` }, "conflict", "This is for one event, but there are several.", remedy);
  }
  const own: EventSettings = { observed, stages, discharges, marks, plan, fromState, warmUp, validateFrom };
  const table = events === undefined ? undefined : await readEvents(events, options);
  warnings.push(...portable(table?.warnings ?? [], events ?? ""));
  const inherit = (row: EventRequest): EventRequest => ({
    ...row,
    plan: row.plan ?? plan,
    warmUp: row.warmUp ?? warmUp,
    validateFrom: row.validateFrom ?? (row.role === "calibration" ? validateFrom : undefined),
  });
  const requests: EventRequest[] = [
    ...models.map((model) => ({ ...own, model, role: "calibration" as const })),
    ...(table?.value ?? []).map(inherit),
    ...validate.map((model) => ({ model, plan, warmUp, role: "validation" as const })),
  ];
  if (requests.some(({ role }) => role === "calibration"))
    return requests.toSorted((a, b) => Number(a.role === "validation") - Number(b.role === "validation"));
  throw refusal({}, "bad-option", "There is no model to calibrate.", "Name one, or a table of them with --events.");
}

/** The first kind of name that tells the events apart. */
function namesOf(events: readonly ObservedEvent[]): string[] {
  const kinds: ((event: ObservedEvent, index: number) => string)[] = [
    ({ model }) => model.name,
    ({ request }) => basename(request.model).replace(/\.(ya?ml|json)$/i, ""),
    (_, index) => `event ${index + 1}`,
  ];
  const lists = kinds.map((nameOf) => events.map((event, index) => event.request.name ?? nameOf(event, index)));
  const names = lists.find((list) => new Set(list).size === list.length);
  if (names) return names;
  throw refusal(
    events[events.length - 1].request.place ?? {},
    "conflict",
    "Two events have the same name.",
    "Give each its own.",
  );
}

/** An event may lack a value that another has, such as a breach. But some event of the search must have it. */
function targetsOf({ name, place }: Parameter, events: readonly ObservedEvent[]): (Target | null)[] {
  const found = events.map(({ source }) => {
    try {
      return targetOf(name, source.document, place);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  if (found.every((each, index) => each instanceof InputError || !isSearched(events[index])))
    throw found[events.findIndex(isSearched)];
  return found.map((each) => (each instanceof InputError ? null : each));
}

export function isSearched({ samples }: ObservedEvent): boolean {
  return samples.some(({ role }) => role === "calibration");
}

function checkSamples(events: readonly CalibrationEvent[], objectives: readonly Objective[]): void {
  for (const { samples, source } of events) {
    for (const sample of samples) {
      const unfit = objectives.filter((objective) => objectionTo(sample, objective));
      if (unfit.length === 0) continue;
      const record = `The ${sample.measured} of gauge ${quote(sample.record?.gauge ?? "")}`;
      const message = `${record} cannot be judged by ${listOf(unfit)}: ${objectionTo(sample, unfit[0])}.`;
      throw refusal(
        { file: source.file },
        "conflict",
        message,
        "Choose another --objective, or leave that record out.",
      );
    }
  }
}

/** Returns warnings for those of a group's values that have no effect. */
async function checkRange(
  parameter: Parameter,
  index: number,
  events: readonly CalibrationEvent[],
): Promise<Warning[]> {
  const warnings: Warning[] = [];
  let idle: InputError | undefined;
  let hasEffect = false;
  for (const event of events) {
    const target = event.targets[index];
    if (!target) continue;
    const variants: Model[] = [];
    for (const share of TRIED_SHARES) variants.push(await variantAt(parameter, share, target, event));
    const partial = newWarnings(variants[0], event).filter(({ code }) => code === "no-effect");
    warnings.push(...inEvent(portable(partial, event.source.file), event, events));
    if (areAlike(variants[0], variants[variants.length - 1], event))
      idle = refuseNoEffect(target, event, parameter.place);
    else hasEffect ||= isSearched(event);
  }
  if (idle && !hasEffect) throw idle;
  return warnings;
}

async function variantAt(parameter: Parameter, share: number, target: Target, event: CalibrationEvent): Promise<Model> {
  const value = parameter.valueAt(share);
  const variant = await event.variants.with([target], [value], FROM_VARY).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    const remedy = `That is with ${quote(parameter.name)} at ${value}, which its range holds.`;
    throw new InputError(error.problems.map((problem) => ({ ...problem, remedy: `${problem.remedy} ${remedy}` })));
  });
  checkVariant(variant, event, parameter.place);
  return variant;
}
