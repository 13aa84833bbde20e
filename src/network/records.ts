import type { Memory } from "../coupling/memory.js";
import type { Gauge } from "../model/types.js";
import type { ReachState } from "../reaches/reach-state.js";
import { keepSwings } from "./diagnostics/swings.js";
import type { FlowState } from "./flow-state.js";
import { GaugeFits } from "./gauge-fit.js";
import type { GaugeReader } from "./gauges.js";
import { LevelWatch, type WarningLevel } from "./level-watch.js";
import type { Links } from "./links.js";
import { Peaks } from "./peaks.js";
import type { Names } from "./state/names.js";

type Watched = "gauge" | "structure" | "reservoir";

/** The extremes of a run, over every step. */
export class Records {
  readonly peaks: Readonly<Record<Watched, readonly Peaks[]>>;
  readonly observations: GaugeFits;
  /** By gauge. */
  private readonly watches: readonly (readonly LevelWatch[])[];
  /** By node: the highest level [m], and when it stood there [s]. */
  readonly maxLevels: Float64Array;
  readonly times: Float64Array;
  private readonly all: readonly Peaks[];

  constructor(
    private readonly state: FlowState,
    private readonly reaches: readonly ReachState[],
    private readonly links: Links,
    gauges: Readonly<Record<Watched, readonly GaugeReader[]>>,
    observed: readonly Gauge[],
  ) {
    this.watches = observed.map(({ warningLevels = [] }) => warningLevels.map((level) => new LevelWatch(level)));
    this.observations = new GaugeFits(observed, gauges.gauge);
    const [gauge, structure, reservoir] = [gauges.gauge, gauges.structure, gauges.reservoir].map((each) =>
      each.map((reader) => new Peaks(reader)),
    );
    this.peaks = { gauge, structure, reservoir };
    this.all = [...gauge, ...structure, ...reservoir];
    this.maxLevels = new Float64Array(state.levels.length).fill(Number.NEGATIVE_INFINITY);
    this.times = new Float64Array(state.levels.length);
  }

  record(time: number): void {
    const { state, maxLevels } = this;
    this.links.record(time);
    this.readGauges(time);
    for (let index = 0; index < maxLevels.length; index++) {
      if (!(state.levels[index] > maxLevels[index])) continue;
      maxLevels[index] = state.levels[index];
      this.times[index] = time;
    }
  }

  readGauges(time: number): void {
    const { all, state } = this;
    for (let index = 0; index < all.length; index++) {
      all[index].gauge.read(state, time);
      all[index].record(time);
    }
    this.observations.follow(time);
    for (let index = 0; index < this.watches.length; index++)
      for (const watch of this.watches[index]) watch.follow(time, all[index].gauge.stage);
  }

  /** By gauge. */
  warningLevels(): WarningLevel[][] {
    return this.watches.map((watches) => watches.map((watch) => watch.result()));
  }

  keep(memory: Memory, names: Names): void {
    for (const [kind, peaks] of Object.entries(this.peaks)) {
      for (const each of peaks) {
        const part = memory.optionalPart(`peaks at ${kind}:${each.gauge.id}`);
        if (part) each.keep(part);
      }
    }
    names.nodes.forEach((name, index) => {
      this.maxLevels[index] = memory.part(name).number("maxLevel", this.maxLevels[index]);
      this.times[index] = memory.part(name).time("timeOfMaxLevel", this.times[index]);
    });
    names.reaches.forEach((name, index) => {
      keepSwings(this.reaches[index], memory.part(name));
    });
  }
}
