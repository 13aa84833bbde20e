import { isNumeral } from "../../model/input/tables/cells.js";
import { parseHeading } from "../../model/input/tables/headings.js";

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
}

/** The start of a date or a time of day, or a whole duration. */
const TIME = /^\d+[-/.:]\d+[-/.:]|^\d+:\d\d|^[-+]?[\d.]+ ?(s|min|h|d)$/;

const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== "");
const namesSubject = (text: string): boolean => parseHeading(text).subject !== undefined;

export function isComment({ cells }: Row): boolean {
  return cells[0].startsWith("#") && (/^#+(\s|$)/.test(cells[0]) || cells.every((cell, at) => at === 0 || cell === ""));
}

/** Whether a row holds values. Headings may be numbers too, such as the names of stations, if the first is not. */
export function isData(row: Row): boolean {
  const cells = filled(row);
  const isValue = (cell: string): boolean => isNumeral(cell) || TIME.test(cell);
  return !row.cells[0].startsWith("#") && cells.some(isValue) && !SUBJECT_FIRST.test(cells[0]);
}

const SUBJECT_FIRST = /^(time|date|elapsed|stage|chainage)([\s_]*[([]?[a-z]*[)\]]?)$/i;

/** Sorts the rows above the first row of data into titles, headings and units. */
export function findHeader(above: readonly Row[], data: Row): Header {
  const width = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;
  const plain = above.filter((row) => !row.cells[0].startsWith("#"));
  const wide = plain.filter((row) => width(row) > 1);
  // Headings may be written as the last comment.
  const commented = above.slice(-1).filter((row) => width(row) > 1 && width(row) >= width(data));
  const top =
    wide.slice(-2).findLast((row) => row.cells.some(namesSubject) && !isUnits(row)) ??
    wide.findLast((row) => !isUnits(row)) ??
    wide.at(-1) ??
    commented[0];
  if (!top) return { line: data.line, firstDataLine: data.line, width: width(data), titles: plain };

  const [units, stray] = plain.filter(({ line }) => line > top.line);
  const headings = top.cells.slice(0, width(top)).map((cell, index) => {
    const unit = units?.cells[index]?.replace(/^[([](.*)[)\]]$/, "$1");
    return `${cell.replace(/^#+\s*/, "")}${unit ? ` (${unit})` : ""}`;
  });
  const titles = plain.filter(({ line }) => line < top.line);
  return { headings, line: top.line, firstDataLine: (stray ?? data).line, width: headings.length, titles };
}

/** Whether every cell is a unit with no name, as in `h, m3/s`. */
function isUnits(row: Row): boolean {
  return filled(row).every((cell) => cell.length === 1 || parseHeading(cell).name === "");
}
