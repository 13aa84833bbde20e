// Observations that a model cannot be held against.
import { refusal } from "../../formats/refusal.js";
import { listOf, quote } from "../../model/input/wording.js";
import type { Warning } from "../../model/types.js";
import { describe } from "../../model/units.js";
import { createGauge } from "../../network/gauges.js";
import { Layout } from "../../network/layout.js";
import { computedIn, type ObservedEvent, type PlacedSample } from "./observed-event.js";

/** [m] A stage must change by more than this for it to count as rising or falling: what a mark can be read to. */
const STILL = 0.01;
/** [m] A peak this near the stage at an end of the run is that stage. */
const SAME_STAGE = 1e-6;

function placeOf({ marks }: ObservedEvent, { record }: PlacedSample, row: number): string {
  return record ? `gauge ${quote(record.gauge)}` : `mark ${quote(marks[row].name)}`;
}

/** Throws an `InputError` for a mark, or a whole record, that lies below the bed. */
export function checkDatum(event: ObservedEvent): void {
  const { model, marks, samples, source } = event;
  const layout = new Layout(model);
  const places = new Map(model.gauges.map(({ id, place }) => [id, place]));
  const bedAt = (at: (typeof marks)[number]["at"]): number => {
    const place = typeof at === "string" ? places.get(at) : at;
    return place ? createGauge("", place, layout).bed : Number.NaN;
  };
  for (const sample of samples.filter(({ measured }) => measured === "stage")) {
    const { record, observed } = sample;
    const beds = record ? [bedAt(record.gauge)] : marks.map(({ at }) => bedAt(at));
    const highest = record ? [record.table.y.reduce((a, b) => Math.max(a, b))] : observed;
    const row = highest.findIndex((stage, at) => stage < beds[at] - STILL);
    if (row < 0) continue;
    const [stage, bed] = [highest[row], beds[row]].map((level) => describe(level, "length", model.units));
    const message = `What was observed at ${placeOf(event, sample, row)} reaches only ${stage}, but the bed there is at ${bed}.`;
    throw refusal(
      { file: source.file },
      "below-bed",
      message,
      "Give elevations in the model's datum and unit, not heights on a staff.",
    );
  }
}

/** Throws an `InputError` for a place without a stage, such as a node between hydrologic reaches. That shows only in a run. */
export function checkStages(event: ObservedEvent, numbers: Float64Array): void {
  for (const sample of event.samples) {
    const row = computedIn(numbers, sample).findIndex(Number.isNaN);
    if (row < 0) continue;
    const message = `The model has no stage at ${placeOf(event, sample, row)} to hold against what was observed.`;
    const remedy = "Put it on a reach with sections or at a reservoir, or use --quantity discharge.";
    throw refusal({ file: event.source.file }, "no-stage", message, remedy);
  }
}

/**
 * A warning for marks at which the water only falls or only rises, so that the flood's peak lies outside the run.
 * @param numbers of a run with its hydrographs, which end with each mark's first and last stage
 */
export function missedPeaks({ model, marks, samples, warmUp }: ObservedEvent, numbers: Float64Array): Warning[] {
  const sample = samples.find(({ record }) => !record);
  if (!sample || !model.time) return [];
  const [peaks, ends] = [computedIn(numbers, sample), numbers.subarray(-2 * marks.length)];
  const missed = marks.filter((_, row) => {
    const [first, last] = ends.subarray(2 * row);
    return Math.abs(first - last) > STILL && peaks[row] - Math.max(first, last) < SAME_STAGE;
  });
  const message =
    `At mark ${listOf(
      missed.map(({ name }) => name),
      "and",
    )} the stage is highest at the ${warmUp === undefined ? "start of the run" : "end of the warm-up"} or at the run's end, ` +
    "so the peak that left the mark is missed, and the fitted values make up for that. Take in the whole flood.";
  return missed.length > 0 ? [{ code: "missed-peak", message }] : [];
}
