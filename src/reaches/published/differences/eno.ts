import type { PublishedOptions } from "../../../model/published.js";
import type { Cells } from "../cells.js";
import { FaceMomenta } from "../parts/face-momenta.js";
import { momentumFlux } from "../parts/fluxes.js";
import { dragOf } from "../parts/friction.js";
import { minmod } from "../parts/limiters.js";
import { frictionTime, sourceOf } from "../parts/point-sources.js";
import type { Method } from "../preset.js";
import type { Water } from "../water.js";
import { Families, type Family } from "./families.js";

/** Tseng's ε, θ and β: the weights of the slopes, of the curvatures, and of the curvature within a slope. */
interface Switches {
  readonly slope: number;
  readonly curvature: number;
  readonly bend: number;
}

export const VARIANTS: Readonly<Record<NonNullable<PublishedOptions["variant"]>, Switches>> = {
  roe1: { slope: 0, curvature: 0, bend: 0 },
  tvd2: { slope: 1, curvature: 0, bend: 0 },
  eno2: { slope: 1, curvature: 0, bend: 1 / 2 },
  eno3: { slope: 1, curvature: 1, bend: 0 },
};

/** ψ: |λ|, rounded off below a threshold (Harten 1983). */
function rounded(speed: number, threshold: number): number {
  return Math.abs(speed) >= threshold ? Math.abs(speed) : (speed * speed + threshold * threshold) / (2 * threshold);
}

/** The lesser in size of the second differences on either side of a face. */
function curvatureAt(family: Family, face: number): number {
  const above = family.strengthAt(face) - family.strengthAt(face - 1);
  const below = family.strengthAt(face + 1) - family.strengthAt(face);
  return Math.abs(above) <= Math.abs(below) ? above : below;
}

/**
 * The modified-flux schemes of Tseng (1999), in one dimension, between two half steps of the sources. Two things are as in
 * Tseng and Chu (2000): the threshold of the entropy fix, which the paper does not give, and the eigenvectors' length.
 * With the paper's, 1/(2c), the limiters let the cell ahead of a bore of 1000 to 1 run dry.
 */
export class Eno implements Method {
  private readonly momenta: FaceMomenta;
  private readonly families: Families;
  /** By cell: the discharge after the first half step, and one wave's g and d. */
  private readonly discharges: Float64Array;
  private readonly slopes: Float64Array;
  private readonly curvatures: Float64Array;

  constructor(
    private readonly cells: Cells,
    private readonly switches: Switches,
  ) {
    const { grid } = cells;
    this.momenta = new FaceMomenta(cells);
    this.families = new Families(grid);
    this.discharges = new Float64Array(grid.count);
    this.slopes = new Float64Array(grid.count);
    this.curvatures = new Float64Array(grid.count);
  }

  advance(end: Water, length: number): void {
    const { cells, discharges, momenta, families } = this;
    const { grid, start, flows } = cells;
    const width = grid.bottomWidths[0];
    discharges.set(start.discharges);
    this.addSources(start, discharges, length / 2);
    let upperFlux = momentumFlux(grid.gravity, start.depths[0], discharges[0] / width);
    for (let face = 1; face < grid.count; face++) {
      const lowerFlux = momentumFlux(grid.gravity, start.depths[face], discharges[face] / width);
      flows[face] = (discharges[face - 1] + discharges[face]) / 2;
      momenta.fluxes[face] = (width * (upperFlux + lowerFlux)) / 2;
      upperFlux = lowerFlux;
    }
    families.split(start.depths, discharges);
    for (const family of families.both) {
      this.limit(family);
      this.addWave(family, length / grid.spacing);
    }
    momenta.carry(discharges, end, length);
    this.addSources(end, end.discharges, length / 2);
    cells.pass(end, length);
  }

  longestStep(water: Water): number {
    return frictionTime(this.cells.grid, water);
  }

  /** Q + Δt·S + ½·Δt²·S·∂S/∂Q. */
  private addSources(water: Water, discharges: Float64Array, length: number): void {
    const { grid } = this.cells;
    for (let cell = 0; cell < grid.count; cell++) {
      const slowing = length * dragOf(grid.gravity, water, cell) * Math.abs(discharges[cell]);
      discharges[cell] += length * sourceOf(grid, water, cell, discharges[cell]) * (1 - slowing);
    }
  }

  private limit(family: Family): void {
    const { slope, curvature, bend } = this.switches;
    let above = family.strengthAt(0);
    let curvatureAbove = curvatureAt(family, 0);
    for (let cell = 0; cell < this.slopes.length; cell++) {
      const below = family.strengthAt(cell + 1);
      const curvatureBelow = curvatureAt(family, cell + 1);
      this.slopes[cell] = slope * minmod(below - bend * curvatureBelow, above + bend * curvatureAbove);
      this.curvatures[cell] = curvature * (Math.abs(above) <= Math.abs(below) ? curvatureAbove : curvatureBelow);
      above = below;
      curvatureAbove = curvatureBelow;
    }
  }

  /**
   * Adds ½·R·(σ·(gᵢ + gᵢ₊₁) + σ̄·(dᵢ + dᵢ₊₁) − ψ(λ + γ + δ)·α) to the fluxes. The paper's σ̄ is of third order only for a
   * wave that runs down the reach; one that runs up it has the mirror image here.
   * @param ratio Δt/Δx [s/m]
   */
  private addWave(family: Family, ratio: number): void {
    const { slopes, curvatures } = this;
    const { grid, flows } = this.cells;
    for (let face = 1; face < grid.count; face++) {
      const speed = family.speeds[face];
      const strength = family.strengths[face];
      const threshold = family.thresholds[face];
      const courant = ratio * Math.abs(speed);
      const isSmootherUpwind = Math.abs(family.strengthAt(speed < 0 ? face + 1 : face - 1)) <= Math.abs(strength);
      const slopeWeight = (rounded(speed, threshold) - ratio * speed * speed) / 2;
      const curvatureWeight = (speed * (courant - 1) * (isSmootherUpwind ? courant - 2 : courant + 1)) / 6;
      const upper = slopeWeight * slopes[face - 1] + curvatureWeight * curvatures[face - 1];
      const lower = slopeWeight * slopes[face] + curvatureWeight * curvatures[face];
      const diffusion = strength === 0 ? 0 : rounded(speed + (lower - upper) / strength, threshold) * strength;
      const added = (grid.bottomWidths[face] * this.families.scales[face] * (upper + lower - diffusion)) / 2;
      flows[face] += added;
      this.momenta.fluxes[face] += added * speed;
    }
  }
}
