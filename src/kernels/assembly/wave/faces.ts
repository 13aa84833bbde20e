/**
 * The Riemann solver of the Godunov scheme. Two waves leave each face, with the speeds s of Einfeldt (1988). They
 * carry what is out of balance there, bed, walls and friction included (the f-waves of Bale and others 2002), so
 * steady flow and still water send none. The discharge F between them satisfies
 *
 *   s_upper·(F − Q_upper) + s_lower·(F − Q_lower) + Δ(β·Q²/A) + g·Ā·Δz + g·Ā·L·F·|F|/K² = 0     [m⁴/s²]
 *
 * which takes friction implicitly. F is then limited to what the donor can send, which is its own discharge if it
 * is supercritical and else critical flow, and to what the receiver's section can pass.
 */
import { Cell, Common, DRY_DEPTH, Field, FRICTION_DEPTH_SHARE, Wave } from "../../layout";
import { Block } from "../block";
import { chokedDischarge } from "../choke";
import { donor, dragRoot, faceConveyance, receiver, receiverWeight } from "../faces";
import { depth, flowLength, meanOf, windForce } from "../intervals";
import {
  add,
  both,
  choose,
  div,
  greater,
  greatestLane,
  inverse,
  isBelow,
  lesser,
  mul,
  mulAdd,
  neg,
  onlyIf,
  root,
  size,
  square,
  sub,
  times,
  within,
} from "../lanes";
import { describeCells } from "./cells";

/** A face passes at most this multiple of width times wave speed for each metre of fall, or a narrow cell would ring. */
const MOST_ADMITTANCE = 0.75;
/** The share of its own inertia that water always keeps, so that a face without friction can still be solved. */
const LEAST_MASS = 0.01;

/** Solves every inner face for the present state. Returns the greatest number of intervals a wave crosses a second. */
export function solveWaves(reach: Block): f64 {
  describeCells(reach);
  const intervals = reach.sections - 1;
  let rate = both(0);
  for (let interval = 0; interval < intervals; interval += 2) {
    const suspects = i64x2.bitmask(solveFaces(reach, interval));
    if (suspects & 1) limitToChoke(reach, interval);
    if (suspects & 2 && interval + 1 < intervals) limitToChoke(reach, interval + 1);
    const crossings = div(reach.below(Wave.Speed, interval), reach.at(Common.Length, interval));
    rate = greater(rate, onlyIf(within(interval, intervals), crossings));
  }
  return greatestLane(rate);
}

/** The most that a cell sends in a direction [m³/s]: what a rarefaction to critical flow gives (Ritter 1892). */
function demand(discharge: v128, area: v128, drift: v128, celerity: v128): v128 {
  const froude = lesser(both(1), div(drift, celerity));
  const share = greater(both(0), times(1 / 3, add(froude, both(2))));
  return greater(both(0), mulAdd(mul(area, celerity), sub(mul(share, square(share)), froude), discharge));
}

/** By how much supercritical flow exceeds the momentum flux of critical flow, to second order [m⁴/s²]. */
function excess(area: v128, drift: v128, celerity: v128): v128 {
  return times(2 / 3, mul(area, square(greater(both(0), sub(drift, celerity)))));
}

/** The impedance [m/s] that a face needs in all, so as not to overfill a cell in one sub-step. */
function neededImpedance(reach: Block, cell: i32, weight: v128, speed: v128, fall: v128): v128 {
  const width = reach.at(Wave.SurfaceWidth, cell);
  const cellDepth = depth(reach, Common.Stage, cell);
  // The width grows as this power of the depth: 0 between walls, and 1 in a V.
  const flare = lesser(
    both(1),
    greater(both(0), sub(div(mul(reach.at(Common.Width, cell), cellDepth), reach.at(Common.Area, cell)), both(1))),
  );
  const widthOverFall = mul(width, mulAdd(flare, div(size(fall), cellDepth), both(1)));
  return onlyIf(isBelow(both(DRY_DEPTH), cellDepth), div(weight, times(MOST_ADMITTANCE, mul(widthOverFall, speed))));
}

/** Solves the faces of two intervals. Returns those which may be choked. */
function solveFaces(reach: Block, interval: i32): v128 {
  const face = interval + 1;
  const zero = both(0);
  const gravity = reach[Field.Gravity];
  const length = flowLength(reach, interval);
  const upperArea = reach.at(Common.Area, interval);
  const lowerArea = reach.below(Common.Area, interval);
  const upperDepth = depth(reach, Common.Stage, interval);
  const lowerDepth = depth(reach, Common.Stage, face);
  const weight = times(gravity / 2, add(upperArea, lowerArea));
  const fall = sub(reach.at(Common.Stage, interval), reach.below(Common.Stage, interval));
  const upperCell = reach.at(Wave.Discharge, interval);
  const lowerCell = reach.below(Wave.Discharge, interval);
  // A lateral belongs to the interval, so each cell's discharge is carried on to the face with half of it.
  const halfLateral = times(0.5 / reach[Field.Step], reach.at(Common.Lateral, interval));
  const upperFlow = add(upperCell, halfLateral);
  const lowerFlow = sub(lowerCell, halfLateral);

  // Where friction takes much of the depth within one interval, the sections cannot resolve inertia. It then fades
  // out, and the face becomes that of a diffusive wave, which settles at any Froude number.
  const goesDown = isBelow(zero, add(upperCell, lowerCell));
  const cellFlow = size(donor(reach, Wave.Discharge, interval, goesDown));
  const cellConveyance = donor(reach, Common.Conveyance, interval, goesDown);
  const cellDepth = choose(goesDown, upperDepth, lowerDepth);
  const stiffness = div(mul(length, square(div(cellFlow, cellConveyance))), times(FRICTION_DEPTH_SHARE, cellDepth));
  const inertia = greater(zero, lesser(both(1), sub(both(2), stiffness)));
  const driftShare = root(inertia);

  // Wave speeds: each cell's own, and those of Roe's mean state.
  const upperSpeed = reach.at(Wave.Drift, interval);
  const lowerSpeed = reach.below(Wave.Drift, interval);
  const upperDrift = mul(driftShare, upperSpeed);
  const lowerDrift = mul(driftShare, lowerSpeed);
  const upperCelerity = reach.at(Wave.Celerity, interval);
  const lowerCelerity = reach.below(Wave.Celerity, interval);
  const upperRoot = root(upperArea);
  const lowerRoot = root(lowerArea);
  const meanDrift = div(mulAdd(upperRoot, upperDrift, mul(lowerRoot, lowerDrift)), add(upperRoot, lowerRoot));
  const meanCelerity = root(div(weight, meanOf(reach, Wave.SurfaceWidth, interval)));
  const upward = greater(greater(zero, sub(upperCelerity, upperDrift)), sub(meanCelerity, meanDrift));
  const downward = greater(greater(zero, add(lowerCelerity, lowerDrift)), add(meanCelerity, meanDrift));
  const fastest = greater(add(size(upperSpeed), upperCelerity), add(size(lowerSpeed), lowerCelerity));
  const speed = greater(fastest, greater(upward, downward));
  const mass = greater(both(LEAST_MASS), inertia);
  const upperMass = mul(mass, upward);
  const lowerMass = mul(mass, downward);
  // There, friction itself keeps a cell from being overfilled.
  const meanConveyance = faceConveyance(
    cellConveyance,
    receiver(reach, Common.Conveyance, interval, goesDown),
    receiverWeight(cellDepth, fall),
  );
  const damping = greater(
    zero,
    div(mul(mul(times(2, sub(both(1), inertia)), mul(weight, length)), cellFlow), square(meanConveyance)),
  );
  const upperImpedance = greater(
    upperMass,
    sub(neededImpedance(reach, interval, weight, speed, fall), add(lowerMass, damping)),
  );
  const lowerImpedance = greater(
    lowerMass,
    sub(neededImpedance(reach, face, weight, speed, fall), add(upperMass, damping)),
  );

  // The discharge between the waves. A supercritical cell holds back no more than a critical one would.
  const convection = mul(inertia, sub(mul(lowerSpeed, lowerCell), mul(upperSpeed, upperCell)));
  let drive = mulAdd(upperImpedance, upperFlow, mulAdd(lowerImpedance, lowerFlow, sub(mul(weight, fall), convection)));
  if (reach[Field.WindStress] !== 0) drive = add(drive, windForce(reach, interval, length));
  const unheld = mul(
    mass,
    sub(excess(lowerArea, lowerDrift, lowerCelerity), excess(upperArea, neg(upperDrift), upperCelerity)),
  );
  const isForward = isBelow(zero, add(drive, unheld));
  const sign = choose(isForward, both(1), both(-1));
  const donorDepth = choose(isForward, upperDepth, lowerDepth);
  const flows = isBelow(both(DRY_DEPTH), donorDepth);
  const conveyance = faceConveyance(
    donor(reach, Common.Conveyance, interval, isForward),
    receiver(reach, Common.Conveyance, interval, isForward),
    receiverWeight(donorDepth, fall),
  );
  const drag = onlyIf(flows, div(mul(weight, length), square(conveyance)));
  const donorArea = choose(isForward, upperArea, lowerArea);
  const donorFlow = choose(isForward, upperFlow, neg(lowerFlow));
  const donorDrift = choose(isForward, upperDrift, neg(lowerDrift));
  const most = demand(donorFlow, donorArea, donorDrift, choose(isForward, upperCelerity, lowerCelerity));
  const flow = onlyIf(
    flows,
    lesser(most, dragRoot(drag, add(upperImpedance, lowerImpedance), size(add(drive, unheld)))),
  );

  // The donor's discharge tends to F. The receiver takes the rest of the momentum, so that a bore has its true
  // speed; but no more than the water that comes over can bring, so that a dry bank pushes nothing.
  const receiverFlow = choose(isForward, lowerFlow, neg(upperFlow));
  const receiverWave = choose(isForward, downward, upward);
  const rest = sub(mul(sign, drive), mul(choose(isForward, upperImpedance, lowerImpedance), flow));
  const target = dragRoot(drag, choose(isForward, lowerImpedance, upperImpedance), rest);
  const mostSurplus = mulAdd(
    add(flow, flow),
    speed,
    size(mul(receiverFlow, choose(isForward, lowerSpeed, upperSpeed))),
  );
  const surplus = onlyIf(isBelow(zero, receiverWave), lesser(mostSurplus, mul(receiverWave, sub(target, flow))));
  const onReceiver = mul(sign, mulAdd(receiverWave, sub(flow, receiverFlow), surplus));
  const onDonor = mul(sign, mul(choose(isForward, upward, downward), sub(flow, donorFlow)));
  reach.put(Cell.Flow, face, mul(sign, flow));
  reach.put(Wave.OnUpper, face, choose(isForward, onDonor, onReceiver));
  reach.put(Wave.OnLower, face, choose(isForward, onReceiver, onDonor));
  reach.put(Wave.Speed, face, speed);
  reach.put(Wave.Inertia, face, inertia);

  // The same jumps, split along Roe's two waves, for the second-order correction.
  const isPlain = v128.and(
    isBelow(both(DRY_DEPTH), lesser(upperDepth, lowerDepth)),
    f64x2.eq(add(upperImpedance, lowerImpedance), add(upperMass, lowerMass)),
  );
  const jump = sub(lowerFlow, upperFlow);
  const slow = mul(
    mulAdd(add(meanDrift, meanCelerity), jump, add(onDonor, onReceiver)),
    inverse(add(meanCelerity, meanCelerity)),
  );
  reach.put(Wave.SlowSpeed, face, onlyIf(isPlain, sub(meanDrift, meanCelerity)));
  reach.put(Wave.FastSpeed, face, onlyIf(isPlain, add(meanDrift, meanCelerity)));
  reach.put(Wave.SlowStrength, face, onlyIf(isPlain, mul(inertia, slow)));
  reach.put(Wave.FastStrength, face, onlyIf(isPlain, mul(inertia, sub(jump, slow))));

  // If the receiver passes F at its present stage without a gain of energy, it is not choked.
  const approach = square(div(greater(zero, donorFlow), donorArea));
  const available = mulAdd(
    donor(reach, Common.Alpha, interval, isForward),
    approach,
    times(2 * gravity, mul(sign, fall)),
  );
  const needed = mul(receiver(reach, Common.Alpha, interval, isForward), square(flow));
  return v128.and(
    isBelow(zero, flow),
    isBelow(mul(available, square(choose(isForward, lowerArea, upperArea))), needed),
  );
}

/** No more passes a section than its critical flow for the energy level that comes to it. */
function limitToChoke(reach: Block, interval: i32): void {
  const face = interval + 1;
  const flow = reach.column(Cell.Flow)[face];
  const from = flow > 0 ? interval : face;
  const speed = max(abs(flow), abs(reach.column(Wave.Discharge)[from])) / reach.column(Common.Area)[from];
  const energy =
    reach.column(Common.Stage)[from] + (reach.column(Common.Alpha)[from] * speed * speed) / (2 * reach[Field.Gravity]);
  const heldBack = copysign(abs(flow) - chokedDischarge(reach, flow > 0 ? face : interval, energy, abs(flow)), flow);
  if (heldBack === 0) return;
  const slow = reach.column(Wave.SlowSpeed)[face];
  const fast = reach.column(Wave.FastSpeed)[face];
  reach.column(Cell.Flow)[face] -= heldBack;
  reach.column(Wave.OnUpper)[face] -= heldBack * max(0.0, fast > slow ? -slow : reach.column(Wave.Celerity)[interval]);
  reach.column(Wave.OnLower)[face] -= heldBack * max(0.0, fast > slow ? fast : reach.column(Wave.Speed)[face]);
  reach.column(Wave.SlowStrength)[face] = 0;
  reach.column(Wave.FastStrength)[face] = 0;
}
