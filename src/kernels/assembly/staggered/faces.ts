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
  donor,
  dragRoot,
  faceConveyance,
  MOST_CONVEYANCE_RATIO,
  pressedArea,
  receiver,
  receiverWeight,
} from "../faces";
import { depth, flowLength, meanOf, windForce } from "../intervals";
import {
  add,
  both,
  choose,
  div,
  greater,
  inverse,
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
import { CHOKED_BACKWATER, limitInflow, limitToChoke } from "./chokes";
import { describeSections, faceCalmFlow, receiveMomentum, sendMomentum } from "./momentum";

/** The limit on κ, which grows without end as a receiver dries. */
const MOST_CONTRACTION = 100;
/** The least derivatives by the donor's and the receiver's stage, as shares of g·Ā. They keep an M-matrix. */
const LEAST_PUSH = 0.1;
const LEAST_BACKWATER = 0.02;
/** No face is faster than this multiple of its approach velocity plus that of a free fall, so a film gives no flood. */
const SPEED_LIMIT = 2;

/** @param isFrozen whether to keep the calm flows and approach heads of the last call, which Newton does not see, so that it settles */
export function lineariseFaces(reach: Block, isFrozen: bool): void {
  const count = reach.sections;
  describeSections(reach, isFrozen);
  for (let interval = 0; interval < count - 1; interval += 2) sendMomentum(reach, interval);
  receiveMomentum(reach, firstEnd(reach));
  receiveMomentum(reach, lastEnd(reach));
  for (let interval = 0; interval < count - 1; interval += 2) {
    const suspects = i64x2.bitmask(solveFaces(reach, interval, isFrozen));
    if (suspects & 1) limitToChoke(reach, interval);
    if (suspects & 2 && interval + 2 < count) limitToChoke(reach, interval + 1);
  }
  limitInflow(reach, firstEnd(reach));
  limitInflow(reach, lastEnd(reach));
}

/** Solves and linearises the faces of two intervals. Returns those which may be choked. */
function solveFaces(reach: Block, interval: i32, isFrozen: bool): v128 {
  const face = interval + 1;
  const zero = both(0);
  const gravity = both(reach[Field.Gravity]);
  const perTau = both(1 / (reach[Field.Theta] * reach[Field.Step]));
  const length = flowLength(reach, interval);
  const mass = mul(length, perTau);
  const area = pressedArea(reach, interval);
  const weight = mul(gravity, area);

  // The direction is that of all that drives the water when this face itself carries none.
  const isFedFromAbove = isBelow(zero, reach.at(Cell.Flow, interval));
  const isFedFromBelow = isBelow(reach.below(Cell.Flow, face), zero);
  const fromAbove = onlyIf(isFedFromAbove, reach.at(Staggered.Momentum, interval));
  const fromBelow = onlyIf(isFedFromBelow, reach.below(Staggered.Momentum, face));
  const carried = times((1 - reach[Field.Theta]) * reach[Field.Step], reach.at(Staggered.FlowRate, face));
  const fall = sub(reach.at(Common.Stage, interval), reach.below(Common.Stage, interval));
  let push = mulAdd(
    mass,
    add(reach.at(Staggered.OldFlow, face), carried),
    mulAdd(weight, fall, sub(fromAbove, fromBelow)),
  );
  if (reach[Field.WindStress] !== 0) push = add(push, windForce(reach, interval, length));
  const isForward = isBelow(zero, push);
  const sign = choose(isForward, both(1), both(-1));

  const flow = greater(zero, mul(sign, reach.at(Cell.Flow, face)));
  const drop = mul(sign, fall);
  const inflow = greater(zero, choose(isForward, reach.at(Cell.Flow, interval), neg(reach.below(Cell.Flow, face))));
  const momentumIn = choose(isForward, fromAbove, fromBelow);
  const speedIn = onlyIf(isBelow(zero, momentumIn), div(momentumIn, inflow));
  const fallFromAbove = onlyIf(isFedFromAbove, reach.at(Staggered.MomentumFall, interval));
  const fallFromBelow = onlyIf(isFedFromBelow, reach.below(Staggered.MomentumFall, face));
  const donorDepth = choose(isForward, depth(reach, Common.Stage, interval), depth(reach, Common.Stage, face));
  const donorSlowness = donor(reach, Staggered.Slowness, interval, isForward);
  const receiverSlowness = receiver(reach, Staggered.Slowness, interval, isForward);
  const calmFlow = faceCalmFlow(reach, interval, isForward);

  // κ: where the water speeds up by narrowing, the equation becomes Bernoulli's, so that no energy is gained.
  const slownessOut = choose(isBelow(zero, flow), div(reach.at(Staggered.Momentum, face), square(flow)), donorSlowness);
  const slownessIn = choose(isBelow(zero, momentumIn), div(momentumIn, square(inflow)), donorSlowness);
  const narrowing = sub(slownessOut, slownessIn);
  const speedingUp = sub(mul(flow, slownessOut), speedIn);
  // Ā over the harmonic mean of the two areas.
  const bernoulli = div(
    mul(square(mean(slownessIn, slownessOut)), area),
    mul(mul(slownessIn, slownessOut), meanOf(reach, Common.Area, interval)),
  );
  const excess = lesser(both(MOST_CONTRACTION), greater(zero, sub(bernoulli, both(1))));
  const byNarrowing = lesser(both(1), div(speedingUp, mul(flow, narrowing)));
  const kappa = add(both(1), onlyIf(isBelow(zero, lesser(narrowing, speedingUp)), mul(byNarrowing, excess)));

  const donorConveyance = donor(reach, Common.Conveyance, interval, isForward);
  const receiverConveyance = receiver(reach, Common.Conveyance, interval, isForward);
  const mostConveyance = times(MOST_CONVEYANCE_RATIO, donorConveyance);
  const receiverShare = receiverWeight(donorDepth, fall);
  const perConveyance = inverse(faceConveyance(donorConveyance, receiverConveyance, receiverShare));
  const drag = mul(mul(weight, length), square(perConveyance));

  // mass·Q + resistance·Q² = drive, on the branch of M that the root lies on.
  const calmResistance = mulAdd(kappa, receiverSlowness, drag);
  const fullDrive = mulAdd(sub(kappa, both(1)), momentumIn, size(push));
  const isFast = isBelow(mul(calmFlow, mulAdd(calmResistance, calmFlow, mass)), fullDrive);
  const resistance = choose(isFast, mulAdd(kappa, donorSlowness, drag), calmResistance);
  const drive = sub(fullDrive, onlyIf(isFast, mul(mul(kappa, square(calmFlow)), sub(receiverSlowness, donorSlowness))));
  const solved = dragRoot(resistance, mass, drive);

  // The donor's continuity ties the flow behind to this one. That makes convection implicit: no Courant limit.
  const secant = mulAdd(resistance, add(flow, solved), mass);
  const feedback = times(2, mul(kappa, speedIn));
  const mobility = inverse(greater(sub(secant, feedback), mulAdd(drag, add(flow, solved), mass)));
  const residual = donor(reach, Staggered.Residual, interval, isForward);
  let base = greater(zero, mulAdd(mobility, mulAdd(sub(solved, flow), secant, mul(feedback, residual)), flow));

  const calm = lesser(square(solved), square(calmFlow));
  const friction = mul(drag, square(solved));
  const byArea = mul(times(0.5, gravity), sub(drop, mul(length, square(mul(solved, perConveyance)))));
  const byConveyance = times(2, mul(friction, perConveyance));
  const isCapped = isBelow(mostConveyance, receiverConveyance);
  const donorShare = add(sub(both(1), receiverShare), onlyIf(isCapped, times(MOST_CONVEYANCE_RATIO, receiverShare)));
  const donorWidth = donor(reach, Common.Width, interval, isForward);
  let byDonor = mulAdd(byArea, donorWidth, weight);
  byDonor = mulAdd(mul(byConveyance, donorShare), donor(reach, Common.ConveyanceSlope, interval, isForward), byDonor);
  byDonor = mulAdd(
    mul(kappa, sub(square(solved), calm)),
    donor(reach, Staggered.SlownessFall, interval, isForward),
    byDonor,
  );
  byDonor = sub(byDonor, mul(kappa, choose(isForward, fallFromAbove, fallFromBelow)));
  byDonor = mulAdd(mul(feedback, perTau), donor(reach, Cell.Surface, interval, isForward), byDonor);
  // In fast flow, the calm flow grows with the stage of the narrower section.
  const byCalmFlow = onlyIf(isFast, mul(mul(kappa, calm), sub(receiverSlowness, donorSlowness)));
  byDonor = mulAdd(greater(zero, neg(byCalmFlow)), donor(reach, Staggered.CalmGrowth, interval, isForward), byDonor);
  byDonor = mul(mobility, greater(times(LEAST_PUSH, weight), byDonor));
  const easing = mul(mul(byConveyance, receiverShare), receiver(reach, Common.ConveyanceSlope, interval, isForward));
  let byReceiver = sub(weight, mul(byArea, receiver(reach, Common.Width, interval, isForward)));
  byReceiver = sub(byReceiver, choose(isCapped, zero, easing));
  byReceiver = sub(byReceiver, mul(mul(kappa, calm), receiver(reach, Staggered.SlownessFall, interval, isForward)));
  byReceiver = sub(byReceiver, choose(isForward, fallFromBelow, fallFromAbove));
  byReceiver = mulAdd(
    greater(zero, byCalmFlow),
    receiver(reach, Staggered.CalmGrowth, interval, isForward),
    byReceiver,
  );
  byReceiver = mul(mobility, greater(times(LEAST_BACKWATER, weight), byReceiver));

  const donorArea = donor(reach, Common.Area, interval, isForward);
  const freeFall = root(mul(add(gravity, gravity), add(donorDepth, greater(zero, drop))));
  const speedLimit = times(SPEED_LIMIT, add(speedIn, freeFall));
  const isLimited = isBelow(mul(speedLimit, donorArea), solved);
  base = choose(isLimited, mul(speedLimit, donorArea), base);
  byDonor = choose(isLimited, times(1.5, mul(speedLimit, donorWidth)), byDonor);
  byReceiver = choose(isLimited, times(CHOKED_BACKWATER, byDonor), byReceiver);

  const flows = isBelow(both(DRY_DEPTH), donorDepth);
  reach.put(Staggered.Base, face, onlyIf(flows, mul(sign, base)));
  reach.put(Staggered.ByUpper, face, onlyIf(flows, choose(isForward, byDonor, byReceiver)));
  reach.put(Staggered.ByLower, face, onlyIf(flows, choose(isForward, byReceiver, byDonor)));

  // If the receiver passes this discharge at its present stage without a gain of energy, it is not choked.
  if (!isFrozen) {
    const drift = greater(speedIn, mul(flow, donorSlowness));
    const beta = donor(reach, Common.Beta, interval, isForward);
    const head = div(
      mul(donor(reach, Common.Alpha, interval, isForward), square(drift)),
      mul(add(gravity, gravity), square(beta)),
    );
    reach.put(Staggered.ApproachHead, face, head);
  }
  const available = mul(add(gravity, gravity), add(drop, reach.at(Staggered.ApproachHead, face)));
  const needed = mul(receiver(reach, Common.Alpha, interval, isForward), square(base));
  const mayChoke = isBelow(mul(available, square(receiver(reach, Common.Area, interval, isForward))), needed);
  return v128.and(v128.and(flows, isBelow(zero, base)), mayChoke);
}
