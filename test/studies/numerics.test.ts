import { describe, expect, test } from "vitest";
import { dds } from "../../src/numerics/dds.js";
import { normalQuantile, quantileOf, studentBound } from "../../src/numerics/distributions.js";
import { leastSquares } from "../../src/numerics/least-squares.js";
import { Random } from "../../src/numerics/random.js";
import { trialOf } from "../../src/numerics/search.js";
import { assignmentOf } from "../../src/studies/assignment.js";
import { uncertaintyOf } from "../../src/studies/calibration/uncertainty.js";
import { distributionOf } from "../../src/studies/ensemble/sampling.js";
import { range } from "../support/models.js";

const evaluating = (residualsAt) => async (points) =>
  points.map((point) => trialOf(point, Float64Array.from(residualsAt(point))));
const descend = async (residualsAt, start) => {
  const evaluate = evaluating(residualsAt);
  return leastSquares(
    (await evaluate([start]))[0],
    start.map(() => 0.001),
    1000,
    evaluate,
  );
};

test("quantiles are those of SciPy", () => {
  expect([0.5, 0.975, 0.001].map(normalQuantile)).toEqual([0, 1.959964, -3.090232].map((z) => expect.closeTo(z, 6)));
  expect([1, 2, 5, 10, 120].map((freedom) => studentBound(0.95, freedom))).toEqual(
    [12.706205, 4.302653, 2.570582, 2.228139, 1.97993].map((t) => expect.closeTo(t, 5)),
  );
  expect([0, 0.4, 1].map((share) => quantileOf([1, 2, 4, 8], share))).toEqual([1, expect.closeTo(2.4, 12), 8]);
});

test.each([
  ["2..6", 0.25, 3],
  ["normal(10, 2)", 0.975, 10 + 2 * 1.959964],
  ["normal(0,1,0,99)", 0.95, 1.959964],
  ["lognormal(3,0.5)", 0.975, 3 * Math.exp(0.5 * 1.959964)],
  ["log-uniform(1,100)", 0.5, 10],
  ["triangular(0,1,4)", 1 / 16, 0.5],
  ["triangular(0,1,4)", 11 / 12, 3],
])("%s has its quantile at %d", (text, share, value) => {
  expect(distributionOf(assignmentOf(`x=${text}`))(share)).toBeCloseTo(value, 5);
});

describe("least squares", () => {
  test("follows Rosenbrock's valley to its end", async () => {
    const { best, isConverged } = await descend(
      ([u, v]) => [10 * (4 * v - 2 - (4 * u - 2) ** 2), 3 - 4 * u],
      [0.2, 0.75],
    );
    expect([isConverged, ...best.point]).toEqual([true, expect.closeTo(0.75, 4), expect.closeTo(0.75, 4)]);
  });

  test("finds the best point along a bound, not the free one cut short", async () => {
    // At u = 1, (1 + v − 2)² + (v − 0.2)² is least at v = 0.6.
    const { best } = await descend(([u, v]) => [u + v - 2, v - 0.2], [0.5, 0.1]);
    expect(best.point).toEqual([1, expect.closeTo(0.6, 4)]);
  });

  test("settles a coordinate that is a thousand times weaker than another", async () => {
    const { best } = await descend(([u, v]) => [u - 0.3, 1e-3 * (v - 0.9)], [0.5, 0.5]);
    expect(best.point).toEqual([expect.closeTo(0.3, 4), expect.closeTo(0.9, 4)]);
  });
});

test("the global search leaves a local minimum in which least squares stays", async () => {
  // Rastrigin's function, with its one zero at 0.7 and a local minimum every 0.2.
  const residualsAt = (point) => point.flatMap((u) => [u - 0.7, Math.sin(5 * Math.PI * (u - 0.7))]);
  expect((await descend(residualsAt, [0.1, 0.1])).best.point[0]).toBeLessThan(0.2);
  const evaluate = evaluating(residualsAt);
  for (const seed of range(5)) {
    const { point } = await dds((await evaluate([[0.1, 0.1]]))[0], 2000, new Random(seed), evaluate);
    expect(point).toEqual([expect.closeTo(0.7, 1), expect.closeTo(0.7, 1)]);
  }
});

describe("the uncertainty of a straight line", () => {
  const COUNT = 60;
  const times = range(COUNT).map((row) => row - (COUNT - 1) / 2);
  const sumOfSquares = times.reduce((sum, time) => sum + time ** 2, 0);
  const slopes = [times.map(() => 1), times].map((column) => ({
    column: Float64Array.from(column, (each) => each / Math.sqrt(COUNT)),
    roughness: 0,
  }));
  /** Fitted to errors about a true line of 0, with a given memory. */
  const fitted = (random, memory) => {
    const observed = [random.normal()];
    while (observed.length < COUNT)
      observed.push(memory * observed.at(-1) + Math.sqrt(1 - memory ** 2) * random.normal());
    const line = [
      observed.reduce((a, b) => a + b) / COUNT,
      observed.reduce((sum, y, row) => sum + y * times[row], 0) / sumOfSquares,
    ];
    const computed = times.map((time) => line[0] + line[1] * time);
    const samples = [{ measured: "stage", times: memory > 0 ? times : undefined, observed, zero: 0 }];
    const variance = observed.reduce((sum, y, row) => sum + (y - computed[row]) ** 2, 0) / (COUNT - 2);
    return {
      line,
      variance,
      found: uncertaintyOf({ samples, computed: [computed], objectives: ["rmse"], slopes }, random),
    };
  };

  test("has the standard errors of the textbook", () => {
    const { variance, found } = fitted(new Random(1), 0);
    const ratios = [COUNT, sumOfSquares].map((sum, at) => found[at].standardError / Math.sqrt(variance / sum));
    expect(ratios).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
  });

  // 100 trials of a chance of 95% give 87 or more but once in 2,000. Ignoring a memory of 0.6 would give about 55.
  test.each([0, 0.6])("holds both true values about 19 times in 20, with a memory of %d", (memory) => {
    const random = new Random(2);
    const held = range(100).filter(() => {
      const { line, found } = fitted(random, memory);
      return line.every((value, at) => Math.abs(value) < found[at].halfWidth);
    });
    expect(held.length).toBeGreaterThanOrEqual(87);
  });
});
