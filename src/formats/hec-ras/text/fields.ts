import { quote } from "../../../model/input/wording.js";
import type { Place } from "../../../model/problems.js";
import { fault, RESAVE } from "./findings.js";
import type { RasRecord } from "./records.js";

/** The most rows that one record may announce. HEC-RAS's own editors stop far below. */
const ROW_LIMIT = 1_000_000;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const OFF = /^([+-]?0*(\.0*)?|f|false|none|off|disabled?|no( .*)?)$/i;
/** HEC-RAS writes about ±3.4e38 for a value that was never given. */
const UNDEFINED_SIZE = 1e30;

/** The comma-separated parts of a record's value, trimmed. */
export function fields(record: RasRecord): string[] {
  return (record.value ?? "").split(",").map((field) => field.trim());
}

/** Whether a field is anything but blank, zero or a word for "off". */
export function isOn(field: string | undefined): boolean {
  return field !== undefined && !OFF.test(field);
}

/** Whether a record is a bare keyword, or holds anything that is not plainly switched off. */
export function isSet(record: RasRecord): boolean {
  if (record.value === undefined || fields(record).some(isOn)) return true;
  return record.data.some(({ text }) => text.split(/[\s,]+/).some(isOn));
}

/** The number in a field of `key`; nothing if the field is blank. */
export function parseNumber(text: string, key: string, place: Place): number | undefined {
  if (text === "") return undefined;
  if (!NUMBER.test(text)) throw fault(place, `${quote(key)} holds ${quote(text)} where a number belongs.`, RESAVE);
  const value = Number(text);
  return Math.abs(value) < UNDEFINED_SIZE ? value : undefined;
}

/** Refuses fields beyond a record's last, since a decimal comma would otherwise pass for a separator. */
export function checkFieldCount(record: RasRecord, most: number): void {
  if (!fields(record).slice(most).some(Boolean)) return;
  const message = `${quote(record.key)} takes ${most} value(s), but holds ${quote(record.value ?? "")}.`;
  throw fault(record, message, "Write decimals with a point, and no thousands separators.");
}

/** The number in field `index`; or, without one, the record's only field. */
export function optionalNumber(record: RasRecord | undefined, index?: number): number | undefined {
  if (record && index === undefined) checkFieldCount(record, 1);
  return record && parseNumber(fields(record)[index ?? 0] ?? "", record.key, record);
}

/** @param what the field's name in a message, such as "left bank station" */
export function requiredNumber(record: RasRecord, what: string, index?: number): number {
  const value = optionalNumber(record, index);
  if (value === undefined) throw fault(record, `${quote(record.key)} gives no ${what}.`, `Enter the ${what}.`);
  return value;
}

/** A field that announces how many of something follow. Checked before anything is sized by it. */
export function readCount(record: RasRecord, index = 0, limit = ROW_LIMIT): number {
  const text = fields(record)[index] ?? "";
  if (Number(text) > limit) {
    throw fault(record, `${quote(record.key)} gives a count of ${quote(text)}, over the limit of ${limit}.`, RESAVE);
  }
  if (!/^\d+$/.test(text)) throw fault(record, `${quote(record.key)} has ${quote(text)} for its count.`, RESAVE);
  return Number(text);
}
