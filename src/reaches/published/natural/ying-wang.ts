import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Cells } from "../cells.js";
import { estimateSpeeds, Flux } from "../parts/fluxes.js";
import { dragOf, resist } from "../parts/friction.js";
import type { EulerStep } from "../parts/runge-kutta.js";
import type { Water } from "../water.js";
import { capSpeeds } from "./shallows.js";

/** The water on one side of a face. */
class Side {
  stage = 0;
  area = 0;
  width = 0;
  discharge = 0;
  /** β·Q²/A [m⁴/s²]. */
  momentum = 0;
  /** c²/g [m], which is A/B where no water is dead. */
  meanDepth = 0;
}

/**
 * Pongsanguansin's (2016) scheme II. The flux is (Q, Q²/A), by Ying and Wang's HLL, which diffuses the stage and not
 * the area. All pressure is in the source −g·A·∂z/∂x, from the means at a cell's two faces. Beside a dry cell the
 * water is rebuilt on the higher bed. Friction is split off as in the paper, but is implicit.
 */
export class YingWang implements EulerStep {
  private readonly upper = new Side();
  private readonly lower = new Side();
  private readonly flux = new Flux();

  constructor(private readonly cells: Cells) {}

  forward(water: Water, length: number, flows: Float64Array, discharges: Float64Array): void {
    const { upper, lower, flux } = this;
    const { grid } = this.cells;
    const { count, gravity, lengths, beds } = grid;
    this.take(water, 0, beds[0], lower);
    let [entering, topArea, topStage] = [lower.momentum, lower.area, lower.stage];
    for (let cell = 0; cell < count; cell++) {
      const next = Math.min(count - 1, cell + 1);
      const isShore = Math.min(water.depths[cell], water.depths[next]) <= DRY_DEPTH;
      const sill = isShore ? Math.max(beds[cell], beds[next]) : Number.NEGATIVE_INFINITY;
      this.take(water, cell, sill, upper);
      this.take(water, next, sill, lower);
      this.solve(isShore || next === cell ? lower.stage - upper.stage : this.unbalancedRise(water, next));
      flows[cell + 1] = flux.mass;
      const area = (upper.area + lower.area) / 2;
      const meanStage = (upper.stage + lower.stage) / 2;
      // Water that stands below the sill has that lowered to its own level.
      const stage = meanStage - Math.max(0, sill - water.stages[cell]);
      const pressure = (gravity * (topArea + area) * (stage - topStage)) / 2;
      discharges[cell] = water.discharges[cell] + (length * (entering - flux.momentum - pressure)) / lengths[cell];
      entering = flux.momentum;
      topArea = area;
      topStage = meanStage - Math.max(0, sill - water.stages[next]);
    }
    resist(grid, water, discharges, length);
  }

  finish(water: Water): void {
    capSpeeds(this.cells, water);
  }

  /** A cell's water as far as it stands above a sill, in the cell's own section and at its own velocity. */
  private take(water: Water, cell: number, sill: number, side: Side): void {
    const { grid } = this.cells;
    const bed = grid.beds[cell];
    const depth = water.depths[cell] - Math.max(0, sill - bed);
    side.stage = Math.max(sill, water.stages[cell]);
    if (!(depth > DRY_DEPTH && water.areas[cell] > 0)) {
      side.area = side.width = side.discharge = side.momentum = side.meanDepth = 0;
      return;
    }
    const share = sill > bed ? grid.storedAt(cell, bed + depth) / water.stored[cell] : 1;
    side.area = share * water.areas[cell];
    // Exact where the width is a power of the depth.
    side.width = (share * water.widths[cell] * water.depths[cell]) / depth;
    side.discharge = share * water.discharges[cell];
    side.momentum = (water.betas[cell] * side.discharge ** 2) / side.area;
    side.meanDepth = (water.celerity(grid.gravity, cell) ** 2 * depth) / (grid.gravity * water.depths[cell]);
  }

  /**
   * The rise of the stage across a face [m], less the fall that friction needs. The paper diffuses all of it, which
   * passes c·B·S·Δx/2 more than the cells carry: with sections 2 km apart that lowers a flood by metres.
   */
  private unbalancedRise(water: Water, face: number): number {
    const { upper, lower } = this;
    const { grid } = this.cells;
    const { gravity } = grid;
    const distance = grid.frictionLength(water, face);
    const upperBraking = distance * dragOf(gravity, water, face - 1) * Math.abs(upper.discharge);
    const lowerBraking = distance * dragOf(gravity, water, face) * Math.abs(lower.discharge);
    const loss =
      (upperBraking * upper.discharge + lowerBraking * lower.discharge) / (gravity * (upper.area + lower.area));
    // Friction that acts faster than a wave crosses the interval would overshoot.
    const stiffness = (upperBraking + lowerBraking) / Math.sqrt((gravity * (upper.meanDepth + lower.meanDepth)) / 2);
    return (lower.stage - upper.stage + loss) / Math.max(1, stiffness);
  }

  /** @param rise the difference of stage that is diffused [m] */
  private solve(rise: number): void {
    const { upper, lower, flux } = this;
    if (upper.area + lower.area === 0) {
      flux.mass = flux.momentum = 0;
      return;
    }
    // A dry side may have no width, and would then never be wetted.
    const upperWidth = upper.width || lower.width;
    const lowerWidth = lower.width || upper.width;
    const upperFlow = upper.meanDepth * (upper.momentum / upper.discharge || 0);
    const lowerFlow = lower.meanDepth * (lower.momentum / lower.discharge || 0);
    estimateSpeeds(this.cells.grid.gravity, upper.meanDepth, upperFlow, lower.meanDepth, lowerFlow, flux);
    const [upward, downward] = [Math.min(0, flux.slowSpeed), Math.max(0, flux.fastSpeed)];
    const [upperSweep, lowerSweep] = [upward * upperWidth, downward * lowerWidth];
    flux.mass =
      (lowerSweep * upper.discharge - upperSweep * lower.discharge + upperSweep * lowerSweep * rise) /
      (lowerSweep - upperSweep);
    flux.momentum =
      (downward * upper.momentum - upward * lower.momentum + upward * downward * (lower.discharge - upper.discharge)) /
      (downward - upward);
  }
}
