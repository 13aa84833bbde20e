import { InputError, type Place } from "../model/problems.js";

/** The error for one problem that stops a file from being read any further. */
export function refusal(place: Place, code: string, message: string, remedy: string): InputError {
  return new InputError([{ code, ...place, message, remedy }]);
}
