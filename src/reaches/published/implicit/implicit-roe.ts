import type { Cells } from "../cells.js";
import type { HeldEnd } from "../end.js";
import { RoeWaves } from "../parts/roe.js";
import type { Method } from "../preset.js";
import type { Water } from "../water.js";
import { transportStep } from "./bounds.js";
import { FaceSystem, Linear } from "./face-system.js";
import { frictionSlope, slopeByArea, slopeByDischarge } from "./friction-slope.js";

/** The linearisation fails where a front crosses many cells at once. This is the largest Courant number of the paper. */
const MOST_INTERVALS = 4.5;

/**
 * Roe's flux F = F̄ − ½·|Ā|·ΔU, weighted by θ in time and linearised, so that a step is one block-tridiagonal solve:
 * the flux of each cell changes by A·δU, and |Ā| stays as it was (Szydłowski 2004, equations 28 to 32).
 *
 * The paper has no sources and no entropy fix. Here bed and friction are one force at each face, which is shared
 * between the waves (Bermúdez and Vázquez 1994) and linearised like the flux; the fix is Harten and Hyman's.
 */
export class ImplicitRoe implements Method {
  private readonly system: FaceSystem;
  private readonly waves = new RoeWaves();
  /** Across a face: the jump in Q²/A + g·A·h/2, and the force of bed and friction [m⁴/s²]. */
  private readonly jump = new Linear(1);
  private readonly force = new Linear(1);
  /** |λ|·α of each wave, less the force that it carries [m³/s]. */
  private readonly slow = new Linear(1);
  private readonly fast = new Linear(1);

  constructor(
    private readonly cells: Cells,
    private readonly theta: number,
  ) {
    this.system = new FaceSystem(cells.grid.count, 1);
  }

  longestStep(water: Water): number {
    return transportStep(this.cells, water, MOST_INTERVALS);
  }

  advance(end: Water, length: number): void {
    const { cells, system } = this;
    const { grid, start, sides, flows } = cells;
    system.clear();
    for (let face = 1; face < grid.count; face++) this.addFace(face);
    for (let cell = 0; cell < grid.count; cell++) {
      system.addStorage(cell, grid.lengths[cell] / length, sides[cell]);
      system.addInertia(cell, grid.lengths[cell] / length, 0);
    }
    this.close(cells.firstEnd, length);
    this.close(cells.lastEnd, length);
    system.solve();
    for (let face = 1; face < grid.count; face++) flows[face] = system.flowAt(face);
    for (let cell = 0; cell < grid.count; cell++)
      end.discharges[cell] = start.discharges[cell] + system.motionChange(cell);
    cells.pass(end, length);
  }

  private close(end: HeldEnd, length: number): void {
    const { start, sides } = this.cells;
    const { section } = end;
    const { holds, stored, flow, discharge } = end.condition(length, sides[section]);
    this.system.close(end, holds, stored - start.stored[section], flow, discharge - start.discharges[section]);
  }

  private addFace(face: number): void {
    const { system, waves, jump, force, slow, fast, theta } = this;
    const { flow, onUpper, onLower } = system;
    const { grid, start } = this.cells;
    const { depths, discharges } = start;
    const width = grid.bottomWidths[face];
    waves.split(grid.gravity, depths[face - 1], discharges[face - 1] / width, depths[face], discharges[face] / width);
    this.measureForces(face);
    this.measureWave(slow, width * waves.slowStrength, waves.slowDiffusion, waves.slowSpeed, waves.fastSpeed);
    this.measureWave(fast, width * waves.fastStrength, waves.fastDiffusion, waves.fastSpeed, waves.slowSpeed);

    flow.combine(-1 / 2, slow, -1 / 2, fast);
    flow.value += (discharges[face - 1] + discharges[face]) / 2;
    flow.by[1] += theta / 2;
    flow.by[3] += theta / 2;
    onLower.combine(1, jump, -1, force);
    onUpper.combine(waves.slowSpeed, slow, waves.fastSpeed, fast);
    onUpper.combine(1 / 2, onLower, -1 / 2, onUpper);
    onLower.combine(1, onLower, -1, onUpper);
    system.addFace(face);
  }

  /** The force is the mean of −g·A·(Δz + Sf·Δx) on either side, which in still water is the jump in pressure. */
  private measureForces(face: number): void {
    const { jump, force, theta } = this;
    const { grid, start } = this.cells;
    const { gravity, beds, gaps } = grid;
    const { areas, depths, discharges } = start;
    const weight = (gravity * (areas[face - 1] + areas[face])) / 2;
    const rise = beds[face] - beds[face - 1];
    force.value = -weight * rise;
    jump.value = weight * (depths[face] - depths[face - 1]);
    for (let side = 0; side < 2; side++) {
      const cell = face - 1 + side;
      const sign = 2 * side - 1;
      const velocity = discharges[cell] / areas[cell];
      jump.value += sign * velocity * discharges[cell];
      jump.by[2 * side] = theta * sign * (gravity * depths[cell] - velocity * velocity);
      jump.by[2 * side + 1] = theta * sign * 2 * velocity;
      const slope = frictionSlope(start, cell);
      const lossByArea = gaps[face] * (slope + areas[cell] * slopeByArea(start, cell));
      force.value -= (gravity * gaps[face] * areas[cell] * slope) / 2;
      force.by[2 * side] = (-theta * gravity * (rise + lossByArea)) / 2;
      force.by[2 * side + 1] = (-theta * gravity * gaps[face] * areas[cell] * slopeByDischarge(start, cell)) / 2;
    }
  }

  /** A wave's strength is α = (ΔQ − λ'·ΔA)/(λ − λ'), where λ' is the speed of the other. */
  private measureWave(wave: Linear, strength: number, diffusion: number, speed: number, otherSpeed: number): void {
    const direction = speed / diffusion || 0;
    const byJump = (this.theta * diffusion) / (speed - otherSpeed);
    wave.value = diffusion * strength;
    wave.by[0] = byJump * otherSpeed;
    wave.by[1] = -byJump;
    wave.by[2] = -byJump * otherSpeed;
    wave.by[3] = byJump;
    wave.combine(1, wave, -direction / (speed - otherSpeed), this.force);
  }
}
