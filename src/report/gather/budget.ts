// How much a report holds. Together, these keep the file of 10,000 sections and as many gauges under 15 MB.
import type { Gauge, Model } from "../../model/types.js";

/** What all of a kind may hold together, and the least and the most that one of them gets. */
interface Allowance {
  readonly total: number;
  readonly least: number;
  readonly most: number;
}

/** Rows of the series in time. */
const ROWS: Allowance = { total: 1_400_000, least: 32, most: 9000 };
/** Moments at which the water at a section is kept. */
const FRAMES: Allowance = { total: 600_000, least: 12, most: 120 };
/** Points of the ground across a section. */
const POINTS: Allowance = { total: 300_000, least: 12, most: 500 };
/** A reservoir, or a gauge with observations or warning levels, gets this many shares of the rows. */
const FAVOUR = 20;
/** A structure has five numbers in a row, where a gauge has three, and so costs this many shares. */
const STRUCTURE_COST = 2;

export const MOST_EVENTS = 5000;
export const MOST_SPOTS = 40;
export const MOST_CUT_LINES = 2000;

function shareOf({ total, least, most }: Allowance, sharers: number): number {
  return Math.max(least, Math.min(most, Math.floor(total / sharers)));
}

export function isFavoured({ observed, warningLevels = [] }: Gauge): boolean {
  return observed !== undefined || warningLevels.length > 0;
}

export function rowsFor({ gauges, structures, nodes }: Model): { plain: number; favoured: number } {
  const pools = nodes.filter((node) => node.type === "reservoir");
  const curves = pools.reduce((sum, { zones }) => sum + zones.length, gauges.filter(({ observed }) => observed).length);
  const favoured = gauges.filter(isFavoured).length + pools.length + curves;
  const shares = gauges.length + STRUCTURE_COST * structures.length + FAVOUR * favoured;
  return { plain: shareOf(ROWS, shares), favoured: shareOf(ROWS, shares / FAVOUR) };
}

/** For each of a study's tracks. A thinner needs four rows for each column, and four more. */
export function studyRowsFor(tracks: number, columns: number): number {
  return Math.max(4 * columns + 4, shareOf(ROWS, tracks * columns));
}

export function framesFor(sections: number): number {
  return shareOf(FRAMES, sections);
}

export function pointsFor(sections: number): number {
  return shareOf(POINTS, sections);
}
