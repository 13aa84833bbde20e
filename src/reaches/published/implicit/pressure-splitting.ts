import type { Cells } from "../cells.js";
import type { Condition, HeldEnd } from "../end.js";
import { LIMITER } from "../parts/limiters.js";
import { limitSlopes } from "../parts/slopes.js";
import type { Method } from "../preset.js";
import type { Water } from "../water.js";
import { Acoustic } from "./acoustic.js";
import { Equilibrium } from "./equilibrium.js";
import { Transport } from "./transport.js";

/**
 * An implicit step for the pressure and an explicit one for transport, both on the departures from each cell's steady
 * flow (Caballero 2024, chapter 4). At first order the pressure goes first. At second order it comes between two half
 * steps of transport, and the cells have slopes; each part is still one Euler step, so that order is in space alone.
 */
export class PressureSplitting implements Method {
  /** At second order: the velocities that the last pressure step left at the faces [m/s], and then its length [s]. */
  readonly extras: Float64Array;
  private readonly equilibrium: Equilibrium;
  private readonly acoustic: Acoustic;
  private readonly transport: Transport;
  /** By cell: the jumps in depth between the steady states, summed down the reach [m]. */
  private readonly departures: Float64Array;
  private readonly depthSlopes: Float64Array;
  private readonly dischargeSlopes: Float64Array;

  constructor(
    private readonly cells: Cells,
    private readonly order: number,
  ) {
    const { grid } = cells;
    this.extras = new Float64Array(order === 1 ? 0 : grid.count + 1);
    this.equilibrium = new Equilibrium(grid, true);
    this.acoustic = new Acoustic(cells, this.equilibrium, order);
    this.transport = new Transport(cells);
    [this.departures, this.depthSlopes, this.dischargeSlopes] = [0, 1, 2].map(() => new Float64Array(grid.count));
  }

  longestStep(water: Water): number {
    return this.transport.longestStep(water);
  }

  advance(end: Water, length: number): void {
    const { cells, acoustic, extras } = this;
    const { grid, start, firstEnd, lastEnd } = cells;
    end.copy(start);
    if (this.order === 2) this.carryFirstHalf(end, length);
    acoustic.begin(end);
    acoustic.solve(end, length, this.conditionAt(firstEnd, end, length), this.conditionAt(lastEnd, end, length));
    for (let cell = 0; cell < grid.count; cell++)
      end.discharges[cell] += end.areas[cell] * acoustic.velocityChanges[cell];
    this.equilibrium.find(end);
    this.carry(end, acoustic.faceVelocities, this.order === 1 ? 0 : length / 2, length);
    if (this.order === 1) return;
    extras.set(acoustic.faceVelocities);
    extras[grid.count] = length;
  }

  /**
   * Velocities made anew from the cells would diffuse the surface explicitly, which is unstable in a long step. So this
   * goes on with those of the last pressure step, for as long as that was, and with the edges' mean for any longer.
   */
  private carryFirstHalf(water: Water, length: number): void {
    const { extras, equilibrium } = this;
    const { top, bottom } = equilibrium;
    const { count } = this.cells.grid;
    const keptShare = Math.min(1, extras[count] / length);
    equilibrium.find(water);
    for (let face = 1; face < count; face++) {
      const mean = (bottom.velocities[face - 1] + top.velocities[face]) / 2;
      extras[face] = mean + keptShare * (extras[face] - mean);
    }
    this.carry(water, extras, 0, length / 2);
  }

  /** At second order the pressure step starts from the depths of half time, and so looks half a step beyond the end. */
  private conditionAt(end: HeldEnd, water: Water, length: number): Condition {
    const whole = end.condition(length, this.cells.sides[end.section]);
    if (this.order === 1) return whole;
    return { ...whole, stored: 2 * whole.stored - water.areas[end.section] };
  }

  /** Equation 4.3.2, for water whose steady states have been found. */
  private carry(water: Water, velocities: Float64Array, earlier: number, elapsed: number): void {
    const { transport, depthSlopes, dischargeSlopes } = this;
    const { top, bottom } = this.equilibrium;
    const { count, gaps, bottomWidths } = this.cells.grid;
    const { discharges } = water;
    if (this.order === 2) this.findSlopes(water);
    for (let face = 1; face < count; face++) {
      const isDownward = velocities[face] >= 0;
      const cell = isDownward ? face - 1 : face;
      const offset = ((isDownward ? 1 : -1) * gaps[face]) / 2;
      const depth = (isDownward ? bottom : top).depths[cell] + offset * depthSlopes[cell];
      transport.flows[face] = velocities[face] * bottomWidths[cell] * depth;
      transport.momenta[face] = velocities[face] * (discharges[cell] + offset * dischargeSlopes[cell]);
    }
    for (let cell = 0; cell < count; cell++)
      transport.forces[cell] = discharges[cell] * (bottom.velocities[cell] - top.velocities[cell]);
    transport.carry(water, water.areas, velocities, earlier, elapsed);
  }

  private findSlopes({ discharges }: Water): void {
    const { departures } = this;
    const { top, bottom } = this.equilibrium;
    const { grid } = this.cells;
    for (let face = 1; face < grid.count; face++)
      departures[face] = departures[face - 1] + (top.depths[face] - bottom.depths[face - 1]);
    limitSlopes(grid, departures, LIMITER["van-leer"], this.depthSlopes);
    limitSlopes(grid, discharges, LIMITER["van-leer"], this.dischargeSlopes);
  }
}
