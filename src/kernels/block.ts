import type { Kernels } from "./kernels.js";
import {
  CACHE_LINE_BYTES,
  END_BYTES,
  FIELD_BYTES,
  type Field,
  HEADER_BYTES,
  MOST_COLUMNS,
  PADDING,
  ROW_LENGTH,
} from "./layout.js";

const COLUMNS_AT = HEADER_BYTES + FIELD_BYTES + 2 * END_BYTES;

/** An odd number of cache lines, so that the columns of a long reach do not compete for the same cache sets. */
function columnBytes(sections: number): number {
  const bytes = 16 * Math.ceil((sections + PADDING) / 2);
  return bytes < 8 * CACHE_LINE_BYTES ? bytes : (Math.ceil(bytes / CACHE_LINE_BYTES) | 1) * CACHE_LINE_BYTES;
}

export function blockBytes(sections: number, columns: number): number {
  return COLUMNS_AT + columns * columnBytes(sections) + 8 * ROW_LENGTH * (sections + (sections & 1));
}

/** One reach's memory, as `layout.ts` describes it. */
export class Block {
  readonly address: number;

  constructor(
    readonly kernels: Kernels,
    readonly sections: number,
    private readonly columns: number,
  ) {
    if (columns > MOST_COLUMNS) throw new RangeError("The block's header has no room for so many columns.");
    this.address = kernels.allocate(blockBytes(sections, columns));
    const { words } = kernels;
    const header = this.address / 4;
    words[header] = sections;
    words[header + 1] = this.columnAddress(columns);
    for (let column = 0; column < columns; column++) words[header + 2 + column] = this.columnAddress(column);
  }

  /** Where its `Field`s begin in the kernels' `numbers`. */
  get fieldsAt(): number {
    return (this.address + HEADER_BYTES) / 8;
  }

  get(field: Field): number {
    return this.kernels.numbers[this.fieldsAt + field];
  }

  set(field: Field, value: number): void {
    this.kernels.numbers[this.fieldsAt + field] = value;
  }

  /** @param side 0 for the first end, and 1 for the last */
  endAddress(side: number): number {
    return this.address + HEADER_BYTES + FIELD_BYTES + side * END_BYTES;
  }

  columnAddress(index: number): number {
    return this.address + COLUMNS_AT + index * columnBytes(this.sections);
  }

  /** A live view of a column. */
  column(index: number, length: number = this.sections): Float64Array {
    return new Float64Array(this.kernels.buffer, this.columnAddress(index), length);
  }

  /** Sets this column and all after it to zero. */
  clearFrom(index: number): void {
    this.kernels.numbers.fill(0, this.columnAddress(index) / 8, this.columnAddress(this.columns) / 8);
  }

  /** The sum of a column's first entries. */
  sum(index: number, length: number): number {
    const { numbers } = this.kernels;
    let sum = 0;
    for (let at = this.columnAddress(index) / 8, end = at + length; at < end; at++) sum += numbers[at];
    return sum;
  }
}
