import { normalShare } from "../../../numerics/distributions.js";

/** The highest power of the particles' speed that a flux needs. */
const HIGHEST_POWER = 5;
/** α for the moments 1, u and u², by which the bed's pull balances the slope of the depth in still water (Xu 2002). */
const BED_WEIGHTS = [3 / 4, 1, 5 / 4] as const;

/**
 * The particles that cross a face in one direction, out of the Maxwellian h·√(λ/π)·exp(−λ·(u − U)²) with λ = 1/(g·h)
 * (Xu 2002). All is for a metre of width.
 */
export class HalfMaxwellian {
  /** ∫ uⁿ·g du over those particles, by n: their depth, their discharge, their momentum flux, and so on. */
  readonly moments = new Float64Array(HIGHEST_POWER + 1);
  /** ∫ uⁿ·(u·∂g/∂x + 2α·λ·g·B′·(u − U)·g) du, by n: how fast streaming and the bed take from each moment. */
  readonly losses = new Float64Array(BED_WEIGHTS.length);

  /** @param direction 1 for the particles that go down the reach, and −1 for the others */
  constructor(
    private readonly gravity: number,
    private readonly direction: 1 | -1,
  ) {}

  /** Takes the water at the face, and the slopes [1/m] of its depth, its discharge and the bed on the side they come from. */
  set(depth: number, flow: number, depthSlope: number, flowSlope: number, bedRise: number): void {
    const { gravity, direction, moments, losses } = this;
    const velocity = flow / depth;
    const variance = (gravity * depth) / 2;
    const spread = Math.sqrt(variance);
    const drift = (direction * velocity) / spread;
    const density = Math.exp((-drift * drift) / 2) / Math.sqrt(2 * Math.PI);
    moments[0] = depth * normalShare(drift);
    moments[1] = velocity * moments[0] + direction * depth * spread * density;
    for (let power = 2; power <= HIGHEST_POWER; power++)
      moments[power] = velocity * moments[power - 1] + (power - 1) * variance * moments[power - 2];

    // ∂g/∂x = (m₁ + m₂·u + m₃·u²)·g.
    const scale = 1 / (gravity * depth * depth);
    const constant = depthSlope / (2 * depth) + scale * velocity * (3 * velocity * depthSlope - 2 * flowSlope);
    const linear = scale * (2 * flowSlope - 4 * velocity * depthSlope);
    const square = scale * depthSlope;
    for (let power = 0; power < losses.length; power++) {
      const streaming = constant * moments[power + 1] + linear * moments[power + 2] + square * moments[power + 3];
      // The paper prints this term with the other sign, with which still water would move.
      const pull = ((2 * BED_WEIGHTS[power] * bedRise) / depth) * (moments[power + 1] - velocity * moments[power]);
      losses[power] = streaming + pull;
    }
  }
}
