import type { Table } from "../../types.js";
import type { Site } from "../site.js";
import { checkNotNegative, readRows, type Source } from "./read-table.js";

/** A step in a rating is spread over this rise [m], so that every discharge within it has a stage. */
const STEP_RISE = 1e-3;

/** Discharge against strictly rising stage. */
export function readRating(source: Source, site: Site): Table | undefined {
  const rows = readRows(source, "stage", "discharge", site);
  if (!rows) return undefined;
  const { x, y, siteOf } = rows;
  checkNotNegative(rows, "discharge", "A rating passes water one way: give 0 or more.");
  const fall = y.findIndex((discharge, row) => row > 0 && discharge < y[row - 1]);
  if (fall > 0) {
    const message = `The discharge falls as the stage rises to ${site.show(x[fall])}.`;
    siteOf(fall).warn("falling-rating", message, "Check the row: one discharge then has several stages.");
  }
  const last = x.length - 1;
  if (last > 0 && x[last] === x[last - 1]) {
    const message = `The rating ends in a step at ${site.show(x[last])}, so it has no slope to go on with.`;
    return siteOf(last).refuse("table-order", message, "Add a row at a higher stage.");
  }
  const spread = (stage: number, row: number): number =>
    row > 0 && stage === x[row - 1] ? stage + Math.min(STEP_RISE, (x[row + 1] - stage) / 2) : stage;
  return { x: x.map(spread), y };
}
