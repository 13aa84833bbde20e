import type { Release } from "../model/types.js";
import type { DischargeLaw } from "./law.js";

/** A discharge given against time, whatever the levels. */
export function releaseLaw({ discharge }: Release): DischargeLaw {
  return {
    sill: Number.POSITIVE_INFINITY,
    feelsTailwater: false,
    demand: discharge,
    evaluate: (_fromLevel, _toLevel, flow): void => flow.set(1, 0, 0),
  };
}
