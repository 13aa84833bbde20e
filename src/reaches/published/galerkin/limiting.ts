import { LIMITER, minmod } from "../parts/limiters.js";
import type { Polynomials } from "./polynomials.js";

/** A derivative may be this many times the differences of the next lower one: between minmod's 1 and the TVD bound, 2. */
const STEEPEST = 1.5;
/** A cell may pass its neighbours' means by this share of its scale, so that smooth extremes are left alone. */
const OVERSHOOT = 1e-3;

/** @param scales by cell, in the unit of the quantity: its depth for a stage, and its critical flow for a flow */
export type MomentLimiter = (polynomials: Polynomials, scales: Float64Array) => void;

/**
 * Holds each slope to the monotonised central one (Lai and Khan). Their equation, read to the letter, puts that in place
 * of every slope, which would leave nothing of Galerkin's method; here a gentler slope is kept.
 */
export const limitTilts: MomentLimiter = (polynomials) => {
  const { tilts, grid } = polynomials;
  const limit = LIMITER["monotonised-central"];
  for (let cell = 1; cell < grid.count - 1; cell++) {
    const slope = limit(polynomials.slopeAcross(cell), polynomials.slopeAcross(cell + 1));
    tilts[cell] = minmod(tilts[cell], (slope * grid.lengths[cell]) / 2);
  }
};

function overshoots(polynomials: Polynomials, cell: number, allowance: number): boolean {
  const { means } = polynomials;
  const least = Math.min(means[cell - 1], means[cell], means[cell + 1]) - allowance;
  const most = Math.max(means[cell - 1], means[cell], means[cell + 1]) + allowance;
  for (let place = -1; place <= 1; place++) {
    const value = polynomials.at(cell, place);
    if (value < least || value > most) return true;
  }
  return false;
}

function steepest(behind: number, ahead: number): number {
  return STEEPEST * minmod(behind, ahead);
}

/**
 * A moment limiter, of the kind that Caleffi and others (2016) cite but do not give. In a cell that overshoots, the
 * second derivative is held to the differences of the slopes; unless it passes, the slope is held to those of the means.
 * @param scales without them, every cell is limited
 */
export function limitMoments(polynomials: Polynomials, scales?: Float64Array): void {
  const { tilts, bends } = polynomials;
  const { count, lengths } = polynomials.grid;
  let behind = (2 * tilts[0]) / lengths[0];
  for (let cell = 1; cell < count - 1; cell++) {
    const length = lengths[cell];
    const own = (2 * tilts[cell]) / length;
    if (!scales || overshoots(polynomials, cell, OVERSHOOT * scales[cell])) {
      const ahead = (2 * tilts[cell + 1]) / lengths[cell + 1];
      const curving = steepest(
        (own - behind) / polynomials.distance(cell),
        (ahead - own) / polynomials.distance(cell + 1),
      );
      const bend = minmod(bends[cell], (curving * length * length) / 12);
      if (bend === 0 || bend !== bends[cell]) {
        const slope = steepest(polynomials.slopeAcross(cell), polynomials.slopeAcross(cell + 1));
        tilts[cell] = minmod(tilts[cell], (slope * length) / 2);
      }
      bends[cell] = bend;
    }
    behind = own;
  }
}
