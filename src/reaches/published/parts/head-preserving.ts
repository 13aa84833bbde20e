import { DRY_DEPTH } from "../../../kernels/layout.js";
import type { Water } from "../water.js";
import type { FaceSolver } from "./balancing.js";
import { constantEdges, type Edge, type Edges, type Reconstruction } from "./edges.js";
import { Flux, hll, momentumFlux, velocityOf } from "./fluxes.js";
import { minmod } from "./limiters.js";
import { depthOfEnergy } from "./steady-depth.js";

/** The water of an edge, carried to another bed and width with its discharge and its head. */
class Carried {
  depth = 0;
  /** [m²/s] */
  flow = 0;
  /** Of the step and the wall that it has passed [m⁴/s²]. */
  force = 0;

  from(gravity: number, edge: Edge, cell: number, bed: number, width: number): void {
    const depth = edge.depths[cell];
    const flow = edge.flows[cell];
    const velocity = velocityOf(depth, flow);
    this.depth = depth;
    this.flow = flow;
    this.force = 0;
    if (bed === edge.beds[cell] && width === edge.widths[cell]) return;
    const discharge = edge.widths[cell] * depth * velocity;
    const energy = depth + velocity ** 2 / (2 * gravity) - (bed - edge.beds[cell]);
    this.flow = discharge / width;
    this.depth = depthOfEnergy(gravity, this.flow, energy, velocity ** 2 <= gravity * depth);
    if (Number.isNaN(this.depth)) {
      // The paper leaves out a head that is too low. It passes critical flow, and the rest brings no momentum.
      this.depth = (2 / 3) * Math.max(0, energy);
      this.flow = Math.sign(flow) * this.depth * Math.sqrt(gravity * this.depth);
    }
    this.force =
      edge.widths[cell] * momentumFlux(gravity, depth, flow) -
      width * momentumFlux(gravity, this.depth, this.flow) -
      velocity * (discharge - width * this.flow);
  }
}

/**
 * Hydrodynamic reconstruction (Caleffi and others 2016). Both sides keep their discharge, their head and their side of
 * critical flow, on the higher bed and in the narrower width. Each feels HLL's flux, and what that has taken from its
 * own q²/h + g·h²/2.
 */
export function headPreservingFaces({ top, bottom, grid }: Edges): FaceSolver {
  const { gravity } = grid;
  const [upper, lower] = [new Carried(), new Carried()];
  const flux = new Flux();
  return (face, _length, passing) => {
    const bed = Math.max(bottom.beds[face - 1], top.beds[face]);
    const width = Math.min(bottom.widths[face - 1], top.widths[face]);
    upper.from(gravity, bottom, face - 1, bed, width);
    lower.from(gravity, top, face, bed, width);
    hll(gravity, upper.depth, upper.flow, lower.depth, lower.flow, flux);
    passing.discharge = width * flux.mass;
    passing.onUpper = width * flux.momentum + upper.force;
    passing.onLower = width * flux.momentum + lower.force;
  };
}

/**
 * Edges with the cell's depth and flow, on a bed that is tilted by its friction slope, so that the head at a face has
 * lost what friction takes on the way. Steady flow is then that of the standard step. The loss between two sections is
 * held to the fall of the head, as the friction slope of a film has no bound.
 */
export function frictionEdges(edges: Edges): Reconstruction {
  const { top, bottom, grid } = edges;
  const { count, beds, gaps, gravity } = grid;
  const flatten = constantEdges(edges);
  if (grid.isFrictionless) return flatten;
  const slopeAt = ({ depths, discharges, conveyances }: Water, cell: number): number =>
    depths[cell] > DRY_DEPTH ? (discharges[cell] * Math.abs(discharges[cell])) / conveyances[cell] ** 2 : 0;
  const headAt = ({ stages, depths }: Water, cell: number): number =>
    stages[cell] + velocityOf(depths[cell], top.flows[cell]) ** 2 / (2 * gravity);
  return (water, length) => {
    flatten(water, length);
    for (let face = 1; face < count; face++) {
      const upperLoss = (slopeAt(water, face - 1) * gaps[face]) / 2;
      const lowerLoss = (slopeAt(water, face) * gaps[face]) / 2;
      const loss = upperLoss + lowerLoss;
      const fall = headAt(water, face - 1) - headAt(water, face);
      const share = loss !== 0 && upperLoss * lowerLoss >= 0 ? minmod(loss, fall) / loss : 0;
      bottom.beds[face - 1] = beds[face - 1] - share * upperLoss;
      top.beds[face] = beds[face] + share * lowerLoss;
    }
  };
}
