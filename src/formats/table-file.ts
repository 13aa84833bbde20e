import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { Repeats } from "../model/input/tables/repeats.js";
import type { Sheet, SheetReader, TableOptions } from "../model/input/tables/sheet.js";
import { quote } from "../model/input/wording.js";
import { parseSheet } from "./csv/sheet.js";
import { guessWarnings } from "./encodings/decode.js";
import { geometryNamed, geometrySheet } from "./mascaret/sheet.js";
import { declaredEncoding, isXml, readSeriesFile, type SeriesFile } from "./pi-xml/series-file.js";
import { seriesSheet } from "./pi-xml/sheet.js";
import { refusal } from "./refusal.js";
import { decodeFile, readBytes } from "./text-file.js";

export type { TableOptions };

type WorkbookReader = typeof import("./workbook/workbook.js").workbookSheet;

/** Gives the content of a file that a model names, and what messages call it. Throws an `InputError` if it cannot. */
export type Files = (name: string) => { readonly file: string; readonly bytes: Buffer };

const WORKBOOK_SHEET = /^(.*?\.xls[xm])#([^/\\]+)$/i;

/** Stops a reading that has met a workbook before the code for workbooks is loaded. */
class NeedsWorkbooks extends Error {}

/** Opens a table: text, or a workbook, as in `flows.xlsx#Sheet2`. Throws an `InputError` if it cannot. */
export function openTable(file: string, options: TableOptions = {}): Promise<Sheet> {
  return withSheets(undefined, (readSheet) => readSheet(file, options));
}

/**
 * What `read` makes of the tables that it opens, none more than twice. If one is a workbook, `read` starts again
 * with the code for those loaded, so that other models never pay for it.
 * @param folder what names are relative to. A path written on Windows or macOS works anywhere
 */
export function withSheets<T>(folder: string | undefined, read: (readSheet: SheetReader) => T): Promise<T> {
  return withSheetsOf(filesIn(folder), read);
}

/** The same, with files from anywhere. */
export async function withSheetsOf<T>(files: Files, read: (readSheet: SheetReader) => T): Promise<T> {
  const opened = new Repeats<Sheet | SeriesFile>();
  let workbooks: WorkbookReader | undefined;
  const readSheet: SheetReader = (name, options = {}) => {
    const key = JSON.stringify([name, options.encoding, options.decimal, options.sheet, options.isList]);
    const table = opened.get(key) ?? open(name, files, options, workbooks);
    opened.set(key, table);
    if ("series" in table) return seriesSheet(table, options.series);
    const [stray] = Object.keys(options.series?.ids ?? {});
    if (stray === undefined) return table;
    const message = `${quote(stray)} chooses among the series of a PI-XML file, which this is not.`;
    throw refusal({ file: table.file }, "conflict", message, 'Remove it, and choose with "columns".');
  };
  try {
    return read(readSheet);
  } catch (error) {
    if (!(error instanceof NeedsWorkbooks)) throw error;
    workbooks = (await import("./workbook/workbook.js")).workbookSheet;
    return read(readSheet);
  }
}

function open(name: string, files: Files, options: TableOptions, workbooks?: WorkbookReader): Sheet | SeriesFile {
  const geometry = geometryNamed(name);
  const tab = WORKBOOK_SHEET.exec(name)?.[2];
  const { file, bytes } = files(fileNamed(name));
  if (tab !== undefined && (options.sheet ?? tab) !== tab) {
    const message = `Two sheets are named: ${quote(tab)} and ${quote(options.sheet ?? "")}.`;
    throw refusal({ file }, "conflict", message, "Keep one of them.");
  }
  const sheet = tab ?? options.sheet;
  if (bytes.toString("latin1", 0, 4) === "PK\x03\x04") {
    if (!workbooks) throw new NeedsWorkbooks();
    return workbooks(bytes, file, { ...options, sheet });
  }
  const decoded = decodeFile(bytes, file, options.encoding ?? declaredEncoding(bytes));
  if (sheet !== undefined)
    throw refusal({ file }, "unknown-sheet", "The file is text, and has no sheets.", "Name no sheet.");
  if (isXml(decoded.text)) return readSeriesFile(decoded.text, file);
  const table = geometry ? geometrySheet(decoded.text, file, geometry.reach) : parseSheet(decoded.text, file, options);
  // A heading that is misspelt is not understood, and says so itself. Only names in the rows could pass unseen.
  const doubts = guessWarnings(decoded, file, geometry ? 1 : table.line + (table.headings ? 1 : 0));
  return { ...table, warnings: [...(table.warnings ?? []), ...doubts] };
}

/** The file that a table's name stands for, without the sheet or the reach that it may choose. */
export function fileNamed(name: string): string {
  return geometryNamed(name)?.file ?? WORKBOOK_SHEET.exec(name)?.[1] ?? name;
}

export function filesIn(folder: string | undefined): Files {
  return (name) => {
    const file = pathOf(name, folder);
    return { file, bytes: readBytes(file) };
  };
}

export function pathOf(name: string, folder: string | undefined): string {
  const portable = name.replaceAll("\\", "/");
  const path = folder === undefined ? name : isAbsolute(portable) ? portable : join(folder, portable);
  return [path, path.normalize("NFD")].find((spelling) => existsSync(spelling)) ?? path;
}
