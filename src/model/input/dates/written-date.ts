import type { Start } from "../../types.js";
import { DAY } from "../../units.js";
import { LetterPattern } from "../letters.js";
import { asciiDigits } from "../tables/numerals.js";
import { monthOf } from "./months.js";
import { parseTimeOfDay, type TimeOfDay } from "./time-of-day.js";

export const DATE_ORDERS = ["day-first", "month-first", "year-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** One way to read dates. */
export interface Reading {
  readonly order: DateOrder;
  /** A year of two digits lies in the hundred years that end here, in either era. Absent: it is not read. */
  readonly lastYear?: number;
}

/** A date whose three numbers are still in the order of their writing. */
export interface WrittenDate {
  readonly parts: readonly [string, string, string];
  /** The orders that its form allows. */
  readonly orders: readonly DateOrder[];
  readonly time?: TimeOfDay;
}

/** The Buddhist era is this many years ahead. */
export const BUDDHIST_LEAD = 543;
/** Years in this range are of that era: 1857 to 2157. */
const BUDDHIST_YEARS = [2400, 2700];
/** Spreadsheets count days from here [ms]. */
const SERIAL_ZERO = Date.UTC(1899, 11, 30);
/** A serial in these ranges is a date: 1927 to 2119, and the same years typed in the Buddhist era. */
const SERIALS = [
  [10_000, 80_000],
  [208_000, 279_000],
];
/** No date is longer [characters]. */
const LONGEST_DATE = 80;

const NAME = "[\\p{sc=Latin}\\p{sc=Thai}][\\p{L}\\p{M}.]*";
const YEAR = "(\\d{4}|\\d\\d(?!:))(?!\\d)";
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |\([월화수목금토일月火水木金土日]\)|[월화수목금토일]요일/g;
const form = (pattern: string): LetterPattern => new LetterPattern(`^${pattern}`);
const FORMS: readonly (readonly [LetterPattern, readonly DateOrder[]])[] = [
  [form(`(\\d{4})[-/. ] ?(\\d\\d?|${NAME})[-/. ] ?(\\d\\d?)(?!\\d)\\.?`), ["year-first"]],
  [form("(\\d{4}|\\d\\d) ?[년年] ?(\\d\\d?) ?[월月] ?(\\d\\d?) ?[일日]"), ["year-first"]],
  [form("((?:1[89]|2\\d)\\d\\d)(\\d\\d)(\\d\\d)(?=$|\\D|(?:\\d\\d){1,3}$)"), ["year-first"]],
  // Nobody who writes dots puts the month first.
  [form(`(\\d\\d?)\\. ?(\\d\\d?)\\. ?${YEAR}\\.?`), ["day-first", "year-first"]],
  [form(`(\\d\\d?)[-/](\\d\\d?)[-/]${YEAR}`), DATE_ORDERS],
  [form(`(\\d\\d?)(?:st|nd|rd|th|er|\\.)?[-/ ]?(?:de )?(${NAME})[-/ ,]*(?:de |[พค]\\.ศ\\. ?)?${YEAR}`), ["day-first"]],
  [form(`(${NAME})[-/ ]?(\\d\\d?)(?:st|nd|rd|th)?[-/ ,]+${YEAR}`), ["month-first"]],
];

export function plainText(text: string): string {
  return text.length > LONGEST_DATE ? "" : asciiDigits(text).toLowerCase().replace(/\s+/g, " ").trim();
}

/** Nothing if the text does not have the form of a date, with or without a time of day. */
export function parseWritten(text: string): WrittenDate | undefined {
  const written = plainText(text);
  if (!/\d/.test(written)) return undefined;
  const plain = written.replace(WEEKDAY, "");
  for (const [pattern, orders] of FORMS) {
    const [whole, first, second, third] = pattern.exec(plain) ?? [];
    if (whole === undefined) continue;
    const rest = plain.slice(whole.length).replace(/^[ ,t_:]*(?:(?:at|à|um|เวลา) ?)?/, "");
    const time = rest === "" ? undefined : parseTimeOfDay(rest);
    if (rest !== "" && !time) return undefined;
    const possible = third.length === 4 ? orders.filter((order) => order !== "year-first") : orders;
    return { parts: [first, second, third], orders: possible, time };
  }
  return undefined;
}

/** Nothing if there is no such day. A date whose form allows only one order is read in that one. */
export function placeDate({ parts, orders, time }: WrittenDate, reading: Reading): Start | undefined {
  const order = orders.length === 1 ? orders[0] : reading.order;
  if (!orders.includes(order)) return undefined;
  const [a, b, c] = parts;
  const [year, name, day] = order === "year-first" ? parts : order === "day-first" ? [c, b, a] : [c, a, b];
  const month = monthOf(name) - 1;
  const date = new Date(0);
  date.setUTCFullYear(yearOf(year, reading), month, Number(day));
  if (date.getUTCMonth() !== month || date.getUTCDate() !== Number(day)) return undefined;
  const clock = date.getTime() + Math.round(1000 * (time?.seconds ?? 0));
  return time?.offset === undefined ? { clock } : { clock, offset: time.offset };
}

function yearOf(text: string, { lastYear = Number.NaN }: Reading): number {
  if (text.length === 1) return Number.NaN;
  const year = text.length === 4 ? Number(text) : lastYear - ((((lastYear - Number(text)) % 100) + 100) % 100);
  return year >= BUDDHIST_YEARS[0] && year <= BUDDHIST_YEARS[1] ? year - BUDDHIST_LEAD : year;
}

/** A spreadsheet's count of days in ISO 8601, to the nearest second. */
export function serialToIso(serial: number): string {
  const moment = new Date(SERIAL_ZERO + 1000 * Math.round(serial * DAY));
  return moment.toISOString().replace(/(T00:00:00)?\.000Z$/, "");
}

/** A number such as `43832.25` or `2020010206` as the text of a date; nothing if it can be none. */
export function numberAsDate(value: number): string | undefined {
  if (SERIALS.some(([first, last]) => value >= first && value <= last)) return serialToIso(value);
  const written = value >= 1e7 && Number.isInteger(value) ? parseWritten(String(value)) : undefined;
  return written && placeDate(written, { order: "year-first" }) ? String(value) : undefined;
}
