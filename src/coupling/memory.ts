/** Named numbers, and more of the same under further names: what a saved state consists of. */
export interface Saved {
  [key: string]: number | string | Float64Array | Saved;
}

/** A saved state lacks something that the model needs. */
export class MissingState extends Error {}

/**
 * Saves what must outlast a step, or restores it. Each part of a run names those things once, in a `keep` method that
 * does both: `this.rate = memory.number("rate", this.rate)`. The names are the format of a saved state, so a change to
 * one needs a new format and a migration.
 */
export class Memory {
  /**
   * @param shift is added to every time that is restored [s]
   * @param goesOn whether results such as peaks and ledgers are carried on, and not begun afresh
   */
  constructor(
    private readonly saved: Saved,
    readonly isRestoring: boolean,
    private readonly shift = 0,
    readonly goesOn = true,
  ) {}

  has(key: string): boolean {
    return Object.hasOwn(this.saved, key);
  }

  part(key: string): Memory {
    if (!this.isRestoring && !this.has(key)) this.saved[key] = {};
    const part = this.saved[key];
    if (typeof part !== "object" || part instanceof Float64Array) throw new MissingState(key);
    return new Memory(part, this.isRestoring, this.shift, this.goesOn);
  }

  /** The part for something that may have been added to the model since the state was saved. */
  optionalPart(key: string): Memory | undefined {
    return this.isRestoring && !this.has(key) ? undefined : this.part(key);
  }

  /** The part for results so far; nothing if they begin afresh. */
  results(): Memory | undefined {
    return this.goesOn ? this.part("results") : undefined;
  }

  number(key: string, value: number): number {
    if (!this.isRestoring) this.saved[key] = value;
    const saved = this.saved[key];
    if (typeof saved !== "number") throw new MissingState(key);
    return saved;
  }

  flag(key: string, value: boolean): boolean {
    return this.number(key, Number(value)) === 1;
  }

  time(key: string, value: number): number {
    return this.number(key, value) + this.shift;
  }

  text(key: string, value: string): string {
    if (!this.isRestoring) this.saved[key] = value;
    const saved = this.saved[key];
    if (typeof saved !== "string") throw new MissingState(key);
    return saved;
  }

  /** The named numbers of a record that begins at `at`, restored in place. */
  record(numbers: Float64Array, at: number, fields: Readonly<Record<string, number>>): void {
    for (const [key, field] of Object.entries(fields)) numbers[at + field] = this.number(key, numbers[at + field]);
  }

  /** A list of any length. */
  list(key: string, values: ArrayLike<number>): number[] {
    return [...this.stored(key, values)];
  }

  times(key: string, values: ArrayLike<number>): number[] {
    return this.list(key, values).map((time) => time + this.shift);
  }

  /** Numbers that are restored in place. */
  array(key: string, values: Float64Array | Uint32Array): void {
    const stored = this.stored(key, values);
    if (stored.length !== values.length) throw new MissingState(key);
    if (this.isRestoring) values.set(stored);
  }

  private stored(key: string, values: ArrayLike<number>): Float64Array {
    if (!this.isRestoring) this.saved[key] = Float64Array.from(values);
    const saved = this.saved[key];
    if (!(saved instanceof Float64Array)) throw new MissingState(key);
    return saved;
  }
}
