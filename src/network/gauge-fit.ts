import type { Gauge, Table } from "../model/types.js";
import { type Fit, fitOf } from "../numerics/fit.js";
import type { GaugeReader } from "./gauges.js";
import { Sampler } from "./sampler.js";

/** A quantity is absent if none of its observations has been reached. */
export interface GaugeFit {
  readonly id: string;
  readonly stage?: Fit;
  readonly discharge?: Fit;
}

class Comparer extends Sampler {
  constructor(private readonly table: Table) {
    super(table.x);
  }

  fit(zero: number): Fit | undefined {
    const { table, values } = this;
    const rows = [...values.keys()].filter((row) => Number.isFinite(values[row]));
    const [times, observed, computed] = [table.x, table.y, values].map((column) => rows.map((row) => column[row]));
    return rows.length > 0 ? fitOf({ times, observed, computed }, zero) : undefined;
  }
}

/** Holds a run against the observations of its gauges. */
export class GaugeFits {
  private readonly watched: { reader: GaugeReader; stage?: Comparer; discharge?: Comparer }[];

  /** @param readers one for each gauge */
  constructor(gauges: readonly Gauge[], readers: readonly GaugeReader[]) {
    this.watched = gauges.flatMap(({ observed }, index) => {
      const [stage, discharge] = [observed?.stage, observed?.discharge].map((table) => table && new Comparer(table));
      return observed ? [{ reader: readers[index], stage, discharge }] : [];
    });
  }

  follow(time: number): void {
    for (const { reader, stage, discharge } of this.watched) {
      stage?.follow(time, reader.stage);
      discharge?.follow(time, reader.discharge);
    }
  }

  fits(): GaugeFit[] {
    return this.watched.map(({ reader, stage, discharge }) => ({
      id: reader.id,
      stage: stage?.fit(reader.bed),
      discharge: discharge?.fit(0),
    }));
  }
}
