// Least squares within bounds, after Levenberg (1944) and Marquardt (1963). All coordinates are damped alike, so one
// that the data say nothing of stays where it is.
import { Matrix, solve } from "ml-matrix";
import { bestOf, type Evaluate, intoCube, type Point, type Trial } from "./search.js";
import { dot, slopesAt } from "./slopes.js";

/** As shares of the largest diagonal term of JᵀJ. At the last, a step is too short to matter. */
const DAMPING = { least: 1e-10, first: 1e-2, most: 1e4 };
/** Each round tries two dampings this far apart. */
const DAMPING_RATIO = 30;
/** A step that moves no coordinate this far, or takes less than this share off the cost, is at the end. */
const LEAST_MOVE = 1e-5;
const LEAST_GAIN = 1e-4;

export interface Descent {
  readonly best: Trial;
  /** False if it ran out of points. */
  readonly isConverged: boolean;
}

/** The cost near a point, to second order: c + 2 gᵀd + dᵀH d, with g = Jᵀr and H = JᵀJ. */
interface Bowl {
  readonly gradient: readonly number[];
  readonly curvature: readonly (readonly number[])[];
}

/**
 * @param start a trial that did not fail
 * @param steps of the differences, for each coordinate
 * @param budget the most points to ask for
 */
export async function leastSquares(
  start: Trial,
  steps: readonly number[],
  budget: number,
  evaluate: Evaluate,
): Promise<Descent> {
  let [best, damping, left, wasCalm] = [start, DAMPING.first, budget, false];
  while (left >= 2 * steps.length + 2) {
    const columns = (await slopesAt(best, steps, evaluate)).map(({ column }) => column);
    left -= 2 * steps.length;
    const { point, cost, residuals = new Float64Array() } = best;
    const bowl = {
      gradient: columns.map((column) => dot(column, residuals)),
      curvature: columns.map((one) => columns.map((other) => dot(one, other))),
    };
    if (distance(point, stepFrom(point, bowl, DAMPING.least)) < LEAST_MOVE) return { best, isConverged: true };

    while (best.cost === cost) {
      if (left < 2) return { best, isConverged: false };
      const dampings = [Math.max(DAMPING.least, damping / DAMPING_RATIO), damping];
      const trials = await evaluate(dampings.map((each) => stepFrom(point, bowl, each)));
      left -= trials.length;
      best = bestOf([best, ...trials]);
      if (best.cost < cost) damping = dampings[trials.indexOf(best)] / 3;
      else if (damping > DAMPING.most || distance(point, trials[1].point) < LEAST_MOVE)
        return { best, isConverged: true };
      else damping *= DAMPING_RATIO ** 2;
    }
    damping = Math.max(damping, DAMPING_RATIO * DAMPING.least);
    // One small step may only have been damped too much.
    const isCalm = best.cost > (1 - LEAST_GAIN) * cost || distance(point, best.point) < LEAST_MOVE;
    if (isCalm && wasCalm) return { best, isConverged: true };
    wasCalm = isCalm;
  }
  return { best, isConverged: false };
}

function distance(one: Point, other: Point): number {
  return Math.max(...one.map((value, axis) => Math.abs(value - other[axis])));
}

/** Solves (H + λI) d = −g. A coordinate that would leave the cube stops at its bound, and the others are solved again. */
function stepFrom(point: Point, { gradient, curvature }: Bowl, damping: number): Point {
  const shift = damping * Math.max(...curvature.map((row, axis) => row[axis]));
  const moves = point.map(() => 0);
  const isPinned = (axis: number): boolean => point[axis] === (gradient[axis] > 0 ? 0 : 1);
  let free = shift > 0 ? [...point.keys()].filter((axis) => !isPinned(axis)) : [];
  while (free.length > 0) {
    const matrix = free.map((row) => free.map((column) => curvature[row][column] + (row === column ? shift : 0)));
    const pull = free.map(
      (row) => -moves.reduce((sum, move, column) => sum + curvature[row][column] * move, gradient[row]),
    );
    const solved = solve(new Matrix(matrix), Matrix.columnVector(pull)).getColumn(0);
    const allowed = free.map((axis, at) => intoCube(point[axis] + solved[at]) - point[axis]);
    const shares = free.map((axis, at) =>
      intoCube(point[axis] + solved[at]) === point[axis] + solved[at] ? 1 : allowed[at] / solved[at],
    );
    const first = shares.indexOf(Math.min(...shares));
    if (shares[first] === 1) {
      for (const [at, axis] of free.entries()) moves[axis] = solved[at];
      break;
    }
    moves[free[first]] = allowed[first];
    free = free.toSpliced(first, 1);
  }
  // The sum may miss a bound by a bit, and would then not count as being on it.
  return point.map((value, axis) => (moves[axis] === 1 - value ? 1 : intoCube(value + moves[axis])));
}
