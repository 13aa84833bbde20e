/** A rule of Gauss and Legendre on [−1, 1]. With n points it is exact up to degree 2n − 1. */
export interface GaussRule {
  readonly places: readonly number[];
  /** They add up to 1, and so give a mean. */
  readonly weights: readonly number[];
}

export const TWO_POINTS: GaussRule = { places: [-Math.sqrt(1 / 3), Math.sqrt(1 / 3)], weights: [1 / 2, 1 / 2] };
export const THREE_POINTS: GaussRule = {
  places: [-Math.sqrt(3 / 5), 0, Math.sqrt(3 / 5)],
  weights: [5 / 18, 8 / 18, 5 / 18],
};
