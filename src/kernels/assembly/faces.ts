/** What both finite-volume schemes do at a face. Its donor is the section that the water comes from. */
import { FRICTION_DEPTH_SHARE } from "../layout";
import { Block } from "./block";
import { add, between, both, choose, div, lesser, mulAdd, root, size, square, times } from "./lanes";

/** The receiver's conveyance counts up to this multiple of the donor's, so that a pool does not speed up a riffle. */
export const MOST_CONVEYANCE_RATIO = 3;

/** A column at the donor of two faces. */
export function donor(reach: Block, column: i32, interval: i32, isForward: v128): v128 {
  return choose(isForward, reach.at(column, interval), reach.below(column, interval));
}

export function receiver(reach: Block, column: i32, interval: i32, isForward: v128): v128 {
  return choose(isForward, reach.below(column, interval), reach.at(column, interval));
}

/** The receiver's weight in a face's conveyance: ½, or less where the fall is large against the depth. */
export function receiverWeight(donorDepth: v128, fall: v128): v128 {
  return lesser(both(0.5), div(times(FRICTION_DEPTH_SHARE, donorDepth), size(fall)));
}

export function faceConveyance(atDonor: v128, atReceiver: v128, weight: v128): v128 {
  return between(atDonor, lesser(times(MOST_CONVEYANCE_RATIO, atDonor), atReceiver), weight);
}

/** The Q with a·Q·|Q| + b·Q = c, for a and b that are not negative. */
export function dragRoot(a: v128, b: v128, c: v128): v128 {
  return div(add(c, c), add(b, root(mulAdd(times(4, a), size(c), square(b)))));
}
