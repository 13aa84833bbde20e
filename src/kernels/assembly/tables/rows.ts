/**
 * The rows of a section's property table. A section's `cursor` is the address of 8 bytes that say where its table is.
 * A row is fitted when it is first asked for, and again if it has since made way for others. It depends on the section
 * alone, so neither the order of the visits nor the room for rows changes any result.
 */
import { first } from "../lanes";
import { addCriticalFloor } from "./critical-floor";
import { fitRow } from "./cubics";
import { sampleAt } from "./properties";
import { justBelow, Row } from "./row";
import { spanAt } from "./spans";
import { Span } from "./store";
import { Table } from "./table";

export {
  ALPHA_AND_CRITICAL_FLOOR,
  AREA_AND_CONVEYANCE,
  COEFFICIENTS,
  Cubics,
  PAIRS_IN_ROW,
  Row,
  STORAGES,
} from "./row";

export function tableOf(cursor: usize): Table {
  return changetype<Table>(load<usize>(cursor));
}

/**
 * The row that holds a stage at or above the sill. On a border it is the upper row, so that a restored run finds the
 * same. It stays valid while two more rows of its reach are asked for, and no longer.
 */
export function rowAt(cursor: usize, stage: f64): Row {
  const table = tableOf(cursor);
  let span = table.latest();
  if (!(span && stage >= span.bottom && stage < span.top)) span = spanAt(table, stage);
  const row = span.row ? span.row : makeRow(table, span);
  table.store.noteAsked(row);
  return row;
}

/** The row under one whose bottom is above the sill. */
export function rowBelow(cursor: usize, row: Row): Row {
  return rowAt(cursor, justBelow(row.bottom));
}

/** The area that conveys at a stage [m²], for one look at a depth whose row may never be needed. */
export function exactArea(cursor: usize, stage: f64): f64 {
  return first(sampleAt(tableOf(cursor), stage).areaAndConveyance);
}

function makeRow(table: Table, span: Span): Row {
  const row = table.store.takeSlot();
  fitRow(table, span.bottom, span.top, span.fit, row);
  addCriticalFloor(table, row);
  // The look at the neighbours may have made the store forget the span.
  table.store.assign(row, spanAt(table, row.bottom));
  // A look-up never leaves the table, whatever the stage.
  if (row.top >= table.ceiling()) row.top = Infinity;
  return row;
}
