import { risingRoot, rootBetween } from "../numerics/roots.js";
import { type CrossSection, GREATEST_DEPTH } from "./cross-section.js";
import { Wetted } from "./wetted.js";

/** Precision [m] of a stage found by iteration: fine enough to take differences of such stages. */
export const STAGE_PRECISION = 1e-11;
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

/** α·v²/2g [m]. */
export function velocityHead({ area, alpha }: Wetted, discharge: number, gravity: number): number {
  return discharge === 0 ? 0 : (alpha * (discharge / area) ** 2) / (2 * gravity);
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
  const { sill, sampleStages, headFactors } = section;
  if (discharge === 0) return { lowest: sill, control: sill };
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
