import type { Measured, Table } from "../../model/types.js";
import { packFlows, packLevels } from "../packed.js";
import type { Curve, Track } from "../track.js";
import { studyRowsFor } from "./budget.js";
import { Thinner } from "./thinner.js";

/** @param sharers how many tracks the report has */
export function trackOf<Key extends string>(
  times: readonly number[],
  columns: Readonly<Record<Key, ArrayLike<number>>>,
  measured: Measured,
  sharers: number,
): Track<Key> {
  const keys = Object.keys(columns) as Key[];
  const byKey = <T>(make: (key: Key) => T): Record<Key, T> =>
    Object.fromEntries(keys.map((key) => [key, make(key)])) as Record<Key, T>;
  const packers = byKey(() => (measured === "stage" ? packLevels : packFlows));
  const thinner = new Thinner(packers, studyRowsFor(sharers, keys.length));
  for (const [row, time] of times.entries())
    thinner.add(
      time,
      byKey((key) => columns[key][row]),
    );
  return thinner.track();
}

/** The rows of a table that lie within a period. */
export function curveOf(
  { x, y }: Table,
  [from, to]: readonly [number, number],
  measured: Measured,
  sharers: number,
): Curve {
  const isInside = (_: number, row: number): boolean => x[row] >= from && x[row] <= to;
  return trackOf(x.filter(isInside), { value: y.filter(isInside) }, measured, sharers);
}
