import type { Cells } from "../cells.js";
import type { Condition, HeldEnd } from "../end.js";
import { LIMITER } from "../parts/limiters.js";
import { limitSlopes } from "../parts/slopes.js";
import type { Method } from "../preset.js";
import type { Water } from "../water.js";
import { Acoustic, deepening } from "./acoustic.js";
import { Equilibrium } from "./equilibrium.js";
import { Transport } from "./transport.js";

/** The diagonal of the implicit tableau of SSP2(2,2,2), whose stages are at γ and 1 − γ of the step and weigh ½ each. */
const GAMMA = 1 - Math.SQRT1_2;
/** The second stage starts from this many times the change of the first. */
const KEPT = (1 - 2 * GAMMA) / GAMMA;
/** At second order the bed acts after the implicit stages, undamped, and so allows only this share of the step. */
const BED_SHARE = 0.5;

/**
 * The cells move with the water while the gravity waves act on them, implicitly, and are then projected back onto the
 * grid. The bed is explicit (Caballero 2024, chapter 2: the implicit-explicit schemes).
 */
export class LagrangeProjection implements Method {
  private readonly acoustic: Acoustic;
  private readonly transport: Transport;
  /** By face: the mean velocity in the step [m/s]. */
  private readonly velocities: Float64Array;
  /** By cell, after it has moved: its length L, and its volume [m²], over the length that it had. */
  private readonly stretches: Float64Array;
  private readonly volumes: Float64Array;
  private readonly volumeSlopes: Float64Array;
  private readonly dischargeSlopes: Float64Array;

  constructor(
    private readonly cells: Cells,
    private readonly order: number,
  ) {
    const { grid } = cells;
    this.acoustic = new Acoustic(cells, new Equilibrium(grid, false), order, order === 2);
    this.transport = new Transport(cells);
    this.velocities = new Float64Array(grid.count + 1);
    this.stretches = new Float64Array(grid.count).fill(1);
    [this.volumes, this.volumeSlopes, this.dischargeSlopes] = [0, 1, 2].map(() => new Float64Array(grid.count));
  }

  longestStep(water: Water): number {
    return this.transport.longestStep(water, this.order === 1 ? 1 : BED_SHARE);
  }

  advance(end: Water, length: number): void {
    const { cells, acoustic } = this;
    const { start, sides, firstEnd, lastEnd } = cells;
    const first = firstEnd.condition(length, sides[firstEnd.section]);
    const last = lastEnd.condition(length, sides[lastEnd.section]);
    acoustic.begin(start);
    end.discharges.set(start.discharges);
    this.volumes.set(start.areas);
    this.velocities.fill(0);
    if (this.order === 1) {
      acoustic.solve(start, length, first, last);
      this.addStage(end, 1, 1);
    } else this.moveInStages(end, length, first, last);
    this.project(end, length);
  }

  /** Equation 1.1.76. Its explicit part is the change in the bed's slope under a cell that has moved on by u·Δt. */
  private moveInStages(end: Water, length: number, first: Condition, last: Condition): void {
    const { cells, acoustic, stretches, volumes } = this;
    const { grid, start, sides, firstEnd, lastEnd } = cells;
    stretches.fill(1);
    for (let stage = 0; stage < 2; stage++) {
      const share = stage === 0 ? GAMMA : 1 - GAMMA;
      const [top, bottom] = [this.during(firstEnd, first, share, length), this.during(lastEnd, last, share, length)];
      acoustic.solve(start, GAMMA * length, top, bottom, KEPT);
      const weight = (stage === 0 ? 1 - KEPT : 1) / (2 * GAMMA);
      this.addStage(end, weight, 1 / 2);
      for (let cell = 0; cell < grid.count; cell++) {
        stretches[cell] -=
          (weight * start.depths[cell] * acoustic.pressureChanges[cell]) / acoustic.impedances[cell] ** 2;
        if (stage > 0) continue;
        const discharge = start.discharges[cell] + start.areas[cell] * acoustic.velocityChanges[cell];
        end.discharges[cell] -= (grid.gravity * this.transport.curvatures[cell] * discharge * length ** 2) / 2;
        volumes[cell] += (length * sides[cell]) / grid.lengths[cell];
        stretches[cell] += volumes[cell] / start.areas[cell] - 1;
      }
    }
    limitSlopes(grid, volumes, LIMITER["van-leer"], this.volumeSlopes);
    limitSlopes(grid, end.discharges, LIMITER["van-leer"], this.dischargeSlopes);
  }

  /** An end's condition at a share of the step, with the drift that is known before the stage is solved. */
  private during(end: HeldEnd, whole: Condition, share: number, length: number): Condition {
    const { grid, start } = this.cells;
    const { stored, discharges } = start;
    const { section } = end;
    const speeding = KEPT * GAMMA * this.acoustic.velocityChanges[section];
    const distance = length * ((share * discharges[section]) / stored[section] + speeding);
    const drift = distance * grid.bottomWidths[section] * deepening(grid, start, end);
    const gain = whole.holds === "supply" ? whole.discharge - discharges[section] : 0;
    return {
      ...whole,
      stored: stored[section] + share * (whole.stored - stored[section]) + drift,
      flow: whole.flow + (share - 1 / 2) * gain,
      discharge: discharges[section] + share * gain,
    };
  }

  private addStage({ discharges }: Water, changeWeight: number, faceWeight: number): void {
    const { velocityChanges, faceVelocities } = this.acoustic;
    const { areas } = this.cells.start;
    for (let cell = 0; cell < discharges.length; cell++) {
      discharges[cell] += changeWeight * areas[cell] * velocityChanges[cell];
      this.velocities[cell] += faceWeight * faceVelocities[cell];
    }
  }

  /** What has passed a face is the part of the upstream cell that now lies beyond it (section 2.3). */
  private project(end: Water, length: number): void {
    const { transport, velocities, stretches } = this;
    const { grid, start } = this.cells;
    for (let face = 1; face < grid.count; face++) {
      const cell = velocities[face] > 0 ? face - 1 : face;
      const speed = stretches[cell] > 0 ? velocities[face] / stretches[cell] : Number.NaN;
      const middle = ((cell < face ? 1 : -1) * grid.gaps[face] - length * speed) / 2;
      transport.flows[face] = speed * (this.volumes[cell] + middle * this.volumeSlopes[cell]);
      transport.momenta[face] = speed * (end.discharges[cell] + middle * this.dischargeSlopes[cell]);
    }
    transport.carry(end, start.areas, velocities, 0, length);
  }
}
