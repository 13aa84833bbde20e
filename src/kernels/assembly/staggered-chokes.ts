/** The limits that critical flow sets on the faces of the implicit finite-volume scheme. */
import { Common, Field, Staggered } from "../layout";
import { Block } from "./block";
import { chokedDischarge } from "./choke";

/** A choked face keeps this share of its derivative for the receiver, so that a dry cell below it can fill. */
export const CHOKED_BACKWATER = 1e-3;

/** No more passes a section than its critical flow for the energy level that comes to it. */
export function limitToChoke(reach: Block, interval: i32): void {
  const isForward = reach.column(Staggered.Base)[interval + 1] > 0;
  const donorStage = reach.column(Common.Stage)[isForward ? interval : interval + 1];
  const energy = donorStage + reach.column(Staggered.ApproachHead)[interval + 1];
  limitToCritical(reach, interval + 1, isForward ? interval + 1 : interval, energy);
}

/** Water that leaves a node has its energy level, and must pass both sections of the first interval with it. */
export function limitToNodeHead(reach: Block, interval: i32, isForward: bool, head: f64): void {
  const base = reach.column(Staggered.Base)[interval + 1];
  if (isForward ? base <= 0 : base >= 0) return;
  const energy = reach.column(Common.Stage)[isForward ? interval : interval + 1] + head;
  limitToCritical(reach, interval + 1, interval, energy);
  limitToCritical(reach, interval + 1, interval + 1, energy);
}

/** Where its node holds only a level, water leaves an end section no faster than critical, or than it arrives. */
export function limitToEndFlow(reach: Block, face: i32, isForward: bool, most: f64): void {
  const base = reach.column(Staggered.Base)[face];
  const section = isForward ? face - 1 : face;
  if ((isForward ? base : -base) <= most) return;
  limit(reach, face, most, 0.5 * most * reach.column(Staggered.CalmGrowth)[section]);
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
  reach.column(Staggered.ByLower)[face] = base > 0 ? CHOKED_BACKWATER * byDonor : byDonor;
}
