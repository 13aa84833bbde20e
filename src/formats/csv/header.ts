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
const FIRST_HEADING = /^(time|date|elapsed|stage|chainage)[\s_]*[([]?[a-z]*[)\]]?$/i;

const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;
const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== "");
const namesSubject = (text: string): boolean => parseHeading(text).subject !== undefined;

/** A line that starts with `#`, unless that opens the first of several cells, as in `#N/A` or a section named `#1`. */
export function isComment(row: Row): boolean {
  return row.cells[0].startsWith("#") && (/^#+(\s|$)/.test(row.cells[0]) || filled(row).length === 1);
}

/** Whether a row holds values. Headings may be numbers too, such as the names of stations, if the first is not. */
export function isData(row: Row): boolean {
  const cells = filled(row);
  const isValue = (cell: string): boolean => isNumeral(cell) || TIME.test(cell);
  return !isComment(row) && cells.some(isValue) && !FIRST_HEADING.test(cells[0]);
}

/** Sorts the rows above the first row of data into titles, headings and units. */
export function findHeader(above: readonly Row[], data: Row): Header {
  const plain = above.filter((row) => !isComment(row));
  // Headings may be written as the last comment.
  const top = headingRow(plain) ?? above.slice(-1).find((row) => widthOf(row) >= Math.max(2, widthOf(data)));
  if (!top) return { line: data.line, firstDataLine: data.line, width: widthOf(data), titles: plain };

  const [units, stray] = plain.filter(({ line }) => line > top.line);
  const headings = top.cells.slice(0, widthOf(top)).map((cell, index) => {
    const unit = units?.cells[index]?.replace(/^[([](.*)[)\]]$/, "$1");
    return `${cell.replace(/^#+\s*/, "")}${unit ? ` (${unit})` : ""}`;
  });
  const titles = plain.filter(({ line }) => line < top.line);
  return { headings, line: top.line, firstDataLine: (stray ?? data).line, width: headings.length, titles };
}

/** Of the last two rows with several cells, the later one, unless it only gives the units of the other. */
function headingRow(rows: readonly Row[]): Row | undefined {
  const wide = rows.filter((row) => widthOf(row) > 1).slice(-2);
  const named = wide.filter((row) => !isUnits(row));
  return named.findLast(({ cells }) => cells.some(namesSubject)) ?? named.at(-1) ?? wide.at(0);
}

/** Whether every cell is a unit with no name, as in `h, m3/s`. */
function isUnits(row: Row): boolean {
  return filled(row).every((cell) => cell.length === 1 || parseHeading(cell).name === "");
}
