import type { Cells } from "../cells.js";
import { FaceMomenta } from "../parts/face-momenta.js";
import { Flux } from "../parts/fluxes.js";
import { resist } from "../parts/friction.js";
import { LIMITER } from "../parts/limiters.js";
import { bedSlopeOf, frictionTime } from "../parts/point-sources.js";
import { limitSlopes } from "../parts/slopes.js";
import type { Method } from "../preset.js";
import type { Water } from "../water.js";
import { type KineticFlux, Side } from "./fluxes.js";

/**
 * The gas-kinetic schemes of Xu (2002): van Leer's slopes of stage and discharge over a bed that is straight between
 * faces, and one stage. The paper has no friction. Here it slows the particles as a rising bed does, so that uniform
 * flow is kept, and is taken from the cells implicitly.
 */
export class KineticScheme implements Method {
  private readonly momenta: FaceMomenta;
  private readonly stageSlopes: Float64Array;
  private readonly dischargeSlopes: Float64Array;
  private readonly upper = new Side();
  private readonly lower = new Side();
  private readonly flux = new Flux();

  constructor(
    private readonly cells: Cells,
    private readonly solve: KineticFlux,
  ) {
    this.momenta = new FaceMomenta(cells);
    this.stageSlopes = new Float64Array(cells.grid.count);
    this.dischargeSlopes = new Float64Array(cells.grid.count);
  }

  advance(end: Water, length: number): void {
    const { cells, momenta, upper, lower, flux, stageSlopes } = this;
    const { grid, start, flows } = cells;
    const { count, gaps, faceBeds, gravity } = grid;
    const width = grid.bottomWidths[0];
    limitSlopes(grid, start.stages, LIMITER["van-leer"], stageSlopes);
    limitSlopes(grid, start.discharges, LIMITER["van-leer"], this.dischargeSlopes);
    for (let face = 1; face < count; face++) {
      this.place(upper, face - 1, face, gaps[face] / 2);
      this.place(lower, face, face, -gaps[face] / 2);
      this.solve(upper, lower, length, flux);
      flows[face] = width * flux.mass;
      momenta.fluxes[face] = width * flux.momentum;
    }
    momenta.carry(start.discharges, end, length);
    for (let cell = 0; cell < count; cell++) {
      // The mean depth between the faces, at the middle of the step.
      const stage =
        (start.stages[cell] + end.stages[cell]) / 2 + (stageSlopes[cell] * (gaps[cell + 1] - gaps[cell])) / 4;
      const depth = stage - (faceBeds[cell] + faceBeds[cell + 1]) / 2;
      end.discharges[cell] += length * gravity * width * depth * bedSlopeOf(grid, cell);
    }
    resist(grid, end, end.discharges, length);
    cells.pass(end, length);
  }

  longestStep(water: Water): number {
    return frictionTime(this.cells.grid, water);
  }

  private place(side: Side, cell: number, face: number, offset: number): void {
    const { grid, start } = this.cells;
    const width = grid.bottomWidths[cell];
    const bedSlope = bedSlopeOf(grid, cell);
    const discharge = start.discharges[cell];
    side.offset = offset;
    side.depthSlope = this.stageSlopes[cell] + bedSlope;
    side.flowSlope = this.dischargeSlopes[cell] / width;
    side.depth = start.stages[cell] + offset * this.stageSlopes[cell] - grid.faceBeds[face];
    side.flow = discharge / width + offset * side.flowSlope;
    side.bedRise = (discharge * Math.abs(discharge)) / start.conveyances[cell] ** 2 - bedSlope;
  }
}
