import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Grid } from "../grid.js";
import type { Water } from "../water.js";
import { velocityOf } from "./fluxes.js";
import { type Limiter, minmod } from "./limiters.js";
import { limitSlopes } from "./slopes.js";

/** The water at one edge of every cell of a rectangular channel. */
export class Edge {
  readonly beds: Float64Array;
  readonly widths: Float64Array;
  readonly depths: Float64Array;
  /** For each metre of width [m²/s]. */
  readonly flows: Float64Array;

  constructor({ beds, bottomWidths, count }: Grid) {
    this.beds = beds.slice();
    this.widths = bottomWidths.slice();
    this.depths = new Float64Array(count);
    this.flows = new Float64Array(count);
  }
}

/** Face `i` lies between the `bottom` of cell `i − 1` and the `top` of cell `i`. */
export class Edges {
  readonly top: Edge;
  readonly bottom: Edge;

  constructor(readonly grid: Grid) {
    this.top = new Edge(grid);
    this.bottom = new Edge(grid);
  }
}

/** Sets the edges from the cells' water, for a step of `length` seconds. */
export type Reconstruction = (water: Water, length: number) => void;

/** Both edges are as the cell. */
export function constantEdges({ top, bottom, grid }: Edges): Reconstruction {
  return ({ depths, discharges }) => {
    for (let cell = 0; cell < grid.count; cell++) top.flows[cell] = discharges[cell] / grid.bottomWidths[cell];
    bottom.flows.set(top.flows);
    top.depths.set(depths);
    bottom.depths.set(depths);
  };
}

/**
 * Depth, stage, velocity and width are straight in each cell, and the bed is what lies between the first two (Audusse
 * and others 2004).
 */
export function straightEdges({ top, bottom, grid }: Edges, limit: Limiter): Reconstruction {
  const { count, gaps, bottomWidths } = grid;
  const [velocities, depthSlopes, stageSlopes, velocitySlopes] = [0, 1, 2, 3].map(() => new Float64Array(count));
  const widthSlopes = new Float64Array(count);
  limitSlopes(grid, bottomWidths, minmod, widthSlopes);
  for (let cell = 0; cell < count; cell++) {
    top.widths[cell] -= (widthSlopes[cell] * gaps[cell]) / 2;
    bottom.widths[cell] += (widthSlopes[cell] * gaps[cell + 1]) / 2;
  }
  const place = (edge: Edge, { depths, stages }: Water, cell: number, offset: number): void => {
    const distance = depths[cell] > DRY_DEPTH ? offset : 0;
    edge.depths[cell] = Math.max(0, depths[cell] + distance * depthSlopes[cell]);
    edge.beds[cell] = stages[cell] + distance * stageSlopes[cell] - edge.depths[cell];
    edge.flows[cell] = edge.depths[cell] * (velocities[cell] + distance * velocitySlopes[cell]);
  };
  return (water) => {
    const { depths, stages, discharges } = water;
    for (let cell = 0; cell < count; cell++)
      velocities[cell] = velocityOf(depths[cell], discharges[cell] / bottomWidths[cell]);
    limitSlopes(grid, depths, limit, depthSlopes);
    limitSlopes(grid, stages, limit, stageSlopes);
    limitSlopes(grid, velocities, limit, velocitySlopes);
    for (let cell = 0; cell < count; cell++) {
      place(top, water, cell, -gaps[cell] / 2);
      place(bottom, water, cell, gaps[cell + 1] / 2);
    }
  };
}
