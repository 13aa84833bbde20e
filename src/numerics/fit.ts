/** How well a computed series follows an observed one. A measure that the data do not settle is `NaN`. */
export interface Fit {
  /** How many observations were compared. */
  readonly count: number;
  /** 1 − Σ(s − o)² / Σ(o − ō)² (Nash and Sutcliffe 1970). */
  readonly nashSutcliffe: number;
  /** 1 − √((r − 1)² + (σ_s/σ_o − 1)² + (β − 1)²) (Gupta, Kling, Yilmaz and Martinez 2009). */
  readonly klingGupta: number;
  readonly rmse: number;
  /** This and the errors below are computed less observed. */
  readonly bias: number;
  readonly peakError: number;
  /** [s] Positive if the computed peak is late. */
  readonly timingError: number;
  /** As a share of the observed area under the curve. */
  readonly volumeError: number;
}

export interface Comparison {
  readonly times: readonly number[];
  readonly observed: readonly number[];
  readonly computed: readonly number[];
}

/** An interval over this many times as long as each of its neighbours is a gap, which adds nothing to a volume. */
const GAP = 10;

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function ratio(over: number, under: number): number {
  return under === 0 ? Number.NaN : over / under;
}

/**
 * Every observation counts alike, but for the volume, which is by trapezoids.
 * @param zero from which β and the volume are measured: for a stage the bed, so that the datum does not matter
 */
export function fitOf({ times, observed, computed }: Comparison, zero = 0): Fit {
  const [observedMean, computedMean] = [mean(observed), mean(computed)];
  const [observedVariance, computedVariance] = [observed, computed].map(varianceOf);
  const meanSquare = mean(observed.map((value, row) => (computed[row] - value) ** 2));
  const [observedPeak, computedPeak] = [observed, computed].map((values) => peakOf(times, values));
  const [observedVolume, computedVolume] = [observed, computed].map((values) => volumeOf(times, values, zero));
  return {
    count: times.length,
    nashSutcliffe: 1 - ratio(meanSquare, observedVariance),
    klingGupta: 1 - Math.hypot(...klingGuptaErrors({ observed, computed }, zero)),
    rmse: Math.sqrt(meanSquare),
    bias: computedMean - observedMean,
    peakError: computedPeak.value - observedPeak.value,
    timingError: observedVariance > 0 && computedVariance > 0 ? computedPeak.time - observedPeak.time : Number.NaN,
    volumeError: ratio(computedVolume, observedVolume) - 1,
  };
}

/** r − 1, σ_s/σ_o − 1 and β − 1 */
export function klingGuptaErrors({ observed, computed }: Omit<Comparison, "times">, zero: number): number[] {
  const [observedMean, computedMean] = [mean(observed), mean(computed)];
  const [observedVariance, computedVariance] = [observed, computed].map(varianceOf);
  const covariance = mean(observed.map((value, row) => (value - observedMean) * (computed[row] - computedMean)));
  const correlation = ratio(covariance, Math.sqrt(observedVariance * computedVariance));
  const variability = Math.sqrt(ratio(computedVariance, observedVariance));
  return [correlation - 1, variability - 1, ratio(computedMean - zero, observedMean - zero) - 1];
}

/** About the first value, so that a constant series has exactly none. */
export function varianceOf(values: readonly number[]): number {
  const shifted = values.map((value) => value - values[0]);
  const middle = mean(shifted);
  return mean(shifted.map((value) => (value - middle) ** 2));
}

/** A flat crest, as a gauge's rounding makes, is timed at its middle. */
function peakOf(times: readonly number[], values: readonly number[]): { value: number; time: number } {
  const first = values.reduce((best, value, row) => (value > values[best] ? row : best), 0);
  let last = first;
  while (values[last + 1] === values[first] && last + 1 < values.length) last++;
  return { value: values[first], time: (times[first] + times[last]) / 2 };
}

function volumeOf(times: readonly number[], values: readonly number[], zero: number): number {
  const intervals = times.slice(1).map((time, row) => time - times[row]);
  const isGap = (row: number): boolean =>
    intervals.length > 1 && intervals[row] > GAP * Math.max(intervals[row - 1] ?? 0, intervals[row + 1] ?? 0);
  return intervals.reduce(
    (sum, interval, row) => (isGap(row) ? sum : sum + interval * ((values[row] + values[row + 1]) / 2 - zero)),
    0,
  );
}
