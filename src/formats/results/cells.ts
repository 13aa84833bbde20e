import { csvFormatValue } from "d3-dsv";
import type { Start, UnitSystem } from "../../model/types.js";
import { type Quantity, UNITS } from "../../model/units.js";

/** Lengths keep six decimals, and other numbers nine digits: more than any input, so they can be read back as one. */
const LENGTH_SCALE = 1e6;
const DIGITS = 9;
/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** A scaled value this near a whole number rounds to it, whatever the scaling's own error, which is below 1e-7. */
const CLEAR_OF_TIE = 0.499_999;

/** A user's name as a cell. One that a spreadsheet would run as a formula gets an apostrophe in front. */
export function textCell(text: string): string {
  const isFormula = /^\s*[=+\-@]|^[\t\r]/.test(text) && !/^[+-]?[\d.]+\*?$/.test(text);
  return csvFormatValue(isFormula ? `'${text}` : text);
}

/** To nine digits, as `toPrecision` gives them. That is slow, and needed only near a tie or for extreme sizes. */
export function rounded(value: number): number {
  const scale = EXACT_POWERS[DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)))];
  const whole = Math.round(value * scale);
  if (Math.abs(value * scale - whole) < CLEAR_OF_TIE) return whole / scale;
  return value === 0 ? 0 : Number(value.toPrecision(DIGITS));
}

/** Shows SI values in a model's units. */
export class Presenter {
  constructor(private readonly units: UnitSystem) {}

  /** A column's or key's name with its unit: `stage_ft`. */
  name(stem: string, quantity: Quantity): string {
    return `${stem}_${UNITS[this.units][quantity].suffix}`;
  }

  number(value: number, quantity: Quantity): number {
    const shown = value / UNITS[this.units][quantity].factor;
    return quantity === "length" ? Math.round(shown * LENGTH_SCALE) / LENGTH_SCALE : rounded(shown);
  }

  /** Empty where there is no value. */
  cell(value: number, quantity: Quantity): string {
    // This gives the digits of `String` in half its time, since V8 keeps none of them in its cache of numbers.
    return Number.isFinite(value) ? JSON.stringify(this.number(value, quantity)) : "";
  }
}

/** Seconds since the start, to the microsecond. */
export function elapsed(time: number): number {
  return Math.round(time * 1e6) / 1e6;
}

/** ISO 8601 in the start's offset; empty in a model without a start. */
export function clockTime(start: Start | undefined, time: number): string {
  if (!start) return "";
  const reading = new Date(start.clock + Math.round(1000 * time)).toISOString().replace(/(\.000)?Z$/, "");
  if (start.offset === undefined) return reading;
  if (start.offset === 0) return `${reading}Z`;
  const minutes = Math.abs(start.offset);
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0"));
  return `${reading}${start.offset < 0 ? "-" : "+"}${hours}:${rest}`;
}
