/** The standard step where the flow is plainly subcritical, as it mostly is. It spares the search for critical depth. */
import { headLoss } from "./head-loss";
import { measure } from "./measure";
import { GREATEST_DEPTH, isTrapezoid, jumpUnder, Outline, Sides } from "./outline";
import { velocityHead } from "./water";

/** Precision [m] of a stage found by iteration: fine enough to take differences of such stages. */
export const STAGE_PRECISION: number = 1e-11;
/** The first stride of a search for a stage, as a share of the depth. Each further one is three times as long. */
export const STRIDE: number = 0.02;
/** Secants close on a smooth curve's root well within this many steps. */
const MOST_SECANTS = 12;
/** At this share of a depth, the energy level is under the water surface for Froude numbers of up to 0.54. */
const PROOF_SHARE: number = 0.7;
/** A trapezoid's flow is plainly subcritical up to this square of the Froude number. */
const PLAIN_FROUDE_SQUARED: number = 0.95;

/**
 * The stage at `upper` that balances the energy at `lower` (Szymkiewicz 2010, eq. 4.15): the nearest to the guess, sought
 * in the strides of `Point.settleSubcritical`. Not a number if that has to decide. `upper` is left at no certain stage.
 */
export function plainStep<At extends Shared.Station, Along extends Shared.Way>(
  upper: At,
  lower: At,
  way: Along,
): number {
  const sill = upper.outline[Outline.Sill];
  const guess = Math.max(lower.stage, sill + (lower.stage - lower.outline[Outline.Sill]));
  if (!(upper.discharge > 0 && lower.discharge > 0 && guess > sill)) return NaN;
  let near = guess;
  let atNear = surplus(upper, near, lower, way);
  let far = near;
  let atFar = atNear;
  for (let stride = (atNear < 0 ? STRIDE : -STRIDE) * (guess - sill); atFar * atNear > 0; stride *= 3) {
    near = far;
    atNear = atFar;
    far = near + stride;
    if (far <= sill || far >= sill + GREATEST_DEPTH) return NaN;
    atFar = surplus(upper, far, lower, way);
  }

  const low = Math.min(near, far);
  const high = Math.max(near, far);
  for (let step = 0; step < MOST_SECANTS; step++) {
    const move = atFar === 0 ? 0.0 : (atFar * (near - far)) / (atFar - atNear);
    const stage = far + move;
    if (!(stage >= low && stage <= high)) return NaN;
    if (Math.abs(move) <= STAGE_PRECISION) {
      const rises = atFar === 0 || (atFar - atNear) * (far - near) > 0;
      return rises && isPlainlySubcritical(upper, Math.min(guess, stage), way.gravity) ? stage : NaN;
    }
    near = far;
    atNear = atFar;
    far = stage;
    atFar = surplus(upper, far, lower, way);
  }
  return NaN;
}

/** Puts a station at a stage. Returns false in the band above a jump, which this does not ease. */
export function place<At extends Shared.Station>(station: At, stage: number, gravity: number): boolean {
  measure(station.outline, stage, station.wetted);
  station.stage = stage;
  station.velocityHead = velocityHead(station.wetted, station.discharge, gravity);
  return jumpUnder(station.outline, stage) === Infinity;
}

/** The energy at a stage of `upper`, less what it should be [m]. */
function surplus<At extends Shared.Station, Along extends Shared.Way>(
  upper: At,
  stage: number,
  lower: At,
  way: Along,
): number {
  if (!place(upper, stage, way.gravity)) return NaN;
  return stage + upper.velocityHead - headLoss(upper, lower, lower, way) - (lower.stage + lower.velocityHead);
}

/** Whether a stage is surely above that of least energy. That lies below its own energy level, and so below every other. */
export function isPlainlySubcritical<At extends Shared.Station>(station: At, stage: number, gravity: number): boolean {
  const outline = station.outline;
  const depth = stage - outline[Outline.Sill];
  if (isTrapezoid(outline)) {
    const area = depth * (outline[Sides.Width] + outline[Sides.Slope] * depth);
    const width = outline[Sides.Width] + 2 * outline[Sides.Slope] * depth;
    return station.discharge * station.discharge * width < PLAIN_FROUDE_SQUARED * gravity * area * area * area;
  }
  place(station, outline[Outline.Sill] + PROOF_SHARE * depth, gravity);
  return station.stage + station.velocityHead < stage;
}
