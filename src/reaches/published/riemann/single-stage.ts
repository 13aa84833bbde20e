import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Cells } from "../cells.js";
import { dragOf } from "../parts/friction.js";
import { type EulerStep, RungeKutta } from "../parts/runge-kutta.js";
import type { Method } from "../preset.js";

/** A step may be this share of the time in which friction would stop the flow. */
const FRICTION_SHARE = 0.5;
/** Friction never holds a cell below this Courant number, or a thin film would bring the run to a halt. */
const LEAST_COURANT = 0.1;

/**
 * One forward step, for a reconstruction that looks at friction. Friction is stable in any step, but the faces see the
 * discharge of the step before. Where the bed falls by several depths in an interval, that lag sets a river oscillating
 * unless the step is short.
 */
export function singleStage(cells: Cells, euler: EulerStep): Method {
  const method = new RungeKutta(cells, 1, euler);
  const { count, gravity, gaps, isFrictionless } = cells.grid;
  if (isFrictionless) return method;
  return {
    advance: (end, length) => method.advance(end, length),
    longestStep(water) {
      const { depths, discharges, areas } = water;
      let longest = Number.POSITIVE_INFINITY;
      for (let cell = 0; cell < count; cell++) {
        if (depths[cell] <= DRY_DEPTH) continue;
        const discharge = Math.abs(discharges[cell]);
        const stopping = FRICTION_SHARE / (dragOf(gravity, water, cell) * discharge);
        if (stopping >= longest) continue;
        const speed = discharge / areas[cell] + Math.sqrt(gravity * depths[cell]);
        longest = Math.min(longest, Math.max(stopping, (LEAST_COURANT * Math.max(gaps[cell], gaps[cell + 1])) / speed));
      }
      return longest;
    },
  };
}
