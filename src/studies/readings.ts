// The numbers that one run hands back, in SI.
import { SAME_TIME } from "../kernels/tolerances.js";
import type { Model, Warning } from "../model/types.js";
import type { ChannelMaker } from "../network/division.js";
import type { GaugeReader } from "../network/gauges.js";
import { Peaks } from "../network/peaks.js";
import { Sampler } from "../network/sampler.js";
import { outputTimes, Simulation } from "../network/simulation.js";
import type { SavedState } from "../network/state/saved-state.js";
import { solveSteady } from "../network/steady/index.js";
import type { Probe } from "./plan.js";

/** What the runs of one event start from. */
export interface Groundwork {
  readonly state?: SavedState;
  readonly channelOf: ChannelMaker;
}

export interface Readings {
  readonly numbers: Float64Array;
  readonly warnings: readonly Warning[];
}

/** What is kept of each site's peaks, in this order. */
export const PEAK_NUMBERS = ["stage", "stageTime", "discharge", "dischargeTime"] as const;

/**
 * The peaks of every site; then, site by site, its stages and its discharges at the output times.
 * A site is a gauge, or in steady flow a gauge in one profile.
 */
export function readGauges(model: Model, { state, channelOf }: Groundwork): Readings {
  const peakNumbers = (peaks: readonly Peaks[]): number[] =>
    peaks.flatMap((peak) => PEAK_NUMBERS.map((key) => peak[key]));
  if (!model.time) {
    const outcomes = solveSteady(model, channelOf);
    const peaks = outcomes.flatMap((outcome) => outcome.peaks);
    const values = peaks.flatMap(({ gauge }) => [gauge.stage, gauge.discharge]);
    return {
      numbers: Float64Array.from([...peakNumbers(peaks), ...values]),
      warnings: outcomes.flatMap(({ warnings }) => warnings),
    };
  }
  const simulation = new Simulation(model, state, undefined, channelOf);
  const { gauges } = simulation;
  const times = [...outputTimes(model.time, simulation.time)];
  const first = PEAK_NUMBERS.length * gauges.length;
  const numbers = new Float64Array(first + 2 * gauges.length * times.length);
  // The run's own peaks would include those from before a saved state.
  const peaks = gauges.map((gauge) =>
    Object.assign(new Peaks(gauge), { stageTime: times[0], dischargeTime: times[0] }),
  );
  const look = (): void => {
    for (const peak of peaks) peak.record(simulation.time);
  };
  runThrough(simulation, times, look, (row) => {
    for (let site = 0; site < gauges.length; site++) {
      numbers[first + 2 * site * times.length + row] = gauges[site].stage;
      numbers[first + (2 * site + 1) * times.length + row] = gauges[site].discharge;
    }
  });
  numbers.set(peakNumbers(peaks));
  return { numbers, warnings: simulation.outcome().warnings };
}

/**
 * The values of each probe in turn.
 * @param withHydrographs whether each then gives its values at the output times too; or, for a peak, at the ends of its period
 */
export function readProbes(
  original: Model,
  { state, channelOf }: Groundwork,
  probes: readonly Probe[],
  withHydrographs: boolean,
): Readings {
  const gauges = [...original.gauges];
  const positions = new Map(gauges.map(({ id }, index) => [id, index]));
  const indices = probes.map(({ at }, index) =>
    typeof at === "string" ? Number(positions.get(at)) : gauges.push({ id: `mark ${index + 1}`, place: at }) - 1,
  );
  const model = { ...original, gauges };
  if (!model.time) {
    const outcomes = solveSteady(model, channelOf);
    const numbers = Float64Array.from(probes, ({ measured, profile }, index) => {
      const { peaks } = outcomes.find(({ name }) => name === profile) ?? outcomes[0];
      return peaks[indices[index]].gauge[measured];
    });
    return { numbers, warnings: outcomes.flatMap(({ warnings }) => warnings) };
  }
  const simulation = new Simulation(model, state, undefined, channelOf);
  const times = [...outputTimes(model.time, simulation.time)];
  const watch = (probe: Probe, index: number, at?: readonly number[]): Watch => ({
    gauge: simulation.gauges[indices[index]],
    probe,
    keeper: at ? new Sampler(at) : new Highest(probe.period),
  });
  const watches = [
    ...probes.map((probe, index) => watch(probe, index, probe.times)),
    ...probes.flatMap((probe, index) =>
      withHydrographs ? watch(probe, index, probe.times ? times : probe.period) : [],
    ),
  ];
  const look = (): void => {
    for (const { gauge, probe, keeper } of watches) keeper.follow(simulation.time, gauge[probe.measured]);
  };
  runThrough(simulation, times, look);
  const numbers = Float64Array.from(watches.flatMap(({ keeper }) => [...keeper.values]));
  return { numbers, warnings: simulation.outcome().warnings };
}

/** Takes the same steps as `thalweg run`. It looks at the start and after each step, and writes at each output time. */
function runThrough(
  simulation: Simulation,
  times: readonly number[],
  look: () => void,
  write?: (row: number) => void,
): void {
  simulation.start();
  look();
  for (const [row, time] of times.entries()) {
    while (!simulation.hasReached(time)) {
      simulation.step(time);
      look();
    }
    write?.(row);
  }
}

interface Watch {
  readonly gauge: GaugeReader;
  readonly probe: Probe;
  readonly keeper: Sampler | Highest;
}

/** The highest value of any step within a period. */
class Highest {
  readonly values = Float64Array.of(Number.NaN);

  constructor(private readonly period: readonly [number, number] = [0, Number.POSITIVE_INFINITY]) {}

  follow(time: number, value: number): void {
    const [from, to] = this.period;
    if (time >= from - SAME_TIME && time <= to + SAME_TIME && !(value <= this.values[0])) this.values[0] = value;
  }
}
