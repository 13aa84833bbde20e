import type { Table } from "../../types.js";
import type { Site } from "../site.js";
import type { Subject } from "../tables/headings.js";
import { readRows, type Source } from "../tables/read-table.js";
import { type Rows, toTable } from "../tables/rows.js";

/** The first and last chainage of a reach, or station of a section [m]. */
export type Span = readonly [first: number, last: number];

/** A position may lie this far beyond an end [m], for the rounding of converted units. */
const END_SLACK = 1e-3;

/** The position, moved onto the span if it is just beyond it; refused if it is further out. */
export function within([first, last]: Span, at: number, what: string, owner: string, site: Site): number | undefined {
  if (at >= first - END_SLACK && at <= last + END_SLACK) return Math.min(last, Math.max(first, at));
  const remedy = `Place it from ${site.show(first)} to ${site.show(last)}.`;
  return site.refuse("out-of-range", `The ${what}, at ${site.show(at)}, lies outside its ${owner}.`, remedy);
}

/** A table against chainage that covers its reach, if the reach's span is known. */
export function readAlong(
  source: Source,
  y: Subject,
  span: Span | undefined,
  site: Site,
  check?: (rows: Rows) => void,
): Table | undefined {
  const rows = readRows(source, "chainage", y, site);
  if (!rows) return undefined;
  check?.(rows);
  const [from, to] = [rows.x[0], rows.x[rows.x.length - 1]];
  if (rows.isConstant || !span || (from <= span[0] + END_SLACK && to >= span[1] - END_SLACK)) return toTable(rows);
  const message = `The table runs from ${site.show(from)} to ${site.show(to)}, and does not cover the reach.`;
  const remedy = `Give rows from ${site.show(span[0])} to ${site.show(span[1])}, or one number for all of it.`;
  return site.refuse("reach-coverage", message, remedy);
}
