import type { Water } from "../water.js";
import { type FaceSolver, Passing } from "./balancing.js";
import type { Edge, Edges, Reconstruction } from "./edges.js";
import { momentumFlux } from "./fluxes.js";
import { resist } from "./friction.js";
import type { EulerStep } from "./runge-kutta.js";

/** The force of the bed and the walls on the water inside a cell [m⁴/s²]. Both of its faces have been solved. */
export type InnerForce = (cell: number, water: Water, length: number) => number;

/** ΔP − g·Ā·Δz between the cell's edges, where P = g·b·h²/2 and z is the stage: 0 beyond the pressure if that is level. */
export function bedForce({ top, bottom, grid }: Edges): (cell: number) => number {
  return (cell) => {
    const [upperArea, lowerArea] = [top.widths[cell] * top.depths[cell], bottom.widths[cell] * bottom.depths[cell]];
    const rise = bottom.beds[cell] - top.beds[cell] + (bottom.depths[cell] - top.depths[cell]);
    const pressures = lowerArea * bottom.depths[cell] - upperArea * top.depths[cell];
    return (grid.gravity * (pressures - (upperArea + lowerArea) * rise)) / 2;
  };
}

/** The one loop of the Godunov-type schemes on rectangles: edges from cells, fluxes from edges, and a forward step. */
export class FaceScheme implements EulerStep {
  private readonly passing = new Passing();

  constructor(
    private readonly edges: Edges,
    private readonly reconstruct: Reconstruction,
    private readonly solveFace: FaceSolver,
    private readonly innerForce: InnerForce = bedForce(edges),
  ) {}

  forward(water: Water, length: number, flows: Float64Array, discharges: Float64Array): void {
    const { passing } = this;
    const { grid, top, bottom } = this.edges;
    const last = grid.count - 1;
    this.reconstruct(water, length);
    let entering = this.ownMomentum(top, 0);
    for (let cell = 0; cell <= last; cell++) {
      if (cell < last) {
        this.solveFace(cell + 1, length, passing);
        flows[cell + 1] = passing.discharge;
      }
      const leaving = cell < last ? passing.onUpper : this.ownMomentum(bottom, last);
      const force = entering - leaving + this.innerForce(cell, water, length);
      discharges[cell] = water.discharges[cell] + (length * force) / grid.lengths[cell];
      entering = passing.onLower;
    }
    resist(grid, water, discharges, length);
  }

  private ownMomentum({ widths, depths, flows }: Edge, cell: number): number {
    return widths[cell] * momentumFlux(this.edges.grid.gravity, depths[cell], flows[cell]);
  }
}
