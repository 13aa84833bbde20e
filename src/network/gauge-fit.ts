import { SAME_TIME } from "../kernels/tolerances.js";
import { countUpTo } from "../model/table.js";
import type { Gauge, Table } from "../model/types.js";
import { type Fit, fitOf } from "../numerics/fit.js";
import type { GaugeReader } from "./gauges.js";

/** A quantity is absent if none of its observations has been reached. */
export interface GaugeFit {
  readonly id: string;
  readonly stage?: Fit;
  readonly discharge?: Fit;
}

/** Takes the computed value at the time of each observation, straight between the steps around it. */
class Comparer {
  private readonly rows = { times: [] as number[], observed: [] as number[], computed: [] as number[] };
  private next = 0;
  private last: { time: number; value: number } | undefined;

  constructor(private readonly table: Table) {}

  follow(time: number, value: number): void {
    const { x: times, y: values } = this.table;
    if (!this.last) this.next = countUpTo(times, time - SAME_TIME);
    const last = this.last ?? { time, value };
    for (; times[this.next] <= time + SAME_TIME; this.next++) {
      const share = time > last.time ? Math.min(1, (times[this.next] - last.time) / (time - last.time)) : 1;
      const computed = last.value + share * (value - last.value);
      if (!Number.isFinite(computed)) continue;
      this.rows.times.push(times[this.next]);
      this.rows.observed.push(values[this.next]);
      this.rows.computed.push(computed);
    }
    this.last = { time, value };
  }

  fit(zero: number): Fit | undefined {
    return this.rows.times.length > 0 ? fitOf(this.rows, zero) : undefined;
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
