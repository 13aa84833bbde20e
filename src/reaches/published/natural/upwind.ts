import type { Passing } from "../parts/balancing.js";
import { minmod } from "../parts/limiters.js";
import { entropyFixed } from "../parts/roe.js";
import type { Splitting } from "./homogeneous.js";
import type { Imbalances } from "./imbalances.js";

/**
 * Lee's (2010) upwind fluxes. ΔH = Σ b·(1, λ), and each part goes to the side that its wave runs to. As b = λ·α′, this
 * is his H* = H̄ − ½·Σ |λ|·α′·(1, λ) without its division by λ, which is 0 in critical flow.
 */
export class Upwind implements Splitting {
  /** @param speeds Roe's means, or for HLL Einfeldt's bounds */
  constructor(
    private readonly imbalances: Imbalances,
    private readonly speeds: "roe" | "einfeldt",
  ) {}

  split(face: number, _length: number, passing: Passing): void {
    const { velocities, celerities, meanVelocities, meanCelerities, mass, momentum, supplies } = this.imbalances;
    const upper = face - 1;
    let slow = meanVelocities[face] - meanCelerities[face];
    let fast = meanVelocities[face] + meanCelerities[face];
    if (this.speeds === "einfeldt") {
      slow = Math.min(slow, velocities[upper] - celerities[upper]);
      fast = Math.max(fast, velocities[face] + celerities[face]);
    }
    const slowPart = (fast * mass[face] - momentum[face]) / (fast - slow);
    const slowUpward = this.upward(face, -1, slow, fast, slowPart);
    const fastUpward = this.upward(face, 1, fast, slow, mass[face] - slowPart);
    passing.discharge = supplies[face] + slowUpward + fastUpward;
    passing.onUpper = slow * slowUpward + fast * fastUpward;
    passing.onLower = passing.onUpper - momentum[face];
  }

  /**
   * How much of a wave's part goes to the upper cell [m³/s]. A standing drop through critical flow has ΔH = 0, so no
   * diffusion of α′ can spread it, whatever the speeds. Harten and Hyman's fix acts there on the water's own jump α.
   * @param sign that of the celerity in the wave's speed
   */
  private upward(face: number, sign: number, speed: number, otherSpeed: number, part: number): number {
    const { velocities, celerities, mass, water } = this.imbalances;
    const upper = face - 1;
    const upperSpeed = velocities[upper] + sign * celerities[upper];
    const lowerSpeed = velocities[face] + sign * celerities[face];
    if (!(upperSpeed < 0 && lowerSpeed > 0)) return speed < 0 ? part : 0;
    const areaJump = minmod(water.areas[face] - water.areas[upper], this.imbalances.areaOfRise(face));
    const strength = (otherSpeed * areaJump - mass[face]) / (otherSpeed - speed);
    const spread = entropyFixed(speed, upperSpeed, lowerSpeed);
    return (part - (speed * part + (spread ** 2 - speed ** 2) * strength) / spread) / 2;
  }
}
