import type { Passing } from "../parts/balancing.js";
import { minmod } from "../parts/limiters.js";
import type { Splitting } from "./homogeneous.js";
import type { Imbalances } from "./imbalances.js";
import { Upwind } from "./upwind.js";

/** Lee's a: the weight that a cell's own water keeps. */
const OWN_WEIGHT = 0.1;
/** A Froude number this close to 1 is near critical flow, where ΔA′ has a pole and is held to ΔA (as Lee does). */
const NEAR_CRITICAL = 0.1;
/**
 * A face that can bear less than this share of the diffusion of area takes the HLL flux. Momentum would otherwise be
 * diffused into shallows without the water to carry it, and the step would dwindle to nothing.
 */
const LEAST_SHARE = 0.5;
/** So does one where less than this share of the surface flows. The diffusion of ΔA′ would hold a flood back there. */
const LEAST_LIVE_SHARE = 0.5;

/** H* = H̄ − ½·(1 − a)·(Δx/Δt)·ΔU′, where J·ΔU′ = ΔH (Lee 2010). */
export class LaxFriedrichs implements Splitting {
  private readonly upwind: Upwind;

  constructor(private readonly imbalances: Imbalances) {
    this.upwind = new Upwind(imbalances, "einfeldt");
  }

  split(face: number, length: number, passing: Passing): void {
    const { imbalances } = this;
    const { meanVelocities, meanCelerities, mass, momentum, supplies, eased, water, cells } = imbalances;
    const [velocity, celerity] = [meanVelocities[face], meanCelerities[face]];
    // A step that is cut short to end on time must not diffuse as much as a whole one.
    const diffusion = ((1 - OWN_WEIGHT) * cells.grid.gaps[face]) / Math.max(length, cells.stableStep);
    const share = imbalances.bearableShare(face, diffusion / celerity ** 2, length);
    const isMostlyDead = water.froudeWidths[face] < LEAST_LIVE_SHARE * water.widths[face];
    if (share < LEAST_SHARE || isMostlyDead) {
      this.upwind.split(face, length, passing);
      return;
    }
    let areaJump =
      (share * (momentum[face] / eased[face] - 2 * velocity * mass[face])) / (celerity ** 2 - velocity ** 2);
    if (Math.abs(Math.abs(velocity) / celerity - 1) < NEAR_CRITICAL)
      areaJump = minmod(water.areas[face] - water.areas[face - 1], areaJump);
    passing.discharge = supplies[face] + (mass[face] - diffusion * areaJump) / 2;
    passing.onUpper = (momentum[face] - diffusion * mass[face]) / 2;
    passing.onLower = passing.onUpper - momentum[face];
  }
}
