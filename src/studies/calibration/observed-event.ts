import { refusal } from "../../formats/refusal.js";
import { SAME_TIME } from "../../kernels/tolerances.js";
import { timeWithin } from "../../model/input/run-time.js";
import { isNumeral } from "../../model/input/tables/numerals.js";
import { quote } from "../../model/input/wording.js";
import type { Measured, Warning } from "../../model/types.js";
import { createGauges } from "../../network/gauges.js";
import { Layout } from "../../network/layout.js";
import type { Role } from "../../report/study-data.js";
import { portable } from "../checks.js";
import { type EventOptions, openEvent, type StudyEvent } from "../event.js";
import type { ListOptions } from "../lists.js";
import type { Probe } from "../plan.js";
import type { EventRequest } from "./events-table.js";
import { type Mark, readMarks } from "./marks.js";
import type { Sample } from "./objectives.js";
import { type GaugeRecord, readRecords } from "./records.js";

const GIVE_OBSERVATIONS = 'Give a gauge "observed", or use --observed, --stages, --discharges or --marks.';

/** A sample, and where its computed values lie among the numbers of its event's run. */
export interface PlacedSample extends Sample {
  readonly role: Role;
  readonly first: number;
  /** Marks have none. */
  readonly record?: GaugeRecord;
}

export interface ObservedEvent extends StudyEvent {
  readonly request: EventRequest;
  /** [s] */
  readonly warmUp?: number;
  readonly validateFrom?: number;
  /** Those with observations that count. Each has a probe, in this order, and the marks have the rest. */
  readonly records: readonly GaugeRecord[];
  readonly marks: readonly Mark[];
  readonly probes: readonly Probe[];
  readonly samples: readonly PlacedSample[];
  readonly warnings: readonly Warning[];
}

export interface ObservationOptions extends EventOptions, ListOptions {
  /** Use only these of the records. */
  readonly quantity?: Measured;
}

/** Reads a model and what was observed in its flood. Throws an `InputError` if either has faults, or nothing was. */
export async function openObservedEvent(request: EventRequest, options: ObservationOptions): Promise<ObservedEvent> {
  const event = await openEvent(request.model, { ...options, plan: request.plan, fromState: request.fromState });
  const { model, times, source } = event;
  const [begin, end] = [times[0], times[times.length - 1]];
  const [warmUp, validateFrom] = timesOf(request, event);
  const read = model.time ? await readRecords(model, request, options) : { value: [], warnings: [] };
  const marks = request.marks === undefined ? undefined : await readMarks(request.marks, model, options);
  const warnings = [
    ...portable(model.warnings, source.file),
    ...portable(read.warnings, request.stages ?? request.discharges ?? source.file),
    ...portable(marks?.warnings ?? [], request.marks ?? ""),
  ];

  const beds = new Map(createGauges(new Layout(model)).map(({ id, bed }) => [id, bed]));
  const [records, probes, samples]: [GaugeRecord[], Probe[], PlacedSample[]] = [[], [], []];
  let first = 0;
  for (const record of read.value.filter(({ measured }) => measured === (options.quantity ?? measured))) {
    const { gauge, measured, table } = record;
    const rows = [...table.x.keys()].filter(
      (row) => table.x[row] >= (warmUp ?? begin) - SAME_TIME && table.x[row] <= end + SAME_TIME,
    );
    if (rows.length === 0) {
      const message = `No observed ${measured} of gauge ${quote(gauge)} lies in the run${warmUp === undefined ? "" : ", after its warm-up"}.`;
      warnings.push({ code: "observed-outside", message });
      continue;
    }
    records.push(record);
    probes.push({ at: gauge, measured, times: rows.map((row) => table.x[row]) });
    const roleOf = (row: number): Role =>
      table.x[row] >= (validateFrom ?? Infinity) - SAME_TIME ? "validation" : request.role;
    for (const role of new Set(rows.map(roleOf))) {
      const own = rows.filter((row) => roleOf(row) === role);
      const [at, observed] = [table.x, table.y].map((column) => own.map((row) => column[row]));
      samples.push({
        role,
        first,
        record,
        measured,
        times: at,
        observed,
        zero: (measured === "stage" && beds.get(gauge)) || 0,
      });
      first += own.length;
    }
  }
  if (marks) {
    probes.push(
      ...marks.value.map(
        ({ at, profile }): Probe => ({ at, profile, measured: "stage", period: [warmUp ?? begin, end] }),
      ),
    );
    samples.push({
      role: request.role,
      first,
      measured: "stage",
      observed: marks.value.map(({ stage }) => stage),
      zero: 0,
    });
  }

  if (samples.length === 0) {
    const why =
      read.value.length > 0
        ? "Check their times, --warm-up and --quantity."
        : model.time
          ? GIVE_OBSERVATIONS
          : "Steady flow is calibrated to --marks.";
    throw refusal(
      { file: source.file },
      "no-observations",
      "There are no observations to hold this model against.",
      why,
    );
  }
  if (validateFrom !== undefined && !samples.some(({ role }) => role === "validation"))
    throw refusal(
      request.place ?? { file: "--validate-from" },
      "no-observations",
      "No observation lies in the validation period.",
      "Start it earlier.",
    );
  return { ...event, request, warmUp, validateFrom, records, marks: marks?.value ?? [], probes, samples, warnings };
}

function timesOf(request: EventRequest, { model: { time }, times }: StudyEvent): (number | undefined)[] {
  const { warmUp, validateFrom, observed, stages, discharges, place } = request;
  const given = Object.entries({ "warm-up": warmUp, "validate-from": validateFrom, observed, stages, discharges });
  const [stray] = given.find(([, value]) => value !== undefined) ?? [];
  if (!time && stray) {
    const message = `"${stray}" is for a run in time, but ${request.model} is steady flow.`;
    throw refusal(
      place ?? { file: `--${stray}` },
      "conflict",
      message,
      "Leave it out. Steady flow is calibrated to marks.",
    );
  }
  const read = (text: string | undefined, option: string): number | undefined => {
    if (!time || text === undefined) return undefined;
    // It would be taken for seconds, but may be hours, or a date as a spreadsheet counts it.
    if (isNumeral(text) && Number(text) !== 0)
      throw refusal(
        place ?? { file: option },
        "bad-time",
        `${quote(text)} has no unit.`,
        'Write it as in "12 h", or as a date.',
      );
    return timeWithin(text, time, times[0], place ?? { file: option });
  };
  return [read(warmUp, "--warm-up"), read(validateFrom, "--validate-from")];
}

/** A sample's computed values, among the numbers of a run. */
export function computedIn(numbers: Float64Array, { first, observed }: PlacedSample): number[] {
  return [...numbers.subarray(first, first + observed.length)];
}
