import { DateTime } from "luxon";
import type { Series } from "./hydrograph.js";
import { LEFT_BANK, RIGHT_BANK, type SyntheticSection } from "./river.js";

/** Texts by file name. */
export type Files = Record<string, string>;

export interface Period {
  /** ISO 8601, with its offset. */
  readonly start: string;
  readonly hours: number;
}

const MARKERS = new Map([
  [LEFT_BANK, "left-bank"],
  [RIGHT_BANK, "right-bank"],
]);

export function sectionsCsv(sections: readonly SyntheticSection[]): string {
  const rows = sections.flatMap(({ chainage, points }) =>
    points.map((point, index) => [index === 0 ? chainage : "", ...point, MARKERS.get(index) ?? ""]),
  );
  return csv(["chainage_m", "station_m", "elevation_m", "marker"], rows);
}

/** Hourly rows, with a column for each series under its heading. */
export function seriesCsv({ start, hours }: Period, columns: Record<string, Series>): string {
  const origin = DateTime.fromISO(start, { setZone: true });
  const rows = Array.from({ length: hours + 1 }, (_, hour) => [
    origin.plus({ hours: hour }).toISO({ suppressSeconds: true, suppressMilliseconds: true }) ?? "",
    ...Object.values(columns).map((series) => Number(series(hour).toFixed(2))),
  ]);
  return csv(["time", ...Object.keys(columns)], rows);
}

export function csv(headings: readonly string[], rows: readonly (string | number)[][]): string {
  return `# Synthetic: see README.md\n${[headings, ...rows].map((cells) => `${cells.join(",")}\n`).join("")}`;
}
