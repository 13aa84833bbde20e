import { isAscii, isUtf8 } from "node:buffer";
import { stateOption } from "../../model/input/tables/sheet.js";
import { quote } from "../../model/input/wording.js";
import type { Problem } from "../../model/problems.js";
import { refusal } from "../refusal.js";
import { type Guess, guessPage, WESTERN } from "./guess.js";
import { decodePage, labelOf } from "./labels.js";

export const SAVE_AS_UTF8 = 'Save it as text in UTF-8; in a spreadsheet, choose "CSV UTF-8".';
const STATE_ENCODING = `${SAVE_AS_UTF8} Or, for a table: ${stateOption("encoding", "cp949")}`;
/** The zero bytes of UTF-16 are looked for in this many bytes. */
const SAMPLE_BYTES = 4096;

export interface Decoded {
  readonly text: string;
  /** The code page, if nothing marked or stated it. */
  readonly guessed?: string;
}

/**
 * A label for `TextDecoder`: that of a byte-order mark, else the stated one, else the likeliest.
 * Throws an `InputError` if the stated one is unknown, or none is likely.
 */
export function encodingOf(bytes: Buffer, file: string, stated?: string): string {
  return certainEncoding(bytes, file, stated) ?? guess(bytes, file).label;
}

export function decode(bytes: Buffer, file: string, stated?: string): Decoded {
  const certain = certainEncoding(bytes, file, stated);
  if (certain === "utf-8" && isAscii(bytes)) return { text: trimmed(bytes.toString("latin1"), file) };
  if (certain) return { text: tidy(decodeStrictly(bytes, file, certain), file) };
  if (bytes.includes(0)) throw notText(file);
  const { label, isSure } = guess(bytes, file);
  const text = tidy(label === WESTERN ? decodeWestern(bytes) : decodeStrictly(bytes, file, label), file);
  // Digits in ASCII are the same in every page. Others must not come of a mere guess.
  const digit = isSure ? -1 : text.search(/[๐-๙０-９]/);
  if (digit < 0) return { text, guessed: label };
  const message = `The text may be in ${label}, and its numbers depend on that.`;
  throw refusal({ file, line: lineAt(text, digit) }, "encoding", message, STATE_ENCODING);
}

/** A warning if a guessed code page gave letters from some line on, outside comments: they may be part of a name. */
export function guessWarnings({ text, guessed }: Decoded, file: string, firstLine = 1): Problem[] {
  if (!guessed) return [];
  const lines = text.split(/\r*\n|\r/);
  const lettersOf = (line: string): string | undefined =>
    line
      .replace(/(^|\s)#.*/, "")
      .match(/[\p{L}\p{M}]+/gu)
      ?.find((word) => /[^ -~]/.test(word));
  const index = lines.findIndex((line, at) => at + 1 >= firstLine && lettersOf(line) !== undefined);
  if (index < 0) return [];
  const message = `The file is not in UTF-8, and is read as ${guessed}, which gives ${quote(lettersOf(lines[index]) ?? "")}.`;
  return [
    { code: "encoding-guessed", file, line: index + 1, message, remedy: `If that is misspelt: ${STATE_ENCODING}` },
  ];
}

function certainEncoding(bytes: Buffer, file: string, stated: string | undefined): string | undefined {
  const label = stated === undefined ? undefined : labelOf(stated);
  if (stated !== undefined && !label) {
    const remedy = "Give one such as utf-8, utf-16, cp1252, cp949 (Korean) or cp874 (Thai).";
    throw refusal({ file }, "encoding", `The encoding ${quote(stated)} is not known.`, remedy);
  }
  const start = bytes.toString("hex", 0, 3);
  if (start === "efbbbf") return "utf-8";
  if (/^(fffe|feff)/.test(start)) return start.startsWith("fffe") ? "utf-16le" : "utf-16be";
  if (label && !label.startsWith("utf-16")) return label;
  return unmarkedUtf16(bytes) ?? label ?? (isUtf8(bytes) ? "utf-8" : undefined);
}

/** ASCII in UTF-16 has a zero for every other byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) zeros[at % 2]++;
  const [fewer, more] = zeros.toSorted((a, b) => a - b);
  if (more <= sample.length / 16 || more < 4 * fewer) return undefined;
  return zeros[1] === more ? "utf-16le" : "utf-16be";
}

function guess(bytes: Buffer, file: string): Guess {
  const page = guessPage(bytes);
  if (page) return page;
  const text = bytes.toString("latin1");
  const message = "The text is not in UTF-8, and its code page cannot be told.";
  throw refusal({ file, line: lineAt(text, text.search(/[\x80-\xff]/)) }, "encoding", message, STATE_ENCODING);
}

function decodeStrictly(bytes: Buffer, file: string, label: string): string {
  const isUnicode = label.startsWith("utf-");
  if (isUnicode) {
    try {
      return new TextDecoder(label, { fatal: true }).decode(bytes);
    } catch {
      // The lenient decoder shows where.
    }
  }
  const text = isUnicode ? new TextDecoder(label).decode(bytes) : decodePage(bytes, label);
  const fault = text.indexOf("\ufffd");
  if (fault < 0) return text;
  const message = `The file is read as ${label.toUpperCase()}, but is damaged here, or in another encoding.`;
  throw refusal({ file, line: lineAt(text, fault) }, "encoding", message, STATE_ENCODING);
}

/** Windows-1252, and any UTF-8 that another editor has mixed into it. */
function decodeWestern(bytes: Buffer): string {
  const windows = new TextDecoder(WESTERN);
  return bytes.toString("latin1").replace(/[\x80-\xff]+/g, (run: string, offset: number) => {
    const part = bytes.subarray(offset, offset + run.length);
    // Without `stream`, some versions of Node take Windows-1252 for Latin-1.
    return isUtf8(part) ? part.toString("utf8") : windows.decode(part, { stream: true });
  });
}

function tidy(decoded: string, file: string): string {
  // macOS may write an accent apart from its letter; names must match either way.
  return trimmed(decoded.normalize("NFC"), file);
}

function trimmed(text: string, file: string): string {
  if (text.includes("\0")) throw notText(file);
  // DOS ends a file with Ctrl-Z, and some tools add a second byte-order mark.
  return text.slice(text.startsWith("\ufeff") ? 1 : 0, text.endsWith("\x1a") ? -1 : undefined);
}

function notText(file: string): Error {
  return refusal({ file }, "encoding", "The file is not text in UTF-8, UTF-16 or a code page.", SAVE_AS_UTF8);
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
