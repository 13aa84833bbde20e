import { InputError, type Problem } from "../../problems.js";
import { type FileSource, seriesIds } from "../schema/values.js";
import type { Site } from "../site.js";
import { quote } from "../wording.js";
import type { Subject } from "./headings.js";

/** A file of rows and columns, as trimmed text. Rows are handed over one by one, since a file may hold millions. */
export interface Sheet {
  readonly file: string;
  /** Absent if the file starts with its data. */
  readonly headings?: readonly string[];
  /** The line of the headings, or else of the first row. */
  readonly line: number;
  /** The number of columns, and of cells in every row. */
  readonly width: number;
  /** The decimal mark that the file's separator implies, if it implies one. */
  readonly decimalMark?: "." | ",";
  /** The decimal mark that the user has stated. */
  readonly statedMark?: "." | ",";
  /** The cells of the first row of data. */
  readonly firstRow?: readonly string[];
  /** Lines above the headings that were passed over. */
  readonly titles: readonly { readonly text: string; readonly line: number }[];
  /** What the reader had to mend, by line. */
  readonly warnings?: readonly Problem[];
  /**
   * Visits every row that is not blank. One that does not fit the columns goes to `onFault`.
   * @param shortcut may be offered a row first
   */
  forEachRow(
    visit: (cells: readonly string[], line: number) => void,
    onFault: (problem: Problem) => void,
    shortcut?: Shortcut,
  ): void;
}

/** A row as it stands in its text. It holds only until the next is read. */
export interface RawRow {
  readonly line: number;
  /** For each cell, the value of what is plainly a number with a decimal point or none; or else NaN. */
  readonly numbers: ArrayLike<number>;
  /** Not trimmed. */
  text(index: number): string;
}

/** Returns whether it has taken the row, which is then not visited. It may take only a row that has a number. */
export type Shortcut = (row: RawRow) => boolean;

/** What settles a file that could be read in more than one way. */
export interface TableOptions {
  readonly encoding?: string;
  readonly decimal?: "." | ",";
  /** Of a workbook. */
  readonly sheet?: string;
  /** For a list of things, which has headings but need have no numbers, nor more than one column. */
  readonly isList?: boolean;
  /** For a table against time, in case the file holds named series. */
  readonly series?: SeriesRequest;
}

/** Which series of a file are wanted. */
export interface SeriesRequest {
  /** A column is wanted for each of these that the file has. */
  readonly subjects: readonly Subject[];
  /** For measurements: their gauge. */
  readonly gauge?: string;
  /** What the user has stated. */
  readonly ids: { readonly [Key in keyof typeof seriesIds.shape]?: readonly string[] };
  readonly hasColumns: boolean;
  /** Whether the run's start has an offset from UTC. */
  readonly isZoned: boolean;
}

export function seriesRequest(source: FileSource, subjects: readonly Subject[], site: Site): SeriesRequest {
  const stated = (Object.keys(seriesIds.shape) as (keyof typeof seriesIds.shape)[]).filter(
    (key) => source[key] !== undefined,
  );
  const ids = Object.fromEntries(stated.map((key) => [key, [source[key]].flat().map(String)]));
  return {
    subjects,
    ids,
    hasColumns: source.columns !== undefined,
    isZoned: site.settings.start?.offset !== undefined,
  };
}

/** A remedy that names an option, which is a key beside `file` in a model and a flag on the command line. */
export function stateOption(option: "encoding" | "decimal", example: string): string {
  return `State the ${option} option: { file, ${option}: ${example} } in a model, or --${option} ${example} for an import or a study.`;
}

/** Opens a file that a model names. Throws an `InputError` if it cannot. */
export type SheetReader = (name: string, options?: TableOptions) => Sheet;

export function openSheet(source: Omit<FileSource, "columns">, site: Site, series?: SeriesRequest): Sheet | undefined {
  const { file: name, decimal } = source;
  const { readSheet } = site.settings;
  if (!readSheet) {
    const remedy = "Write the values in the model, or load it from its file.";
    return site.refuse("no-files", `${quote(name)} names a file, but no files can be read here.`, remedy);
  }
  try {
    const sheet = readSheet(name, {
      encoding: source.encoding?.toString(),
      decimal,
      sheet: source.sheet?.toString(),
      series,
    });
    for (const { text, line } of sheet.titles) {
      const remedy = "Units are read from the headings alone. Start the line with # to mark it as a comment.";
      site.on(sheet.file, line).warn("title-skipped", `${quote(text)} is passed over as a title.`, remedy);
    }
    for (const { code, line, message, remedy } of sheet.warnings ?? []) {
      site.on(sheet.file, line).warn(code, message, remedy);
    }
    return sheet;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const { code, file = name, line, message, remedy } of error.problems) {
      if (line === undefined) site.refuse(code, `Cannot use ${quote(name)}. ${message}`, remedy);
      else site.on(file, line).refuse(code, message, remedy);
    }
    return undefined;
  }
}

/** Visits every row of a sheet with the site of its line. */
export function forEachRow(
  sheet: Sheet,
  site: Site,
  visit: (cells: readonly string[], row: Site, line: number) => void,
  shortcut?: Shortcut,
): void {
  sheet.forEachRow(
    (cells, line) => visit(cells, site.on(sheet.file, line), line),
    ({ code, line, message, remedy }) => site.on(sheet.file, line).refuse(code, message, remedy),
    shortcut,
  );
}
