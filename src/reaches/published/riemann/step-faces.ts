import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Grid } from "../grid.js";
import { type FaceSolver, hydrostaticFaces } from "../parts/balancing.js";
import type { Edges } from "../parts/edges.js";
import { Flux, hll } from "../parts/fluxes.js";
import { isStep } from "./bed-steps.js";

/** The faces at which the bed has a step. */
export function stepsOf(grid: Grid): number[] {
  return Array.from(grid.beds.keys()).filter((face) => isStep(grid, face, face));
}

/**
 * At a step, each cell solves a Riemann problem of its own, with both stages over its own bed (Zhou and others 2002).
 * The paper's two discharges differ, which loses water: both cells get that over the higher bed. A step that the water
 * does not cover in subcritical flow is left to hydrostatic reconstruction, which at other faces is plain HLL.
 * @param hasLoss whether the cell at the foot loses a head of ξ·u²/2g, with the velocity on the step and ξ = ½·Δh/h
 */
export function stepFaces(edges: Edges, steps: readonly number[], hasLoss: boolean): FaceSolver {
  const { top, bottom, grid } = edges;
  const { gravity } = grid;
  const plain = hydrostaticFaces(edges, hll);
  const isStepAt = new Uint8Array(grid.count);
  for (const face of steps) isStepAt[face] = 1;
  const [above, below] = [new Flux(), new Flux()];
  const isSubcritical = (depth: number, flow: number): boolean =>
    depth > DRY_DEPTH && flow * flow < gravity * depth ** 3;
  return (face, length, passing) => {
    const [upperDepth, lowerDepth] = [bottom.depths[face - 1], top.depths[face]];
    const [upperFlow, lowerFlow] = [bottom.flows[face - 1], top.flows[face]];
    const rise = top.beds[face] - bottom.beds[face - 1];
    const isCovered =
      isStepAt[face] === 1 &&
      isSubcritical(upperDepth - Math.max(0, rise), upperFlow) &&
      isSubcritical(lowerDepth + Math.min(0, rise), lowerFlow);
    if (!isCovered) return plain(face, length, passing);

    hll(gravity, upperDepth, upperFlow, lowerDepth + rise, lowerFlow, above);
    hll(gravity, upperDepth - rise, upperFlow, lowerDepth, lowerFlow, below);
    const width = top.widths[face];
    passing.discharge = width * (rise > 0 ? below.mass : above.mass);
    passing.onUpper = width * above.momentum;
    passing.onLower = width * below.momentum;
    if (!hasLoss) return;
    const velocity = rise > 0 ? lowerFlow / lowerDepth : upperFlow / upperDepth;
    const deeperBy = Math.max(0, Math.sign(rise) * (upperDepth - lowerDepth));
    // g·A·ξ·u²/2g, in which the depth at the foot cancels.
    const resistance = (width * deeperBy * velocity * Math.abs(velocity)) / 4;
    if (rise > 0) passing.onUpper += resistance;
    else passing.onLower -= resistance;
  };
}
