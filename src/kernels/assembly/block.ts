import { HEADER_BYTES } from "../layout";

/** A number for each section or interval of a reach, or the numbers of a record. */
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

  is(index: i32): bool {
    return this[index] !== 0;
  }

  /** The entries at `index` and the one after it. */
  pair(index: i32): v128 {
    return v128.load(this.address(index));
  }

  setPair(index: i32, values: v128): void {
    v128.store(this.address(index), values);
  }

  /** The same numbers, from the second on. */
  rest(): Column {
    return changetype<Column>(this.address(1));
  }

  /** Copies another's first entries. For the few of a short reach, `memory.copy` is far slower. */
  take(other: Column, count: i32): void {
    for (let index = 1; index < count; index += 2) this.setPair(index - 1, other.pair(index - 1));
    this[count - 1] = other[count - 1];
  }

  address(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << 3);
  }
}

/** One reach's memory; see `layout.ts`. */
@unmanaged
export class Block {
  sections: i32;
  /** The address of a copy of the table row in which each section's stage last lay. */
  currentRows: usize;

  @operator("[]")
  get(field: i32): f64 {
    return this.fields()[field];
  }

  @operator("[]=")
  set(field: i32, value: f64): void {
    this.fields()[field] = value;
  }

  is(field: i32): bool {
    return this[field] !== 0;
  }

  mark(field: i32, isSo: bool): void {
    this[field] = f64(isSo);
  }

  fields(): Column {
    return changetype<Column>(changetype<usize>(this) + HEADER_BYTES);
  }

  column(index: i32): Column {
    return changetype<Column>(load<usize>(changetype<usize>(this) + offsetof<Block>() + 4 * usize(index)));
  }

  /** A column's entries for a section and the next. For an interval, that is at its upper section. */
  at(column: i32, section: i32): v128 {
    return this.column(column).pair(section);
  }

  /** The same one section further down: for an interval, at its lower section. */
  below(column: i32, section: i32): v128 {
    return v128.load(this.column(column).address(section), 8);
  }

  copy(from: i32, to: i32): void {
    this.column(to).take(this.column(from), this.sections);
  }

  put(column: i32, section: i32, values: v128): void {
    this.column(column).setPair(section, values);
  }
}
