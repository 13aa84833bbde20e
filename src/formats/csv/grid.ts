import { isNumeral } from "../../model/input/tables/numerals.js";
import type { Sheet, Shortcut, TableOptions } from "../../model/input/tables/sheet.js";
import { quote } from "../../model/input/wording.js";
import type { Problem } from "../../model/problems.js";
import { refusal } from "../refusal.js";
import { findFooter } from "./footer.js";
import { findHeader, findListHeader, findTop, type Header, isComment, type Row } from "./header.js";
import { isFormatRow, rdbHeader, rdbWarnings } from "./rdb.js";

/** The rows that may go to a shortcut: those in this range of lines with this many cells, but for comments. */
export interface Offer {
  readonly shortcut: Shortcut;
  readonly width: number;
  readonly firstLine: number;
  readonly lastLine: number;
}

/** The cells of a text file or of a worksheet, before titles, headings and data are told apart. */
export interface Grid {
  readonly file: string;
  /** The first rows, with the first of the data; and the last rows. */
  readonly head: readonly Row[];
  readonly tail: readonly Row[];
  readonly decimalMark?: Sheet["decimalMark"];
  /** Visits each row that is not blank, with its cells trimmed. */
  scan(visit: (cells: string[], line: number, spansLines?: boolean) => void, offer?: Offer): void;
  /** What is wrong with the way a row was split, if anything. */
  faultOf?(cells: readonly string[], header: Header, spansLines: boolean): Problem | undefined;
}

const textOf = ({ cells }: Row): string => cells.filter(Boolean).join(" ");

/** Throws an `InputError` if the cells are no table. */
export function toSheet(grid: Grid, options: TableOptions): Sheet {
  const { file, head } = grid;
  const format = head.findIndex((row, index) => index > 0 && isFormatRow(row, head[index - 1]));
  const header = options.isList ? findListHeader(head) : tableHeader(head, format);
  if (!header) {
    const message = `The file has no rows ${options.isList ? "below its headings" : "of numbers"}.`;
    throw refusal({ file, line: 1 }, "empty-table", message, "Fill in its rows.");
  }
  const { headings, line, firstDataLine, width, titles, repeated } = header;
  if (width < 2 && !options.isList)
    throw refusal(
      { file, line },
      "missing-value",
      "The first row has only one value.",
      "Fill it in, or delete the row.",
    );
  const firstRow = head.find((row) => row.line >= firstDataLine && !isComment(row));
  const footer = firstRow && !options.isList ? findFooter(grid.tail, firstRow) : [];
  const skipped = new Map(footer.map((row) => [row.line, row.cells[0]]));
  const firstFooterLine = Math.min(...skipped.keys());
  const repeatedStarts = repeated.map(({ cells }) => cells[0]);
  const isRepeat = (cells: readonly string[]): boolean =>
    repeated.some((row) => row.cells.every((cell, index) => cell === (cells[index] ?? "")));
  const passedOver = footer.map((row) => ({
    code: "footer-skipped",
    line: row.line,
    message: `${quote(textOf(row))} is passed over as a footer.`,
    remedy: "Start the line with # to mark it as a comment.",
  }));

  return {
    file,
    headings,
    line,
    width,
    decimalMark: grid.decimalMark,
    statedMark: options.decimal,
    firstRow: firstRow?.cells.slice(0, width),
    titles: titles.map((title) => ({ text: textOf(title), line: title.line })),
    warnings: [...passedOver, ...(format > 0 && !options.isList ? rdbWarnings(header) : [])],
    forEachRow(visit, onFault, shortcut) {
      // Repeated headings with a number in them could pass for data.
      const isSafe = shortcut && !repeated.some(({ cells }) => cells.some(isNumeral));
      const offer = isSafe ? { shortcut, width, firstLine: firstDataLine, lastLine: firstFooterLine - 1 } : undefined;
      grid.scan((cells, line, spansLines = false) => {
        if (line < firstDataLine) return;
        const mayBeOther = line >= firstFooterLine || cells[0][0] === "#" || repeatedStarts.includes(cells[0]);
        if (mayBeOther && (isComment({ cells, line }) || skipped.get(line) === cells[0] || isRepeat(cells))) return;
        const fault =
          grid.faultOf?.(cells, header, spansLines) ?? (cells.length > width ? surplus(cells, width) : undefined);
        while (cells.length < width) cells.push("");
        if (fault) onFault({ file, line, ...fault });
        else visit(cells, line);
      }, offer);
    },
  };
}

/** @param format the position of an RDB file's row of formats, if it is above 0 */
function tableHeader(head: readonly Row[], format: number): Header | undefined {
  const top = findTop(head);
  if (!top) return undefined;
  return format > 0 ? rdbHeader(head[format - 1], head[format]) : findHeader(top.above, top.data);
}

function surplus(cells: readonly string[], width: number): Problem | undefined {
  const count = cells.findLastIndex((cell) => cell !== "") + 1;
  if (count <= width) return undefined;
  const remedy = "Give every column a heading. Put a number in quotes if it holds the separator.";
  return { code: "bad-row", message: `The row has ${count} values, but the table has ${width} columns.`, remedy };
}
