import { damBreak, relativeL1 } from "./exact.js";
import { evenly, flume, jump } from "./flume.js";

const DURATION = 6;

/** Water 1 m deep breaks onto a tailwater in 100 m of flume, under the usual control of steps. `error` is the L1 share of the depth. */
export function breakDam(scheme, tailwater, { x = evenly(0, 100, 400), isMirrored = false } = {}) {
  const stage = isMirrored ? jump(50, tailwater, 1) : jump(50, 1, tailwater);
  const result = flume({ scheme, x, duration: DURATION, stage, isControlled: true });
  const exact = damBreak(1, tailwater);
  const depths = x.map((own) => exact((isMirrored ? 50 - own : own - 50) / DURATION).depth);
  return { ...result, error: relativeL1(result.depths, depths) };
}
