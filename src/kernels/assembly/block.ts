import { Field, HEADER_BYTES } from "../layout";

/** A number for each section or interval of a reach. */
@unmanaged
export class Column {
  @operator("[]")
  get(index: i32): f64 {
    return load<f64>(this.address(index));
  }

  @operator("[]=")
  set(index: i32, value: f64): void {
    store<f64>(this.address(index), value);
  }

  /** The entries at `index` and the one after it. */
  pair(index: i32): v128 {
    return v128.load(this.address(index));
  }

  setPair(index: i32, values: v128): void {
    v128.store(this.address(index), values);
  }

  address(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << 3);
  }
}

/** One reach's memory; see `layout.ts`. */
@unmanaged
export class Block {
  sections: i32;
  columnBytes: u32;

  @operator("[]")
  get(field: i32): f64 {
    return this.fields()[field];
  }

  @operator("[]=")
  set(field: i32, value: f64): void {
    this.fields()[field] = value;
  }

  fields(): Column {
    return changetype<Column>(changetype<usize>(this) + HEADER_BYTES);
  }

  column(index: i32): Column {
    return changetype<Column>(this.fields().address(Field.Count) + usize(index) * this.columnBytes);
  }
}
