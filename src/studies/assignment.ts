import { refusal } from "../formats/refusal.js";
import { quote } from "../model/input/wording.js";
import type { Place } from "../model/problems.js";

/** As a model writes one. A point must be followed by a digit, so that `1...2` is not read as a range. */
const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const RANGE = new RegExp(String.raw`^(${NUMBER})\s*\.\.(?!\.)\s*(${NUMBER})$`, "i");
const CALL = new RegExp(String.raw`^([a-z-]+)\s*\(\s*(${NUMBER}(?:\s*,\s*${NUMBER})*)\s*\)$`, "i");

/** The two sides of `--vary PATH=...`. */
export interface Assignment {
  readonly name: string;
  readonly text: string;
  readonly place: Place;
}

export function placeOfVary(name: string): Place {
  return { file: `--vary ${name}`.slice(0, 200) };
}

/** Throws an `InputError` if there is no right side. */
export function assignmentOf(written: string): Assignment {
  const equals = written.lastIndexOf("=");
  const name = (equals < 0 ? written : written.slice(0, equals)).trim().normalize("NFC");
  const place = placeOfVary(name);
  if (equals >= 0) return { name, text: written.slice(equals + 1).trim(), place };
  throw refusal(
    place,
    "bad-range",
    "There is no range.",
    "Write PATH=LOW..HIGH, as in reaches.upper.manning=0.02..0.06. The model is named before --vary.",
  );
}

/** `LOW..HIGH`; nothing if the text has another form. Throws an `InputError` if it is empty or the wrong way round. */
export function rangeOf({ text, place }: Assignment): readonly [low: number, high: number] | undefined {
  const [low, high] = RANGE.exec(text)?.slice(1).map(Number) ?? [];
  if (low === undefined) return undefined;
  if (low < high && Number.isFinite(high - low)) return [low, high];
  const remedy = low === high ? "To fix a value, use --set." : "Write the lower number first.";
  throw refusal(place, "bad-range", `${quote(text)} does not rise from one number to another.`, remedy);
}

/** `normal(1, 0.2)`; nothing if the text has another form. */
export function callOf({ text }: Assignment): { readonly name: string; readonly numbers: number[] } | undefined {
  const [, name, list] = CALL.exec(text) ?? [];
  return name === undefined ? undefined : { name: name.toLowerCase(), numbers: list.split(",").map(Number) };
}
