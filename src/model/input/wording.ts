import { distance } from "fastest-levenshtein";

/** The most characters of the user's text that a message repeats. */
const LONGEST_QUOTE = 80;
/** The most choices that a message lists. */
const LONGEST_LIST = 16;

/** The control characters. Naming their class would load Unicode's tables. */
const CONTROL = /[^ -~\xa0-\uffff]/g;

export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${shown.replace(CONTROL, " ")}"`;
}

/** `"a", "b" or "c"`. */
export function listOf(names: readonly string[], joint: "and" | "or" = "or"): string {
  const shown = names.slice(0, LONGEST_LIST).map(quote);
  if (names.length > LONGEST_LIST) shown.push(`${names.length - LONGEST_LIST} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${joint} ${shown.at(-1)}` : shown.join("");
}

const simplify = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** The known name that `name` most likely misspells or shortens, if any is near enough. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const typed = simplify(name.slice(0, LONGEST_QUOTE));
  const allowed = typed.length < 4 ? 1 : Math.max(2, Math.floor(typed.length / 3));
  let best: string | undefined;
  let least = allowed + 1;
  for (const candidate of known) {
    const other = simplify(candidate);
    const isStem = Math.min(typed.length, other.length) >= 4 && (other.startsWith(typed) || typed.startsWith(other));
    const edits = Math.min(distance(typed, other), isStem ? allowed : least);
    if (edits < least && edits < Math.max(typed.length, other.length)) [best, least] = [candidate, edits];
  }
  return best;
}

/** A remedy for an unknown name: the nearest known one, or else all of them. */
export function suggestion(name: string, known: Iterable<string>): string {
  const names = [...known];
  const near = nearest(name, names);
  if (near !== undefined) return `Did you mean ${quote(near)}?`;
  return names.length > 0 ? `Use ${listOf(names)}.` : "There are none: define it first.";
}

export function sentence(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
