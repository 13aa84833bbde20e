import { entriesOf, isCollection, isMapping, valueIn } from "../model/input/document.js";
import { nearest, quote, suggestion } from "../model/input/wording.js";
import { LIMITS } from "../model/limits.js";
import { formatPath, type KeyPath, type Place } from "../model/problems.js";
import { refusal } from "./refusal.js";

/**
 * The keys that a path such as `reaches.upper.laterals[0].at` stands for. Names may hold dots, so the longest that
 * the document has is taken. The path may add keys, but not names or list positions.
 */
export function resolvePath(text: string, document: unknown, place: Place): KeyPath {
  const path: (string | number)[] = [];
  const refuse = (message: string, remedy: string): Error => refusal(place, "bad-override", message, remedy);
  let parent = document;
  for (let rest = `.${text}`; rest !== ""; ) {
    const owner = quote(formatPath(path));
    if (path.length > LIMITS.nesting)
      throw refuse(`The path is past the limit of ${LIMITS.nesting} keys.`, "Shorten it.");
    if (Array.isArray(parent)) {
      const [step, dotted, bracketed] = /^(?:\.(\d+)(?=$|[.[])|\[(\d+)\])/.exec(rest) ?? [""];
      const index = Number(dotted ?? bracketed);
      if (!(index < parent.length)) {
        throw refuse(
          `${owner} is a list of ${parent.length}, and has no ${quote(rest)}.`,
          "Give a position in it, from 0.",
        );
      }
      path.push(index);
      parent = parent[index];
      rest = rest.slice(step.length);
      continue;
    }
    const names = isMapping(parent) ? entriesOf(parent).map(([name]) => name) : [];
    const [existing] = names.filter((name) => startsWithKey(rest, name)).sort((a, b) => b.length - a.length);
    const key = existing ?? /^\.([^.[]+)/.exec(rest)?.[1];
    if (existing === undefined && isCollection(path)) {
      // Where the name ends is not known, so each of the dots is tried.
      const parts = rest.slice(1).split(".", LIMITS.nesting);
      const readings = parts.map((_, last) => parts.slice(0, last + 1).join("."));
      const typed = readings.find((reading) => nearest(reading, names) !== undefined) ?? parts[0];
      throw refuse(`${owner} has no entry ${quote(typed)}.`, suggestion(typed, names));
    }
    const isSingleValue = parent !== undefined && parent !== null && !isMapping(parent) && path.at(-1) !== "scheme";
    if (isSingleValue) throw refuse(`${owner} is a single value, and has no parts.`, "Set all of it.");
    if (key === undefined)
      throw refuse(`${quote(text)} is not a path in the model.`, "Write it as in reaches.upper.manning.");
    path.push(key);
    parent = valueIn(parent, key);
    rest = rest.slice(key.length + 1);
  }
  return path;
}

function startsWithKey(rest: string, key: string): boolean {
  return rest.startsWith(`.${key}`) && /^($|[.[])/.test(rest.slice(key.length + 1));
}
