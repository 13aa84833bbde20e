import type { Cells } from "../cells.js";
import type { Condition, HeldEnd } from "../end.js";
import type { Grid } from "../grid.js";
import type { Water } from "../water.js";
import type { Equilibrium } from "./equilibrium.js";
import { FaceSystem, Linear } from "./face-system.js";
import { slopeByArea, slopeByDischarge } from "./friction-slope.js";
import { Invariant } from "./invariant.js";

/**
 * The gravity waves of Caballero's (2024) schemes, by a backward step with the depth frozen. The pressure π = g·h²/2 is
 * relaxed, so that h·∂u/∂t + ∂π/∂x = source and h·∂π/∂t + a²·∂u/∂x = 0 are linear.
 *
 * The thesis has one impedance a ≥ h·c for the whole channel. Any excess is a diffusion of first order in time, so here
 * each cell has the least that serves it and its neighbours. The ends and friction, which is linearised, couple the two
 * invariants: they are solved for together.
 */
export class Acoustic {
  /** By cell: a [m²/s]. */
  readonly impedances: Float64Array;
  /** By cell: the changes in π [m³/s²] and in u [m/s]. */
  readonly pressureChanges: Float64Array;
  readonly velocityChanges: Float64Array;
  /** By inner face: u* [m/s]. */
  readonly faceVelocities: Float64Array;
  private readonly system: FaceSystem;
  private readonly downward: Invariant;
  private readonly upward: Invariant;
  private readonly fromAbove: Linear;
  private readonly fromBelow: Linear;

  /** @param followsEnds whether the end cells move and swell within the step */
  constructor(
    private readonly cells: Cells,
    private readonly equilibrium: Equilibrium,
    private readonly order: number,
    private readonly followsEnds = false,
  ) {
    const { grid } = cells;
    [this.impedances, this.pressureChanges, this.velocityChanges] = [0, 1, 2].map(() => new Float64Array(grid.count));
    this.faceVelocities = new Float64Array(grid.count + 1);
    this.system = new FaceSystem(grid.count, order);
    [this.downward, this.upward] = [1, -1].map(
      (sign) => new Invariant(grid, equilibrium, this.impedances, sign, order),
    );
    [this.fromAbove, this.fromBelow] = [new Linear(order), new Linear(order)];
  }

  /** Freezes the water from which the changes count. */
  begin(water: Water): void {
    const { count, gravity } = this.cells.grid;
    const { depths } = water;
    this.equilibrium.find(water);
    for (let cell = 0; cell < count; cell++) {
      const deepest = Math.max(depths[Math.max(0, cell - 1)], depths[cell], depths[Math.min(count - 1, cell + 1)]);
      this.impedances[cell] = deepest * Math.sqrt(gravity * deepest);
    }
    this.pressureChanges.fill(0);
    this.velocityChanges.fill(0);
  }

  /** Takes a backward step of `length` seconds, from `kept` times the last changes. */
  solve(water: Water, length: number, first: Condition, last: Condition, kept = 0): void {
    const { system, cells } = this;
    const { count } = cells.grid;
    system.clear();
    for (let face = 1; face < count; face++) this.addFace(face);
    for (let cell = 0; cell < count; cell++) this.addCell(water, cell, length, kept);
    this.close(water, cells.firstEnd, first, length);
    this.close(water, cells.lastEnd, last, length);
    system.solve();
    for (let face = 1; face < count; face++) this.faceVelocities[face] = system.flowAt(face);
    for (let cell = 0; cell < count; cell++) {
      this.pressureChanges[cell] = system.levelChange(cell);
      this.velocityChanges[cell] = system.motionChange(cell);
    }
  }

  /** u* and π* are where the invariants from either side meet. Each cell feels π* less its own pressure at the edge. */
  private addFace(face: number): void {
    const { system, fromAbove, fromBelow, impedances, order } = this;
    const { flow, onUpper, onLower } = system;
    const { top, bottom } = this.equilibrium;
    this.downward.reach(face, fromAbove);
    this.upward.reach(face, fromBelow);
    const yielding = 1 / (impedances[face - 1] + impedances[face]);
    flow.combine(yielding, fromAbove, -yielding, fromBelow);
    onUpper.combine(1, fromAbove, -impedances[face - 1], flow);
    onLower.combine(-1, onUpper, 0, onUpper);
    onUpper.value -= bottom.pressures[face - 1];
    onLower.value += top.pressures[face];
    onUpper.by[2 * order - 2] -= 1;
    onLower.by[2 * order] += 1;
    system.addFace(face);
  }

  private addCell(water: Water, cell: number, length: number, kept: number): void {
    const { top, bottom } = this.equilibrium;
    const { grid, sides } = this.cells;
    const [depth, area] = [water.depths[cell], water.areas[cell]];
    const mass = depth * grid.lengths[cell];
    const storage = mass / (length * this.impedances[cell] ** 2);
    const stretching = bottom.velocities[cell] - top.velocities[cell] + sides[cell] / area;
    this.system.addStorage(cell, storage, stretching + kept * storage * this.pressureChanges[cell]);

    // Friction changes with u, and with the area that a change in pressure stands for.
    const byDischarge = grid.gravity * mass * slopeByDischarge(water, cell);
    const byArea = grid.gravity * mass * slopeByArea(water, cell) + (byDischarge * water.discharges[cell]) / area;
    const force = (kept * mass * this.velocityChanges[cell]) / length;
    const areaByPressure = (area * depth) / this.impedances[cell] ** 2;
    this.system.addInertia(cell, mass / length + byDischarge * area, force, byArea * areaByPressure);
  }

  private close(water: Water, end: HeldEnd, { holds, stored, flow, discharge }: Condition, length: number): void {
    const { gravity, bottomWidths } = this.cells.grid;
    const { section } = end;
    const area = water.areas[section];
    const rise = (gravity * ((stored / bottomWidths[section]) ** 2 - water.depths[section] ** 2)) / 2;
    this.system.close(end, holds, rise, flow / area, (discharge - water.discharges[section]) / area);
    if (this.followsEnds) this.follow(water, end, holds, length);
  }

  /** An end cell that moves with the water drifts into another depth, and one that swells takes a supply more slowly. */
  private follow(water: Water, end: HeldEnd, holds: Condition["holds"], length: number): void {
    const { grid } = this.cells;
    const { section } = end;
    const depth = water.depths[section];
    if (holds === "stage")
      this.system.addStorage(section, 0, 0, -grid.gravity * depth * deepening(grid, water, end) * length);
    if (holds !== "supply") return;
    const slowing = (water.discharges[section] * depth) / (water.areas[section] * this.impedances[section] ** 2);
    this.system.addStorage(section, -end.outward * slowing, 0);
    this.system.addInertia(section, 0, 0, slowing);
  }
}

/** The gradient of the depth at an end [-]. */
export function deepening({ gaps }: Grid, { depths }: Water, { innerFace }: HeldEnd): number {
  return (depths[innerFace] - depths[innerFace - 1]) / gaps[innerFace];
}
