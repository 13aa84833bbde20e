import { quantileOf } from "../../numerics/distributions.js";
import type { Results } from "../runs/journal.js";

/** About this many numbers are held in memory, however many members there are. */
const HELD_NUMBERS = 1 << 22;

/** One number, over all the members that finished. */
export class Spread {
  private readonly sorted: Float64Array;

  /** A member that has no such number, as at a gauge without a stage, makes every statistic `NaN`. */
  constructor(values: Float64Array) {
    this.sorted = values.some(Number.isNaN) ? new Float64Array() : values.sort();
  }

  get mean(): number {
    return this.sorted.reduce((sum, value) => sum + value, 0) / this.sorted.length;
  }

  quantile(percent: number): number {
    return quantileOf(this.sorted, percent / 100);
  }

  countAbove(level: number): number {
    if (this.sorted.length === 0) return Number.NaN;
    return this.sorted.length - 1 - this.sorted.findLastIndex((value) => value <= level);
  }
}

/** Gives the spread of each of the members' numbers in turn. They are read from disk a block at a time. */
export class Spreads {
  private readonly width: number;
  /** Column by column. */
  private readonly block: Float64Array;
  private position = 0;

  /** @param total how many numbers each member has */
  constructor(
    private readonly results: Results,
    private readonly keys: readonly string[],
    total: number,
    held = HELD_NUMBERS,
  ) {
    this.width = Math.min(total, Math.ceil(held / Math.max(1, keys.length)));
    this.block = new Float64Array(this.width * keys.length);
  }

  /** It holds until the next is asked for. */
  next(): Spread {
    const { keys, block, width } = this;
    const column = this.position % width;
    for (const [member, key] of column === 0 ? keys.entries() : []) {
      const numbers = this.results.numbers(key, this.position, width);
      for (let at = 0; at < numbers.length; at++) block[at * keys.length + member] = numbers[at];
    }
    this.position++;
    return new Spread(block.subarray(column * keys.length, (column + 1) * keys.length));
  }
}
