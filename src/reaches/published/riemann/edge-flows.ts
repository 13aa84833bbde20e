import type { Edge, Edges, Reconstruction } from "../parts/edges.js";
import { velocityOf } from "../parts/fluxes.js";
import type { Limiter } from "../parts/limiters.js";
import { limitSlopes } from "../parts/slopes.js";
import type { Water } from "../water.js";

/**
 * Holds the velocities at a cell's edges to |u| + 2c, the speed of a front from that cell. A depth and a discharge that
 * are limited apart can give any velocity where the edge is nearly dry.
 */
export function restrainFlows({ top, bottom, grid }: Edges, { depths, discharges }: Water, cell: number): void {
  const speed = Math.abs(velocityOf(depths[cell], discharges[cell] / grid.bottomWidths[cell]));
  const fastest = speed + 2 * Math.sqrt(grid.gravity * depths[cell]);
  restrain(top, cell, fastest);
  restrain(bottom, cell, fastest);
}

function restrain({ depths, flows }: Edge, cell: number, fastest: number): void {
  const most = fastest * depths[cell];
  flows[cell] = Math.max(-most, Math.min(most, flows[cell]));
}

/** The discharge is straight in each cell of a channel of one width. The edges' depths must be set. */
export function straightFlows(edges: Edges, limit: Limiter): Reconstruction {
  const { top, bottom, grid } = edges;
  const { count, gaps, bottomWidths } = grid;
  const slopes = new Float64Array(count);
  return (water) => {
    const { discharges } = water;
    limitSlopes(grid, discharges, limit, slopes);
    for (let cell = 0; cell < count; cell++) {
      top.flows[cell] = (discharges[cell] - (slopes[cell] * gaps[cell]) / 2) / bottomWidths[cell];
      bottom.flows[cell] = (discharges[cell] + (slopes[cell] * gaps[cell + 1]) / 2) / bottomWidths[cell];
      restrainFlows(edges, water, cell);
    }
  };
}

/** The velocity is straight in each cell. The edges' depths must be set. */
export function straightVelocities({ top, bottom, grid }: Edges, limit: Limiter): Reconstruction {
  const { count, gaps, bottomWidths } = grid;
  const [velocities, slopes] = [new Float64Array(count), new Float64Array(count)];
  return ({ depths, discharges }) => {
    for (let cell = 0; cell < count; cell++)
      velocities[cell] = velocityOf(depths[cell], discharges[cell] / bottomWidths[cell]);
    limitSlopes(grid, velocities, limit, slopes);
    for (let cell = 0; cell < count; cell++) {
      top.flows[cell] = top.depths[cell] * (velocities[cell] - (slopes[cell] * gaps[cell]) / 2);
      bottom.flows[cell] = bottom.depths[cell] * (velocities[cell] + (slopes[cell] * gaps[cell + 1]) / 2);
    }
  };
}
