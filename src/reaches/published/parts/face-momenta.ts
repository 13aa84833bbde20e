import type { Cells } from "../cells.js";
import type { HeldEnd } from "../end.js";
import type { Water } from "../water.js";
import { momentumFlux } from "./fluxes.js";

/**
 * The update of a scheme on one rectangle whose fluxes are already means over the step. The water is moved first, so
 * that the ends and the sources can be taken at the middle of the step too.
 */
export class FaceMomenta {
  /** By face: the mean momentum flux [m⁴/s²]. The scheme writes those of the inner faces. */
  readonly fluxes: Float64Array;

  constructor(private readonly cells: Cells) {
    this.fluxes = new Float64Array(cells.grid.count + 1);
  }

  /**
   * Gives `end` its depths, and what the fluxes alone make of some discharges. The scheme then adds its sources, and
   * calls `cells.pass` again.
   */
  carry(discharges: Float64Array, end: Water, length: number): void {
    const { cells, fluxes } = this;
    const { count, lengths } = cells.grid;
    end.discharges.set(cells.start.discharges);
    cells.pass(end, length);
    fluxes[0] = this.endFlux(cells.firstEnd, end);
    fluxes[count] = this.endFlux(cells.lastEnd, end);
    for (let cell = 0; cell < count; cell++)
      end.discharges[cell] = discharges[cell] + (length * (fluxes[cell] - fluxes[cell + 1])) / lengths[cell];
  }

  /** Supercritical water leaves with the discharge of the step's start, and is stable only if its momentum does too. */
  private endFlux({ section, outward }: HeldEnd, end: Water): number {
    const { start, grid } = this.cells;
    const critical = start.areas[section] * Math.sqrt(grid.gravity * start.depths[section]);
    const before = this.ownFlux(start, section);
    return outward * start.discharges[section] > critical ? before : (before + this.ownFlux(end, section)) / 2;
  }

  private ownFlux({ depths, discharges }: Water, cell: number): number {
    const { gravity, bottomWidths } = this.cells.grid;
    return bottomWidths[cell] * momentumFlux(gravity, depths[cell], discharges[cell] / bottomWidths[cell]);
  }
}
