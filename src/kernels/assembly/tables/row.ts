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

/** A row of a property table: its bottom and top stage, then a cubic for each property. */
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

/** The greatest number that is less than a stage. */
export function justBelow(stage: f64): f64 {
  if (stage === 0) return -f64.MIN_VALUE;
  return reinterpret<f64>(reinterpret<i64>(stage) + (stage > 0 ? -1 : 1));
}
