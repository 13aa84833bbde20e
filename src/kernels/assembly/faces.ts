/** What both finite-volume schemes do at a face. Its donor is the section that the water comes from. */
import { Common, FRICTION_DEPTH_SHARE } from "../layout";
import { Block } from "./block";
import { depth, meanOf } from "./intervals";
import { add, between, both, div, greater, lesser, mul, mulAdd, root, size, square, sub, times } from "./lanes";

/** The receiver's conveyance counts up to this multiple of the donor's, so that a pool does not speed up a riffle. */
export const MOST_CONVEYANCE_RATIO = 3;

/**
 * Two faces are solved at once as if both ran the way of the first, so that donor and receiver are plain places in
 * a column. This says how many of them that did solve, given a bit for each that runs forward.
 */
export function facesAlike(ways: i32): i32 {
  return 2 - ((ways ^ (ways >> 1)) & 1);
}

/** @param forward 1 if so, and else 0 */
export function signOf(forward: i32): v128 {
  return both(f64(2 * forward - 1));
}

/**
 * Ā, on which a difference of stage presses [m²]: the mean of A over the depths between two sections, so that a bore
 * has its true speed. The trapezoid rule's correction, ΔT·Δh/12, is held to what it is in a V, the most flared channel.
 */
export function pressedArea(reach: Block, interval: i32): v128 {
  const widening = sub(reach.below(Common.Width, interval), reach.at(Common.Width, interval));
  const deepening = sub(depth(reach, Common.Stage, interval + 1), depth(reach, Common.Stage, interval));
  const meanArea = meanOf(reach, Common.Area, interval);
  const inV = times(
    1 / 3,
    sub(meanArea, root(mul(reach.at(Common.Area, interval), reach.below(Common.Area, interval)))),
  );
  return sub(meanArea, greater(both(0), lesser(inV, times(1 / 12, mul(widening, deepening)))));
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
