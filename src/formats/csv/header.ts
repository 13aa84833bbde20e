import { parseDayOfYear } from "../../model/input/seasons.js";
import { isNumeral } from "../../model/input/tables/cells.js";
import { parseHeading } from "../../model/input/tables/headings.js";
import { asciiDigits } from "../../model/input/tables/numerals.js";
import { isDate } from "../../model/input/tables/time-columns.js";

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

export interface Header {
  readonly headings?: readonly string[];
  /** The line of the headings, or else of the first row. */
  readonly line: number;
  readonly firstDataLine: number;
  readonly width: number;
  readonly titles: readonly Row[];
  /** The rows of headings and units as written, which a file of several pages repeats. */
  readonly repeated: readonly Row[];
}

/** The start of a date or a time of day, or a whole duration. */
const TIME = /^\d+[-/.:]\d+[-/.:]|^\d+:\d\d|^[-+]?[\d.]+ ?(s|min|h|d)$/;
const FIRST_HEADING = /^(time|date|elapsed|stage|chainage)[\s_]*[([]?[a-z]*[)\]]?$/i;

/** Details of an export, above the headings, fill no more rows than this. */
export const MOST_DETAILS = 100;

const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;
const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== "");
const namesSubject = (text: string): boolean => parseHeading(text).subject !== undefined;

/** A line that starts with `#`, unless that opens the first of several cells, as in `#N/A` or a section named `#1`. */
export function isComment(row: Row): boolean {
  return row.cells[0].startsWith("#") && (/^#+(\s|$)/.test(row.cells[0]) || filled(row).length === 1);
}

export function isValue(cell: string): boolean {
  return isNumeral(cell) || TIME.test(asciiDigits(cell)) || isDate(cell) || parseDayOfYear(cell) !== undefined;
}

/** Whether a row holds values. Headings may be numbers too, such as the names of stations, if the first is not. */
export function isData(row: Row): boolean {
  const cells = filled(row);
  return !isComment(row) && cells.some(isValue) && !FIRST_HEADING.test(cells[0]);
}

/** The first row of data, and the rows above it. Details such as `Station, 1018683` above the headings are not data. */
export function findTop(rows: readonly Row[]): { above: readonly Row[]; data: Row } | undefined {
  const first = rows.findIndex(isData);
  if (first < 0) return undefined;
  const top = (index: number) => ({ above: rows.slice(0, index), data: rows[index] });
  const subjects = (row: Row): number => (isComment(row) ? 0 : row.cells.filter(namesSubject).length);
  if (first > 0 && subjects(rows[first - 1]) > 1) return top(first);
  const isDetail = (row: Row): boolean => {
    const cells = filled(row);
    return cells.length === 1 || !isValue(cells[0]) || 2 * cells.filter(isValue).length < cells.length;
  };
  const seen = new Set(rows.slice(0, first).map(({ cells }) => cells.join()));
  let headings: Row | undefined;
  for (let index = first; index < Math.min(rows.length, first + MOST_DETAILS); index++) {
    const row = rows[index];
    if (isComment(row)) continue;
    if (seen.has(row.cells.join()) && widthOf(row) > 1) break;
    if (!isData(row)) headings = widthOf(row) > 1 && !(headings && isUnits(row)) ? row : headings;
    else if (headings && (subjects(headings) > 1 || (!isDetail(row) && widthOf(row) <= widthOf(headings))))
      return top(index);
    else if (isDetail(row)) headings = undefined;
    else break;
  }
  return top(first);
}

/** A list's headings are its first row of several cells, or else its first row. Nothing if no row follows them. */
export function findListHeader(rows: readonly Row[]): Header | undefined {
  const plain = rows.filter((row) => !isComment(row));
  const index = plain.findIndex((row) => filled(row).length > 1);
  // A wider row in a single column is a fault of that row.
  const top = index < 0 || isValue(filled(plain[index])[0]) ? plain[0] : plain[index];
  if (top === plain.at(-1)) return undefined;
  const [line, width] = [top.line, widthOf(top)];
  const titles = plain.filter((row) => row.line < line);
  return { headings: top.cells.slice(0, width), line, firstDataLine: line + 1, width, titles, repeated: [top] };
}

/** Sorts the rows above the first row of data into titles, headings and units. */
export function findHeader(above: readonly Row[], data: Row): Header {
  const plain = above.filter((row) => !isComment(row));
  // Headings may be written as the last comment.
  const top = headingRow(plain) ?? above.slice(-1).find((row) => widthOf(row) >= Math.max(2, widthOf(data)));
  if (!top) return { line: data.line, firstDataLine: data.line, width: widthOf(data), titles: plain, repeated: [] };

  const [units, stray] = plain.filter(({ line }) => line > top.line);
  // A heading that is merged over two rows stands in the upper one.
  const upper = plain.find(({ line }) => line === top.line - 1 && !units)?.cells ?? [];
  const names = top.cells
    .slice(0, widthOf(top))
    .map((cell, index) => cell || (upper.filter(Boolean).length > 1 ? (upper[index] ?? "") : ""));
  const headings = names.map((cell, index) => {
    const unit = units?.cells[index]?.replace(/^[([](.*)[)\]]$/, "$1");
    return `${cell.replace(/^#+\s*/, "")}${unit ? ` (${unit})` : ""}`;
  });
  const titles = plain.filter(({ line }) => line < top.line);
  const repeated = units ? [top, units] : [top];
  return { headings, line: top.line, firstDataLine: (stray ?? data).line, width: headings.length, titles, repeated };
}

/** Of the last two rows with several cells, the later one, unless it only gives the units of the other. */
function headingRow(rows: readonly Row[]): Row | undefined {
  const wide = rows
    .slice(rows.findLastIndex(isData) + 1)
    .filter((row) => widthOf(row) > 1)
    .slice(-2);
  const named = wide.filter((row) => !isUnits(row));
  return named.findLast(({ cells }) => cells.some(namesSubject)) ?? named.at(-1) ?? wide.at(0);
}

/** Whether every cell is a unit with no name, as in `h, m3/s`. */
function isUnits(row: Row): boolean {
  return filled(row).every((cell) => cell.length === 1 || parseHeading(cell).name === "");
}
