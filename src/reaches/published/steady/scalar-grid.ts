// The steady momentum equation dF/dx = D, with the depth as its one unknown (MacDonald 1996, ch. 5, 7 and 9):
//   F = β·Q²/A + g·I₁ [m⁴/s²],   D = g·A·(S₀ − Sf) + g·I₂ + v·dQ/dx [m³/s²].
// The thesis has neither the momentum coefficient β nor laterals, and its slopes are formulas. Here S₀ and I₂ are
// differences between a section's two neighbours, and the shape at a face is a blend of those on either side.
import { risingRoot } from "../../../numerics/roots.js";
import { GREATEST_DEPTH } from "../../../sections/cross-section.js";
import { LEAST_DEPTH } from "../../../sections/depths.js";
import { Wetted } from "../../../sections/wetted.js";
import { distance, type SteadyTask } from "./task.js";

/** The force's slope is taken over this share of the depth on either side. */
const SLOPE_INTERVAL = 1e-5;
/** Critical depth is found to this share of itself. The force is least there, so its error is the square of that. */
const CRITICAL_PRECISION = 1e-7;

export interface Variant {
  /** MacDonald's q: where a face takes its shape, from 0 at the section above to 1 at the one below. */
  readonly stagger: number;
  /** His p: how sharply the source turns upwind away from critical flow. With 0 it stays at its own section. */
  readonly sharpness: number;
}

/** What a node's depth adds to the balances. */
export class Terms {
  /** To the force at the face above it and at the one below, beyond that of critical flow [m⁴/s²]. */
  upward = 0;
  downward = 0;
  /** D [m³/s²]. */
  source = 0;
  /** The shares of it that go to the nodes above and below [-]. */
  upwardShare = 0;
  downwardShare = 0;
  /** g·A + v²·T [m³/s²]: the force that a metre of depth is worth, whatever the regime. */
  scale = 0;
}

/** Some or all of a reach's sections as nodes. Face `n` lies below node `n`. */
export class ScalarGrid {
  readonly last: number;
  /** By face: its length [m], its critical depth [m], and the force there. */
  readonly gaps: Float64Array;
  readonly criticalDepths: Float64Array;
  readonly criticalForces: Float64Array;
  private readonly above = new Wetted();
  private readonly own = new Wetted();
  private readonly below = new Wetted();

  /** @param nodes the indices of its sections */
  constructor(
    readonly task: SteadyTask,
    readonly nodes: readonly number[],
    private readonly variant: Variant,
  ) {
    this.last = nodes.length - 1;
    this.gaps = Float64Array.from(nodes.slice(1), (lower, face) => distance(task, nodes[face], lower));
    this.criticalDepths = this.gaps.map((_, face) => this.findCriticalDepth(face));
    this.criticalForces = this.criticalDepths.map((depth, face) => this.measureFace(face, depth));
  }

  /** A stage at a node, as a depth. */
  depthOf(node: number, stage: number): number {
    return stage - this.task.sections[this.nodes[node]].sill;
  }

  /** F with a node's own shape. */
  force(node: number, depth: number): number {
    const { beta, area, moment } = this.measure(node, depth, this.own);
    return (beta * this.task.discharges[this.nodes[node]] ** 2) / area + this.task.gravity * moment;
  }

  /** Engquist and Osher's flux: subcritical water acts on the face above it, and supercritical on the one below. */
  terms(node: number, depth: number, terms: Terms): Terms {
    const { task, nodes, gaps, last, criticalDepths, criticalForces } = this;
    const { gravity, sections, carried } = task;
    const upper = Math.max(0, node - 1);
    const lower = Math.min(last, node + 1);
    const above = this.measure(upper, depth, this.above);
    const own = this.measure(node, depth, this.own);
    const below = this.measure(lower, depth, this.below);

    const discharge = task.discharges[nodes[node]];
    const velocity = discharge / own.area;
    const span = distance(task, nodes[upper], nodes[lower]);
    const weight = own.area * (sections[nodes[upper]].sill - sections[nodes[lower]].sill);
    const brought = velocity * (carried[nodes[lower]] - carried[nodes[upper]]);
    const friction = gravity * own.area * (discharge / own.conveyance) ** 2;
    terms.source = (gravity * (weight + below.moment - above.moment) + brought) / span - friction;

    const inertia = own.beta * velocity ** 2 * own.topWidth;
    const turning = (this.variant.sharpness * (gravity * own.area - inertia)) / Math.sqrt(span / (lower - upper));
    terms.scale = gravity * own.area + inertia;
    terms.upwardShare = upwindShare(turning);
    terms.downwardShare = upwindShare(-turning);
    terms.upward = node > 0 ? -gaps[upper] * terms.upwardShare * terms.source : 0;
    terms.downward = node < last ? gaps[node] * terms.downwardShare * terms.source : 0;
    if (node > 0 && depth > criticalDepths[upper])
      terms.upward += this.faceForce(upper, above, own) - criticalForces[upper];
    if (node < last && depth < criticalDepths[node])
      terms.downward += this.faceForce(node, own, below) - criticalForces[node];
    return terms;
  }

  private measure(node: number, depth: number, wetted: Wetted): Wetted {
    const section = this.task.sections[this.nodes[node]];
    return section.eased(section.sill + depth, wetted);
  }

  private measureFace(face: number, depth: number): number {
    return this.faceForce(face, this.measure(face, depth, this.above), this.measure(face + 1, depth, this.below));
  }

  private faceForce(face: number, upper: Wetted, lower: Wetted): number {
    const { discharges, gravity } = this.task;
    const discharge = this.blend(discharges[this.nodes[face]], discharges[this.nodes[face + 1]]);
    const inertia = (this.blend(upper.beta, lower.beta) * discharge ** 2) / this.blend(upper.area, lower.area);
    return inertia + gravity * this.blend(upper.moment, lower.moment);
  }

  private blend(upper: number, lower: number): number {
    return upper + this.variant.stagger * (lower - upper);
  }

  private findCriticalDepth(face: number): number {
    const criticalAt = (node: number): number => this.depthOf(node, this.task.criticalStages[this.nodes[node]]);
    const guess = this.blend(criticalAt(face), criticalAt(face + 1));
    const rise = (depth: number): number =>
      this.measureFace(face, depth * (1 + SLOPE_INTERVAL)) - this.measureFace(face, depth * (1 - SLOPE_INTERVAL));
    const tolerance = CRITICAL_PRECISION * guess;
    const search = { guess, stride: guess / 1000, lowest: LEAST_DEPTH, highest: GREATEST_DEPTH, tolerance };
    return risingRoot(rise, search) ?? guess;
  }
}

/** MacDonald's χ, which rises smoothly from 0 to the trapezium rule's half. */
function upwindShare(turning: number): number {
  if (turning <= 0.5) return Math.max(0, turning) ** 2;
  return 0.5 - Math.max(0, 1 - turning) ** 2;
}
