// How far the fitted values would move if the observations' errors had fallen otherwise. Errors like those that are
// left are drawn many times, and each draw is carried to the parameters by the slopes: a linearised parametric
// bootstrap (Efron and Tibshirani 1993). It serves every measure of fit alike.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { normalQuantile, studentBound } from "../../numerics/distributions.js";
import type { Random } from "../../numerics/random.js";
import { dot, lengthOf, type Slope } from "../../numerics/slopes.js";
import { drawn, noiseOf } from "./noise.js";
import { type Objective, residualsOf, type Sample, scaleOf } from "./objectives.js";

/** The chance that all the intervals together hold the true values. */
export const CONFIDENCE = 0.95;
/** Draws: as many as make this many numbers, within bounds. 200 give a standard error to 5%. */
const DRAWS = { numbers: 5e6, least: 200, most: 2000 };
/** No observation is trusted beyond this: 1 mm of stage, or 0.1% of the mean discharge. */
const FINEST_ERROR = 1e-3;
/** Slopes are known to about 1%. A mixture of them that is weaker than this, against each alone, may be none at all. */
const WEAKEST_MIXTURE = 0.01;
/** A parameter with more than this part in such a mixture is tied to the others in it. */
const PART_IN_MIXTURE = 0.1;
/** A response whose second difference is over this share of its first is noise, or a turning point. */
const ROUGHEST_SLOPE = 0.7;
/** Errors that drift slowly leave few that are independent. Their size is still taken to be known this well. */
const LEAST_FREEDOM = 5;

/** In shares of the parameter's range. */
export interface Uncertainty {
  /** Why there are no numbers. */
  readonly lack?: "no-response" | "tied" | "few-observations";
  readonly standardError: number;
  readonly halfWidth: number;
  /** The other parameters that can make up for it wholly. */
  readonly tiedTo: readonly number[];
  /** With each parameter. */
  readonly correlations: readonly number[];
}

export interface Fitted {
  readonly samples: readonly Sample[];
  readonly computed: readonly (readonly number[])[];
  readonly objectives: readonly Objective[];
  readonly slopes: readonly Slope[];
}

export function uncertaintyOf(fitted: Fitted, random: Random): Uncertainty[] {
  const { samples, computed, objectives, slopes } = fitted;
  const live = [...slopes.keys()].filter(
    (axis) => lengthOf(slopes[axis].column) > 0 && slopes[axis].roughness < ROUGHEST_SLOPE,
  );
  const unknown = {
    standardError: Number.NaN,
    halfWidth: Number.NaN,
    tiedTo: [],
    correlations: slopes.map(() => Number.NaN),
  };
  if (live.length === 0) return slopes.map(() => ({ ...unknown, lack: "no-response" }));
  const { carry, mixtures } = inverseOf(live.map((axis) => slopes[axis].column));
  const count = samples.reduce((sum, { observed }) => sum + observed.length, 0);
  const spare = count - (live.length - mixtures.length);
  const noises = samples.map((sample, index) => noiseOf(sample, computed[index], 1 - spare / count));
  const freedom = noises.reduce((sum, noise) => sum + noise.freedom, 0);

  /** The covariance of the parameters, for errors that `draw` gives each sample. */
  const covarianceFor = (draw: (index: number) => number[]): Matrix => {
    const draws = Math.max(DRAWS.least, Math.min(DRAWS.most, Math.round(DRAWS.numbers / count)));
    const moves = Array.from({ length: draws }, () => {
      const others = samples.map((sample, index) => ({
        ...sample,
        observed: draw(index).map((error, row) => computed[index][row] + error),
      }));
      return carry(residualsOf(others, computed, objectives));
    });
    return new Matrix(moves).transpose().mmul(new Matrix(moves)).div(draws);
  };
  const scattered = covarianceFor((index) => drawn(noises[index], samples[index].observed.length, random));
  const finest = covarianceFor((index) => {
    const [size, offset] = [FINEST_ERROR * scaleOf(samples[index]), random.normal()];
    return samples[index].observed.map(() => size * (offset + random.normal()));
  });
  const covariance = Matrix.add(scattered, finest);

  // Each interval is wider than one for its parameter alone, so that they hold together (Šidák 1967).
  const share = CONFIDENCE ** (1 / live.length);
  const student = studentBound(share, Math.min(spare, Math.max(LEAST_FREEDOM, freedom)));
  const normal = normalQuantile((1 + share) / 2);
  return slopes.map((_, axis): Uncertainty => {
    const at = live.indexOf(axis);
    if (at < 0) return { ...unknown, lack: "no-response" };
    const shared = mixtures.filter((parts) => Math.abs(parts[at]) > PART_IN_MIXTURE);
    const tiedTo = live.filter(
      (_, other) => other !== at && shared.some((parts) => Math.abs(parts[other]) > PART_IN_MIXTURE),
    );
    if (shared.length > 0) return { ...unknown, lack: "tied", tiedTo };
    if (spare < 1) return { ...unknown, lack: "few-observations" };
    const correlationWith = (other: number): number =>
      other < 0
        ? Number.NaN
        : covariance.get(at, other) / Math.sqrt(covariance.get(at, at) * covariance.get(other, other));
    return {
      standardError: Math.sqrt(covariance.get(at, at)),
      halfWidth: Math.sqrt(student ** 2 * scattered.get(at, at) + normal ** 2 * finest.get(at, at)),
      tiedTo: [],
      correlations: slopes.map((_, other) => correlationWith(live.indexOf(other))),
    };
  });
}

/** What carries residuals to the parameters, (JᵀJ)⁻¹Jᵀ; and the mixtures of parameters that change nothing. */
function inverseOf(columns: readonly Float64Array[]): {
  carry: (residuals: Float64Array) => number[];
  mixtures: number[][];
} {
  const lengths = columns.map(lengthOf);
  const cosines = columns.map((one, row) =>
    columns.map((other, column) => dot(one, other) / (lengths[row] * lengths[column])),
  );
  const { realEigenvalues: strengths, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(cosines, {
    assumeSymmetric: true,
  });
  const least = WEAKEST_MIXTURE ** 2;
  const inverse = vectors
    .mmul(Matrix.diag(strengths.map((strength) => 1 / Math.max(least, strength))))
    .mmul(vectors.transpose());
  return {
    carry: (residuals) => {
      const pulls = Matrix.columnVector(columns.map((column, axis) => dot(column, residuals) / lengths[axis]));
      return inverse
        .mmul(pulls)
        .getColumn(0)
        .map((move, axis) => move / lengths[axis]);
    },
    mixtures: strengths.flatMap((strength, index) => (strength < least ? [vectors.getColumn(index)] : [])),
  };
}
