// The friction slope Sf = Q·|Q|/K² [-], and the derivatives that make it implicit.
import type { Water } from "../water.js";

export function frictionSlope({ discharges, conveyances }: Water, cell: number): number {
  return (discharges[cell] * Math.abs(discharges[cell])) / conveyances[cell] ** 2;
}

/** ∂Sf/∂Q [s/m³]. */
export function slopeByDischarge({ discharges, conveyances }: Water, cell: number): number {
  return (2 * Math.abs(discharges[cell])) / conveyances[cell] ** 2;
}

/** ∂Sf/∂A [1/m²], by Manning's law in the rectangle that has the cell's area and top width. */
export function slopeByArea(water: Water, cell: number): number {
  const area = water.areas[cell];
  const bedShare = 1 / (1 + (2 * area) / water.widths[cell] ** 2);
  return (-2 * frictionSlope(water, cell) * (1 + (2 / 3) * bedShare)) / area;
}
