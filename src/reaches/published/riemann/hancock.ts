import type { Edges, Reconstruction } from "../parts/edges.js";
import { bedForce } from "../parts/face-scheme.js";
import { momentumFlux } from "../parts/fluxes.js";
import { dragOf, resisted } from "../parts/friction.js";
import { restrainFlows } from "./edge-flows.js";

/**
 * Hancock's predictor, for a channel of one width: both edges of a cell move on by half a step, by the difference of
 * their own fluxes and the cell's sources. A cell that would lose an edge's water keeps its edges as they are. So
 * do the ends of the reach, where the water is the boundary's to move.
 */
export function hancock(edges: Edges, reconstruct: Reconstruction): Reconstruction {
  const { top, bottom, grid } = edges;
  const { count, gravity, lengths, bottomWidths } = grid;
  const force = bedForce(edges);
  return (water, length) => {
    reconstruct(water, length);
    for (let cell = 0; cell < count; cell++) {
      const rate = length / (2 * lengths[cell]);
      const rise = rate * (top.flows[cell] - bottom.flows[cell]);
      if (!(Math.min(top.depths[cell], bottom.depths[cell]) + rise > 0)) continue;
      const entering = momentumFlux(gravity, top.depths[cell], top.flows[cell]);
      const leaving = momentumFlux(gravity, bottom.depths[cell], bottom.flows[cell]);
      const pushed = water.discharges[cell] + rate * (bottomWidths[cell] * (entering - leaving) + force(cell));
      const discharge = grid.isFrictionless ? pushed : resisted(pushed, (length / 2) * dragOf(gravity, water, cell));
      const gain = (discharge - water.discharges[cell]) / bottomWidths[cell];
      if (cell > 0) {
        top.depths[cell] += rise;
        top.flows[cell] += gain;
      }
      if (cell < count - 1) {
        bottom.depths[cell] += rise;
        bottom.flows[cell] += gain;
      }
      restrainFlows(edges, water, cell);
    }
  };
}
