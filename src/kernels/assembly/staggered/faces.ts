/**
 * The momentum equation of the implicit finite-volume scheme. At each face, written along the flow from the donor
 * section u to the receiver d, over the length L between them:
 *
 *   L·(Q − Q*)/τ + κ·(M − M_in) + M_opposing + g·Ā·(z_d − z_u) + g·Ā·L·Q²/K² = 0     [m⁴/s²]
 *
 * M is the momentum flux that the face sends into d, and M_in that which u gets from the face behind it.
 */

import { Cell, Common, DRY_DEPTH, Field, Staggered } from "../../layout";
import { Block } from "../block";
import { firstEnd, lastEnd } from "../ends/end";
import {
  dragRoot,
  faceConveyance,
  facesAlike,
  MOST_CONVEYANCE_RATIO,
  pressedArea,
  receiverWeight,
  signOf,
} from "../faces";
import { depth, flowLength, meanOf, windForce } from "../intervals";
import {
  add,
  both,
  choose,
  div,
  greater,
  inverse,
  isAny,
  isBelow,
  lesser,
  mean,
  mul,
  mulAdd,
  neg,
  onlyIf,
  root,
  size,
  square,
  sub,
  times,
} from "../lanes";
import { CHOKED_BACKWATER, limitInflow, limitToChokes } from "./chokes";
import {
  calmGrowth,
  describeSections,
  faceCalmFlow,
  flowAlong,
  pushWays,
  receiveMomentum,
  sendMomentum,
  surelyCalmFlow,
} from "./momentum";

/** The limit on κ, which grows without end as a receiver dries. */
const MOST_CONTRACTION = 100;
/** The least derivatives by the donor's and the receiver's stage, as shares of g·Ā. They keep an M-matrix. */
const LEAST_PUSH = 0.1;
const LEAST_BACKWATER = 0.02;
/** No face is faster than this multiple of its approach velocity plus that of a free fall, so a film gives no flood. */
const SPEED_LIMIT = 2;

/** @param isFrozen whether to keep the calm flows and approach heads of the last call, which Newton does not see, so that it settles */
export function lineariseFaces(reach: Block, isFrozen: bool): void {
  describeSections(reach, isFrozen);
  sendMomentum(reach);
  receiveMomentum(reach, firstEnd(reach));
  receiveMomentum(reach, lastEnd(reach));
  // In several short loops, the processor gets on with the next faces while it waits for a division.
  measurePushes(reach);
  measureContractions(reach);
  solveFaces(reach);
  limitToChokes(reach, isFrozen);
  limitInflow(reach, firstEnd(reach));
  limitInflow(reach, lastEnd(reach));
}

/** The push sets the direction in which each face is solved. */
function measurePushes(reach: Block): void {
  const zero = both(0);
  const gravity = both(reach[Field.Gravity]);
  const perTau = both(1 / (reach[Field.Theta] * reach[Field.Step]));
  const oldTime = both((1 - reach[Field.Theta]) * reach[Field.Step]);
  const isWindy = reach[Field.WindStress] !== 0;
  for (let interval = 0, intervals = reach.sections - 1; interval < intervals; interval += 2) {
    const face = interval + 1;
    const length = flowLength(reach, interval);
    const area = pressedArea(reach, interval);
    const fromAbove = mul(
      square(greater(zero, reach.at(Cell.Flow, interval))),
      reach.at(Staggered.SentSlowness, interval),
    );
    const fromBelow = mul(
      square(lesser(zero, reach.below(Cell.Flow, face))),
      reach.below(Staggered.SentSlowness, face),
    );
    const carried = mulAdd(oldTime, reach.at(Staggered.FlowRate, face), reach.at(Staggered.OldFlow, face));
    const fall = sub(reach.at(Common.Stage, interval), reach.below(Common.Stage, interval));
    let push = mulAdd(mul(length, perTau), carried, mulAdd(mul(gravity, area), fall, sub(fromAbove, fromBelow)));
    if (isWindy) push = add(push, windForce(reach, interval, length));
    reach.put(Staggered.Push, interval, push);
    reach.put(Staggered.PressedArea, interval, area);
    reach.put(Staggered.FlowLength, interval, length);
  }
}

/** κ: where the water speeds up by narrowing, the equation becomes Bernoulli's, so that no energy is gained. */
function measureContractions(reach: Block): void {
  const zero = both(0);
  const one = both(1);
  for (let interval = 0, intervals = reach.sections - 1; interval < intervals; ) {
    const ways = pushWays(reach, interval);
    const forward = ways & 1;
    const behind = interval + 2 - 2 * forward;
    const flow = flowAlong(reach, interval + 1, forward);
    const inflow = flowAlong(reach, behind, forward);
    const donorSlowness = reach.at(Staggered.Slowness, interval + 1 - forward);
    const speedIn = mul(inflow, reach.at(Staggered.SentSlowness, behind));
    const slownessOut = choose(isBelow(zero, flow), reach.at(Staggered.SentSlowness, interval + 1), donorSlowness);
    const slownessIn = choose(isBelow(zero, speedIn), reach.at(Staggered.SentSlowness, behind), donorSlowness);
    const narrowing = sub(slownessOut, slownessIn);
    const speedingUp = sub(mul(flow, slownessOut), speedIn);
    // Ā over the harmonic mean of the two areas.
    const bernoulli = div(
      mul(square(mean(slownessIn, slownessOut)), reach.at(Staggered.PressedArea, interval)),
      mul(mul(slownessIn, slownessOut), meanOf(reach, Common.Area, interval)),
    );
    const excess = lesser(both(MOST_CONTRACTION), greater(zero, sub(bernoulli, one)));
    const byNarrowing = lesser(one, div(speedingUp, mul(flow, narrowing)));
    const contracts = isBelow(zero, lesser(narrowing, speedingUp));
    reach.put(Staggered.Contraction, interval, add(one, onlyIf(contracts, mul(byNarrowing, excess))));
    interval += facesAlike(ways);
  }
}

function solveFaces(reach: Block): void {
  const perTau = both(1 / (reach[Field.Theta] * reach[Field.Step]));
  const gravity = both(reach[Field.Gravity]);
  const zero = both(0);
  for (let interval = 0, intervals = reach.sections - 1; interval < intervals; ) {
    const ways = pushWays(reach, interval);
    const forward = ways & 1;
    const face = interval + 1;
    const donor = face - forward;
    const receiver = interval + forward;
    const behind = donor + 1 - forward;
    const length = reach.at(Staggered.FlowLength, interval);
    const mass = mul(length, perTau);
    const weight = mul(gravity, reach.at(Staggered.PressedArea, interval));
    const drop = sub(reach.at(Common.Stage, donor), reach.at(Common.Stage, receiver));
    const donorDepth = depth(reach, Common.Stage, donor);
    const donorConveyance = reach.at(Common.Conveyance, donor);
    const receiverConveyance = reach.at(Common.Conveyance, receiver);
    const isCapped = isBelow(times(MOST_CONVEYANCE_RATIO, donorConveyance), receiverConveyance);
    const receiverShare = receiverWeight(donorDepth, drop);
    const perConveyance = inverse(faceConveyance(donorConveyance, receiverConveyance, receiverShare));
    const drag = mul(mul(weight, length), square(perConveyance));

    // mass·Q + resistance·Q² = drive, on the branch of M that the root lies on.
    const kappa = reach.at(Staggered.Contraction, interval);
    const inflow = flowAlong(reach, behind, forward);
    const speedIn = mul(inflow, reach.at(Staggered.SentSlowness, behind));
    let resistance = mulAdd(kappa, reach.at(Staggered.Slowness, receiver), drag);
    const drive = mulAdd(sub(kappa, both(1)), mul(speedIn, inflow), size(reach.at(Staggered.Push, interval)));
    let solved = dragRoot(resistance, mass, drive);
    // What convection adds to the derivatives by the two stages.
    let byDonor = zero;
    let byReceiver = mul(mul(kappa, square(solved)), neg(reach.at(Staggered.SlownessFall, receiver)));
    if (isAny(isBelow(surelyCalmFlow(reach, interval), solved))) {
      const calmFlow = faceCalmFlow(reach, interval, donor, receiver);
      const isFast = isBelow(calmFlow, solved);
      const narrowing = sub(reach.at(Staggered.Slowness, receiver), reach.at(Staggered.Slowness, donor));
      const centred = onlyIf(isFast, mul(mul(kappa, square(calmFlow)), narrowing));
      resistance = choose(isFast, mulAdd(kappa, reach.at(Staggered.Slowness, donor), drag), resistance);
      solved = dragRoot(resistance, mass, sub(drive, centred));
      const calm = lesser(square(solved), square(calmFlow));
      byDonor = mul(mul(kappa, sub(square(solved), calm)), reach.at(Staggered.SlownessFall, donor));
      byReceiver = mul(mul(kappa, calm), neg(reach.at(Staggered.SlownessFall, receiver)));
      // The calm flow grows with the stage of the narrower section.
      byDonor = mulAdd(greater(zero, neg(centred)), calmGrowth(reach, donor), byDonor);
      byReceiver = mulAdd(greater(zero, centred), calmGrowth(reach, receiver), byReceiver);
    }

    // The donor's continuity ties the flow behind to this one. That makes convection implicit: no Courant limit.
    const flow = flowAlong(reach, face, forward);
    const secant = mulAdd(resistance, add(flow, solved), mass);
    const feedback = mul(add(kappa, kappa), speedIn);
    const mobility = inverse(greater(sub(secant, feedback), mulAdd(drag, add(flow, solved), mass)));
    const residual = add(
      reach.at(Staggered.Filling, donor),
      sub(reach.below(Cell.Flow, donor), reach.at(Cell.Flow, donor)),
    );
    let base = greater(zero, mulAdd(mobility, mulAdd(sub(solved, flow), secant, mul(feedback, residual)), flow));

    const byArea = mul(times(0.5, gravity), sub(drop, mul(length, square(mul(solved, perConveyance)))));
    const byConveyance = mul(mul(add(drag, drag), square(solved)), perConveyance);
    const donorShare = add(sub(both(1), receiverShare), onlyIf(isCapped, times(MOST_CONVEYANCE_RATIO, receiverShare)));
    byDonor = add(byDonor, mulAdd(byArea, reach.at(Common.Width, donor), weight));
    byDonor = mulAdd(mul(byConveyance, donorShare), reach.at(Common.ConveyanceSlope, donor), byDonor);
    byDonor = sub(byDonor, mul(kappa, onlyIf(isBelow(zero, inflow), reach.at(Staggered.MomentumFall, behind))));
    byDonor = mulAdd(mul(feedback, perTau), reach.at(Cell.Surface, donor), byDonor);
    byDonor = mul(mobility, greater(times(LEAST_PUSH, weight), byDonor));
    const ahead = receiver + forward;
    const isOpposed = isBelow(mul(signOf(forward), reach.at(Cell.Flow, ahead)), zero);
    const easing = mul(mul(byConveyance, receiverShare), reach.at(Common.ConveyanceSlope, receiver));
    byReceiver = add(byReceiver, sub(weight, mul(byArea, reach.at(Common.Width, receiver))));
    byReceiver = sub(byReceiver, v128.andnot(easing, isCapped));
    byReceiver = sub(byReceiver, onlyIf(isOpposed, reach.at(Staggered.MomentumFall, ahead)));
    byReceiver = mul(mobility, greater(times(LEAST_BACKWATER, weight), byReceiver));

    const donorArea = reach.at(Common.Area, donor);
    const freeFallSquared = mul(add(gravity, gravity), add(donorDepth, greater(zero, drop)));
    if (isAny(isBelow(mul(freeFallSquared, square(donorArea)), square(solved)))) {
      const speedLimit = times(SPEED_LIMIT, add(speedIn, root(freeFallSquared)));
      const isLimited = isBelow(mul(speedLimit, donorArea), solved);
      base = choose(isLimited, mul(speedLimit, donorArea), base);
      byDonor = choose(isLimited, times(1.5, mul(speedLimit, reach.at(Common.Width, donor))), byDonor);
      byReceiver = choose(isLimited, times(CHOKED_BACKWATER, byDonor), byReceiver);
    }

    const flows = isBelow(both(DRY_DEPTH), donorDepth);
    const sign = signOf(forward);
    reach.put(Staggered.Base, face, onlyIf(flows, mul(sign, base)));
    reach.put(Staggered.ByLower - forward, face, onlyIf(flows, mul(sign, byDonor)));
    reach.put(Staggered.ByUpper + forward, face, onlyIf(flows, mul(sign, neg(byReceiver))));
    interval += facesAlike(ways);
  }
}
