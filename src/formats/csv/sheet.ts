import { dsvFormat } from "d3-dsv";
import type { Sheet } from "../../model/input/tables/sheet.js";
import { describeCount, LIMITS } from "../../model/limits.js";
import type { Problem } from "../../model/problems.js";
import { refusal } from "../refusal.js";
import { findHeader, isComment, isData, type Row } from "./header.js";
import { findSeparator } from "./separator.js";

const LINE_BREAK = /\r\n?|\n/;
/** The headings are looked for in this many characters at first, so that a long file is parsed only once. */
const HEAD_LENGTH = 16_384;
const DECIMAL_MARKS: Readonly<Record<string, Sheet["decimalMark"]>> = { ",": ".", ";": "," };

/** A table of text separated by commas, semicolons or tabs. Throws an `InputError` if the text is no table. */
export function parseSheet(source: string, file: string): Sheet {
  // Excel states the separator on a first line of its own.
  const [declaration = "", declared] = /^"?sep=([^\r\n])"?(?=[\r\n])/i.exec(source) ?? [];
  const text = source.slice(declaration.length).replace(/\r+\n|\r/g, "\n");
  checkSize(text, file);
  if (text.trim() === "") throw refusal({ file }, "empty-table", "The file is empty.", "Fill in its rows.");
  const separator = declared ?? findSeparator(text);
  if (!separator) {
    const remedy = "Give at least two, separated by commas, semicolons or tabs.";
    throw refusal({ file, line: 1 }, "bad-column", "The file has only one column.", remedy);
  }
  const head = text.slice(0, text.indexOf("\n", HEAD_LENGTH) + 1 || undefined);
  const top = readTop(head, separator) ?? readTop(text, separator);
  if (!top) throw refusal({ file, line: 1 }, "empty-table", "The file has no rows of numbers.", "Fill in its rows.");
  const { headings, line, firstDataLine, width, titles } = findHeader(top.above, top.data);
  if (width < 2)
    throw refusal(
      { file, line },
      "missing-value",
      "The first row has only one value.",
      "Fill it in, or delete the row.",
    );

  return {
    file,
    headings,
    line,
    width,
    decimalMark: DECIMAL_MARKS[separator],
    titles: titles.map((title) => ({ text: title.cells.filter(Boolean).join(" "), line: title.line })),
    forEachRow(visit, onFault) {
      scan(text, separator, (cells, line, spansLines) => {
        if (line < firstDataLine || isComment({ cells, line })) return;
        const fault = spansLines || cells.length > width ? faultOf(cells, width, separator) : undefined;
        while (cells.length < width) cells.push("");
        if (fault) onFault({ file, line, ...fault });
        else visit(cells, line);
      });
    },
  };
}

function checkSize(text: string, file: string): void {
  for (let start = 0, line = 1; start < text.length; line++) {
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
}

/** Visits each row that is not blank, with its cells trimmed. */
function scan(
  text: string,
  separator: string,
  visit: (cells: string[], line: number, spansLines: boolean) => void,
): void {
  const hasQuotes = text.includes('"');
  let line = 1;
  dsvFormat(separator).parseRows(text, (cells) => {
    let breaks = 0;
    let isBlank = true;
    for (let index = 0; index < cells.length; index++) {
      if (hasQuotes && cells[index].includes("\n")) breaks += cells[index].split(LINE_BREAK).length - 1;
      cells[index] = hasQuotes ? cells[index].trim().replace(/^"(.*)"$/, "$1") : cells[index].trim();
      isBlank &&= cells[index] === "";
    }
    if (!isBlank) visit(cells, line, breaks > 0);
    line += 1 + breaks;
    return null;
  });
}

/** The first row of data, and the rows above it. */
function readTop(text: string, separator: string): { above: Row[]; data: Row } | undefined {
  const above: Row[] = [];
  let data: Row | undefined;
  scan(text, separator, (cells, line) => {
    if (data) return;
    if (isData({ cells, line })) data = { cells, line };
    else above.push({ cells, line });
  });
  return data && { above, data };
}

function faultOf(cells: readonly string[], width: number, separator: string): Problem | undefined {
  const swallowsRow = (cell: string): boolean =>
    cell.split(LINE_BREAK).some((part, index) => index > 0 && part.split(separator).length >= Math.max(2, width - 1));
  if (cells.some(swallowsRow)) {
    return {
      code: "bad-row",
      message: "A quotation mark opens here and takes in the rows below.",
      remedy: "Close or remove it.",
    };
  }
  const count = cells.findLastIndex((cell) => cell !== "") + 1;
  if (count <= width) return undefined;
  const remedy =
    "Give every column a heading. Between commas, write numbers with a decimal point and no thousands separator.";
  return { code: "bad-row", message: `The row has ${count} values, but the table has ${width} columns.`, remedy };
}
