import { Part } from "./outline";

/** The share of the discharge that one part carries [-]. */
export function flowShare<Wet extends Shared.Water>(water: Wet, part: i32): number {
  const total = water.partConveyance[0] + water.partConveyance[1] + water.partConveyance[2];
  if (total > 0) return water.partConveyance[part] / total;
  return part === Part.Channel ? 1 : 0;
}

export function onFloodplains<List extends Shared.Numbers>(byPart: List): number {
  return byPart[Part.LeftBank] + byPart[Part.RightBank];
}

/** Manning's R^(2/3)/n [m/s], with n = (Σ Pᵢ·nᵢ^1.5 / P)^(2/3) where it varies (Horton 1933). */
export function unitVelocity(area: number, resistance: number): number {
  const ratio = area / resistance;
  return Math.cbrt(ratio * ratio);
}

/** α·v²/2g [m]. */
export function velocityHead<Wet extends Shared.Water>(water: Wet, discharge: number, gravity: number): number {
  const velocity = discharge / water.area;
  return discharge === 0 ? 0 : (water.alpha * (velocity * velocity)) / (2 * gravity);
}
