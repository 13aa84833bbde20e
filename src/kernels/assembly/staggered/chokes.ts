/** The limits that critical flow sets on the faces of the implicit finite-volume scheme. */

import { Cell, Common, Field, Staggered } from "../../layout";
import { AtEnd } from "../../records";
import { Block } from "../block";
import { chokedDischarge } from "../choke";
import { End } from "../ends/end";
import { facesAlike } from "../faces";
import { add, both, div, first, greater, isBelow, mul, square, sub } from "../lanes";
import { calmGrowth, flowAlong, pushWays } from "./momentum";

/** A choked face keeps this share of its derivative for the receiver, so that a dry cell below it can fill. */
export const CHOKED_BACKWATER = 1e-3;

/** No more passes a section than its critical flow for the energy level that comes to it. */
export function limitToChokes(reach: Block, isFrozen: bool): void {
  const twiceGravity = both(2 * reach[Field.Gravity]);
  for (let interval = 0, intervals = reach.sections - 1; interval < intervals; ) {
    const ways = pushWays(reach, interval);
    const forward = ways & 1;
    const face = interval + 1;
    const donor = face - forward;
    const receiver = interval + forward;
    if (!isFrozen) {
      const behind = donor + 1 - forward;
      const speedIn = mul(flowAlong(reach, behind, forward), reach.at(Staggered.SentSlowness, behind));
      const drift = greater(speedIn, mul(flowAlong(reach, face, forward), reach.at(Staggered.Slowness, donor)));
      const head = div(
        mul(reach.at(Cell.Alpha, donor), square(drift)),
        mul(twiceGravity, square(reach.at(Common.Beta, donor))),
      );
      reach.put(Staggered.ApproachHead, face, head);
    }
    // If the receiver passes the discharge at its present stage without a gain of energy, it is not choked.
    const drop = sub(reach.at(Common.Stage, donor), reach.at(Common.Stage, receiver));
    const available = mul(twiceGravity, add(drop, reach.at(Staggered.ApproachHead, face)));
    const needed = mul(reach.at(Cell.Alpha, receiver), square(reach.at(Staggered.Base, face)));
    const mayChoke = isBelow(greater(both(0), mul(available, square(reach.at(Common.Area, receiver)))), needed);
    const suspects = i64x2.bitmask(mayChoke);
    const solved = facesAlike(ways);
    if (suspects & 1) limitToChoke(reach, interval);
    if (suspects & 2 && solved === 2 && face < intervals) limitToChoke(reach, face);
    interval += solved;
  }
}

function limitToChoke(reach: Block, interval: i32): void {
  const isForward = reach.column(Staggered.Base)[interval + 1] > 0;
  const donorStage = reach.column(Common.Stage)[isForward ? interval : interval + 1];
  const energy = donorStage + reach.column(Staggered.ApproachHead)[interval + 1];
  limitToCritical(reach, interval + 1, isForward ? interval + 1 : interval, energy);
}

/** Limits what goes on from an end section into the reach. */
export function limitInflow(reach: Block, end: End): void {
  const face = end.innerFace;
  const inflow = -end[AtEnd.Outward] * reach.column(Staggered.Base)[face];
  if (end[AtEnd.ChokingHead] >= 0) {
    // Water that leaves a node has its energy level, and must pass both sections of the first interval with it.
    if (inflow <= 0) return;
    const energy = end.own(Common.Stage) + end[AtEnd.ChokingHead];
    limitToCritical(reach, face, face - 1, energy);
    limitToCritical(reach, face, face, energy);
  } else if (!(inflow <= end[AtEnd.MostFlow])) {
    // Where its node holds only a level, water leaves an end section no faster than critical, or than it arrives.
    limit(reach, face, end[AtEnd.MostFlow], 0.5 * end[AtEnd.MostFlow] * first(calmGrowth(reach, end.section)));
  }
}

function limitToCritical(reach: Block, face: i32, section: i32, energy: f64): void {
  const base = reach.column(Staggered.Base)[face];
  const most = chokedDischarge(reach, section, energy, abs(base));
  if (most < abs(base)) limit(reach, face, most, reach[Field.ChokeSlope]);
}

function limit(reach: Block, face: i32, most: f64, byDonor: f64): void {
  const base = reach.column(Staggered.Base)[face];
  reach.column(Staggered.Base)[face] = copysign(most, base);
  reach.column(Staggered.ByUpper)[face] = base > 0 ? byDonor : CHOKED_BACKWATER * byDonor;
  reach.column(Staggered.ByLower)[face] = base > 0 ? -CHOKED_BACKWATER * byDonor : -byDonor;
}
