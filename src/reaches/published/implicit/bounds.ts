// What limits the sub-step of an implicit scheme, when the Courant number of its waves does not.
import type { Cells } from "../cells.js";
import type { HeldEnd } from "../end.js";
import type { Water } from "../water.js";

/**
 * The longest sub-step [s] in which the water itself crosses no more than so many intervals. Its speed is taken with
 * what a step in the surface is about to add, g·Δη/(2·c), so that the bound holds for a dam that has yet to break.
 */
export function transportStep(cells: Cells, water: Water, intervals: number): number {
  const { count, gaps, gravity } = cells.grid;
  const { stages } = water;
  let longest = Math.min(endStep(cells, cells.firstEnd, intervals), endStep(cells, cells.lastEnd, intervals));
  for (let face = 1; face < count; face++) {
    const celerities = water.celerity(gravity, face - 1) + water.celerity(gravity, face);
    const gain = (gravity * Math.abs(stages[face] - stages[face - 1])) / celerities;
    const speed = Math.max(speedOf(water, face - 1), speedOf(water, face)) + gain;
    longest = Math.min(longest, (intervals * gaps[face]) / speed);
  }
  return longest;
}

/** Fails the sub-step, so that the network tries a shorter step, and at last reports the scheme as unstable at this cell. */
export function giveUp(end: Water, cell: number): void {
  end.discharges[cell] = Number.POSITIVE_INFINITY;
}

/** At or beyond critical flow an end takes its values from the water as it stands, so waves may cross only its half cell. */
function endStep({ grid, start, sides }: Cells, end: HeldEnd, intervals: number): number {
  const { section, innerFace } = end;
  const [speed, celerity] = [speedOf(start, section), start.celerity(grid.gravity, section)];
  const crossing = grid.lengths[section] / (speed + celerity);
  const { holds, discharge, isJet } = end.condition(crossing, sides[section]);
  if (holds === "flow" || isJet || speed > celerity) return crossing;
  if (holds === "stage") return Number.POSITIVE_INFINITY;
  return (intervals * grid.gaps[innerFace] * start.areas[section]) / Math.abs(discharge);
}

function speedOf({ discharges, areas }: Water, cell: number): number {
  return Math.abs(discharges[cell]) / areas[cell];
}
