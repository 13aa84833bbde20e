// What the two MacCormack papers add against oscillations.
import type { Cells } from "../cells.js";
import { velocityOf } from "../parts/fluxes.js";
import { Families } from "./families.js";
import type { Variant } from "./maccormack.js";

/** 1 − φ(r), with φ = (r + r²)/(1 + r²) and r = upwind/own. As in the paper, φ is not cut off where r is negative. */
function unlimitedShare(upwind: number, own: number): number {
  const squares = own * own + upwind * upwind;
  return squares > 0 ? (own * (own - upwind)) / squares : 0;
}

/**
 * The third step of Tseng and Chu (2000): each wave takes ½·ψ(λ)·(1 − |λ|·Δt/Δx)·(1 − φ(r))·α·R from the flux. Their
 * update lacks the factor Δt/Δx that this has as a flux, and blows up as it is printed.
 */
export function tvdDissipation(cells: Cells): Variant["dissipate"] {
  const { count, spacing, bottomWidths } = cells.grid;
  const families = new Families(cells.grid);
  return (length, flows, momenta) => {
    families.split(cells.start.depths, cells.start.discharges);
    for (const family of families.both)
      for (let face = 1; face < count; face++) {
        const speed = family.speeds[face];
        const strength = family.strengths[face];
        const diffusion =
          Math.max(Math.abs(speed), family.thresholds[face]) * (1 - (length * Math.abs(speed)) / spacing);
        const share = unlimitedShare(family.strengthAt(speed < 0 ? face + 1 : face - 1), strength);
        const taken = (bottomWidths[face] * families.scales[face] * diffusion * share * strength) / 2;
        flows[face] -= taken;
        momenta[face] -= taken * speed;
      }
  };
}

/**
 * Das and Bagheri (2015) add ν·∂(h·∂u/∂x)/∂x to the discharge after each step, with no factor Δt. Here a step that is
 * cut short gets its share of that, or the result would hang on the steps of the network.
 * @param viscosity ν/Δx² [-]
 */
export function viscousSmoothing(cells: Cells, viscosity: number): Variant["smooth"] {
  const { count, spacing, lengths, bottomWidths } = cells.grid;
  return ({ depths, discharges }, length) => {
    const weight = viscosity * spacing * Math.min(1, length / cells.stableStep);
    let upperStress = 0;
    for (let cell = 0; cell < count; cell++) {
      const next = Math.min(count - 1, cell + 1);
      const shear =
        velocityOf(depths[next], discharges[next] / bottomWidths[next]) -
        velocityOf(depths[cell], discharges[cell] / bottomWidths[cell]);
      const lowerStress = (bottomWidths[cell] * shear * (depths[cell] + depths[next])) / 2;
      discharges[cell] += (weight * (lowerStress - upperStress)) / lengths[cell];
      upperStress = lowerStress;
    }
  };
}
