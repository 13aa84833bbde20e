// The errors of one sample, as a first-order autoregression about 0.
import { mean } from "../../numerics/fit.js";
import type { Random } from "../../numerics/random.js";
import type { Sample } from "./objectives.js";

/** Of errors that drift slowly, a fit is taken to have hidden no more than this share. Beyond it, nothing can be told. */
const MOST_HIDDEN = 0.5;

export interface Noise {
  readonly deviation: number;
  /** ρ: the correlation of each error with the last. */
  readonly memory: number;
  /** The degrees of freedom with which the effect of these errors is known. */
  readonly freedom: number;
}

/**
 * What a fit leaves is smaller than the errors, and has less memory, since it takes up their slowest part.
 * @param taken the number of parameters for each observation
 */
export function noiseOf({ observed, times }: Sample, computed: readonly number[], taken: number): Noise {
  const count = observed.length;
  const errors = observed.map((value, row) => value - computed[row]);
  const variance = mean(errors.map((error) => error ** 2));
  const left = mean(errors.map((error, row) => error * (errors[row - 1] ?? 0))) / variance;
  // With k smooth terms fitted to n values, ρ comes out too low by (k (1 + ρ) + 3ρ) / n, to first order.
  const unbiased = left + taken * (1 + left) + (3 * left) / count;
  const memory = times && variance > 0 ? Math.max(0, Math.min(unbiased, Math.max(left, 1 - 1 / count))) : 0;
  // Each term takes up the variance of (1 + ρ) / (1 − ρ) values.
  const hidden = Math.max(taken, Math.min(MOST_HIDDEN, (taken * (1 + memory)) / (1 - memory)));
  return {
    deviation: hidden < 1 ? Math.sqrt(variance / (1 - hidden)) : 0,
    memory,
    // The estimate of σ² (1 + ρ) / (1 − ρ) has a relative variance of 2 (3 + ρ) / (n (1 − ρ)), and that of a χ² is 2 / ν.
    freedom: times ? (count * (1 - memory)) / (3 + memory) : count * (1 - taken),
  };
}

export function drawn({ deviation, memory }: Noise, count: number, random: Random): number[] {
  const errors = [deviation * random.normal()];
  const fresh = deviation * Math.sqrt(1 - memory ** 2);
  while (errors.length < count) errors.push(memory * errors[errors.length - 1] + fresh * random.normal());
  return errors;
}
