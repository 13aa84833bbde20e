// Reconstructions of the stage over a bed that is given at the faces.
import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Edges, Reconstruction } from "../parts/edges.js";
import type { Limiter } from "../parts/limiters.js";
import { limitSlopes } from "../parts/slopes.js";
import type { Water } from "../water.js";
import { bedFromAbove, bedFromBelow } from "./bed-steps.js";
import { straightFlows, straightVelocities } from "./edge-flows.js";

/**
 * A straight surface over a straight bed in each cell. The papers put a cell's bed midway between its faces', and here
 * it is its section's. Water that is shallower than the difference lies level on the section's bed instead, and the
 * steps that this leaves at the faces are for hydrostatic reconstruction.
 */
class SurfaceProfile {
  private readonly topBeds: Float64Array;
  private readonly bottomBeds: Float64Array;
  private readonly leastDepths: Float64Array;
  private readonly slopes: Float64Array;

  /** @param steps the faces that have a bed for each side */
  constructor(
    private readonly edges: Edges,
    private readonly limit: Limiter,
    steps: readonly number[],
  ) {
    const { grid } = edges;
    const { count, gaps, beds, faceBeds } = grid;
    this.slopes = new Float64Array(count);
    this.topBeds = faceBeds.slice(0, count);
    this.bottomBeds = faceBeds.slice(1);
    for (const face of steps) {
      this.bottomBeds[face - 1] = bedFromAbove(grid, face);
      this.topBeds[face] = bedFromBelow(grid, face);
    }
    this.leastDepths = beds.map((bed, cell) => {
      const rise = this.bottomBeds[cell] - this.topBeds[cell];
      const straight = this.topBeds[cell] + (rise * gaps[cell]) / (gaps[cell] + gaps[cell + 1]);
      return Math.max(DRY_DEPTH, Math.abs(bed - straight));
    });
  }

  /** Sets the edges' beds and depths. Where the surface would cut the bed, `mend` sets the cell's. */
  lay(water: Water, mend: (edges: Edges, depth: number, cell: number) => void): void {
    const { edges, slopes } = this;
    const { top, bottom, grid } = edges;
    const { stages, depths } = water;
    limitSlopes(grid, stages, this.limit, slopes);
    top.beds.set(this.topBeds);
    bottom.beds.set(this.bottomBeds);
    for (let cell = 0; cell < grid.count; cell++) {
      top.depths[cell] = stages[cell] - (slopes[cell] * grid.gaps[cell]) / 2 - top.beds[cell];
      bottom.depths[cell] = stages[cell] + (slopes[cell] * grid.gaps[cell + 1]) / 2 - bottom.beds[cell];
      if (depths[cell] <= this.leastDepths[cell]) layLevel(edges, depths[cell], cell);
      else if (top.depths[cell] < 0 || bottom.depths[cell] < 0) mend(edges, depths[cell], cell);
    }
  }
}

function layAlongBed({ top, bottom }: Edges, depth: number, cell: number): void {
  top.depths[cell] = bottom.depths[cell] = depth;
}

function layLevel(edges: Edges, depth: number, cell: number): void {
  layAlongBed(edges, depth, cell);
  edges.top.beds[cell] = edges.bottom.beds[cell] = edges.grid.beds[cell];
}

/**
 * Kurganov and Petrova's, as Sharma (2015) gives it. A surface that would cut the bed is given the bed's slope. While
 * any edge of the reach is dry, the velocity is limited in place of the discharge.
 */
export function positiveEdges(edges: Edges, limit: Limiter): Reconstruction {
  const { top, bottom, grid } = edges;
  const profile = new SurfaceProfile(edges, limit, []);
  const [setFlows, setVelocities] = [straightFlows(edges, limit), straightVelocities(edges, limit)];
  return (water, length) => {
    profile.lay(water, layAlongBed);
    let isWet = true;
    for (let cell = 0; cell < grid.count && isWet; cell++)
      isWet = top.depths[cell] > DRY_DEPTH && bottom.depths[cell] > DRY_DEPTH;
    (isWet ? setFlows : setVelocities)(water, length);
  };
}

/** The surface gradient method (Zhou and others 2002). It has no rule for a surface that cuts the bed: that lies level. */
export function surfaceGradientEdges(edges: Edges, limit: Limiter, steps: readonly number[]): Reconstruction {
  const profile = new SurfaceProfile(edges, limit, steps);
  const setFlows = straightFlows(edges, limit);
  return (water, length) => {
    profile.lay(water, layLevel);
    setFlows(water, length);
  };
}
