import { SAME_TIME } from "../kernels/tolerances.js";
import { countUpTo } from "../model/table.js";

/** Takes a run's value at given times, straight between the steps around each. */
export class Sampler {
  /** `NaN` at the times that the run has not passed. */
  readonly values: Float64Array;
  private next = 0;
  private last: { time: number; value: number } | undefined;

  /** @param times never falling [s] */
  constructor(private readonly times: readonly number[]) {
    this.values = new Float64Array(times.length).fill(Number.NaN);
  }

  follow(time: number, value: number): void {
    const { times, values } = this;
    if (!this.last) this.next = countUpTo(times, time - SAME_TIME);
    const last = this.last ?? { time, value };
    for (; times[this.next] <= time + SAME_TIME; this.next++) {
      const share = time > last.time ? Math.min(1, (times[this.next] - last.time) / (time - last.time)) : 1;
      values[this.next] = last.value + share * (value - last.value);
    }
    this.last = { time, value };
  }
}
