// What the schemes for natural rivers need where the water is thinner than the steps in the bed.
import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Cells } from "../cells.js";
import type { Passing } from "../parts/balancing.js";
import { dragOf, resisted } from "../parts/friction.js";
import type { Water } from "../water.js";
import type { Imbalances } from "./imbalances.js";

/**
 * A face whose step in the bed is higher than the water is deep. If the higher bed is dry, nothing passes (Lee 2010).
 * If not, its water runs down by its own weight and friction, which keeps a thin uniform flow at normal depth.
 * The momentum fluxes are less each cell's own.
 */
export function spill(imbalances: Imbalances, face: number, length: number, passing: Passing): void {
  const { water, velocities, celerities } = imbalances;
  const { grid } = imbalances.cells;
  const { stages, areas, depths, discharges } = water;
  const downhill = grid.beds[face - 1] > grid.beds[face] ? 1 : -1;
  const high = downhill > 0 ? face - 1 : face;
  const low = high + downhill;
  const coming = Math.max(0, downhill * discharges[high]);
  const span = grid.lengths[high];
  let falling = 0;
  if (depths[high] > DRY_DEPTH) {
    const pushed = coming + (length * grid.gravity * areas[high] * (stages[high] - stages[low])) / span;
    const drag = (dragOf(grid.gravity, water, high) * grid.frictionLength(water, face)) / span;
    falling = resisted(Math.max(0, pushed), length * drag);
  }
  const onHigh = ((coming - falling) * span) / length;
  const leaving = downhill * discharges[low];
  const carried =
    falling * Math.max(0, downhill * velocities[high]) - Math.max(0, leaving) * downhill * velocities[low];
  // A wave brings the lower cell's discharge to what falls into it, and no further.
  const crossings = (length * (celerities[low] + 2 * Math.abs(velocities[low]))) / grid.lengths[low];
  const onLow = (carried + celerities[low] * (falling - leaving)) / Math.max(1, crossings);
  passing.discharge = downhill * falling;
  passing.onUpper = downhill > 0 ? onHigh : onLow;
  passing.onLower = downhill > 0 ? onLow : onHigh;
}

/**
 * A cell that all but empties in a step may be left with more momentum than its water can have. No water is let run
 * faster than the front of a dam break from its own cell or a neighbour, which has also fallen the step between them.
 */
export function capSpeeds({ grid, start, firstEnd, lastEnd }: Cells, { discharges, areas, depths }: Water): void {
  const { count, gravity, beds } = grid;
  for (let cell = firstEnd.isFed ? 1 : 0, end = lastEnd.isFed ? count - 1 : count; cell < end; cell++) {
    if (discharges[cell] ** 2 <= gravity * depths[cell] * areas[cell] ** 2) continue;
    let fastest = Math.sqrt(gravity * depths[cell]);
    for (let near = Math.max(0, cell - 1); near <= Math.min(count - 1, cell + 1); near++) {
      if (!(start.depths[near] > DRY_DEPTH)) continue;
      const front = Math.abs(start.discharges[near]) / start.areas[near] + 2 * Math.sqrt(gravity * start.depths[near]);
      fastest = Math.max(fastest, Math.sqrt(front ** 2 + 2 * gravity * Math.max(0, beds[near] - beds[cell])));
    }
    discharges[cell] = Math.sign(discharges[cell]) * Math.min(Math.abs(discharges[cell]), fastest * areas[cell]);
  }
}
