import type { Kernels } from "./kernels.js";
import { END_BYTES, FIELD_BYTES, type Field, HEADER_BYTES, MOST_COLUMNS, PADDING, ROW_LENGTH } from "./layout.js";

export function columnBytes(sections: number): number {
  return 16 * Math.ceil((sections + PADDING) / 2);
}

export function rowBytes(sections: number): number {
  return 8 * ROW_LENGTH * (sections + (sections & 1));
}

/** The addresses of a block's parts. Its columns lie `stride` bytes apart. */
interface Place {
  readonly head: number;
  readonly firstColumn: number;
  readonly stride: number;
  readonly columns: number;
  readonly rows: number;
}

/** One reach's memory, as `layout.ts` describes it. */
export class Block {
  readonly address: number;
  private readonly firstColumn: number;
  private readonly stride: number;
  private readonly columns: number;

  constructor(
    readonly kernels: Kernels,
    readonly sections: number,
    place: Place,
  ) {
    if (place.columns > MOST_COLUMNS) throw new RangeError("The block's header has no room for so many columns.");
    ({ head: this.address, firstColumn: this.firstColumn, stride: this.stride, columns: this.columns } = place);
    const { words } = kernels;
    const header = this.address / 4;
    words[header] = sections;
    words[header + 1] = place.rows;
    for (let column = 0; column < this.columns; column++) words[header + 2 + column] = this.columnAddress(column);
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
    return this.firstColumn + index * this.stride;
  }

  /** A live view of a column. */
  column(index: number, length: number = this.sections): Float64Array {
    return new Float64Array(this.kernels.buffer, this.columnAddress(index), length);
  }

  /** Sets this column and all after it to zero. */
  clearFrom(index: number): void {
    for (let column = index; column < this.columns; column++)
      this.column(column, columnBytes(this.sections) / 8).fill(0);
  }

  /** The sum of a column's first entries. */
  sum(index: number, length: number): number {
    const { numbers } = this.kernels;
    let sum = 0;
    for (let at = this.columnAddress(index) / 8, end = at + length; at < end; at++) sum += numbers[at];
    return sum;
  }
}
