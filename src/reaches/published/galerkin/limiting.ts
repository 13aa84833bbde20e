import { LIMITER, minmod } from "../parts/limiters.js";
import type { Polynomials } from "./polynomials.js";

/** A derivative may be this many times the differences of the next lower one: then a line just reaches its neighbour's mean. */
const STEEPEST = 2;
/** A cell may pass its neighbours' means by this share of its depth, so that smooth extremes are left alone. */
const OVERSHOOT = 1e-3;

/** Limits the moments of the stage, and of the flow on each metre of width. */
export type MomentLimiter = (stage: Polynomials, flow: Polynomials, depths: Float64Array) => void;

function limitTilts(polynomials: Polynomials): void {
  const { tilts, grid } = polynomials;
  const limit = LIMITER["monotonised-central"];
  for (let cell = 1; cell < grid.count - 1; cell++) {
    const slope = limit(polynomials.slopeAcross(cell), polynomials.slopeAcross(cell + 1));
    tilts[cell] = (slope * grid.lengths[cell]) / 2;
  }
}

/**
 * Lai and Khan's limiter puts the monotonised central slope of the means in the place of every cell's own. Keeping the
 * cell's own where it is gentler, as other Galerkin schemes do, makes supercritical flow over a bump oscillate.
 */
export const surfaceSlopeLimiter: MomentLimiter = (stage, flow) => {
  limitTilts(stage);
  limitTilts(flow);
};

/** A cell's two moments, and what they would be by the differences to each neighbour. */
class Stencil {
  tilt = 0;
  tiltBehind = 0;
  tiltAhead = 0;
  bend = 0;
  bendBehind = 0;
  bendAhead = 0;

  /** @param earlierTilt that of the cell behind, before it was limited */
  read(polynomials: Polynomials, cell: number, earlierTilt: number): void {
    const { tilts, bends } = polynomials;
    const { lengths } = polynomials.grid;
    const length = lengths[cell];
    this.tilt = tilts[cell];
    this.bend = bends[cell];
    this.tiltBehind = (polynomials.slopeAcross(cell) * length) / 2;
    this.tiltAhead = (polynomials.slopeAcross(cell + 1) * length) / 2;
    const behind = this.tilt - (earlierTilt * length) / lengths[cell - 1];
    const ahead = (tilts[cell + 1] * length) / lengths[cell + 1] - this.tilt;
    this.bendBehind = (behind * length) / (6 * polynomials.distance(cell));
    this.bendAhead = (ahead * length) / (6 * polynomials.distance(cell + 1));
  }

  /** Becomes weight·first + second. */
  mix(weight: number, first: Stencil, second: Stencil): void {
    this.tilt = weight * first.tilt + second.tilt;
    this.tiltBehind = weight * first.tiltBehind + second.tiltBehind;
    this.tiltAhead = weight * first.tiltAhead + second.tiltAhead;
    this.bend = weight * first.bend + second.bend;
    this.bendBehind = weight * first.bendBehind + second.bendBehind;
    this.bendAhead = weight * first.bendAhead + second.bendAhead;
  }

  /** The second derivative is held to the differences of the slopes. Unless it passes, the slope is held to those of the means. */
  limit(): void {
    const bend = minmod(this.bend, STEEPEST * minmod(this.bendBehind, this.bendAhead));
    if (bend === 0 || bend !== this.bend)
      this.tilt = minmod(this.tilt, STEEPEST * minmod(this.tiltBehind, this.tiltAhead));
    this.bend = bend;
  }
}

/** Limits one quantity in every inner cell. */
export function limitMoments(polynomials: Polynomials): void {
  const { tilts, bends, grid } = polynomials;
  const stencil = new Stencil();
  for (let cell = 1, earlierTilt = tilts[0]; cell < grid.count - 1; cell++) {
    stencil.read(polynomials, cell, earlierTilt);
    earlierTilt = tilts[cell];
    stencil.limit();
    tilts[cell] = stencil.tilt;
    bends[cell] = stencil.bend;
  }
}

function overshoots({ means, tilts, bends }: Polynomials, cell: number, allowance: number): boolean {
  const behind = means[cell - 1] - means[cell];
  const ahead = means[cell + 1] - means[cell];
  const highest = Math.max(bends[cell] + Math.abs(tilts[cell]), -bends[cell] / 2);
  const lowest = Math.min(bends[cell] - Math.abs(tilts[cell]), -bends[cell] / 2);
  return highest > Math.max(0, behind, ahead) + allowance || lowest < Math.min(0, behind, ahead) - allowance;
}

/**
 * A moment limiter, of the kind that Caleffi and others (2016) cite but do not give. It acts only in a cell that
 * overshoots, and there on each wave by itself: on q − (u ± c)·z, for the stage z.
 */
export function momentLimiter(gravity: number): MomentLimiter {
  const [ofStage, ofFlow, slow, fast] = [0, 1, 2, 3].map(() => new Stencil());
  return (stage, flow, depths) => {
    let stageTilt = stage.tilts[0];
    let flowTilt = flow.tilts[0];
    for (let cell = 1; cell < depths.length - 1; cell++) {
      const celerity = Math.sqrt(gravity * depths[cell]);
      const allowance = OVERSHOOT * depths[cell];
      const isTroubled = overshoots(stage, cell, allowance) || overshoots(flow, cell, allowance * celerity);
      if (isTroubled) {
        ofStage.read(stage, cell, stageTilt);
        ofFlow.read(flow, cell, flowTilt);
      }
      stageTilt = stage.tilts[cell];
      flowTilt = flow.tilts[cell];
      if (!isTroubled) continue;
      const velocity = flow.means[cell] / depths[cell];
      slow.mix(-(velocity + celerity), ofStage, ofFlow);
      fast.mix(-(velocity - celerity), ofStage, ofFlow);
      slow.limit();
      fast.limit();
      stage.tilts[cell] = (fast.tilt - slow.tilt) / (2 * celerity);
      stage.bends[cell] = (fast.bend - slow.bend) / (2 * celerity);
      flow.tilts[cell] = slow.tilt + (velocity + celerity) * stage.tilts[cell];
      flow.bends[cell] = slow.bend + (velocity + celerity) * stage.bends[cell];
    }
  };
}
