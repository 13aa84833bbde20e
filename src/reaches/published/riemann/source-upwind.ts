import type { FaceSolver } from "../parts/balancing.js";
import { type Edges, type Reconstruction, straightEdges } from "../parts/edges.js";
import { Flux, momentumFlux } from "../parts/fluxes.js";
import { minmod } from "../parts/limiters.js";
import { limitSlopes } from "../parts/slopes.js";
import { outermostSpeeds } from "./central-upwind.js";

/**
 * HLL, with the source at a face split over the eigenvectors (1, λ), so that each part follows its wave (Guinot 2010,
 * section 9.3.3). A change of width is split likewise (Hubbard 2001): it enters the discharge as h̄·Δb does beside −b̄·Δz.
 */
export function upwindedFaces({ top, bottom, grid }: Edges): FaceSolver {
  const { gravity } = grid;
  const waves = new Flux();
  return (face, _length, passing) => {
    const upper = face - 1;
    const [upperWidth, lowerWidth] = [bottom.widths[upper], top.widths[face]];
    const [upperDepth, lowerDepth] = [bottom.depths[upper], top.depths[face]];
    const [upperFlow, lowerFlow] = [bottom.flows[upper], top.flows[face]];
    const [upperArea, lowerArea] = [upperWidth * upperDepth, lowerWidth * lowerDepth];
    const [upperDischarge, lowerDischarge] = [upperWidth * upperFlow, lowerWidth * lowerFlow];
    outermostSpeeds(gravity, upperDepth, upperFlow, lowerDepth, lowerFlow, waves);
    const [upward, downward] = [Math.min(0, waves.slowSpeed), Math.max(0, waves.fastSpeed)];
    const spread = downward - upward;
    const upperShare = downward / spread;
    const diffusion = -upward * upperShare;

    const bedFall = bottom.beds[upper] - top.beds[face];
    const fall = bedFall + (upperDepth - lowerDepth);
    // The area that bed and walls add to still water, to which Guinot's g·h = (λ⁺² + λ⁻²)/2 gives the waves' weight.
    const widening = ((upperDepth + lowerDepth) * (lowerWidth - upperWidth)) / 2;
    const deepening = ((upperWidth + lowerWidth) * bedFall) / 2;
    const weight = upward < 0 && downward > 0 ? (upward * upward + downward * downward) / (2 * spread) : 0;
    const carried = lowerDischarge + upperShare * (upperDischarge - lowerDischarge);
    passing.discharge = carried + diffusion * (upperArea - lowerArea) + weight * (widening + deepening);

    const upperMomentum = upperWidth * momentumFlux(gravity, upperDepth, upperFlow);
    const lowerMomentum = lowerWidth * momentumFlux(gravity, lowerDepth, lowerFlow);
    const momentum =
      lowerMomentum + upperShare * (upperMomentum - lowerMomentum) + diffusion * (upperDischarge - lowerDischarge);
    // ΔP − g·Ā·Δ(stage), which is −g·Ā·Δz between equal widths.
    const source = (gravity * (lowerArea * lowerDepth - upperArea * upperDepth + (upperArea + lowerArea) * fall)) / 2;
    passing.onUpper = momentum - (1 - upperShare) * source;
    passing.onLower = momentum + upperShare * source;
  };
}

/**
 * Hubbard's second order: MUSCL with minmod. The bed is limited by itself, since steps in it that followed the water
 * would feed back through the upwinded source, and grow.
 */
export function edgesOnFixedBed(edges: Edges): Reconstruction {
  const { top, bottom, grid } = edges;
  const reconstruct = straightEdges(edges, minmod);
  const slopes = new Float64Array(grid.count);
  limitSlopes(grid, grid.beds, minmod, slopes);
  const topBeds = grid.beds.map((bed, cell) => bed - (slopes[cell] * grid.gaps[cell]) / 2);
  const bottomBeds = grid.beds.map((bed, cell) => bed + (slopes[cell] * grid.gaps[cell + 1]) / 2);
  return (water, length) => {
    reconstruct(water, length);
    top.beds.set(topBeds);
    bottom.beds.set(bottomBeds);
  };
}
