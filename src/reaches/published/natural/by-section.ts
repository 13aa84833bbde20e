import type { Passing } from "../parts/balancing.js";
import type { Splitting } from "./homogeneous.js";
import type { Imbalances } from "./imbalances.js";

/**
 * Lets a face's waves press on each side in proportion to that side's section. Lee's press on both alike, which feeds
 * waves with energy where the sections undulate: at his Courant number, a ripple on a lake can grow to metres.
 * A steady flow has no waves, and a level, prismatic channel has one section, so neither is changed.
 */
export class BySection implements Splitting {
  constructor(
    private readonly imbalances: Imbalances,
    private readonly splitting: Splitting,
  ) {}

  prepare(length: number): void {
    this.splitting.prepare?.(length);
  }

  split(face: number, length: number, passing: Passing): void {
    const { meanVelocities, meanCelerities, cells } = this.imbalances;
    this.splitting.split(face, length, passing);
    // In fast water, and so at a jump or a running shore, it matters more that the shares add up to the whole.
    const slowness = Math.max(0, 1 - (meanVelocities[face] / meanCelerities[face]) ** 2);
    const growth = slowness * this.imbalances.growth(face);
    // The larger section's greater share must not take it past a Courant number of 1.
    const courant = (length * (Math.abs(meanVelocities[face]) + meanCelerities[face])) / cells.grid.gaps[face];
    const share = 1 / Math.max(1, courant * (1 + Math.abs(growth)));
    passing.onUpper *= share * (1 - growth);
    passing.onLower *= share * (1 + growth);
  }
}
