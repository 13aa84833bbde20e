import type { Model } from "../../model/types.js";
import type { GaugeReader } from "../../network/gauges.js";
import { elapsed, Presenter } from "./cells.js";
import { ColumnStore, type Scratch } from "./column-store.js";

/** What a gauge reads, and the quantity of each. */
export const READINGS = { stage: "length", depth: "length", discharge: "discharge" } as const;
export type Reading = keyof typeof READINGS;
export const READING_NAMES = Object.keys(READINGS) as Reading[];

/** What a file of gauges says besides their readings. */
export interface RunFacts {
  readonly model: Model;
  /** Each gauge's longitude and latitude, where the map gives them. */
  readonly positions: readonly (readonly number[] | undefined)[];
  /** Why the run stopped early, if it did. */
  readonly failure?: string;
}

/** The gauges' readings as `gauges.csv` shows them. They come time by time, and are wanted gauge by gauge. */
export class GaugeRecord {
  private readonly show: Presenter;
  private readonly store: ColumnStore;

  constructor({ gauges, units }: Model, scratch: Scratch, heldNumbers?: number) {
    this.show = new Presenter(units);
    this.store = new ColumnStore(1 + READING_NAMES.length * gauges.length, scratch, heldNumbers);
  }

  /** The number of output times so far. */
  get length(): number {
    return this.store.length;
  }

  add(gauges: readonly Pick<GaugeReader, Reading>[], time: number): void {
    const { store } = this;
    let column = 0;
    store.set(column++, elapsed(time));
    for (const gauge of gauges) {
      for (const reading of READING_NAMES) {
        const value = gauge[reading];
        store.set(column++, Number.isFinite(value) ? this.show.number(value, READINGS[reading]) : Number.NaN);
      }
    }
    store.endRow();
  }

  /** [s] since the start. */
  times(): Iterable<number> {
    return this.store.column(0);
  }

  /** In the model's units; `NaN` where the gauge has none. */
  values(gauge: number, reading: Reading): Iterable<number> {
    return this.store.column(1 + READING_NAMES.length * gauge + READING_NAMES.indexOf(reading));
  }
}
