/** About this many numbers are held in memory. */
const HELD_NUMBERS = 1 << 19;
/** But a block has at least this many rows, or reading a column back would take a call for every few numbers. */
const LEAST_ROWS = 32;

/** A file that is written from end to end, and read anywhere. */
export interface Scratch {
  write(bytes: Uint8Array): void;
  /** Fills `bytes` with what was written from a position on. */
  read(bytes: Uint8Array, position: number): void;
}

/** Numbers that come row by row and are wanted column by column. They wait on disk in blocks, each laid out by columns. */
export class ColumnStore {
  /** The number of rows so far. */
  length = 0;
  private readonly blockRows: number;
  private readonly block: Float64Array;

  constructor(
    columns: number,
    private readonly scratch: Scratch,
    heldNumbers = Math.max(HELD_NUMBERS, LEAST_ROWS * columns),
  ) {
    this.blockRows = Math.ceil(heldNumbers / columns);
    this.block = new Float64Array(this.blockRows * columns);
  }

  /** Sets a number of the row that is being filled. */
  set(column: number, value: number): void {
    this.block[column * this.blockRows + (this.length % this.blockRows)] = value;
  }

  endRow(): void {
    if (++this.length % this.blockRows === 0) this.scratch.write(new Uint8Array(this.block.buffer));
  }

  /** Some columns that lie side by side, a block of their rows at a time. Each block holds only until the next. */
  *blocks(first: number, count: number): Generator<Float64Array[]> {
    const { block, blockRows, length } = this;
    const split = (numbers: Float64Array, rows: number): Float64Array[] =>
      Array.from({ length: count }, (_, column) => numbers.subarray(column * blockRows, column * blockRows + rows));
    const stored = Math.floor(length / blockRows);
    const part = new Float64Array(stored > 0 ? count * blockRows : 0);
    for (let each = 0; each < stored; each++) {
      this.scratch.read(
        new Uint8Array(part.buffer),
        each * block.byteLength + first * blockRows * block.BYTES_PER_ELEMENT,
      );
      yield split(part, blockRows);
    }
    yield split(block.subarray(first * blockRows), length % blockRows);
  }

  *column(index: number): Generator<number> {
    for (const [numbers] of this.blocks(index, 1)) yield* numbers;
  }
}
