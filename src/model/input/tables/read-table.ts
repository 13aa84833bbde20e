import type { Table } from "../../types.js";
import { describeDuration } from "../../units.js";
import { TimeReader } from "../clock.js";
import { refuseValue } from "../explain.js";
import { isGiven } from "../fields.js";
import type { FileSource, TableFile, TableSource } from "../schema/values.js";
import { everyYear } from "../seasons.js";
import type { Site } from "../site.js";
import { ColumnFinder } from "./columns.js";
import { readFileRows } from "./file-rows.js";
import { quantityOf, type Subject } from "./headings.js";
import { isMissingCode, refuseMissingCode } from "./missing-codes.js";
import { checkOrder, type Rows, toTable, withoutRepeats } from "./rows.js";
import { openSheet, seriesRequest } from "./sheet.js";

/** A series may fall short of the run by this much [s], for the rounding of times given in hours or days. */
const TIME_SLACK = 1e-3;
/** Text that is a number in quotes, with a comma or with a unit, rather than a file's name. */
const NUMBER_AS_TEXT = /^[-+]?\d[\d.,]*(\s*[a-z][a-z\d³²/^-]*)?$/i;

/** A table as a key holds it: absent, or null if it has been refused already. */
export type Source = TableSource | null | undefined;

/** `y` against `x` from any of a table's forms, in SI and in order. */
export function readRows(source: Source, x: Subject, y: Subject, site: Site): Rows | undefined {
  if (!isGiven(source)) return undefined;
  if (typeof source === "number") {
    const rows = fromPairs([[0, source]], x, y, site);
    return rows && { ...rows, isConstant: true, siteOf: () => site };
  }
  if (typeof source === "string" && NUMBER_AS_TEXT.test(source) && !/\.[a-z]+$/i.test(source)) {
    return refuseValue(source, "a number, a list of pairs or a CSV file's name", site);
  }
  const rows = Array.isArray(source)
    ? fromPairs(source, x, y, site)
    : fromFile(typeof source === "string" ? { file: source } : source, x, y, site);
  return rows && checkOrder(rows, x, site) ? withoutRepeats(rows) : undefined;
}

/** A table against time that covers the run. */
export function readSeries(source: Source, y: Subject, site: Site, check?: (rows: Rows) => void): Table | undefined {
  const rows = readRows(source, "time", y, site);
  if (!rows) return undefined;
  check?.(rows);
  const { begin, horizon, start } = site.settings;
  if (rows.isSeasonal) return start ? everyYear(rows, start, horizon) : undefined;
  const last = rows.x.length - 1;
  const startsLate = rows.x[0] > begin + TIME_SLACK;
  if (rows.isConstant || (!startsLate && rows.x[last] >= horizon - TIME_SLACK)) return toTable(rows);
  const [from, to, first, end] = [rows.x[0], rows.x[last], begin, horizon].map(describeDuration);
  const message = `The series runs from ${from} to ${to}, and does not cover ${horizon > 0 ? `the run, from ${first} to ${end}` : "the start"}.`;
  const remedy =
    "Extend it, or change the run's time. A bare time is in seconds, unless its heading has a unit, as in time_h.";
  return rows.siteOf(startsLate ? 0 : last).refuse("series-coverage", message, remedy);
}

/** A series, or a table by days of the year that holds in every year. */
export function readSchedule(source: Source, y: Subject, site: Site, check?: (rows: Rows) => void): Table | undefined {
  return readSeries(source, y, site.allowingSeasons(), check);
}

/** A schedule whose values are 0 or more. */
export function readAmounts(source: Source, y: Subject, site: Site, remedy = "Give 0 or more."): Table | undefined {
  return readSchedule(source, y, site, (rows) => checkNotNegative(rows, y, remedy));
}

/** Refuses every row whose value is below 0. */
export function checkNotNegative({ y, siteOf }: Rows, subject: Subject, remedy: string): void {
  y.forEach((value, row) => {
    if (value >= 0) return;
    const quantity = quantityOf(subject);
    const shown = quantity ? siteOf(row).show(value, quantity) : value;
    siteOf(row).refuse("negative-value", `The ${subject} is negative: ${shown}.`, remedy);
  });
}

function fromPairs(
  pairs: readonly (readonly [string | number, number])[],
  x: Subject,
  y: Subject,
  site: Site,
): Rows | undefined {
  const times = new TimeReader(site.settings.start, site.settings.allowsSeasons);
  const toSi = (value: number, subject: Subject): number => {
    const quantity = quantityOf(subject);
    return quantity ? site.si(value, quantity) : value;
  };
  const readX = (value: string | number, row: number): number | undefined => {
    if (typeof value === "number") return toSi(value, x);
    return x === "time" ? times.read(value, site.at(row, 0)) : refuseValue(value, "a number", site.at(row, 0));
  };
  if (x === "time") {
    const texts = pairs.map(([value]) => String(value));
    times.settle(texts, (row) => site.at(row, 0), "Write the year first, as in 1999-07-31; or the month, as in 06-15.");
  }
  const rows = site.ifSound(() => ({
    x: pairs.map(([value], row) => readX(value, row) ?? Number.NaN),
    y: pairs.map(([, value], row) => {
      if (isMissingCode(value)) refuseMissingCode(value, pairs.length > 1 ? site.at(row) : site);
      return toSi(value, y);
    }),
    siteOf: (row: number) => site.at(row),
  }));
  return rows && !times.isLost ? times.mark(rows, site) : undefined;
}

function fromFile(
  { factor, offset, minimum, ...source }: TableFile,
  x: Subject,
  y: Subject,
  site: Site,
): Rows | undefined {
  const rows = keptRows(source, x, y, site);
  if (!rows || (factor ?? offset ?? minimum) === undefined) return rows;
  const least = site.optional(minimum, quantityOf(y)) ?? Number.NEGATIVE_INFINITY;
  const shift = (quantityOf(y) ? site.optional(offset, quantityOf(y)) : offset) ?? 0;
  return { ...rows, y: rows.y.map((value) => Math.max(least, (factor ?? 1) * value + shift)) };
}

function keptRows(source: FileSource, x: Subject, y: Subject, site: Site): Rows | undefined {
  const { kept, units, start, begin, horizon, allowsSeasons } = site.settings;
  if (!kept) return sharedRows(source, x, y, site);
  const request = JSON.stringify([source, x, y, units, start, begin, horizon, allowsSeasons]);
  const known = kept.get<Rows>(site.path, request);
  if (known) return { ...known, siteOf: (row) => site.alongside(known.siteOf(row)) };
  const rows = site.ifSound(() => sharedRows(source, x, y, site));
  if (rows) kept.set(site.path, request, rows);
  return rows;
}

/** Many nodes may name one file. They share its numbers, once a further reading could have nothing new to list. */
function sharedRows(source: FileSource, x: Subject, y: Subject, site: Site): Rows | undefined {
  const { filed, begin, horizon, allowsSeasons } = site.settings;
  const key = JSON.stringify([source, x, y, begin, horizon, allowsSeasons]);
  const known = filed?.get(key);
  if (known && site.findings.countUnlisted(known.codes))
    return { ...known.rows, siteOf: (row) => site.alongside(known.rows.siteOf(row)) };
  const problemsBefore = site.findings.count;
  const { value: rows, codes } = site.findings.noting(() => readFile(source, x, y, site));
  if (rows && site.findings.count === problemsBefore) filed?.set(key, { rows, codes });
  return rows;
}

function readFile(source: FileSource, x: Subject, y: Subject, site: Site): Rows | undefined {
  const series = seriesRequest(source, [y], site);
  const [stray] = x === "time" ? [] : Object.keys(series.ids);
  if (stray) return site.at(stray).refuse("conflict", `"${stray}" is only for a table against time.`, "Remove it.");
  const sheet = openSheet(source, site, x === "time" ? series : undefined);
  if (!sheet) return undefined;
  const finder = new ColumnFinder(sheet, site);
  const columns = finder.pair(x, y, source.columns);
  return columns && readFileRows(finder, { subject: x, columns, dates: source.dates }, site);
}
