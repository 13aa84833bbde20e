import type { Cells } from "../cells.js";
import { FaceMomenta } from "../parts/face-momenta.js";
import { frictionTime, sourceOf } from "../parts/point-sources.js";
import type { Method } from "../preset.js";
import { Water } from "../water.js";
import { type Direction, OneSided } from "./one-sided.js";

/** What a paper adds to MacCormack's two stages. */
export interface Variant {
  /** Of the predictor in the first step. */
  readonly direction: Direction;
  readonly alternates: boolean;
  /** The weight a of `OneSided`. */
  readonly compactness: number;
  /** Adds to the step's discharges and momentum fluxes at the inner faces. */
  dissipate?(length: number, flows: Float64Array, momenta: Float64Array): void;
  /** Changes the discharges with which the step has ended. */
  smooth?(end: Water, length: number): void;
}

/**
 * MacCormack's scheme on one rectangle, with the sources at the sections: U* = U − Δt·D(F) + Δt·S, and then the mean of
 * that and of the same step from F* and S* with the opposite difference. Both differences are those of fluxes at the
 * faces, and so the step is conservative.
 */
export class MacCormack implements Method {
  /** 1 if the next predictor is turned round, and else 0. */
  readonly extras = new Float64Array(1);
  private readonly momenta: FaceMomenta;
  private readonly predicted: Water;
  private readonly mass: OneSided;
  private readonly momentum: OneSided;
  private readonly sources: Float64Array;

  constructor(
    private readonly cells: Cells,
    private readonly variant: Variant,
  ) {
    const { count } = cells.grid;
    this.momenta = new FaceMomenta(cells);
    this.predicted = new Water(count);
    this.mass = new OneSided(count, variant.compactness);
    this.momentum = new OneSided(count, variant.compactness);
    this.sources = new Float64Array(count);
  }

  advance(end: Water, length: number): void {
    const { cells, variant, momenta, predicted, sources, extras } = this;
    const { grid, start, flows } = cells;
    const isTurned = extras[0] > 1 / 2;
    const direction = (isTurned ? -variant.direction : variant.direction) as Direction;
    if (variant.alternates) extras[0] = isTurned ? 0 : 1;
    flows.fill(0);
    momenta.fluxes.fill(0);
    this.addStage(start, direction);
    this.predict(length);
    this.addStage(predicted, -direction as Direction);
    variant.dissipate?.(length, flows, momenta.fluxes);
    momenta.carry(start.discharges, end, length);
    for (let cell = 0; cell < grid.count; cell++)
      end.discharges[cell] +=
        (length * (sources[cell] + sourceOf(grid, predicted, cell, predicted.discharges[cell]))) / 2;
    cells.pass(end, length);
    if (!variant.smooth) return;
    variant.smooth(end, length);
    cells.pass(end, length);
  }

  longestStep(water: Water): number {
    return frictionTime(this.cells.grid, water);
  }

  /** Differentiates the fluxes of some water, and adds their half to the step's. */
  private addStage({ discharges, stored, depths }: Water, direction: Direction): void {
    const { mass, momentum } = this;
    const { grid, flows } = this.cells;
    mass.values.set(discharges);
    for (let cell = 0; cell < grid.count; cell++) {
      // A predictor that empties a cell has failed, and the run is to say so.
      const area = stored[cell] > 0 ? stored[cell] : Number.NaN;
      momentum.values[cell] = discharges[cell] ** 2 / area + (grid.gravity * area * depths[cell]) / 2;
    }
    mass.differentiate(direction);
    momentum.differentiate(direction);
    for (let face = 1; face < grid.count; face++) {
      flows[face] += mass.atFace(face) / 2;
      this.momenta.fluxes[face] += momentum.atFace(face) / 2;
    }
  }

  /** The ends are not imposed here: that would spoil the flux at the face next to each. */
  private predict(length: number): void {
    const { predicted, sources, mass, momentum } = this;
    const { grid, start, sides } = this.cells;
    for (let cell = 0; cell < grid.count; cell++) {
      sources[cell] = sourceOf(grid, start, cell, start.discharges[cell]);
      const gain = sides[cell] / grid.lengths[cell] - mass.changes[cell] / grid.spacing;
      predicted.stored[cell] = start.stored[cell] + length * gain;
      predicted.discharges[cell] =
        start.discharges[cell] + length * (sources[cell] - momentum.changes[cell] / grid.spacing);
    }
    grid.measure(predicted, start);
  }
}
