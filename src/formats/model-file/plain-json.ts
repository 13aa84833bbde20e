import { LABEL_KEYS } from "../../model/input/document.js";
import { LIMITS } from "../../model/limits.js";

/** What may lie between brackets and strings, and then a bracket, or a string with the colon of a key. */
const TOKEN = /[^"{}[\]]*(?:[{}[\]]|"[^"\\]*(?:\\.[^"\\]*)*"(?:\s*:)?)/y;
const NUMBER = /\s*(-?\d[\d.eE+-]*)/y;

/**
 * The value of JSON text, if `JSON.parse` loses nothing of it; that is some fifty times faster than a YAML parser.
 * Nothing if the text is not JSON, nests too deeply, repeats a key, or has names that would be reordered or respelt.
 */
export function parsePlainJson(text: string): unknown {
  try {
    return /^\s*\{/.test(text) && isPlain(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function isPlain(text: string): boolean {
  const open: (Set<string> | undefined)[] = [];
  TOKEN.lastIndex = 0;
  for (let start = 0; TOKEN.test(text); start = TOKEN.lastIndex) {
    const end = TOKEN.lastIndex;
    const last = text[end - 1];
    if (last === "{" || last === "[") open.push(last === "{" ? new Set() : undefined);
    else if (last === "}" || last === "]") open.pop();
    if (open.length >= LIMITS.nesting) return false;
    if (last !== ":") continue;
    const written = text.slice(text.indexOf('"', start) + 1, text.lastIndexOf('"', end - 1));
    const key: string = written.includes("\\") ? JSON.parse(`"${written}"`) : written;
    const keys = open.at(-1);
    if (!keys || keys.has(key) || /^\d+$/.test(key) || (LABEL_KEYS.includes(key) && isRespelt(text, end))) return false;
    keys.add(key);
  }
  return true;
}

/** Whether a number stands here that would not be written so again. */
function isRespelt(text: string, at: number): boolean {
  NUMBER.lastIndex = at;
  const number = NUMBER.exec(text)?.[1];
  return number !== undefined && String(Number(number)) !== number;
}
