import { LetterPattern } from "../../model/input/letters.js";
import { isNumeral } from "../../model/input/tables/cells.js";
import { isDate } from "../../model/input/tables/time-columns.js";
import { isValue } from "./header.js";
import { splitAtSpaces } from "./spaces.js";

/** Where two are on as many lines, the first wins: the later may be a decimal mark. */
const SEPARATORS = ["\t", ";", ","];
/** How many lines are looked at. */
const SAMPLE_LINES = 200;
const NUMBER_START = new LetterPattern("^[-+]?\\.?[\\p{Nd}]");

/** The separator of a list, in whose names spaces mean nothing. One that has a single column is given tabs. */
export function findListSeparator(text: string): string {
  const lines = sampleOf(text);
  const separator = commonest(lines);
  const hasOnlyDecimalCommas =
    separator === "," && !lines[0].includes(",") && lines.slice(1).every((line) => line === "" || isNumeral(line));
  return separator === undefined || hasOnlyDecimalCommas ? "\t" : separator;
}

/** The separator that most of a table's first lines hold, a space for any run of them; nothing if they hold none. */
export function findSeparator(text: string): string | undefined {
  const lines = sampleOf(text);
  const separator = commonest(lines);
  if (isSpaced(lines, separator)) return " ";
  if (separator) return separator;
  // A long preamble of comments may fill the sample.
  const data = text.search(/^[^#\s]/m);
  return data > 0 && lines.length === 0 ? findSeparator(text.slice(data)) : undefined;
}

function sampleOf(text: string): string[] {
  return text
    .trimStart()
    .split(/[\r\n]+/, SAMPLE_LINES)
    .filter((line) => !line.startsWith("#"))
    .map((line) => line.replace(/"[^"]*"/g, "q").trim())
    .map((line) => line.replace(/([,;])\t+|\t([,;])/g, "$1$2"));
}

function commonest(lines: readonly string[]): string | undefined {
  const counts = SEPARATORS.map((separator) => lines.filter((line) => line.includes(separator)).length);
  const most = Math.max(...counts);
  return most > 0 ? SEPARATORS[counts.indexOf(most)] : undefined;
}

/** Whether spaces set the columns apart, and the likeliest other separator is only in titles or inside numbers. */
function isSpaced(lines: readonly string[], separator: string | undefined): boolean {
  if (!lines.some((line) => line.includes(" "))) return false;
  const isNumeric = (line: string): boolean => {
    const words = line.split(/[\s,;]+/, 100);
    return words.length > 1 && 2 * words.filter((word) => NUMBER_START.test(word)).length >= words.length;
  };
  const rows = lines.filter(isNumeric);
  if (rows.length === 0 || 2 * rows.filter((row) => row.includes(" ")).length <= rows.length) return false;
  const holding = rows.filter((row) => separator !== undefined && row.includes(separator));
  if (holding.length === 0) return rows.length > 1 || separator === undefined;
  if (separator !== ",") return false;
  const isInNumbers = (row: string): boolean => {
    const cells = splitAtSpaces(row);
    return (
      cells.length > 1 &&
      cells.every(
        (cell) => !cell.includes(",") || isDate(cell) || (isNumeral(cell) && /^-?(0|[1-9]\d*)[.,]\d/.test(cell)),
      )
    );
  };
  const heading = lines[lines.indexOf(rows[0]) - 1];
  if (heading?.includes(",") && holding.length === rows.length && !heading.includes(" ")) return false;
  if (!holding.every(isInNumbers)) return false;
  const splitsAtCommas = rows.every((row) => row.includes(",") && row.split(",").every(isValue));
  return !splitsAtCommas || (heading !== undefined && !heading.includes(","));
}
