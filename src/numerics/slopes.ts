import { type Evaluate, intoCube, type Trial } from "./search.js";

/** How the residuals change with one coordinate. */
export interface Slope {
  readonly column: Float64Array;
  /** The second difference over the first: near 0 for a smooth response, and near or over 1 for mere noise. */
  readonly roughness: number;
}

/**
 * By central differences. At a bound, or beside a point that fails, one side serves.
 * @param steps for each coordinate
 */
export async function slopesAt(centre: Trial, steps: readonly number[], evaluate: Evaluate): Promise<Slope[]> {
  const { point, residuals: middle = new Float64Array() } = centre;
  const sides = await evaluate(
    steps.flatMap((step, axis) => [-step, step].map((shift) => point.with(axis, intoCube(point[axis] + shift)))),
  );
  return steps.map((_, axis) => {
    const [below, above] = sides.slice(2 * axis, 2 * axis + 2).map((side) => (side.residuals ? side : centre));
    const [low = middle, high = middle] = [below.residuals, above.residuals];
    const [back, forth] = [point[axis] - below.point[axis], above.point[axis] - point[axis]];
    const width = back + forth;
    if (width === 0) return { column: new Float64Array(middle.length), roughness: Number.POSITIVE_INFINITY };
    const rise = middle.map((_, row) => high[row] - low[row]);
    const bend = middle.map((value, row) => 2 * (low[row] + (back / width) * rise[row] - value));
    return { column: rise.map((value) => value / width), roughness: lengthOf(bend) / lengthOf(rise) || 0 };
  });
}

export function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < one.length; row++) sum += one[row] * other[row];
  return sum;
}

export function lengthOf(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}
