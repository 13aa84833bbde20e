import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Grid } from "../grid.js";
import type { Water } from "../water.js";

/** k = g·A/K² [1/m³], so that friction slows a discharge by k·Q·|Q| each second. */
export function dragOf(gravity: number, { areas, conveyances, depths }: Water, cell: number): number {
  return depths[cell] > DRY_DEPTH ? (gravity * areas[cell]) / conveyances[cell] ** 2 : 0;
}

/**
 * Takes friction from a discharge that a step without it has left, by Q + Δt·k·Q·|Q| = Q*. That is stable in any
 * step, never turns the flow round, and has the steady state of the explicit term.
 * @param drag Δt·k [s/m³]
 */
export function resisted(discharge: number, drag: number): number {
  return discharge * (2 / (1 + Math.sqrt(1 + 4 * drag * Math.abs(discharge))));
}

/**
 * Takes friction from every cell's discharge.
 * @param water gives k
 */
export function resist(grid: Grid, water: Water, discharges: Float64Array, length: number): void {
  if (grid.isFrictionless) return;
  for (let cell = 0; cell < grid.count; cell++)
    discharges[cell] = resisted(discharges[cell], length * dragOf(grid.gravity, water, cell));
}
