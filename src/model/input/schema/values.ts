import { LIMITS } from "../../limits.js";
import { DATE_ORDERS } from "../dates/written-date.js";
import { isMapping } from "../document.js";
import * as form from "./forms.js";

// The document as the user writes it, in the user's units. A description completes the sentence "Give ...".

const bounded = form.number().min(-LIMITS.magnitude).max(LIMITS.magnitude);
export const number = bounded.describe("a number");
export const positive = bounded.positive().describe("a number above 0");
export const notNegative = bounded.min(0).describe("a number, 0 or more");
export const flag = form.boolean().describe("true or false");
export const label = form.union([form.string().min(1), form.number()]).describe("a name");
export const fileName = form.string().min(1).describe("a file's name");
export const duration = form
  .union([number, form.string()])
  .describe("a duration, such as 90 (seconds), 15 min, 1.5 h or 4 d");
export const date = form
  .union([form.string(), form.int()])
  .describe("a date, such as 1999-07-31 or 1999-07-31T06:00+09:00");
export const collection = form.custom(isMapping).describe("a mapping from names to their entries");
export const list = form.array(form.unknown()).describe("a list");
export const coupling = form.choice(["level", "energy"]);

const column = form
  .union([form.string().min(1), form.int().min(1)])
  .describe("a column's heading, or its position from 1");
/** A file, and what settles it if it could be read in more than one way. */
const fileOptions = {
  file: fileName,
  sheet: label.optional(),
  encoding: form
    .union([form.string().min(1), form.int()])
    .describe("an encoding, such as utf-8, cp949 or cp1252")
    .optional(),
  decimal: form.choice([".", ","]).optional(),
  dates: form.choice(DATE_ORDERS).optional(),
};
const place = column.optional();
export const sectionFile = form.object({
  ...fileOptions,
  columns: form
    .object({
      section: place,
      chainage: place,
      station: place,
      elevation: place,
      bed: place,
      width: place,
      side_slope: place,
      manning: place,
      marker: place,
      left_length: place,
      right_length: place,
    })
    .optional(),
});
const labels = form.union([label, form.array(label)]).describe("a name, or a list of names");
/** What chooses among the series of a PI-XML file. */
export const seriesIds = form.object({
  location: label.optional(),
  parameter: labels.optional(),
  qualifier: labels.optional(),
  ensemble: label.optional(),
  member: label.optional(),
});
export const fileColumns = form.object({
  ...fileOptions,
  ...seriesIds.shape,
  columns: form.tuple([column, column]).describe("two columns, as [x, y]").optional(),
});
/** Its values are multiplied by `factor`, shifted by `offset`, and then raised to `minimum`. */
const tableFile = form.object({
  ...fileColumns.shape,
  factor: number.optional(),
  offset: number.optional(),
  minimum: number.optional(),
});
const row = form
  .tuple([form.union([number, form.string()]).describe("a number or a time"), number])
  .describe("a pair, as [x, y]");
export const table = form
  .union([number, form.array(row).min(1).describe("at least one pair"), fileName, tableFile])
  .describe("a number, a list of pairs, a CSV file's name, or { file, columns }");
export type TableSource = form.Infer<typeof table>;
export type SectionSource = form.Infer<typeof sectionFile>;
export type FileSource = form.Infer<typeof fileColumns>;

export const count = form.int().min(1).max(LIMITS.count).describe(`a whole number from 1 to ${LIMITS.count}`);
export const span = form.tuple([number, number]).describe("two chainages, as [start, end]");
export const manning = form
  .union([
    notNegative,
    form.tuple([notNegative, notNegative, notNegative]).describe("three values, as [left, channel, right]"),
  ])
  .describe("Manning's n, or [left, channel, right]");
export const deck = form
  .array(form.union([form.tuple([number, number, number.nullable()]), form.tuple([number, number])]))
  .min(2)
  .describe("a list of [station, top, underside], with no underside where it is solid");
export type TableFile = form.Infer<typeof tableFile>;
