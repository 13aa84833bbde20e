/** (q²/g)^⅓ [m], for a discharge on each metre of width. */
export function criticalDepth(gravity: number, flow: number): number {
  return Math.cbrt((flow * flow) / gravity);
}

/**
 * The depth with h + q²/(2·g·h²) = E on one side of critical flow, by the trigonometric roots of that cubic. `NaN` if
 * the specific energy E [m] is less than 1.5 critical depths, so that the flow is choked.
 */
export function depthOfEnergy(gravity: number, flow: number, energy: number, isSubcritical: boolean): number {
  const load = (27 * flow * flow) / (8 * gravity * energy ** 3);
  if (!(energy > 0 && load <= 1)) return Number.NaN;
  // In terms of this angle, neither root loses digits in slow or in very fast flow.
  const angle = Math.asin(Math.sqrt(load)) / 3;
  if (isSubcritical) return energy * (1 - (4 / 3) * Math.sin(angle) ** 2);
  return (4 / 3) * energy * Math.sin(angle) * Math.sin(Math.PI / 3 + angle);
}
