import { END_BYTES, FIELD_BYTES, HEADER_BYTES } from "../../layout";
import { AtEnd, EndWord } from "../../records";
import { Block, Column } from "../block";

/** One end of a reach; see `records.ts`. */
@unmanaged
export class End {
  @operator("[]")
  get(field: i32): f64 {
    return changetype<Column>(this)[field];
  }

  @operator("[]=")
  set(field: i32, value: f64): void {
    changetype<Column>(this)[field] = value;
  }

  is(field: i32): bool {
    return this[field] !== 0;
  }

  mark(field: i32, isSo: bool): void {
    this[field] = f64(isSo);
  }

  word(index: i32): usize {
    return load<usize>(changetype<usize>(this) + 4 * usize(index));
  }

  get reach(): Block {
    return changetype<Block>(this.word(EndWord.Reach));
  }

  get node(): Column {
    return changetype<Column>(this.word(EndWord.Node));
  }

  get crossing(): Column {
    return changetype<Column>(this.word(EndWord.Crossing));
  }

  get section(): i32 {
    return i32(this.word(EndWord.Section));
  }

  /** The section next to it. */
  get inner(): i32 {
    return this.section === 0 ? 1 : this.section - 1;
  }

  /** Its own face of a finite-volume reach, and the one next to it. */
  get face(): i32 {
    return this.section === 0 ? 0 : this.section + 1;
  }

  get innerFace(): i32 {
    return this.section === 0 ? 1 : this.section;
  }

  /** A column's entry for its section. */
  own(column: i32): f64 {
    return this.reach.column(column)[this.section];
  }

  /** Ties it to its node by byStage·δz + byDischarge·δQ = byNode·δH + residual. */
  equate(byStage: f64, byDischarge: f64, byNode: f64, residual: f64): void {
    this[AtEnd.ByStage] = byStage;
    this[AtEnd.ByDischarge] = byDischarge;
    this[AtEnd.ByNode] = byNode;
    this[AtEnd.Residual] = residual;
  }
}

export function firstEnd(reach: Block): End {
  return changetype<End>(changetype<usize>(reach) + HEADER_BYTES + FIELD_BYTES);
}

export function lastEnd(reach: Block): End {
  return changetype<End>(changetype<usize>(firstEnd(reach)) + END_BYTES);
}

/** The reach's `OfLink` record. */
export function linkOf(reach: Block): Column {
  return firstEnd(reach).crossing;
}

/** 0 in place of what is not a number. */
export function orZero(value: f64): f64 {
  return isNaN(value) ? 0 : value;
}
