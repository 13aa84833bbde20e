import type { Start, Table } from "../types.js";
import { DAY } from "../units.js";
import { monthOf } from "./dates/months.js";
import { type DateOrder, plainText } from "./dates/written-date.js";
import { LetterPattern } from "./letters.js";
import type { Site } from "./site.js";

const LEAP_YEAR = 2000;
const NAME = "[\\p{L}][\\p{L}\\p{M}.]*";
/** Each form of a day of the year, with its order if the form settles that. */
const FORMS: readonly (readonly [RegExp | LetterPattern, DateOrder?])[] = [
  [/^--(\d\d)-(\d\d)$/, "month-first"],
  [/^(\d\d?) ?[월月] ?(\d\d?) ?[일日]$/, "month-first"],
  [new LetterPattern(`^(${NAME})[- ]?(\\d\\d?)$`), "month-first"],
  [new LetterPattern(`^(\\d\\d?)\\.?[- ]?(${NAME})$`), "day-first"],
  [/^(\d\d?)\. ?(\d\d?)\.$/, "day-first"],
  [/^(\d\d?)\/(\d\d?)$/],
];

/**
 * The time [s] from New Year to the start of a day such as `06-15` or `15 Jun`, in a leap year; nothing if it is none.
 * @param order needed for `06/15`. `06-15` has its month first, unless the user has stated otherwise
 */
export function parseDayOfYear(text: string, order?: DateOrder, isStated = false): number | undefined {
  const plain = plainText(text);
  if (!/\d/.test(plain)) return undefined;
  for (const [form, fixed = order] of [[/^(\d\d)-(\d\d)$/, isStated ? order : "month-first"] as const, ...FORMS]) {
    const [, first, second] = form.exec(plain) ?? [];
    if (first === undefined || fixed === undefined) continue;
    const [month, day] = fixed === "day-first" ? [monthOf(second), first] : [monthOf(first), second];
    const date = new Date(Date.UTC(LEAP_YEAR, month - 1, Number(day)));
    return date.getUTCMonth() === month - 1 ? (date.getTime() - Date.UTC(LEAP_YEAR, 0, 1)) / 1000 : undefined;
  }
  return undefined;
}

/** Whether the model has a start, which anything that goes by the calendar needs. If not, that is reported. */
export function hasCalendar(site: Site): boolean {
  const { start } = site.settings;
  if (start === undefined)
    site.refuse("needs-start", "This goes by the calendar, but there is no time.start.", "Give one.");
  return Boolean(start);
}

/** A table by days of the year as a series, from the year before a run to the year after it. */
export function everyYear(season: Table, start: Start, horizon: number): Table {
  const yearAt = (time: number): number => new Date(start.clock + 1000 * time).getUTCFullYear();
  const x: number[] = [];
  const y: number[] = [];
  for (let year = yearAt(0) - 1; year <= yearAt(horizon) + 1; year++) {
    season.x.forEach((sinceNewYear, row) => {
      // Outside a leap year, 29 February is 1 March.
      const day = new Date(Date.UTC(LEAP_YEAR, 0, 1 + sinceNewYear / DAY));
      x.push((day.setUTCFullYear(year + day.getUTCFullYear() - LEAP_YEAR) - start.clock) / 1000);
      y.push(season.y[row]);
    });
  }
  return { x, y };
}
