// The papers are told where the bed has a step. A model gives only its sections, so steps are found from their beds.
import type { Grid } from "../grid.js";

/** A step is this many times as steep as the bed on both sides of it, which a smooth bed that is resolved never is. */
const STEP_STEEPNESS = 4;
/** A rise below this [m] is no step, but the rounding of a level bed. */
const LEAST_STEP = 1e-3;

function slopeAt({ beds, gaps }: Grid, face: number): number {
  return (beds[face] - beds[face - 1]) / gaps[face];
}

/** Whether the intervals from the one at face `first` to that at `last` are together a step. None touches an end. */
export function isStep(grid: Grid, first: number, last: number): boolean {
  if (first < 2 || last > grid.count - 2) return false;
  const rise = grid.beds[last] - grid.beds[first - 1];
  const beside = Math.max(Math.abs(slopeAt(grid, first - 1)), Math.abs(slopeAt(grid, last + 1)));
  const least = Math.min(Math.sign(rise) * slopeAt(grid, first), Math.sign(rise) * slopeAt(grid, last));
  return Math.abs(rise) > LEAST_STEP && least > STEP_STEEPNESS * beside;
}

/** The bed above a face, carried on to it at its own slope [m]. */
export function bedFromAbove(grid: Grid, face: number): number {
  return grid.beds[face - 1] + (slopeAt(grid, face - 1) * grid.gaps[face]) / 2;
}

/** The bed below a face, carried back to it at its own slope [m]. */
export function bedFromBelow(grid: Grid, face: number): number {
  return grid.beds[face] - (slopeAt(grid, face + 1) * grid.gaps[face]) / 2;
}
