import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Grid } from "../grid.js";
import { constantEdges, type Edges, type Reconstruction } from "../parts/edges.js";
import type { Water } from "../water.js";

/** S_f·Δx between the wet sections beside an inner face [m], by the mean of their friction slopes Q·|Q|/K². */
export function frictionLoss({ gaps }: Grid, { discharges, conveyances }: Water, face: number): number {
  const [upper, lower] = [discharges[face - 1] / conveyances[face - 1], discharges[face] / conveyances[face]];
  return (gaps[face] * (upper * Math.abs(upper) + lower * Math.abs(lower))) / 2;
}

/**
 * First-order edges, for methods that are derived without friction. They take any fall between two cells for a wave and
 * diffuse it, so a river whose sections are far apart would run much too shallow. That part of the fall which friction
 * explains is therefore moved from the face into the two cells, as a slope of their beds.
 */
export function tiltedEdges(edges: Edges): Reconstruction {
  const { top, bottom, grid } = edges;
  const reconstruct = constantEdges(edges);
  if (grid.isFrictionless) return reconstruct;
  return (water, length) => {
    const { depths, stages } = water;
    reconstruct(water, length);
    for (let face = 1; face < grid.count; face++) {
      const depth = Math.min(depths[face - 1], depths[face]);
      const loss = depth > DRY_DEPTH ? frictionLoss(grid, water, face) : 0;
      const direction = Math.sign(loss);
      const bedFall = direction * (grid.beds[face - 1] - grid.beds[face]);
      // Beyond the bed's own fall it follows the surface's, but must not raise a step that dams a thin front.
      const most = Math.max(0, bedFall, Math.min(direction * (stages[face - 1] - stages[face]), bedFall + depth));
      const tilt = (direction * Math.min(Math.abs(loss), most)) / 2;
      bottom.beds[face - 1] = grid.beds[face - 1] - tilt;
      top.beds[face] = grid.beds[face] + tilt;
    }
  };
}
