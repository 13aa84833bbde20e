// What the searches share. They work in the unit cube, and ask for several points at once, to be run side by side.

export type Point = readonly number[];

/** A point with the residuals there. It has none if the run failed, and its cost is then infinite. */
export interface Trial {
  readonly point: Point;
  readonly residuals?: Float64Array;
  /** The sum of their squares. */
  readonly cost: number;
}

export type Evaluate = (points: readonly Point[]) => Promise<Trial[]>;

export function trialOf(point: Point, residuals: Float64Array | undefined): Trial {
  const cost = residuals?.reduce((sum, residual) => sum + residual ** 2, 0) ?? Number.NaN;
  return Number.isFinite(cost) ? { point, residuals, cost } : { point, cost: Number.POSITIVE_INFINITY };
}

/** The first of the least. */
export function bestOf(trials: readonly Trial[]): Trial {
  return trials.reduce((best, trial) => (trial.cost < best.cost ? trial : best));
}

export function intoCube(coordinate: number): number {
  return Math.min(1, Math.max(0, coordinate));
}
