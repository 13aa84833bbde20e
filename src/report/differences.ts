import type { Difference, GaugeDifference } from "./data.js";

type Reading = { readonly id: string; readonly stage: number; readonly discharge: number };

/** Gathers how far one series lies from another. Times at which either has no value do not count. */
class Distance {
  private largest = 0;
  private time = Number.NaN;
  private squares = 0;
  private count = 0;

  add(difference: number, time: number): void {
    if (!Number.isFinite(difference)) return;
    this.squares += difference ** 2;
    if (this.count++ === 0 || Math.abs(difference) > Math.abs(this.largest))
      [this.largest, this.time] = [difference, time];
  }

  result(): Difference {
    const { largest, time, squares, count } = this;
    return { largest: count > 0 ? largest : Number.NaN, time, rms: Math.sqrt(squares / count) };
  }
}

/** Holds the gauges of several runs of one model to those of the first, at every output time that both reached. */
export class Differences {
  /** The first run's stages and discharges, by output time. */
  private readonly base = new Map<number, Float64Array>();
  private isFirst = true;
  private distances: { readonly id: string; readonly stage: Distance; readonly discharge: Distance }[] = [];

  add(time: number, gauges: readonly Reading[]): void {
    if (this.isFirst) {
      this.base.set(time, Float64Array.from(gauges.flatMap(({ stage, discharge }) => [stage, discharge])));
      return;
    }
    const base = this.base.get(time);
    if (!base) return;
    gauges.forEach(({ id, stage, discharge }, gauge) => {
      this.distances[gauge] ??= { id, stage: new Distance(), discharge: new Distance() };
      this.distances[gauge].stage.add(stage - base[2 * gauge], time);
      this.distances[gauge].discharge.add(discharge - base[2 * gauge + 1], time);
    });
  }

  /** Ends a run, and gives its differences. The first has none. */
  endRun(): GaugeDifference[] {
    const { distances } = this;
    this.distances = [];
    this.isFirst = false;
    return distances.map(({ id, stage, discharge }) => ({ id, stage: stage.result(), discharge: discharge.result() }));
  }
}
