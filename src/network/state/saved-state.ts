import type { Saved } from "../../coupling/memory.js";
import { SAME_TIME } from "../../kernels/tolerances.js";
import { type Instant, timeOf } from "../../model/instant.js";
import { InputError } from "../../model/problems.js";
import type { Model, Timing } from "../../model/types.js";
import { describeDuration } from "../../model/units.js";
import { fingerprintOf } from "./fingerprint.js";

export const STATE_FORMAT = 1;
/** A message names at most this many elements that differ. */
const MOST_NAMED = 3;

/** All that a run needs to go on from one instant. It is plain data, and belongs to no run. */
export interface SavedState extends Instant {
  readonly format: number;
  /** The fingerprint of each element's geometry. */
  readonly geometry: Readonly<Record<string, string>>;
  readonly values: Saved;
}

export function refuseState(message: string, remedy: string): InputError {
  return new InputError([{ code: "bad-state", message, remedy }]);
}

export function checkFormat(format: unknown): void {
  if (format === STATE_FORMAT) return;
  throw refuseState(
    `The state has format ${format}, but this version reads format ${STATE_FORMAT}.`,
    "Use a version of Thalweg that reads it.",
  );
}

/** The state's time on the model's clock [s]. Throws an `InputError` if the model cannot go on from it. */
export function placeState(state: SavedState, model: Model, { start, duration }: Timing): number {
  checkFormat(state.format);
  const [saved, present] = [state.geometry, fingerprintOf(model)].map((prints) => new Map(Object.entries(prints)));
  const differences = [...new Set([...present.keys(), ...saved.keys()])].flatMap((name) => {
    if (saved.get(name) === present.get(name)) return [];
    return [
      `${name} ${saved.has(name) ? (present.has(name) ? "has another shape, place or scheme" : "is gone") : "is new"}`,
    ];
  });
  if (differences.length > 0) {
    const more = differences.length > MOST_NAMED ? `; and ${differences.length - MOST_NAMED} more` : "";
    const message = `The state was saved from other geometry: ${differences.slice(0, MOST_NAMED).join("; ")}${more}.`;
    throw refuseState(message, "Use the model and scheme that saved it, or start this one afresh.");
  }
  const time = timeOf(state, start);
  if (time === undefined) {
    const message =
      "The state's time cannot be placed: only one of it and the model has a start, or an offset from UTC.";
    throw refuseState(message, "Write time.start in the same way as in the model that saved it.");
  }
  if (time < -SAME_TIME) {
    throw refuseState(
      `The state was saved ${describeDuration(-time)} before the model's start.`,
      "Start the model no later than the state.",
    );
  }
  if (time > duration - SAME_TIME) {
    const message = `The state is at ${describeDuration(time)} of a run that ends at ${describeDuration(duration)}, so nothing is left to run.`;
    throw refuseState(message, "The duration counts from the model's start, not from the state: lengthen it.");
  }
  return Math.max(0, time);
}
