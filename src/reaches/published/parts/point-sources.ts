// The bed and friction, taken explicitly at each section.
import type { Grid } from "../grid.js";
import type { Water } from "../water.js";
import { dragOf } from "./friction.js";

/** S₀, the fall of the bed across a cell [-]. */
export function bedSlopeOf({ faceBeds, lengths }: Grid, cell: number): number {
  return (faceBeds[cell] - faceBeds[cell + 1]) / lengths[cell];
}

/** g·A·(S₀ − S_f) [m³/s²], for a discharge in the cell's water. */
export function sourceOf(grid: Grid, water: Water, cell: number, discharge: number): number {
  const friction = dragOf(grid.gravity, water, cell) * discharge * Math.abs(discharge);
  return grid.gravity * water.areas[cell] * bedSlopeOf(grid, cell) - friction;
}

/**
 * The shortest time in which friction relaxes a discharge, 1/(2·k·|Q|) [s]: an explicit step must be no longer. Water
 * that has yet to gather speed counts with the discharge that the slope of its surface would drive.
 */
export function frictionTime(grid: Grid, water: Water): number {
  if (grid.isFrictionless) return Number.POSITIVE_INFINITY;
  const { stages, discharges, conveyances } = water;
  let rate = 0;
  for (let cell = 0; cell < grid.count; cell++) {
    const drag = dragOf(grid.gravity, water, cell);
    if (drag === 0) continue;
    const fall = stages[Math.max(0, cell - 1)] - stages[Math.min(grid.count - 1, cell + 1)];
    const driven = conveyances[cell] * Math.sqrt(Math.abs(fall) / (2 * grid.lengths[cell]));
    rate = Math.max(rate, 2 * drag * Math.max(Math.abs(discharges[cell]), driven));
  }
  return 1 / rate;
}
