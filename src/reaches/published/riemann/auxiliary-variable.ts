import type { PublishedOptions } from "../../../model/published.js";
import type { Grid } from "../grid.js";
import { resist } from "../parts/friction.js";
import { minmod } from "../parts/limiters.js";
import { entropyFixed } from "../parts/roe.js";
import type { EulerStep } from "../parts/runge-kutta.js";
import type { Water } from "../water.js";
import { frictionLoss } from "./friction-loss.js";

/**
 * Auxiliary variable balancing with Roe's solver, on trapezoids (Delenne and Guinot 2012): F = F̄ + ½·|Ã|·(ΔA, ΔQ), where
 * ΔA is only that part of the jump in area which steady flow would not have. The entropy fix is an addition.
 *
 * The force of bed and walls on a cell is the difference of the pressures that its own stage has in the sections at its
 * faces. So a cell feels half the jump in pressure at each face, and the pressures themselves are never needed.
 */
export class AuxiliaryVariable implements EulerStep {
  private readonly velocities: Float64Array;
  private readonly celerities: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly balance: NonNullable<PublishedOptions["balance"]>,
  ) {
    this.velocities = new Float64Array(grid.count);
    this.celerities = new Float64Array(grid.count);
  }

  forward(water: Water, length: number, flows: Float64Array, next: Float64Array): void {
    const { grid, velocities, celerities } = this;
    const { count, gravity, lengths } = grid;
    const { discharges, areas, widths } = water;
    for (let cell = 0; cell < count; cell++) {
      velocities[cell] = discharges[cell] / areas[cell];
      celerities[cell] = Math.sqrt((gravity * areas[cell]) / widths[cell]);
    }
    next.set(discharges);
    for (let upper = 0, lower = 1; lower < count; upper++, lower++) {
      const [upperSpeed, lowerSpeed] = [velocities[upper], velocities[lower]];
      const [upperCelerity, lowerCelerity] = [celerities[upper], celerities[lower]];
      const velocity = (upperCelerity * upperSpeed + lowerCelerity * lowerSpeed) / (upperCelerity + lowerCelerity);
      const celerity = Math.sqrt((upperCelerity ** 2 + lowerCelerity ** 2) / 2);
      const [slowSpeed, fastSpeed] = [velocity - celerity, velocity + celerity];

      // Each jump is the upper value less the lower.
      const forceJump =
        discharges[upper] * upperSpeed - discharges[lower] * lowerSpeed + this.pressureJump(water, lower);
      const areaJump = this.areaJump(water, lower, forceJump, velocity, celerity);
      const slowStrength = (fastSpeed * areaJump - (discharges[upper] - discharges[lower])) / (2 * celerity);
      const slow = slowStrength * entropyFixed(slowSpeed, upperSpeed - upperCelerity, lowerSpeed - lowerCelerity);
      const fast =
        (areaJump - slowStrength) * entropyFixed(fastSpeed, upperSpeed + upperCelerity, lowerSpeed + lowerCelerity);
      const diffused = slow * slowSpeed + fast * fastSpeed;
      flows[lower] = (discharges[upper] + discharges[lower] + slow + fast) / 2;
      next[upper] += (length * (forceJump - diffused)) / (2 * lengths[upper]);
      next[lower] += (length * (forceJump + diffused)) / (2 * lengths[lower]);
    }
    resist(grid, water, next, length);
  }

  /** Of P = g·(b·h²/2 + m·h³/3) in the mean of the two sections [m⁴/s²], with the difference of the stages factored out. */
  private pressureJump({ stages }: Water, face: number): number {
    const { gravity, faceBeds, bottomWidths, sideSlopes } = this.grid;
    const [upper, lower] = [stages[face - 1] - faceBeds[face], stages[face] - faceBeds[face]];
    const middle = ((bottomWidths[face - 1] + bottomWidths[face]) * (upper + lower)) / 4;
    const sides = ((sideSlopes[face - 1] + sideSlopes[face]) * (upper * upper + upper * lower + lower * lower)) / 6;
    return gravity * (middle + sides) * (stages[face - 1] - stages[face]);
  }

  /**
   * [m²]. Those of force and head are singular in critical flow, and so are held to the plain jump. The paper's last
   * forms (44) and (52) leave out the part that is due to ΔQ. In supercritical flow that makes the slow wave grow, beyond
   * a Froude number of 1 for the force and of 2 for the head, so there it is kept, as in (41) and (49).
   */
  private areaJump(water: Water, face: number, forceJump: number, velocity: number, celerity: number): number {
    const { grid, balance, velocities } = this;
    const { stages, areas, widths, discharges } = water;
    const width = (widths[face - 1] + widths[face]) / 2;
    const fall = stages[face - 1] - stages[face];
    if (balance === "level") return width * fall;
    const loss = frictionLoss(grid, water, face);
    const headJump = fall + (velocities[face - 1] ** 2 - velocities[face] ** 2) / (2 * grid.gravity);
    const carried = Math.abs(velocity) > celerity ? velocity * (discharges[face - 1] - discharges[face]) : 0;
    const imbalance =
      balance === "head"
        ? width * celerity ** 2 * (headJump - loss) - carried
        : forceJump - (grid.gravity * (areas[face - 1] + areas[face]) * loss) / 2 - 2 * carried;
    return minmod(imbalance / (celerity ** 2 - velocity ** 2), areas[face - 1] - areas[face]);
  }
}
