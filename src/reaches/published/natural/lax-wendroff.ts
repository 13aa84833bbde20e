import type { Passing } from "../parts/balancing.js";
import type { Limiter } from "../parts/limiters.js";
import type { Splitting } from "./homogeneous.js";
import type { Imbalances } from "./imbalances.js";
import { Upwind } from "./upwind.js";

/** Roe's flux and a limited correction, ½·Σ Φ(r)·α′·|λ|·(1 − |λ|·Δt/Δx)·(1, λ), where r compares α′ (Lee 2010). */
export class LaxWendroff implements Splitting {
  private readonly upwind: Upwind;
  /** By face: α′ over the length of the interval [m]. */
  private readonly slowStrengths: Float64Array;
  private readonly fastStrengths: Float64Array;

  constructor(
    private readonly imbalances: Imbalances,
    private readonly limit: Limiter,
  ) {
    this.upwind = new Upwind(imbalances, "roe");
    this.slowStrengths = new Float64Array(imbalances.mass.length);
    this.fastStrengths = new Float64Array(imbalances.mass.length);
  }

  prepare(): void {
    const { meanVelocities, meanCelerities, mass, momentum, eased, cells } = this.imbalances;
    const { count, gaps } = cells.grid;
    for (let face = 1; face < count; face++) {
      const slow = meanVelocities[face] - meanCelerities[face];
      const fast = meanVelocities[face] + meanCelerities[face];
      const slowPart = (fast * mass[face] - momentum[face]) / (fast - slow);
      // A face that needs all of the upwind flux's diffusion has no correction.
      const isCorrected = eased[face] === 1 && slow * fast !== 0;
      this.slowStrengths[face] = isCorrected ? slowPart / (slow * gaps[face]) : 0;
      this.fastStrengths[face] = isCorrected ? (mass[face] - slowPart) / (fast * gaps[face]) : 0;
    }
  }

  split(face: number, length: number, passing: Passing): void {
    this.upwind.split(face, length, passing);
    this.correct(face, length, 1, 0, passing);
  }

  /** Adds the correction, with `kept`·Φ less `included`: the share of the unlimited one that the flux already has. */
  correct(face: number, length: number, kept: number, included: number, passing: Passing): void {
    const { meanVelocities, meanCelerities, cells } = this.imbalances;
    const gap = cells.grid.gaps[face];
    for (let sign = -1; sign <= 1; sign += 2) {
      const strengths = sign < 0 ? this.slowStrengths : this.fastStrengths;
      const speed = meanVelocities[face] + sign * meanCelerities[face];
      const strength =
        kept * this.limit(strengths[speed > 0 ? face - 1 : face + 1], strengths[face]) - included * strengths[face];
      const flow = (strength * Math.abs(speed) * (gap - length * Math.abs(speed))) / 2;
      passing.discharge += flow;
      passing.onUpper += flow * speed;
      passing.onLower += flow * speed;
    }
  }
}
