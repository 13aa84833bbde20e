import type { Edges } from "./edges.js";
import { Flux, type RiemannSolver, velocityOf } from "./fluxes.js";

/** What passes a face: one discharge [m³/s], and the momentum flux that the cell on either side feels [m⁴/s²]. */
export class Passing {
  discharge = 0;
  onUpper = 0;
  onLower = 0;
}

/** Solves an inner face from the edges beside it, for a step of `length` seconds. */
export type FaceSolver = (face: number, length: number, passing: Passing) => void;

/**
 * Hydrostatic reconstruction (Audusse and others 2004). Both sides keep their stage and velocity, on the higher bed and
 * in the narrower width. The step and the wall that this cuts off press back on their own side.
 */
export function hydrostaticFaces({ top, bottom, grid }: Edges, solve: RiemannSolver): FaceSolver {
  const { gravity } = grid;
  const flux = new Flux();
  return (face, _length, passing) => {
    const upper = face - 1;
    const bed = Math.max(bottom.beds[upper], top.beds[face]);
    const width = Math.min(bottom.widths[upper], top.widths[face]);
    const upperDepth = Math.max(0, bottom.depths[upper] - (bed - bottom.beds[upper]));
    const lowerDepth = Math.max(0, top.depths[face] - (bed - top.beds[face]));
    const upperFlow = upperDepth * velocityOf(bottom.depths[upper], bottom.flows[upper]);
    const lowerFlow = lowerDepth * velocityOf(top.depths[face], top.flows[face]);
    solve(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, flux);
    const cutAbove = bottom.widths[upper] * bottom.depths[upper] ** 2 - width * upperDepth ** 2;
    const cutBelow = top.widths[face] * top.depths[face] ** 2 - width * lowerDepth ** 2;
    passing.discharge = width * flux.mass;
    passing.onUpper = width * flux.momentum + (gravity * cutAbove) / 2;
    passing.onLower = width * flux.momentum + (gravity * cutBelow) / 2;
  };
}
