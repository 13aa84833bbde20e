import { DateTime } from "luxon";
import { quote } from "../../../model/input/wording.js";
import { fields } from "./fields.js";
import { fault } from "./findings.js";
import type { RasRecord } from "./records.js";

/** [s] */
export const HOUR = 3600;
const DAY = 24 * HOUR;
const SECONDS: Readonly<Record<string, number>> = { SEC: 1, MIN: 60, HOUR, DAY, WEEK: 7 * DAY };

/** An interval such as `5MIN` [s]. */
export function readInterval(record: RasRecord): number {
  const text = record.value ?? "";
  const [, count, unit] = /^([\d.]+) ?(SEC|MIN|HOUR|DAY|WEEK)$/.exec(text.toUpperCase()) ?? [];
  const seconds = Number(count) * SECONDS[unit];
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  const remedy = "Use a number of SEC, MIN, HOUR, DAY or WEEK, as in 15MIN.";
  throw fault(record, `${quote(record.key)} is ${quote(text)}, which is not an interval of fixed length.`, remedy);
}

/** The date in field `index` and the time after it, as in `03SEP1998,2400`. HEC-RAS's clock has no zone. */
export function readMoment(record: RasRecord, index: number): DateTime<true> {
  const [date = "", time = ""] = fields(record).slice(index);
  const day = DateTime.fromFormat(date.replace(/[ -]/g, ""), "dMMMyyyy", { locale: "en-US", zone: "utc" });
  const [, hour, minute, second = "0"] = /^(\d\d?):?([0-5]\d)(?::([0-5]\d))?$/.exec(time) ?? [];
  const seconds = Number(hour) * HOUR + Number(minute) * 60 + Number(second);
  if (day.isValid && seconds <= DAY) return day.plus({ seconds });
  const message = `${quote(record.key)} holds ${quote(`${date},${time}`)}, which is not a date and time.`;
  throw fault(record, message, "Write it as in 03SEP1998,1430; 2400 ends a day.");
}
