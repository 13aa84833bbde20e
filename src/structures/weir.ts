import type { Weir } from "../model/types.js";
import type { DischargeLaw } from "./law.js";

const VILLEMONTE_POWER = 0.385;
/** Villemonte's factor is infinitely steep at equal levels. Below this value of 1 − s^1.5 it is taken as straight. */
const NEARLY_LEVEL = 1e-3;
/** Above this submergence, a tangent sends Newton from one flow direction to the other and back. */
const DEEPLY_DROWNED = 0.9;

/**
 * Q = C·L·H^1.5·(1 − s^1.5)^0.385 [m³/s], where H is the higher level over the crest and the submergence s is the
 * lower level's share of it (Villemonte 1947). It flows either way, and is 0 at equal levels.
 */
export function weirLaw({ crest, length, coefficient }: Weir): DischargeLaw {
  return {
    sill: crest,
    feelsTailwater: true,
    evaluate(fromLevel, toLevel, flow, cautious): void {
      const head = Math.max(fromLevel, toLevel) - crest;
      if (!(head > 0)) {
        flow.set(0, 0, 0);
        return;
      }
      const submergence = Math.max(0, Math.min(fromLevel, toLevel) - crest) / head;
      const exposure = 1 - submergence ** 1.5;
      const secant = Math.max(exposure, NEARLY_LEVEL) ** (VILLEMONTE_POWER - 1);
      const useSecant = exposure < NEARLY_LEVEL || (cautious && submergence > DEEPLY_DROWNED);
      const factorSlope = useSecant ? secant : VILLEMONTE_POWER * secant;

      const free = coefficient * length * head ** 1.5;
      const discharge = free * secant * exposure;
      const byTail = (-1.5 * free * factorSlope * Math.sqrt(submergence)) / head;
      const byHead = (1.5 * discharge) / head - submergence * byTail;
      if (fromLevel >= toLevel) flow.set(discharge, byHead, byTail);
      else flow.set(-discharge, -byTail, -byHead);
    },
  };
}
