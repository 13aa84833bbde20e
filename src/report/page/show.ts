import type { Start, UnitSystem } from "../../model/types.js";
import { DAY, type Quantity, UNITS } from "../../model/units.js";

export const MISSING = "–";
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
/** Digits of a flow or a volume; whole numbers are never cut. */
const DIGITS = 4;
const MOST_DECIMALS = 6;
/** [s] A run shorter than this is timed to the second. */
const SHORT_RUN = 3 * 3600;

const formats = new Map<number, Intl.NumberFormat>();

/** With a point and commas, as in the model's messages, whatever the browser's language. */
export function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return MISSING;
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  formats.set(decimals, format);
  return format
    .format(value)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
}

export function signed(text: string): string {
  return /^[\d,.]*[1-9]/.test(text) ? `+${text}` : text;
}

export function percent(share: number): string {
  return Number.isFinite(share) ? `${fixed(100 * share, 1)}%` : MISSING;
}

/** A number of no known size or unit. */
export function significant(value: number, digits = DIGITS): string {
  const decimals = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
  return decimals > DIGITS + MOST_DECIMALS ? scientific(value) : fixed(value, Math.max(0, decimals));
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${fixed(count, 0)} ${count === 1 ? one : many}`;
}

/** A name of HEC-RAS's without its river and reach, for where it is drawn on that reach. */
export function shortName(id: string, reach: string): string {
  return id.startsWith(`${reach}|`) ? id.slice(reach.length + 1) : id;
}

export function scientific(value: number): string {
  return value === 0 ? "0" : Number.isFinite(value) ? value.toExponential(1).replaceAll("-", "−") : MISSING;
}

export function duration(seconds: number): string {
  if (!Number.isFinite(seconds)) return MISSING;
  const size = Math.abs(seconds);
  const [unit, symbol] = size < 120 ? [1, "s"] : size < 3600 ? [60, "min"] : size < 10 * DAY ? [3600, "h"] : [DAY, "d"];
  return `${fixed(seconds / unit, 2).replace(/\.?0+$/, "")} ${symbol}`;
}

/** The parts of a clock's reading [s since it read 1970-01-01]. The browser's own zone plays no part. */
export function calendar(reading: number): { year: number; month: string; day: string; time: string; seconds: string } {
  const date = new Date(1000 * Math.round(reading));
  const month = MONTHS[date.getUTCMonth()];
  const seconds = date.toISOString().slice(-13, -5);
  return {
    year: date.getUTCFullYear(),
    month,
    day: `${date.getUTCDate()} ${month}`,
    time: seconds.slice(0, 5),
    seconds,
  };
}

/** Shows SI values and times in the model's units, and on its clock. */
export class Show {
  /** @param length of the period shown [s] */
  constructor(
    private readonly units: UnitSystem,
    readonly start: Start | undefined,
    private readonly length: number,
  ) {}

  /** `UTC+09:00`; empty for a clock that states no offset. */
  get zone(): string {
    const offset = this.start?.offset;
    if (offset === undefined) return "";
    return offset === 0 ? "UTC" : `UTC${offset < 0 ? "−" : "+"}${calendar(60 * Math.abs(offset)).time}`;
  }

  factor(quantity: Quantity): number {
    return UNITS[this.units][quantity].factor;
  }

  /** `Stage (ft)` */
  heading(name: string, quantity: Quantity): string {
    return `${name} (${UNITS[this.units][quantity].symbol})`;
  }

  /** @param like the value whose size sets the decimals, as for a difference */
  number(value: number, quantity: Quantity, like = value): string {
    if (!Number.isFinite(value)) return MISSING;
    const shown = value / this.factor(quantity);
    if (quantity === "length") return fixed(shown, this.units === "si" ? 3 : 2);
    const decimals = DIGITS - 1 - Math.floor(Math.log10(Math.abs(like) / this.factor(quantity)));
    return decimals >= DIGITS + MOST_DECIMALS ? "0" : fixed(shown, Math.max(0, Math.min(MOST_DECIMALS, decimals)));
  }

  measure(value: number, quantity: Quantity): string {
    const number = this.number(value, quantity);
    return number === MISSING ? number : `${number} ${UNITS[this.units][quantity].symbol}`;
  }

  /** A length without the zeros that end it. */
  distance(value: number): string {
    return this.measure(value, "length").replace(/\.?0+ /, " ");
  }

  /** @param isDated whether to give the year, even of a period under half a year */
  time(time: number, isDated = false): string {
    if (!this.start) return duration(time);
    const reading = this.start.clock / 1000 + time;
    const isShort = this.length < SHORT_RUN;
    const parts = calendar(isShort ? reading : 60 * Math.round(reading / 60));
    const year = isDated || this.length > 180 * DAY ? ` ${parts.year}` : "";
    return `${parts.day}${year} ${isShort ? parts.seconds : parts.time}`;
  }
}
