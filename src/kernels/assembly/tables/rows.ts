/** The rows of a section's property table. A section's `cursor` is the address of 8 bytes that say where its table is. */
import { ROW_LENGTH } from "../../layout";
import { mulAdd, times } from "../lanes";

/** Two properties as cubics in the height above the bottom of a row. */
@unmanaged
export class Cubics {
  constant: v128;
  linear: v128;
  quadratic: v128;
  cubic: v128;

  value(height: v128): v128 {
    return mulAdd(mulAdd(mulAdd(this.cubic, height, this.quadratic), height, this.linear), height, this.constant);
  }

  slope(height: v128): v128 {
    return mulAdd(mulAdd(times(3, this.cubic), height, times(2, this.quadratic)), height, this.linear);
  }
}

export const PAIRS_IN_ROW = 4;
export const AREA_AND_CONVEYANCE = 0;
export const STORAGES = 1;
export const COEFFICIENTS = 2;
export const ALPHA_AND_CRITICAL_FLOOR = 3;

/** A row of a property table, as `sections/property-table.ts` writes it. */
@unmanaged
export class Row {
  bottom: f64;
  top: f64;

  cubics(pair: i32): Cubics {
    return changetype<Cubics>(changetype<usize>(this) + offsetof<Row>() + usize(pair) * offsetof<Cubics>());
  }

  shifted(rows: i32): Row {
    return changetype<Row>(changetype<usize>(this) + usize(rows) * 8 * ROW_LENGTH);
  }
}

/** The row that holds a stage at or above the sill. On a border it is the upper row, so that a restored run finds the same. */
export function rowAt(cursor: usize, stage: f64): Row {
  let row = changetype<Row>(load<usize>(cursor));
  while (stage >= row.top && row.top < Infinity) row = row.shifted(1);
  while (stage < row.bottom) row = row.shifted(-1);
  store<usize>(cursor, changetype<usize>(row));
  return row;
}

/** The row under one whose bottom is above the sill. */
export function rowBelow(_cursor: usize, row: Row): Row {
  return row.shifted(-1);
}
