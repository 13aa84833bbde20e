import { timeOf } from "../instant.js";
import { InputError, type Place } from "../problems.js";
import type { Timing } from "../types.js";
import { describeDuration } from "../units.js";
import { Calendar, DATE_FORM, parseDuration } from "./clock.js";

/**
 * [s] of a duration since a run's start, or of a date. Throws an `InputError` unless it lies within the run.
 * @param begin where the run goes on from [s]
 */
export function timeWithin(text: string, { start, duration }: Timing, begin: number, place: Place): number {
  const refuse = (message: string, remedy: string): Error =>
    new InputError([{ code: "bad-time", ...place, message, remedy }]);
  const moment = new Calendar().parse(text);
  const time = moment ? timeOf({ time: 0, start: { offset: start?.offset, ...moment } }, start) : parseDuration(text);
  if (time === undefined) {
    const remedy = `Give a time since its start, such as "24 h". If it has a start: ${DATE_FORM}`;
    throw refuse("This is not a time of the run.", remedy);
  }
  if (time >= begin && time <= duration) return time;
  const remedy = `Give a time from ${describeDuration(begin)} to ${describeDuration(duration)}.`;
  throw refuse(`${describeDuration(time)} lies outside the run.`, remedy);
}
