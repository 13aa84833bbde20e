import { Common, Field } from "../layout";
import { AtEnd } from "../records";
import { Block } from "./block";
import { End } from "./ends/end";
import {
  add,
  both,
  choose,
  div,
  greater,
  greatestLane,
  isBelow,
  lesser,
  mul,
  onlyIf,
  square,
  sub,
  times,
} from "./lanes";

/** A stage must pass the highest so far by this much [m] to move the time of peak, or round-off would move it. */
const NEW_PEAK = 1e-6;
/** The Froude number of water shallower than this [m], as at the tip of a wetting front, says nothing of the river. */
const FILM_DEPTH = 0.02;
/** A discharge has swung once it has turned back by this share of the largest that its section has carried. */
const SWING_SHARE = 0.1;
/** Nor does a trickle count [m³/s]. */
const LEAST_SWING = 1e-3;

/**
 * Fr² = Q²·(β·T − A·dβ/dz) / (g·A³) for a pair of sections. In a compound section the growth of β offsets the
 * width of a shallow floodplain, which the plain Q²·T/(g·A³) would take for supercritical flow.
 */
export function froudeSquared(reach: Block, section: i32, discharge: v128): v128 {
  const area = reach.at(Common.Area, section);
  const spreading = mul(reach.at(Common.Beta, section), reach.at(Common.Width, section));
  const width = sub(spreading, mul(area, reach.at(Common.BetaSlope, section)));
  return div(mul(square(discharge), width), times(reach[Field.Gravity], mul(area, square(area))));
}

/** Updates the extremes with the state at a time [s]. The table columns must be current. */
export function recordExtremes(reach: Block, now: f64): void {
  const stages = reach.column(Common.Stage);
  const discharges = reach.column(Common.Discharge);
  const maxStage = reach.column(Common.MaxStage);
  const timeOfMax = reach.column(Common.TimeOfMaxStage);
  const maxDischarge = reach.column(Common.MaxDischarge);
  const minDischarge = reach.column(Common.MinDischarge);
  const maxFroude = reach.column(Common.MaxFroudeSquared);
  let largestFroude = both(0);
  const time = both(now);
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    const stage = stages.pair(section);
    const discharge = discharges.pair(section);
    const isPeak = isBelow(add(maxStage.pair(section), both(NEW_PEAK)), stage);
    timeOfMax.setPair(section, choose(isPeak, time, timeOfMax.pair(section)));
    maxStage.setPair(section, choose(isPeak, stage, maxStage.pair(section)));
    maxDischarge.setPair(section, greater(maxDischarge.pair(section), discharge));
    minDischarge.setPair(section, lesser(minDischarge.pair(section), discharge));
    const isDeep = isBelow(add(reach.at(Common.Sill, section), both(FILM_DEPTH)), stage);
    const froude = onlyIf(
      v128.and(isDeep, isBelow(both(0), reach.at(Common.Area, section))),
      froudeSquared(reach, section, discharge),
    );
    maxFroude.setPair(section, greater(maxFroude.pair(section), froude));
    largestFroude = greater(largestFroude, froude);
  }
  reach[Field.LargestFroudeSquared] = greatestLane(largestFroude);
}

export function forgetExtremes(reach: Block): void {
  for (let section = 0; section < reach.sections; section++) {
    reach.column(Common.MaxStage)[section] = -Infinity;
    reach.column(Common.MaxDischarge)[section] = -Infinity;
    reach.column(Common.MinDischarge)[section] = Infinity;
    reach.column(Common.MaxFroudeSquared)[section] = 0;
  }
}

/** Counts how often the discharge at an end turns back. The extremes must be current. */
export function countSwings(end: End): void {
  const reached = end[AtEnd.Direction] * end.own(Common.Discharge);
  const largest = max(end.own(Common.MaxDischarge), -end.own(Common.MinDischarge));
  end[AtEnd.Farthest] = max(end[AtEnd.Farthest], reached);
  if (end[AtEnd.Farthest] - reached <= SWING_SHARE * largest + LEAST_SWING) return;
  end[AtEnd.Swings] += 1;
  end[AtEnd.Direction] *= -1;
  end[AtEnd.Farthest] = -reached;
}
