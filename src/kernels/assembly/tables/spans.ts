/**
 * Where a table's rows lie. They place themselves: the height from the sill to the ceiling is cut at the jumps, and each
 * part is halved until its cubics follow the section. Only the halves that hold a stage asked for are looked into.
 */
import { GREATEST_DEPTH, OVERTOPPING_BAND } from "../../shared/outline";
import { noteFactors } from "./critical-factor";
import { Fit, fitRow, follows } from "./cubics";
import { justBelow } from "./row";
import { Span } from "./store";
import { Table } from "./table";

/** No row is divided below this height [m]: it is finer than a survey. */
const THINNEST_ROW: f64 = 0.01;

/** The span that holds a stage, or the nearest. It is valid until the next call. */
export function spanAt(table: Table, wanted: f64): Span {
  const stage = wanted > table.sill ? min(wanted, justBelow(table.ceiling())) : table.sill;
  let below = table.latest();
  let above = changetype<Span>(0);
  while (below && stage < below.bottom) {
    above = below;
    below = below.below;
  }
  if (below) above = below.above;
  while (above && stage >= above.bottom) {
    below = above;
    above = above.above;
  }
  if (below && stage < below.top) return table.visit(below);

  const store = table.store;
  const fit = placeRow(table, stage, below ? below.top : -Infinity, above ? above.bottom : Infinity);
  const era = store.era;
  const span = store.takeSpan();
  span.bottom = store.trialRow.bottom;
  span.top = store.trialRow.top;
  span.fit = fit;
  noteFactors(table, store.trialRow, span);
  if (store.era === era) {
    span.below = below;
    span.above = above;
    if (below) below.above = span;
    if (above) above.below = span;
  }
  return table.visit(span);
}

/**
 * Leaves the row that holds a stage in the store's `trialRow`.
 * @param gapBottom with `gapTop`, the known rows on either side. What reaches into one of them is known to be divided
 */
function placeRow(table: Table, stage: f64, gapBottom: f64, gapTop: f64): Fit {
  const row = table.store.trialRow;
  let bottom = table.sill;
  let top = table.sill + GREATEST_DEPTH;
  for (let index = table.jumps; index < table.jumpsEnd; index++) {
    const jump = table.outline[index];
    if (stage < jump) {
      top = jump;
      break;
    }
    if (stage < jump + OVERTOPPING_BAND) {
      fitRow(table, max(jump, bottom), jump + OVERTOPPING_BAND, Fit.Straight, row);
      return Fit.Straight;
    }
    bottom = jump + OVERTOPPING_BAND;
  }

  while (true) {
    if (bottom >= gapBottom && top <= gapTop) {
      fitRow(table, bottom, top, Fit.Cubic, row);
      if (follows(table, row)) return Fit.Cubic;
      if (top - bottom <= THINNEST_ROW) break;
    }
    const middle = middleOf(table, bottom, top);
    if (stage < middle) top = middle;
    else bottom = middle;
  }
  const fit = bottom === table.sill ? Fit.FromSill : Fit.Straight;
  fitRow(table, bottom, top, fit, row);
  return fit;
}

/** The middle one of the bends between two stages. Properties grow as powers of the depth, so a plain stretch is divided in proportion. */
function middleOf(table: Table, bottom: f64, top: f64): f64 {
  const firstBend = table.bendAbove(bottom);
  const endBend = table.bendAbove(justBelow(top));
  if (endBend > firstBend) return table.outline[(firstBend + endBend) >> 1];
  const sill = table.sill;
  return sill + (bottom > sill ? Math.sqrt((bottom - sill) * (top - sill)) : (top - sill) / 6);
}
