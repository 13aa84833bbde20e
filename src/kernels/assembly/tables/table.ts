import {
  firstAbove,
  GREATEST_DEPTH,
  isTrapezoid,
  Outline,
  OVERTOPPING_BAND,
  Sides,
  Surveyed,
} from "../../shared/outline";
import { TABLE_BYTES, TableOption } from "../../shared/table-layout";
import { Column } from "../block";
import { Span, Store } from "./store";

/** One section's property table: its outline, and the spans of it that are known. */
@unmanaged
export class Table {
  // The `TableWord`s.
  store: Store;
  options: i32;

  private visited: Span;
  private era: u32;

  get outline(): Column {
    return changetype<Column>(changetype<usize>(this) + TABLE_BYTES);
  }

  get sill(): f64 {
    return this.outline[Outline.Sill];
  }

  get isLinear(): bool {
    return (this.options & TableOption.Linear) !== 0;
  }

  /** Whether its rows are fitted to a trapezoid's own curves. */
  get isPlain(): bool {
    return isTrapezoid(this.outline) && !this.isLinear;
  }

  /** The span last visited, from which all that are known can be reached. Null if there is none. */
  latest(): Span {
    return this.era === this.store.era ? this.visited : changetype<Span>(0);
  }

  visit(span: Span): Span {
    this.era = this.store.era;
    this.visited = span;
    return span;
  }

  // Where in `outline` the lists of rising stages begin and end.

  get levels(): i32 {
    return 1 + (isTrapezoid(this.outline) ? Sides.Count : i32(this.outline[Surveyed.End]));
  }

  get bends(): i32 {
    if (this.isLinear) return this.levels + 1;
    return this.isPlain ? Sides.Toe : i32(this.outline[Surveyed.Bends]);
  }

  get bendsEnd(): i32 {
    if (this.isLinear) return this.levels + i32(this.outline[this.levels - 1]);
    return this.isPlain ? Sides.Toe + 1 : this.jumps;
  }

  get jumps(): i32 {
    return this.isLinear || this.isPlain ? 0 : i32(this.outline[Surveyed.Jumps]);
  }

  get jumpsEnd(): i32 {
    return this.isLinear || this.isPlain ? 0 : i32(this.outline[Surveyed.Holds]);
  }

  /** The index of the first bend above a stage, or `bendsEnd`. */
  bendAbove(stage: f64): i32 {
    return firstAbove(this.outline, this.bends, this.bendsEnd, stage);
  }

  /** The top of the band of the highest jump, or the sill if there is none. */
  aboveJumps(): f64 {
    return this.jumpsEnd > this.jumps ? this.outline[this.jumpsEnd - 1] + OVERTOPPING_BAND : this.sill;
  }

  /** The top of the highest row. */
  ceiling(): f64 {
    return max(this.sill + GREATEST_DEPTH, this.aboveJumps());
  }
}
