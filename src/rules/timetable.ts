import { SAME_TIME } from "../kernels/tolerances.js";
import { COMPARISONS, type Expression, partsOf } from "../model/rules.js";
import { countUpTo, valueAt, valueBefore } from "../model/table.js";
import type { Start, Table } from "../model/types.js";
import { DAY } from "../model/units.js";

/** The times at which some expressions change course or jump, as far as they are known beforehand. */
export class Timetable {
  /** Whether any of the expressions reads the river, and whether any reads the clock. */
  readonly readsRiver: boolean;
  readonly readsClock: boolean;
  readonly tables: readonly Table[];
  /** Since the start of the run, and since any midnight [s]. */
  private readonly once: number[] = [];
  private readonly daily: number[] = [];
  private readonly sinceMidnight: number;

  constructor(expressions: readonly (Expression | undefined)[], start: Start | undefined) {
    const parts = expressions.flatMap(partsOf);
    this.sinceMidnight = ((start?.clock ?? 0) / 1000) % DAY;
    this.tables = parts.flatMap((part) => (part.type === "series" ? [part.table] : []));
    this.readsClock = parts.some(({ type }) => type === "clock");
    this.readsRiver = parts.some(({ type }) => type !== "series" && type !== "clock" && type !== "operation");
    if (parts.some((part) => part.type === "clock" && part.name !== "time")) this.daily.push(0);
    for (const part of parts) {
      if (part.type !== "operation" || !COMPARISONS.some((comparison) => comparison === part.operator)) continue;
      const [a, b] = part.terms;
      const [clock, value] = typeof a === "number" ? [b, a] : [a, b];
      if (typeof clock === "number" || clock.type !== "clock" || typeof value !== "number") continue;
      if (clock.name === "time") this.once.push(value);
      if (clock.name === "hourOfDay") this.daily.push(3600 * value);
    }
  }

  /** The first of them after a time; `Infinity` if there is none. */
  after(time: number): number {
    const from = time + SAME_TIME;
    let next = Number.POSITIVE_INFINITY;
    for (const { x } of this.tables) next = Math.min(next, x[countUpTo(x, from)] ?? next);
    for (const at of this.once) if (at > from) next = Math.min(next, at);
    for (const at of this.daily) next = Math.min(next, nextMultiple(time, DAY, at - this.sinceMidnight));
    return next;
  }

  /** Whether a jump may fall on a time. */
  jumpsAt(time: number): boolean {
    const isNear = (at: number): boolean => Math.abs(at - time) < SAME_TIME;
    const steps = (table: Table): boolean => {
      const at = table.x[countUpTo(table.x, time + SAME_TIME) - 1];
      return isNear(at) && valueAt(table, at) !== valueBefore(table, at);
    };
    return (
      this.tables.some(steps) ||
      this.once.some(isNear) ||
      this.daily.some((at) => isNear(nextMultiple(time - 2 * SAME_TIME, DAY, at - this.sinceMidnight)))
    );
  }
}

/** The first time after `time` that lies a whole number of periods from `origin` [s]. */
export function nextMultiple(time: number, period: number, origin: number): number {
  return origin + period * (Math.floor((time + SAME_TIME - origin) / period) + 1);
}
