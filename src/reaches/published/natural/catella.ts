import type { Passing } from "../parts/balancing.js";
import { dragOf } from "../parts/friction.js";
import type { Splitting } from "./homogeneous.js";
import type { Imbalances } from "./imbalances.js";
import { Upwind } from "./upwind.js";

/**
 * The faces of Catella, Paris and Solari (2008). A face has the discharge of the cell upstream, and an area that
 * depends on the Froude numbers of both cells. The pressure and friction on either side of the place that has this area
 * act on the cell at that side. The paper's upstream is always the same way; here it is where the water comes from.
 *
 * Two kinds of face take Roe's flux instead. Where flows meet or part there is no upstream, and choosing one makes
 * ripples grow. An end cell's discharge may be imposed, and if its face had that too, its level could not change.
 */
export class Catella implements Splitting {
  private readonly upwind: Upwind;

  constructor(private readonly imbalances: Imbalances) {
    this.upwind = new Upwind(imbalances, "roe");
  }

  split(face: number, length: number, passing: Passing): void {
    const { water, momenta, momentum, mass, supplies, eased, cells } = this.imbalances;
    const { count, gravity } = cells.grid;
    const { discharges, areas, stages, betas } = water;
    if (face === 1 || face === count - 1 || discharges[face - 1] * discharges[face] < 0) {
      this.upwind.split(face, length, passing);
      return;
    }
    const direction = Math.sign(discharges[face - 1] + discharges[face] || stages[face - 1] - stages[face]) || 1;
    const from = direction > 0 ? face - 1 : face;
    const to = from + direction;
    const discharge = discharges[from];
    const rise = stages[to] - stages[from];
    const pressure = (gravity * (areas[from] + areas[to]) * rise) / 2;
    const imbalance = (direction * momentum[face]) / eased[face] + this.frictionGained(face, from, to);
    const friction = imbalance - (momenta[to] - momenta[from] + pressure);

    const place = this.placeOfFace(from, to, pressure + friction);
    const area = areas[from] + place * (areas[to] - areas[from]);
    const beta = betas[from] + place * (betas[to] - betas[from]);
    const carried = area > 0 ? (beta * discharge ** 2) / area : 0;
    const onFrom = carried - momenta[from] + place * ((gravity * (areas[from] + area) * rise) / 2 + friction);
    passing.discharge = direction > 0 ? supplies[face] : supplies[face] + mass[face];
    passing.onUpper = eased[face] * (direction > 0 ? onFrom : onFrom - imbalance);
    passing.onLower = passing.onUpper - eased[face] * direction * imbalance;
  }

  /** In subcritical flow, the downstream half of an interval has the friction of the face's discharge, not its cell's. */
  private frictionGained(face: number, from: number, to: number): number {
    const { water, cells } = this.imbalances;
    const [ofFace, own] = [water.discharges[from] ** 2, water.discharges[to] ** 2];
    if (!(Math.max(ofFace, own) < this.criticalSquared(to))) return 0;
    return (cells.grid.frictionLength(water, face) * dragOf(cells.grid.gravity, water, to) * (ofFace - own)) / 2;
  }

  /**
   * Where the face's area is found: 0 in the upstream cell, 1 in the downstream one, and between them at critical flow.
   * @param thrust of pressure and friction between the two, against the flow [m⁴/s²]
   */
  private placeOfFace(from: number, to: number, thrust: number): number {
    const { water, momenta } = this.imbalances;
    const { discharges, areas, betas } = water;
    const squared = discharges[from] ** 2;
    const [fromCritical, toCritical] = [this.criticalSquared(from), this.criticalSquared(to)];
    if (squared < fromCritical) {
      if (squared < toCritical) return 1;
      // In a rectangle, the cube root of each is a depth.
      return (Math.cbrt(fromCritical) - Math.cbrt(squared)) / (Math.cbrt(fromCritical) - Math.cbrt(toCritical));
    }
    if (Math.max(squared, discharges[to] ** 2) >= toCritical) return 0;
    // At a jump, the side with the greater momentum function.
    return (betas[to] * squared) / areas[to] - momenta[from] + thrust > 0 ? 1 : 0;
  }

  /** The square of a cell's critical discharge, g·A³ over the width in the Froude number [m⁶/s²]; 0 if it is dry. */
  private criticalSquared(cell: number): number {
    const { water, celerities, cells } = this.imbalances;
    if (celerities[cell] === 0) return 0;
    return (cells.grid.gravity * water.areas[cell] ** 3) / water.froudeWidths[cell];
  }
}
