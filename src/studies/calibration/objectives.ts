// Each measure of fit as residuals, whose squares add up to what is minimised.

import type { Measured } from "../../model/types.js";
import { fitOf, klingGuptaErrors, mean, varianceOf } from "../../numerics/fit.js";

/** Observations that are judged together: a part of one gauge's record, or the marks of one event. */
export interface Sample {
  readonly measured: Measured;
  /** [s] Marks have none. */
  readonly times?: readonly number[];
  readonly observed: readonly number[];
  /** From which a volume and a ratio of means are measured: for a stage the bed [m]. */
  readonly zero: number;
}

type Measure = (sample: Sample & { readonly times: readonly number[] }, computed: readonly number[]) => number[];

/** A sample has its full weight from this many observations on, so that one reading cannot outweigh a whole record. */
const FULL_SAMPLE = 10;
/** [s] A peak that is this late counts as much as a metre of stage. */
const TIMING_SCALE = 36_000;

/** What errors are divided by: a metre of stage counts as much as the mean discharge, or 10 cm as much as 10%. */
export function scaleOf({ measured, observed }: Sample): number {
  return measured === "stage" ? 1 : mean(observed.map(Math.abs)) || 1;
}

function errors({ observed }: Sample, computed: readonly number[], scale: number): number[] {
  const divisor = scale * Math.sqrt(observed.length);
  return observed.map((value, row) => (computed[row] - value) / divisor);
}

const MEASURES = {
  rmse: (sample, computed) => errors(sample, computed, scaleOf(sample)),
  nse: (sample, computed) => errors(sample, computed, Math.sqrt(varianceOf(sample.observed))),
  // A computed series that is flat has no correlation.
  kge: (sample, computed) =>
    klingGuptaErrors({ ...sample, computed }, sample.zero).map((error) => (Number.isNaN(error) ? -1 : error)),
  bias: (sample, computed) => [(mean(computed) - mean(sample.observed)) / scaleOf(sample)],
  peak: (sample, computed) => [fitOf({ ...sample, computed }).peakError / scaleOf(sample)],
  timing: (sample, computed) => {
    const { timingError } = fitOf({ ...sample, computed });
    return [
      (Number.isNaN(timingError) ? sample.times[sample.times.length - 1] - sample.times[0] : timingError) /
        TIMING_SCALE,
    ];
  },
  volume: (sample, computed) => [fitOf({ ...sample, computed }, sample.zero).volumeError],
} satisfies Record<string, Measure>;

export type Objective = keyof typeof MEASURES;
export const OBJECTIVES = Object.keys(MEASURES) as Objective[];

function weightOf({ observed }: Sample): number {
  return Math.min(1, observed.length / FULL_SAMPLE);
}

/** Why a record cannot be judged by a measure, if it cannot. */
export function objectionTo(sample: Sample, objective: Objective): string | undefined {
  const { times, observed, zero } = sample;
  if (!times) return undefined;
  if (["nse", "kge", "timing"].includes(objective) && varianceOf(observed) === 0) return "its values do not vary";
  if (objective === "kge" && mean(observed) === zero) return "its mean is 0";
  const isEmpty =
    objective === "volume" && Number.isNaN(fitOf({ times, observed, computed: observed }, zero).volumeError);
  return isEmpty ? "it has no volume" : undefined;
}

/** Marks are judged by their errors in stage, whatever the measures. */
export function residualsOf(
  samples: readonly Sample[],
  computed: readonly (readonly number[])[],
  objectives: readonly Objective[],
): Float64Array {
  const parts = samples.flatMap((sample, index) => {
    const { times } = sample;
    const own = times
      ? objectives.flatMap((name) => MEASURES[name]({ ...sample, times }, computed[index]))
      : errors(sample, computed[index], 1);
    const weight = Math.sqrt(weightOf(sample));
    return own.map((residual) => weight * residual);
  });
  return Float64Array.from(parts);
}

/** The root of the weighted mean of the samples' squares. For stages and `rmse`, it is in metres. */
export function misfitOf(samples: readonly Sample[], cost: number): number {
  return Math.sqrt(cost / samples.reduce((sum, sample) => sum + weightOf(sample), 0));
}
