import { dsvFormat } from "d3-dsv";
import type { Sheet, TableOptions } from "../../model/input/tables/sheet.js";
import { describeCount, LIMITS } from "../../model/limits.js";
import type { Problem } from "../../model/problems.js";
import { refusal } from "../refusal.js";
import { type Grid, type Offer, toSheet } from "./grid.js";
import { findTop, isData, MOST_DETAILS, type Row } from "./header.js";
import { RowCursor } from "./row-cursor.js";
import { findListSeparator, findSeparator } from "./separator.js";
import { fitHeadings, shortRow, splitAtSpaces } from "./spaces.js";

const LINE_BREAK = /\r\n?|\n/;
/** Enough for a few lines of titles and headings, and all the rows that could be details of an export. */
const FEW_LINES = MOST_DETAILS + 10;
/** Where they are not, the headings are looked for in this many characters, so that a long file is parsed only once. */
const HEAD_LENGTH = 16_384;
/** A footer is looked for in this many characters. */
const TAIL_LENGTH = 4096;
const DECIMAL_MARKS: Readonly<Record<string, Sheet["decimalMark"]>> = { ",": ".", ";": "," };

/** A table of text separated by commas, semicolons, tabs or spaces. Throws an `InputError` if the text is no table. */
export function parseSheet(source: string, file: string, options: TableOptions = {}): Sheet {
  // Excel states the separator on a first line of its own.
  const [declaration = "", declared] = /^"?sep=([^\r\n])"?(?=[\r\n])/i.exec(source) ?? [];
  const text = source.slice(declaration.length).replace(/\r+\n|\r/g, "\n");
  const lines = countLines(text, file);
  if (text.trim() === "") throw refusal({ file }, "empty-table", "The file is empty.", "Fill in its rows.");
  const separator = declared ?? (options.isList ? findListSeparator(text) : findSeparator(text));
  if (!separator) {
    const remedy = "Give at least two, separated by commas, semicolons, tabs or spaces.";
    throw refusal({ file, line: 1 }, "bad-column", "The file has only one column.", remedy);
  }
  const head = headOf(text, separator);
  const end = text.slice(text.lastIndexOf("\n", text.length - TAIL_LENGTH) + 1);
  const before = lines - countLines(end, file);
  const tail = rowsOf(end, separator).map(({ cells, line }) => ({ cells, line: line + before }));
  const isSpaced = separator === " ";
  const grid: Grid = {
    file,
    head: isSpaced ? withFittedHeadings(head) : head,
    tail,
    decimalMark: DECIMAL_MARKS[separator],
    scan: (visit, offer) => scan(text, separator, visit, offer),
    faultOf: (cells, header, spansLines) =>
      isSpaced ? shortRow(cells, header) : spansLines ? openQuote(cells, header.width, separator) : undefined,
  };
  return toSheet(grid, options);
}

/** The rows among which the headings are looked for. */
function headOf(text: string, separator: string): Row[] {
  const few = rowsOf(text.split("\n", FEW_LINES).join("\n"), separator);
  if (few.slice(0, -MOST_DETAILS - 1).some(isData)) return few;
  const start = rowsOf(text.slice(0, text.indexOf("\n", HEAD_LENGTH) + 1 || undefined), separator);
  return start.slice(0, -1).some(isData) || text.length <= HEAD_LENGTH ? start : rowsOf(text, separator);
}

function withFittedHeadings(rows: readonly Row[]): readonly Row[] {
  const data = findTop(rows)?.data;
  return rows.map((row) =>
    data && row.line < data.line ? { ...row, cells: fitHeadings(row.cells, data.cells) } : row,
  );
}

/** Refuses text that is past the limits. */
function countLines(text: string, file: string): number {
  let line = 1;
  for (let start = 0; start < text.length; line++) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    if (end - start > LIMITS.lineLength) {
      const message = `The line is past the limit of ${describeCount(LIMITS.lineLength)} characters.`;
      throw refusal({ file, line }, "limit", message, "Write one row on each line.");
    }
    if (line > LIMITS.tableRows) {
      throw refusal(
        { file },
        "limit",
        `The file is past the limit of ${describeCount(LIMITS.tableRows)} rows.`,
        "Thin it out.",
      );
    }
    start = end;
  }
  return line - 1;
}

type Visit = (cells: string[], line: number, spansLines: boolean) => void;

/** Visits each row that is not blank, with its cells trimmed. */
function scan(text: string, separator: string, visit: Visit, offer?: Offer): void {
  if (separator === " ") {
    for (const [index, line] of text.split("\n").entries()) {
      const cells = splitAtSpaces(line.trim());
      if (cells.some(Boolean)) visit(cells, index + 1, false);
    }
    return;
  }
  if (text.includes('"')) scanQuoted(text, separator, visit);
  else scanUnquoted(text, separator, visit, offer);
}

function scanUnquoted(text: string, separator: string, visit: Visit, offer?: Offer): void {
  const isTaken = offer && offering(text, separator, offer);
  const padding = separator === "\t" ? /[^\S\t]/ : /\s/;
  for (let start = 0, end = 0, line = 1; start < text.length; start = end + 1, line++) {
    end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    if (isTaken?.(start, line)) continue;
    const written = text.slice(start, end);
    const isPadded = padding.test(written);
    const cells = isPadded ? written.split(separator).map((cell) => cell.trim()) : written.split(separator);
    if (isPadded ? cells.some(Boolean) : written.length >= cells.length) visit(cells, line, false);
  }
}

/** What offers the line that starts at a position to the shortcut, and returns whether that took it. */
function offering(text: string, separator: string, offer: Offer): (start: number, line: number) => boolean {
  const { shortcut, width, firstLine, lastLine } = offer;
  const row = new RowCursor(text, separator, width);
  // A comment may be indented.
  const hasComments = text.includes("#", text.split("\n", firstLine - 1).join("\n").length);
  return (start, line) =>
    line >= firstLine &&
    line <= lastLine &&
    row.read(start, line) &&
    !(hasComments && row.text(0).includes("#")) &&
    shortcut(row);
}

function scanQuoted(text: string, separator: string, visit: Visit): void {
  let line = 1;
  dsvFormat(separator).parseRows(text, (cells) => {
    let breaks = 0;
    let isBlank = true;
    for (let index = 0; index < cells.length; index++) {
      if (cells[index].includes("\n")) breaks += cells[index].split(LINE_BREAK).length - 1;
      cells[index] = cells[index].trim().replace(/^"(.*)"$/, "$1");
      isBlank &&= cells[index] === "";
    }
    if (!isBlank) visit(cells, line, breaks > 0);
    line += 1 + breaks;
    return null;
  });
}

function rowsOf(text: string, separator: string): Row[] {
  const rows: Row[] = [];
  scan(text, separator, (cells, line) => rows.push({ cells, line }));
  return rows;
}

function openQuote(cells: readonly string[], width: number, separator: string): Problem | undefined {
  const swallowsRow = (cell: string): boolean =>
    cell.split(LINE_BREAK).some((part, index) => index > 0 && part.split(separator).length >= Math.max(2, width - 1));
  if (!cells.some(swallowsRow)) return undefined;
  const message = "A quotation mark opens here and takes in the rows below.";
  return { code: "bad-row", message, remedy: "Close or remove it." };
}
