import type { Grid } from "../grid.js";
import { criticalDepth, depthOfEnergy } from "../parts/steady-depth.js";
import type { Water } from "../water.js";
import { frictionSlope } from "./friction-slope.js";

/**
 * The share of the depth that friction may take over an interval and still shape the steady state in full. That shape
 * is explicit, and one that answers more strongly to the discharge makes a steep river with far sections surge.
 */
const MOST_LOSS = 0.1;

/** A cell's steady state at one of its edges. */
export class SteadyEdge {
  readonly depths: Float64Array;
  readonly velocities: Float64Array;
  /** g·h²/2, less the force of any rise that the depth does not follow [m³/s²]. */
  readonly pressures: Float64Array;

  constructor(count: number) {
    [this.depths, this.velocities, this.pressures] = [0, 1, 2].map(() => new Float64Array(count));
  }
}

/**
 * The steady state through the middle of each cell of a rectangular channel, at the cell's edges: water at rest, or
 * flow with the cell's discharge and head (Caballero 2024, equations 2.2.15 and 1.1.20).
 *
 * The thesis has no friction. Here the head that it takes counts as a rise of the bed, so uniform flow is steady too.
 */
export class Equilibrium {
  readonly top: SteadyEdge;
  readonly bottom: SteadyEdge;

  constructor(
    private readonly grid: Grid,
    private readonly isMoving: boolean,
  ) {
    this.top = new SteadyEdge(grid.count);
    this.bottom = new SteadyEdge(grid.count);
  }

  find(water: Water): void {
    const { count, beds, faceBeds, gaps } = this.grid;
    for (let cell = 0; cell < count; cell++) {
      const slope = frictionSlope(water, cell);
      this.place(this.top, water, cell, faceBeds[cell] - beds[cell], (-slope * gaps[cell]) / 2);
      this.place(this.bottom, water, cell, faceBeds[cell + 1] - beds[cell], (slope * gaps[cell + 1]) / 2);
    }
  }

  /** Carries a cell's water up a rise of the bed, with a loss of head [m]. Flow that this chokes stops at critical depth. */
  private place(edge: SteadyEdge, water: Water, cell: number, bedRise: number, loss: number): void {
    const { gravity } = this.grid;
    const { depths, velocities, pressures } = edge;
    const depth = water.depths[cell];
    const velocity = water.discharges[cell] / water.areas[cell];
    const rise = (bedRise + loss) * Math.min(1, (MOST_LOSS * depth) / Math.abs(2 * loss));
    let unclimbed = depth * (bedRise + loss - rise);
    depths[cell] = Math.max(0, depth - rise);
    velocities[cell] = velocity;
    if (this.isMoving && rise !== 0 && velocity !== 0) {
      const flow = depth * velocity;
      const energy = depth + velocity ** 2 / (2 * gravity) - rise;
      const steady = depthOfEnergy(gravity, flow, energy, velocity ** 2 < gravity * depth);
      depths[cell] = steady || criticalDepth(gravity, flow);
      velocities[cell] = depths[cell] > 0 ? flow / depths[cell] : 0;
      if (!steady) unclimbed += depths[cell] * (1.5 * depths[cell] - energy);
    }
    pressures[cell] = gravity * (depths[cell] ** 2 / 2 - unclimbed);
  }
}
