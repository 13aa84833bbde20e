import type { Grid } from "../grid.js";
import type { Equilibrium } from "./equilibrium.js";
import type { Linear } from "./face-system.js";

/** Jumps in pressure below this [m³/s²] are round-off, and leave the limiter's weights even. */
const SLIGHT_JUMP = 1e-10;

/**
 * One of the invariants w± = π ± a·u of the relaxed pressure π, at the edge by which it leaves each cell. It is that of
 * the cell's steady state, plus the cell's change in the step; and at second order, plus a slope through the departures
 * from that state. The weights of the slope's limiter stay as they start, so that the step is linear (Caballero 2024,
 * equations 2.2.23 and 2.2.27).
 */
export class Invariant {
  /** @param direction 1 for w⁺, which runs down the reach, and −1 for w⁻ */
  constructor(
    private readonly grid: Grid,
    private readonly equilibrium: Equilibrium,
    private readonly impedances: Float64Array,
    private readonly direction: number,
    private readonly order: number,
  ) {}

  /** Finds what comes to an inner face, in terms of the cells' changes in π and u. */
  reach(face: number, invariant: Linear): void {
    const { direction, order } = this;
    const { gaps, count } = this.grid;
    const cell = direction > 0 ? face - 1 : face;
    const { pressures, velocities } = direction > 0 ? this.equilibrium.bottom : this.equilibrium.top;
    const impedance = direction * this.impedances[cell];
    const own = 2 * (cell - face + order);
    invariant.value = pressures[cell] + impedance * velocities[cell];
    invariant.by.fill(0);
    invariant.by[own] = 1;
    invariant.by[own + 1] = impedance;
    if (order === 1 || count < 3) return;

    // An end cell has no face behind it, and is limited against the next face on.
    const isEnd = cell === 0 || cell === count - 1;
    const otherFace = isEnd ? face + direction : face - direction;
    const ahead = this.jumpAt(face, impedance);
    const behind = (this.jumpAt(otherFace, impedance) * gaps[face]) / gaps[otherFace];
    const evenShare = (Math.abs(behind) + SLIGHT_JUMP) / (Math.abs(ahead) + Math.abs(behind) + 2 * SLIGHT_JUMP);
    const aheadShare = isEnd ? Math.min(1, 2 * evenShare) : evenShare;
    const behindShare = isEnd ? 0 : 1 - evenShare;
    invariant.value += (direction * (aheadShare * ahead + behindShare * behind)) / 2;
    const [byNext, byLast] = [aheadShare / 2, (-behindShare * gaps[face]) / gaps[otherFace] / 2];
    invariant.by[own + 2 * direction] = byNext;
    invariant.by[own - 2 * direction] = byLast;
    invariant.by[own] -= byNext + byLast;
    for (let index = 0; index < invariant.by.length; index += 2)
      invariant.by[index + 1] = impedance * invariant.by[index];
  }

  /** Between the steady states on either side of a face, going down the reach. */
  private jumpAt(face: number, impedance: number): number {
    const { top, bottom } = this.equilibrium;
    const pressures = top.pressures[face] - bottom.pressures[face - 1];
    return pressures + impedance * (top.velocities[face] - bottom.velocities[face - 1]);
  }
}
