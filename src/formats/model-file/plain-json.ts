import { LABEL_KEYS } from "../../model/input/document.js";
import { LIMITS } from "../../model/limits.js";

/** A bracket, or a string; and if that is a key, its colon and whether a number follows. */
const TOKEN = /[{}[\]]|"([^"\\]*(?:\\.[^"\\]*)*)"(?:\s*(:)\s*(-?\d[\d.eE+-]*)?)?/g;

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
  for (const [token, written, colon, number] of text.matchAll(TOKEN)) {
    if (token === "{" || token === "[") open.push(token === "{" ? new Set() : undefined);
    else if (token === "}" || token === "]") open.pop();
    if (open.length >= LIMITS.nesting) return false;
    if (!colon) continue;
    const key: string = written.includes("\\") ? JSON.parse(`"${written}"`) : written;
    const keys = open.at(-1);
    const isRespelt = number !== undefined && LABEL_KEYS.includes(key) && String(Number(number)) !== number;
    if (!keys || keys.has(key) || /^\d+$/.test(key) || isRespelt) return false;
    keys.add(key);
  }
  return true;
}
