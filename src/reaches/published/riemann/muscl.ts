// The second-order reconstructions of Guinot (2010, chapter 7). That chapter has a level bed. Here the stage is limited
// as well as the depth, and the bed is what lies between them, as in hydrostatic reconstruction.
import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Edge, Edges, Reconstruction } from "../parts/edges.js";
import { velocityOf } from "../parts/fluxes.js";
import { type Limiter, minmod } from "../parts/limiters.js";
import { limitSlopes } from "../parts/slopes.js";
import type { Water } from "../water.js";
import { straightFlows } from "./edge-flows.js";

class DepthProfile {
  readonly depthSlopes: Float64Array;
  readonly stageSlopes: Float64Array;

  constructor(
    private readonly edges: Edges,
    private readonly limit: Limiter,
  ) {
    this.depthSlopes = new Float64Array(edges.grid.count);
    this.stageSlopes = new Float64Array(edges.grid.count);
  }

  /** Sets the edges' beds and depths. */
  lay(water: Water): void {
    const { top, bottom, grid } = this.edges;
    limitSlopes(grid, water.depths, this.limit, this.depthSlopes);
    limitSlopes(grid, water.stages, this.limit, this.stageSlopes);
    for (let cell = 0; cell < grid.count; cell++) {
      if (water.depths[cell] <= DRY_DEPTH) this.depthSlopes[cell] = this.stageSlopes[cell] = 0;
      this.place(top, water, cell, -grid.gaps[cell] / 2);
      this.place(bottom, water, cell, grid.gaps[cell + 1] / 2);
    }
  }

  private place({ depths, beds }: Edge, water: Water, cell: number, offset: number): void {
    depths[cell] = Math.max(0, water.depths[cell] + offset * this.depthSlopes[cell]);
    beds[cell] = water.stages[cell] + offset * this.stageSlopes[cell] - depths[cell];
  }
}

/** Depth and discharge are straight in each cell (van Leer 1977). */
export function musclEdges(edges: Edges, limit: Limiter): Reconstruction {
  const profile = new DepthProfile(edges, limit);
  const setFlows = straightFlows(edges, limit);
  return (water, length) => {
    profile.lay(water);
    setFlows(water, length);
  };
}

/**
 * Eigenvector reconstruction. U = ½h·(1, u − c) + ½h·(1, u + c), so only the depth has a slope. A wave that reaches an
 * edge brings the mean depth over the distance that it travels in the step, and any other the cell's own.
 *
 * With a bed and friction, the waves carry that slope of the stage which friction does not explain, as far as the depth
 * allows. There is none in still water or in uniform flow.
 */
export function eigenvectorEdges(edges: Edges, limit: Limiter): Reconstruction {
  const { top, bottom, grid } = edges;
  const { count, gaps, gravity, bottomWidths } = grid;
  const profile = new DepthProfile(edges, limit);
  const slopes = new Float64Array(count);
  const carry = (edge: Edge, { depths, discharges }: Water, cell: number, offset: number, length: number): void => {
    const slope = slopes[cell];
    const velocity = velocityOf(depths[cell], discharges[cell] / bottomWidths[cell]);
    const celerity = Math.sqrt(gravity * depths[cell]);
    const slow = slope * meanOffset(offset, (velocity - celerity) * length);
    const fast = slope * meanOffset(offset, (velocity + celerity) * length);
    edge.depths[cell] = Math.max(0, edge.depths[cell] - slope * offset + (slow + fast) / 2);
    edge.flows[cell] = edge.depths[cell] * velocity + (celerity * (fast - slow)) / 2;
  };
  return (water, length) => {
    profile.lay(water);
    for (let cell = 0; cell < count; cell++) {
      const { depths, discharges, conveyances } = water;
      const friction = depths[cell] > DRY_DEPTH ? discharges[cell] / conveyances[cell] : 0;
      const slope = profile.stageSlopes[cell] - minmod(profile.stageSlopes[cell], -friction * Math.abs(friction));
      const steepest = (2 * depths[cell]) / Math.max(gaps[cell], gaps[cell + 1]);
      slopes[cell] = Math.max(-steepest, Math.min(steepest, slope));
      carry(top, water, cell, -gaps[cell] / 2, length);
      carry(bottom, water, cell, gaps[cell + 1] / 2, length);
    }
  };
}

/** The middle of the stretch from which a wave reaches the edge at `offset` from the section [m]; 0 if it runs away. */
function meanOffset(offset: number, travel: number): number {
  return offset * travel > 0 ? offset - travel / 2 : 0;
}
