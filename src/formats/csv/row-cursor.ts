import type { RawRow } from "../../model/input/tables/sheet.js";

const [LINE_FEED, MINUS, POINT, ZERO, NINE] = Array.from("\n-.09", (character) => character.charCodeAt(0));
/** A double holds this many digits exactly, and the power of ten under them. So their quotient is rounded as by `Number`. */
const MOST_DIGITS = 15;

/** One line after another of text without quotes. It reads their plain numbers without making any strings. */
export class RowCursor implements RawRow {
  line = 0;
  readonly numbers: Float64Array;
  /** Where each cell starts, and where one more would. */
  private readonly starts: Int32Array;
  private readonly separator: number;

  constructor(
    private readonly source: string,
    separator: string,
    width: number,
  ) {
    this.separator = separator.charCodeAt(0);
    this.numbers = new Float64Array(width);
    this.starts = new Int32Array(width + 1);
  }

  /** Moves to the line that starts here. Returns whether it has just the table's number of cells. */
  read(start: number, line: number): boolean {
    const { source, starts } = this;
    const last = this.numbers.length - 1;
    this.line = line;
    starts[0] = start;
    for (let index = 0; index <= last; index++) {
      const end = this.readCell(index);
      starts[index + 1] = end + 1;
      if (end === source.length || source.charCodeAt(end) === LINE_FEED) return index === last;
    }
    return false;
  }

  text(index: number): string {
    return this.source.slice(this.starts[index], this.starts[index + 1] - 1);
  }

  /** Returns where the cell ends. */
  private readCell(index: number): number {
    const { source, separator } = this;
    const { length } = source;
    const start = this.starts[index];
    let whole = 0;
    let digits = 0;
    /** 0 before the point. */
    let scale = 0;
    let sign = 1;
    let at = start;
    for (; at < length; at++) {
      const code = source.charCodeAt(at);
      if (code === separator || code === LINE_FEED) break;
      if (code >= ZERO && code <= NINE) {
        whole = 10 * whole + (code - ZERO);
        scale *= 10;
        digits++;
      } else if (code === POINT && scale === 0 && digits > 0) scale = 1;
      else sign = code === MINUS && at === start ? -1 : 0;
    }
    this.numbers[index] =
      sign !== 0 && digits > 0 && digits <= MOST_DIGITS ? (sign * whole) / (scale || 1) : Number.NaN;
    return at;
  }
}
