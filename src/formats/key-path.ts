import { COLLECTIONS, entriesOf, isCollection, isMapping, valueIn } from "../model/input/document.js";
import { nearest, quote, suggestion } from "../model/input/wording.js";
import { LIMITS } from "../model/limits.js";
import { formatPath, InputError, type KeyPath, type Place } from "../model/problems.js";
import { refusal } from "./refusal.js";

/** A comma joins two paths only if a key of the model's top follows, since names may hold commas too. */
const JOINT = new RegExp(`,\\s*(?=(?:${COLLECTIONS.join("|")}|time)[.[])`);

/** A value that a path leads to. */
export interface Resolved {
  readonly path: KeyPath;
  /** Whether it was reached through a `*`. */
  readonly isMatched: boolean;
}

/** The single paths of a group, such as `reaches.a.manning,reaches.b.manning`. */
export function splitGroup(text: string): string[] {
  return text.split(JOINT).map((path) => path.trim());
}

/**
 * The keys that a path such as `reaches.upper.laterals[0].at` stands for. Names may hold dots, so the longest that
 * the document has is taken. A `*` in a name stands for any letters, and `[*]` for every position in a list.
 * The path may add keys, but not names or list positions.
 */
export function resolvePaths(text: string, document: unknown, place: Place): Resolved[] {
  const refuse = (message: string, remedy: string): Error => refusal(place, "bad-override", message, remedy);

  function follow(rest: string, parent: unknown, at: Resolved): Resolved[] {
    const { path } = at;
    if (rest === "") return [at];
    if (path.length > LIMITS.nesting)
      throw refuse(`The path is past the limit of ${LIMITS.nesting} keys.`, "Shorten it.");
    if (Array.isArray(parent)) return intoList(rest, parent, at);
    const names = isMapping(parent) ? entriesOf(parent).map(([name]) => name) : [];
    const [existing] = names.filter((name) => startsWithKey(rest, name)).sort((a, b) => b.length - a.length);
    const pattern = existing === undefined ? /^\.([^*[]*\*[^.[]*)/.exec(rest)?.[1] : undefined;
    if (pattern !== undefined && isMapping(parent)) {
      const fitting = names.filter((name) => fits(name, pattern));
      if (fitting.length === 0)
        throw refuse(`Nothing in ${ownerOf(path)} fits ${quote(pattern)}.`, suggestion(pattern.split(".")[0], names));
      const children = fitting.map((name) => [name, valueIn(parent, name)] as const);
      return intoEach(rest.slice(pattern.length + 1), children, path);
    }
    const key = existing ?? newKey(rest, parent, names, path);
    return follow(rest.slice(key.length + 1), valueIn(parent, key), { ...at, path: [...path, key] });
  }

  function newKey(rest: string, parent: unknown, names: readonly string[], path: KeyPath): string {
    if (isCollection(path)) {
      // Where the name ends is not known, so each of the dots is tried.
      const parts = rest.slice(1).split(".", LIMITS.nesting);
      const readings = parts.map((_, last) => parts.slice(0, last + 1).join("."));
      const typed = readings.find((reading) => nearest(reading, names) !== undefined) ?? parts[0];
      throw refuse(`${ownerOf(path)} has no entry ${quote(typed)}.`, suggestion(typed, names));
    }
    const isSingleValue = parent !== undefined && parent !== null && !isMapping(parent) && path.at(-1) !== "scheme";
    if (isSingleValue) throw refuse(`${ownerOf(path)} is a single value, and has no parts.`, "Set all of it.");
    const key = /^\.([^.[*]+)(?=$|[.[])/.exec(rest)?.[1];
    if (key !== undefined) return key;
    throw refuse(`${quote(text)} is not a path in the model.`, "Write it as in reaches.upper.manning.");
  }

  function intoList(rest: string, list: readonly unknown[], at: Resolved): Resolved[] {
    const [step, dotted, bracketed] = /^(?:\.(\d+|\*)(?=$|[.[])|\[(\d+|\*)\])/.exec(rest) ?? [""];
    const position = dotted ?? bracketed;
    if (position === "*" && list.length > 0) return intoEach(rest.slice(step.length), [...list.entries()], at.path);
    const index = Number(position);
    if (index < list.length) return follow(rest.slice(step.length), list[index], { ...at, path: [...at.path, index] });
    const message = `${ownerOf(at.path)} is a list of ${list.length}, and has no ${quote(rest)}.`;
    throw refuse(message, "Give a position in it, from 0.");
  }

  /** Entries in which the rest of the path leads nowhere are passed over, unless all are. */
  function intoEach(
    rest: string,
    children: readonly (readonly [string | number, unknown])[],
    path: KeyPath,
  ): Resolved[] {
    let firstFault: InputError | undefined;
    const found = children.flatMap(([key, child]) => {
      try {
        return follow(rest, child, { path: [...path, key], isMatched: true });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        firstFault ??= error;
        return [];
      }
    });
    if (found.length === 0) throw firstFault;
    return found;
  }

  return follow(`.${text}`, document, { path: [], isMatched: false });
}

function ownerOf(path: KeyPath): string {
  return path.length > 0 ? quote(formatPath(path)) : "the model";
}

function startsWithKey(rest: string, key: string): boolean {
  return rest.startsWith(`.${key}`) && /^($|[.[])/.test(rest.slice(key.length + 1));
}

/** Whether a name is the pattern, with any letters in place of each `*`. */
function fits(name: string, pattern: string): boolean {
  const [first, ...others] = pattern.split("*");
  const last = others.pop() ?? "";
  let from = first.length;
  for (const piece of others) {
    const at = name.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  return name.startsWith(first) && name.endsWith(last) && name.length - last.length >= from;
}
