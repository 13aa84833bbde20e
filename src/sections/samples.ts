import { measureUnheld } from "../kernels/shared/measure.js";
import { GREATEST_DEPTH } from "../kernels/shared/outline.js";
import { risingWithin, SAME_STAGE } from "./outline.js";
import { Wetted } from "./wetted.js";

/** Every section is sampled at the greatest depth and at this many more, each a quarter of the last, so that no long, plain stretch goes unseen. */
const RUNGS = 8;
/** How far above a sudden change [m] its upper side is measured. */
const JUST_ABOVE = 2 * SAME_STAGE;
/** Samples this share of the depth to either side of a bend show which ways the energy curve runs there. */
const BESIDE = 1e-3;

/** A section at the stages that show its shape: its bends, and a ladder of depths. */
export interface Samples {
  /** Rising. */
  readonly stages: readonly number[];
  /** α/A² [m⁻⁴]: the velocity head is Q²/2g times this. */
  readonly headFactors: readonly number[];
  /** The greatest conveyance at or below each stage. */
  readonly bestConveyances: readonly number[];
}

export function sampleStagesOf(sill: number, bends: readonly number[], jumps: readonly number[]): number[] {
  const wanted: number[] = [];
  for (const bend of bends) wanted.push(bend - BESIDE * (bend - sill), bend, bend + BESIDE * (bend - sill));
  for (let rung = RUNGS; rung >= 0; rung--) wanted.push(sill + GREATEST_DEPTH / 4 ** rung);
  for (const jump of jumps) wanted.push(jump + JUST_ABOVE);
  return risingWithin(wanted, sill).slice();
}

export function sampleOutline(outline: readonly number[], stages: readonly number[]): Samples {
  const [headFactors, bestConveyances] = [stages.slice(), stages.slice()];
  const wetted = new Wetted();
  for (let sample = 0, best = 0; sample < stages.length; sample++) {
    measureUnheld(outline, stages[sample], wetted);
    best = Math.max(best, wetted.conveyance);
    bestConveyances[sample] = best;
    headFactors[sample] = wetted.alpha / (wetted.area * wetted.area);
  }
  return { stages, headFactors, bestConveyances };
}
