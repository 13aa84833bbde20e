/** The momentum that the faces of the implicit finite-volume scheme carry from one section to the next. */

import { Cell, Common, Field, Staggered } from "../../layout";
import { AtEnd, AtNode } from "../../records";
import { Block } from "../block";
import { froudeWidth, isWet } from "../cells";
import { End } from "../ends/end";
import { isInlet } from "../ends/hydraulics";
import { facesAlike, signOf } from "../faces";
import {
  between,
  both,
  choose,
  div,
  greater,
  inverse,
  isAny,
  isBelow,
  lesser,
  mul,
  onlyIf,
  root,
  size,
  square,
  sub,
  times,
} from "../lanes";

/**
 * Up to this Fr², momentum passes a section at its own velocity; beyond it, more and more at that of the one behind.
 * A higher value smears bores less, but at 1 the equation no longer rises with the receiver's stage, and Newton stalls.
 */
const CALM_FROUDE_SQUARED = 0.85;

export function describeSections(reach: Block, isFrozen: bool): void {
  const calmFactor = CALM_FROUDE_SQUARED * reach[Field.Gravity];
  for (let cell = 0, count = reach.sections; cell < count; cell += 2) {
    const wet = isWet(reach, cell);
    const area = reach.at(Common.Area, cell);
    const perArea = onlyIf(wet, inverse(area));
    const width = froudeWidth(reach, cell);
    const criticalFactor = lesser(reach.at(Cell.CriticalFloor, cell), div(mul(area, square(area)), width));
    reach.put(Staggered.Slowness, cell, mul(reach.at(Common.Beta, cell), perArea));
    reach.put(Staggered.SlownessFall, cell, mul(width, square(perArea)));
    let calmFlow = root(times(calmFactor, criticalFactor));
    if (isFrozen) {
      // A cell that has been wetted since the freeze, or has all but dried, cannot keep its value.
      const kept = reach.at(Staggered.CalmFlow, cell);
      calmFlow = choose(isBelow(size(sub(kept, calmFlow)), times(0.5, calmFlow)), kept, calmFlow);
    }
    reach.put(Staggered.CalmFlow, cell, onlyIf(wet, calmFlow));
  }
}

/** The share by which the square of a section's calm flow grows as its stage rises [1/m]. */
export function calmGrowth(reach: Block, section: i32): v128 {
  return times(3, mul(reach.at(Staggered.SlownessFall, section), reach.at(Common.Area, section)));
}

/** A bit for each of two intervals whose water is pushed forward. */
export function pushWays(reach: Block, interval: i32): i32 {
  return i64x2.bitmask(isBelow(both(0), reach.at(Staggered.Push, interval)));
}

/** The discharge at two faces in one direction [m³/s]; 0 if it runs the other way. */
export function flowAlong(reach: Block, face: i32, forward: i32): v128 {
  return greater(both(0), mul(signOf(forward), reach.at(Cell.Flow, face)));
}

/** Any discharge up to this is calm at a face [m³/s]. */
export function surelyCalmFlow(reach: Block, interval: i32): v128 {
  return lesser(reach.at(Staggered.CalmFlow, interval), reach.below(Staggered.CalmFlow, interval));
}

/**
 * The discharge up to which a face's momentum flux is centred [m³/s]. Where friction is slight, a jet must carry its
 * momentum on into calm water, or a jump would stick to its section. Where friction rules, the jet dies on the way.
 */
export function faceCalmFlow(reach: Block, interval: i32, donor: i32, receiver: i32): v128 {
  const areaOverConveyance = div(reach.at(Common.Area, donor), reach.at(Common.Conveyance, donor));
  const frictionOverMomentum = times(
    reach[Field.Gravity],
    mul(reach.at(Common.Length, interval), square(areaOverConveyance)),
  );
  const atReceiver = reach.at(Staggered.CalmFlow, receiver);
  return between(surelyCalmFlow(reach, interval), atReceiver, lesser(both(1), frictionOverMomentum));
}

/** M = Q²·a_u + min(Q², Q_calm²)·(a_d − a_u), with a = β/A: centred in slow flow, upwind in fast flow. */
export function sendMomentum(reach: Block): void {
  for (let interval = 0, intervals = reach.sections - 1; interval < intervals; ) {
    const flow = reach.below(Cell.Flow, interval);
    const ways = i64x2.bitmask(isBelow(both(0), flow));
    const receiver = interval + (ways & 1);
    let slowness = reach.at(Staggered.Slowness, receiver);
    let fall = mul(square(flow), reach.at(Staggered.SlownessFall, receiver));
    if (isAny(isBelow(surelyCalmFlow(reach, interval), size(flow)))) {
      const donor = interval + 1 - (ways & 1);
      const behind = reach.at(Staggered.Slowness, donor);
      const calm = lesser(square(flow), square(faceCalmFlow(reach, interval, donor, receiver)));
      const isFast = isBelow(calm, square(flow));
      const byCalmFlow = onlyIf(isFast, mul(greater(both(0), sub(slowness, behind)), calmGrowth(reach, receiver)));
      fall = mul(calm, sub(reach.at(Staggered.SlownessFall, receiver), byCalmFlow));
      slowness = choose(isFast, between(behind, slowness, div(calm, square(flow))), slowness);
    }
    reach.put(Staggered.SentSlowness, interval + 1, slowness);
    reach.put(Staggered.MomentumFall, interval + 1, fall);
    interval += facesAlike(ways);
  }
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
  const flowSquared = reach.column(Cell.Flow)[face] * reach.column(Cell.Flow)[face];
  reach.column(Staggered.SentSlowness)[face] = flowSquared > 0 ? momentum / flowSquared : 0;
  reach.column(Staggered.MomentumFall)[face] = fall;
}
