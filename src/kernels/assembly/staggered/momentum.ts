/** The momentum that the faces of the implicit finite-volume scheme carry from one section to the next. */

import { Cell, Common, Field, Staggered } from "../../layout";
import { AtEnd, AtNode } from "../../records";
import { Block } from "../block";
import { froudeWidth, isWet } from "../cells";
import { End } from "../ends/end";
import { isInlet } from "../ends/hydraulics";
import { donor, receiver } from "../faces";
import {
  between,
  both,
  choose,
  div,
  greater,
  inverse,
  isBelow,
  lesser,
  mul,
  mulAdd,
  onlyIf,
  root,
  size,
  square,
  sub,
  times,
} from "../lanes";
import { lookUpCritical } from "../look-up";

/**
 * Up to this Fr², momentum passes a section at its own velocity; beyond it, more and more at that of the one behind.
 * A higher value smears bores less, but at 1 the equation no longer rises with the receiver's stage, and Newton stalls.
 */
const CALM_FROUDE_SQUARED = 0.85;

export function describeSections(reach: Block, isFrozen: bool): void {
  const calmFactor = CALM_FROUDE_SQUARED * reach[Field.Gravity];
  for (let cell = 0, count = reach.sections; cell < count; cell += 2) {
    lookUpCritical(reach, cell);
    const wet = isWet(reach, cell);
    const area = reach.at(Common.Area, cell);
    const perArea = onlyIf(wet, inverse(area));
    const width = froudeWidth(reach, cell);
    const criticalFactor = lesser(reach.at(Common.CriticalFloor, cell), div(mul(area, square(area)), width));
    reach.put(Staggered.Slowness, cell, mul(reach.at(Common.Beta, cell), perArea));
    reach.put(Staggered.SlownessFall, cell, mul(width, square(perArea)));
    reach.put(Staggered.CalmGrowth, cell, times(3, mul(width, perArea)));
    const calmFlow = root(times(calmFactor, criticalFactor));
    const kept = reach.at(Staggered.CalmFlow, cell);
    // A cell that has been wetted since the freeze, or has all but dried, cannot keep its value.
    const isKept = isFrozen ? isBelow(size(sub(kept, calmFlow)), times(0.5, calmFlow)) : both(0);
    reach.put(Staggered.CalmFlow, cell, onlyIf(wet, choose(isKept, kept, calmFlow)));
  }
}

/**
 * The discharge up to which a face's momentum flux is centred [m³/s]. Where friction is slight, a jet must carry its
 * momentum on into calm water, or a jump would stick to its section. Where friction rules, the jet dies on the way.
 */
export function faceCalmFlow(reach: Block, interval: i32, isForward: v128): v128 {
  const atReceiver = receiver(reach, Staggered.CalmFlow, interval, isForward);
  const atBoth = lesser(reach.at(Staggered.CalmFlow, interval), reach.below(Staggered.CalmFlow, interval));
  const areaOverConveyance = div(
    donor(reach, Common.Area, interval, isForward),
    donor(reach, Common.Conveyance, interval, isForward),
  );
  const frictionOverMomentum = times(
    reach[Field.Gravity],
    mul(reach.at(Common.Length, interval), square(areaOverConveyance)),
  );
  return between(atBoth, atReceiver, lesser(both(1), frictionOverMomentum));
}

/** M = Q²·a_u + min(Q², Q_calm²)·(a_d − a_u), with a = β/A: centred in slow flow, upwind in fast flow. */
export function sendMomentum(reach: Block, interval: i32): void {
  const flow = reach.below(Cell.Flow, interval);
  const isForward = isBelow(both(0), flow);
  const behind = donor(reach, Staggered.Slowness, interval, isForward);
  const ahead = receiver(reach, Staggered.Slowness, interval, isForward);
  const calm = lesser(square(flow), square(faceCalmFlow(reach, interval, isForward)));
  reach.put(Staggered.Momentum, interval + 1, mulAdd(square(flow), behind, mul(calm, sub(ahead, behind))));
  const narrowing = onlyIf(isBelow(calm, square(flow)), greater(both(0), sub(ahead, behind)));
  const byCalmFlow = mul(narrowing, receiver(reach, Staggered.CalmGrowth, interval, isForward));
  reach.put(
    Staggered.MomentumFall,
    interval + 1,
    mul(calm, sub(receiver(reach, Staggered.SlownessFall, interval, isForward), byCalmFlow)),
  );
}

/** The same for water that enters at an end. It comes no faster than critical, unless its node says that it does. */
export function receiveMomentum(reach: Block, end: End): void {
  const face = end.face;
  const section = end.section;
  const inflow = -end[AtEnd.Outward] * end.node[AtNode.ArrivalSurge] * reach.column(Cell.Flow)[face];
  const arrival = end[AtEnd.Arrival];
  const slowness = reach.column(Staggered.Slowness)[section];
  const area = reach.column(Common.Area)[section];
  let momentum = 0.0;
  let fall = 0.0;
  if (inflow > 0 && slowness > 0) {
    const gravity = reach[Field.Gravity];
    const calmFlow = min(inflow, reach.column(Staggered.CalmFlow)[section]);
    const criticalSquared = end[AtEnd.CriticalFlow] * end[AtEnd.CriticalFlow];
    // The width of a rectangle with this area and critical flow. Unlike the true one, it never jumps.
    const width = (gravity * area * area * area) / criticalSquared;
    const slowing = criticalSquared < inflow * inflow ? Math.cbrt(criticalSquared / (inflow * inflow)) : 1;
    const behind = max(arrival / inflow, slowness * slowing);
    momentum = inflow * inflow * behind + calmFlow * calmFlow * (slowness - behind);
    fall = calmFlow * calmFlow * reach.column(Staggered.SlownessFall)[section];

    // A jet with more force than the water in the section drives the jump on into the reach.
    const jetArea = inflow / arrival;
    const jet = inflow * arrival - (gravity * (area * area - jetArea * jetArea)) / (2 * width);
    if (isInlet(end) && jetArea < area && arrival * arrival * width > gravity * jetArea && jet > momentum) {
      momentum = jet;
      fall = gravity * area;
    }
  }
  reach.column(Staggered.Momentum)[face] = momentum;
  reach.column(Staggered.MomentumFall)[face] = fall;
}
