import type { FaceSolver } from "../parts/balancing.js";
import type { Edges } from "../parts/edges.js";
import { momentumFlux } from "../parts/fluxes.js";
import { headPreservingFaces } from "../parts/head-preserving.js";
import { depthOfEnergy } from "../parts/steady-depth.js";
import { THREE_POINTS } from "./gauss.js";

/**
 * The path-conservative solver of Dumbser, Osher and Toro: D± = ½·∫(A ± |A|)·Ψ′ ds along a path Ψ from the water above a
 * face to that below (Caleffi and others 2016). A·Ψ′ is split over the two waves, and each part goes where its wave does.
 *
 * The path is straight in flow and bed, and in `depth` (PCL) or in `head` (PCN). The paper has no path in head that
 * passes critical flow. Such a face, and one whose lower side lacks the head to pass the step, is left to its
 * hydrodynamic reconstruction.
 */
export function pathFaces(edges: Edges, straightIn: "depth" | "head"): FaceSolver {
  const { top, bottom } = edges;
  const { gravity } = edges.grid;
  const { places, weights } = THREE_POINTS;
  const solveCritical = headPreservingFaces(edges);
  const isInHead = straightIn === "head";
  const levelOf = (depth: number, flow: number): number =>
    isInHead ? depth + (flow / depth) ** 2 / (2 * gravity) : depth;
  const isSlow = (depth: number, flow: number): boolean => flow * flow < gravity * depth ** 3;
  const isChoked = (flow: number, energy: number): boolean => 8 * gravity * energy ** 3 < 27 * flow * flow;
  return (face, length, passing) => {
    const upperDepth = bottom.depths[face - 1];
    const upperFlow = bottom.flows[face - 1];
    const lowerDepth = top.depths[face];
    const lowerFlow = top.flows[face];
    const isSubcritical = isSlow(upperDepth, upperFlow);
    const upperLevel = levelOf(upperDepth, upperFlow);
    const levelJump = levelOf(lowerDepth, lowerFlow) - upperLevel;
    const flowJump = lowerFlow - upperFlow;
    const step = top.beds[face] - bottom.beds[face - 1];
    const rise = levelJump + step;
    let massUp = 0;
    let momentumUp = 0;
    let momentum = 0;
    for (let point = 0; point < places.length; point++) {
      const along = (1 + places[point]) / 2;
      const flow = upperFlow + along * flowJump;
      const level = upperLevel + along * levelJump;
      const depth = isInHead ? depthOfEnergy(gravity, flow, level, isSubcritical) : level;
      const velocity = flow / depth;
      const celerity = Math.sqrt(gravity * depth);
      // The second row of A·Ψ′ is u·q′ + g·h·H′, or 2·u·q′ − u²·h′ + g·h·(h + z)′. The first is q′.
      const force = gravity * depth * rise + velocity * (isInHead ? flowJump : 2 * flowJump - velocity * levelJump);
      const slow = ((velocity + celerity) * flowJump - force) / (2 * celerity);
      const slowUp = velocity < celerity ? slow : 0;
      const fastUp = velocity < -celerity ? flowJump - slow : 0;
      massUp += weights[point] * (slowUp + fastUp);
      momentumUp += weights[point] * (slowUp * (velocity - celerity) + fastUp * (velocity + celerity));
      momentum += weights[point] * force;
    }
    const isCritical =
      isInHead &&
      (Number.isNaN(momentum) ||
        isSubcritical !== isSlow(lowerDepth, lowerFlow) ||
        (step > 0 ? isChoked(upperFlow, upperLevel - step) : isChoked(lowerFlow, upperLevel + rise)));
    if (isCritical) {
      solveCritical(face, length, passing);
      return;
    }
    const width = top.widths[face];
    passing.discharge = width * (upperFlow + massUp);
    passing.onUpper = width * (momentumFlux(gravity, upperDepth, upperFlow) + momentumUp);
    passing.onLower = width * (momentumFlux(gravity, lowerDepth, lowerFlow) - (momentum - momentumUp));
  };
}
