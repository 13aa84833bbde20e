import { Sides } from "../kernels/shared/outline.js";
import { STAGE_PRECISION } from "../kernels/shared/plain-step.js";
import { velocityHead } from "../kernels/shared/water.js";
import { risingRoot, rootBetween } from "../numerics/roots.js";
import { type CrossSection, GREATEST_DEPTH } from "./cross-section.js";
import { Wetted } from "./wetted.js";

export { STAGE_PRECISION, velocityHead };

/** The least depth [m] that a search tries: well above the round-off of an elevation. */
export const LEAST_DEPTH = 1e-9;
/** Half the interval over which the slope of the energy curve is taken, as a share of the depth. */
const SLOPE_INTERVAL = 1e-4;

/** The stage of uniform flow, at which K·√S = Q (Chow 1959, ch. 6). */
export function normalStage(section: CrossSection, discharge: number, slope: number): number {
  const needed = Math.abs(discharge) / Math.sqrt(slope);
  if (needed === 0) return section.sill;
  const wetted = new Wetted();
  const highest = section.sill + GREATEST_DEPTH;
  const search = { guess: section.sill, stride: 0.25, lowest: section.sill, highest, tolerance: STAGE_PRECISION };
  return risingRoot((stage) => section.at(stage, wetted).conveyance - needed, search) ?? highest;
}

/** A compound section's energy curve can have several minima. In a simple one, these two stages are the same. */
export interface CriticalStages {
  /** The lowest minimum: below it, the flow is supercritical. */
  readonly lowest: number;
  /** The minimum with the least energy: the stage at a control. */
  readonly control: number;
}

/** The stages at which the energy level z + α·v²/2g of a discharge is least (Chow 1959, ch. 4). */
export function criticalStages(
  section: CrossSection,
  discharge: number,
  gravity: number,
  wetted: Wetted = new Wetted(),
): CriticalStages {
  const { sill } = section;
  if (discharge === 0) return { lowest: sill, control: sill };
  if (section.isTrapezoid) {
    const stage = sill + criticalDepth(section.outline[Sides.Width], section.outline[Sides.Slope], discharge, gravity);
    return { lowest: stage, control: stage };
  }
  const { stages: sampleStages, headFactors } = section.samples;
  const energy = (stage: number): number => stage - sill + velocityHead(section.at(stage, wetted), discharge, gravity);
  const energySlope = (stage: number): number => {
    const half = Math.max(SLOPE_INTERVAL * (stage - sill), LEAST_DEPTH / 2);
    return (energy(stage + half) - energy(stage - half)) / (2 * half);
  };
  const sampled = (sample: number): number =>
    sample < 0 || sample >= sampleStages.length
      ? Number.POSITIVE_INFINITY
      : sampleStages[sample] + (headFactors[sample] * discharge ** 2) / (2 * gravity);

  /** The minimum beside a sample that is lower than both of its neighbours. */
  const refine = (sample: number): number => {
    const stage = sampleStages[sample];
    const slope = energySlope(stage);
    const neighbour = sampleStages[slope > 0 ? sample - 1 : sample + 1] ?? (slope > 0 ? sill + LEAST_DEPTH : stage);
    // Stop short of the neighbour, where the curve may bend the other way.
    const far = neighbour + Math.sign(slope) * 2 * SLOPE_INTERVAL * (neighbour - sill);
    const farSlope = energySlope(far);
    if (!(farSlope * slope < 0)) return energy(far) < energy(stage) ? far : stage;
    return rootBetween(energySlope, stage, slope, far, farSlope, 10 * STAGE_PRECISION);
  };

  let lowest = Number.POSITIVE_INFINITY;
  let control = lowest;
  for (let sample = 0; sample < sampleStages.length; sample++) {
    if (sampled(sample) >= sampled(sample - 1) || sampled(sample) > sampled(sample + 1)) continue;
    const stage = refine(sample);
    if (control === Number.POSITIVE_INFINITY || energy(stage) < energy(control)) control = stage;
    lowest = Math.min(lowest, stage);
  }
  return { lowest, control };
}

/** The depth at which A³/T = Q²/g in a trapezoid. Newton's method comes down to it from that of a rectangle or a triangle. */
function criticalDepth(width: number, sideSlope: number, discharge: number, gravity: number): number {
  const factor = (discharge * discharge) / gravity;
  let depth = Math.min(Math.cbrt(factor / (width * width)), ((2 * factor) / (sideSlope * sideSlope)) ** 0.2);
  for (let fall = depth; fall > STAGE_PRECISION && depth < Number.POSITIVE_INFINITY; depth -= fall) {
    const area = depth * (width + sideSlope * depth);
    const top = width + 2 * sideSlope * depth;
    fall = (1 - (factor * top) / (area * area * area)) / ((3 * top) / area - (2 * sideSlope) / top);
  }
  return Math.min(GREATEST_DEPTH, Math.max(LEAST_DEPTH, depth));
}
