import type { Grid } from "../grid.js";
import type { Water } from "../water.js";
import { type FaceSystem, Linear } from "./face-system.js";
import { frictionSlope, slopeByArea, slopeByDischarge } from "./friction-slope.js";

export interface Weights {
  /** θ, of the new time. */
  readonly theta: number;
  /** ω, of a node's change against that of the other node of its element. */
  readonly omega: number;
  /** η, of the upstream node in the flux of momentum. */
  readonly upwinding: number;
}

/**
 * What one element adds to the equations of its two nodes (Szymkiewicz 2010, equations 8.52 and 8.145).
 *
 * Continuity is in the stored area, and the pressure is g·Ā·Δη with the element's mean area. In a rectangle these are
 * the book's conservative equations, and in any section they keep the volume and leave still water still. Friction is
 * the element's mean as well: weighted by ω, it would set the stages of an irregular river zigzagging.
 */
export class Element {
  /** Across the element [m⁴/s²]: the jump in β·Q²/A, the force of pressure and friction, and the mass matrix's part. */
  private readonly carried = new Linear(1);
  private readonly resistance = new Linear(1);
  private readonly speeding = new Linear(1);

  constructor(
    private readonly grid: Grid,
    private readonly sides: Float64Array,
    private readonly system: FaceSystem,
    private readonly weights: Weights,
  ) {}

  /** Linearises the element about a trial of the water after `length` seconds. */
  add(face: number, start: Water, trial: Water, length: number): void {
    const { grid, sides, system, carried, resistance, speeding } = this;
    const { flow, onUpper, onLower } = system;
    const { theta, omega, upwinding } = this.weights;
    const upper = face - 1;
    const gap = grid.gaps[face];
    // The cells have the mass matrix lumped. What ω leaves off its diagonal passes between them.
    const coupling = ((1 - omega) * gap) / (2 * length);
    const storing = jumpIn(trial.stored, face) - jumpIn(start.stored, face);
    const oldFlow = (start.discharges[upper] + start.discharges[face]) / 2;
    const newFlow = (trial.discharges[upper] + trial.discharges[face]) / 2;
    // A lateral is even over an element. Into one node alone, it would set the discharges below it zigzagging.
    const spread = (gap * (sides[upper] / grid.lengths[upper] - sides[face] / grid.lengths[face])) / 4;
    flow.value = oldFlow + theta * (newFlow - oldFlow) + coupling * storing + spread;
    flow.by[0] = speeding.by[1] = -coupling;
    flow.by[2] = speeding.by[3] = coupling;
    flow.by[1] = flow.by[3] = theta / 2;
    speeding.value = coupling * (jumpIn(trial.discharges, face) - jumpIn(start.discharges, face));
    carried.value = (1 - theta) * carriedAcross(start, face) + theta * carriedAcross(trial, face);
    resistance.value = (1 - theta) * this.resistanceOf(start, face) + theta * this.resistanceOf(trial, face);
    this.differentiate(trial, face);

    // The book's η is for flow down the reach, and its end nodes take the centred difference.
    const bias = (upwinding - 1 / 2) * Math.sign(oldFlow);
    onUpper.combine(upper === 0 ? 1 / 2 : 1 / 2 - bias, carried, 1 / 2, resistance);
    onLower.combine(face === grid.count - 1 ? 1 / 2 : 1 / 2 + bias, carried, 1 / 2, resistance);
    onUpper.combine(1, onUpper, 1, speeding);
    onLower.combine(1, onLower, -1, speeding);
    system.addFace(face);
  }

  private resistanceOf(water: Water, face: number): number {
    const { areas, stages } = water;
    const upper = face - 1;
    const pressure = (areas[upper] + areas[face]) * jumpIn(stages, face);
    const friction = areas[upper] * frictionSlope(water, upper) + areas[face] * frictionSlope(water, face);
    return (this.grid.gravity * (pressure + this.grid.frictionLength(water, face) * friction)) / 2;
  }

  private differentiate(trial: Water, face: number): void {
    const { grid, carried, resistance } = this;
    const { theta } = this.weights;
    const { areas, discharges, stages, widths, betas } = trial;
    const weight = (theta * grid.gravity) / 2;
    const distance = grid.frictionLength(trial, face);
    for (let side = 0; side < 2; side++) {
      const cell = face - 1 + side;
      const sign = 2 * side - 1;
      const velocity = discharges[cell] / areas[cell];
      carried.by[2 * side] = -theta * sign * betas[cell] * velocity ** 2;
      carried.by[2 * side + 1] = theta * sign * betas[cell] * 2 * velocity;
      const pressure = (sign * (areas[face - 1] + areas[face])) / widths[cell] + jumpIn(stages, face);
      const friction = frictionSlope(trial, cell) + areas[cell] * slopeByArea(trial, cell);
      resistance.by[2 * side] = weight * (pressure + distance * friction);
      resistance.by[2 * side + 1] = weight * distance * areas[cell] * slopeByDischarge(trial, cell);
    }
  }
}

function jumpIn(values: Float64Array, face: number): number {
  return values[face] - values[face - 1];
}

function carriedAcross({ areas, discharges, betas }: Water, face: number): number {
  const upper = face - 1;
  return (betas[face] * discharges[face] ** 2) / areas[face] - (betas[upper] * discharges[upper] ** 2) / areas[upper];
}
