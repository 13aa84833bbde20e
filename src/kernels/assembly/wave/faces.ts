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
import { dragRoot, faceConveyance, facesAlike, receiverWeight, signOf } from "../faces";
import { depth, flowLength, meanOf, windForce } from "../intervals";
import {
  add,
  both,
  choose,
  div,
  greater,
  greatestLane,
  isAny,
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
  const rate = measureWaves(reach);
  solveFaces(reach);
  return rate;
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

/** A column at the cell of two intervals that their water comes from. */
function upstream(reach: Block, column: i32, interval: i32, goesDown: v128): v128 {
  return choose(goesDown, reach.at(column, interval), reach.below(column, interval));
}

/** A lateral belongs to the interval, so each cell's discharge is carried on to the face with half of it [m³/s]. */
function halfLateral(reach: Block, interval: i32, perStep: f64): v128 {
  return times(0.5 * perStep, reach.at(Common.Lateral, interval));
}

/** Sets the speeds and impedances of the waves at every face, and what drives it. */
function measureWaves(reach: Block): f64 {
  const zero = both(0);
  const one = both(1);
  const halfGravity = both(reach[Field.Gravity] / 2);
  const perStep = 1 / reach[Field.Step];
  const isWindy = reach[Field.WindStress] !== 0;
  let rate = zero;
  for (let interval = 0, intervals = reach.sections - 1; interval < intervals; interval += 2) {
    const face = interval + 1;
    const length = flowLength(reach, interval);
    const upperCell = reach.at(Wave.Discharge, interval);
    const lowerCell = reach.below(Wave.Discharge, interval);

    // Where friction takes much of the depth within one interval, the sections cannot resolve inertia. It then fades
    // out, and the face becomes that of a diffusive wave, which settles at any Froude number.
    const goesDown = isBelow(zero, add(upperCell, lowerCell));
    const cellDepth = choose(goesDown, depth(reach, Common.Stage, interval), depth(reach, Common.Stage, face));
    const loss = mul(length, square(choose(goesDown, upperCell, lowerCell)));
    const bearable = mul(
      times(FRICTION_DEPTH_SHARE, cellDepth),
      square(upstream(reach, Common.Conveyance, interval, goesDown)),
    );
    let inertia = one;
    let driftShare = one;
    if (isAny(isBelow(bearable, loss))) {
      inertia = greater(zero, lesser(one, sub(both(2), div(loss, bearable))));
      driftShare = root(inertia);
    }
    reach.put(Wave.Inertia, face, inertia);

    // Wave speeds: each cell's own, and those of Roe's mean state.
    const upperArea = reach.at(Common.Area, interval);
    const lowerArea = reach.below(Common.Area, interval);
    const weight = mul(halfGravity, add(upperArea, lowerArea));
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
    reach.put(Wave.Speed, face, speed);
    reach.put(Wave.Upward, interval, upward);
    reach.put(Wave.Downward, interval, downward);
    reach.put(Wave.Weight, interval, mul(weight, length));
    rate = greater(rate, onlyIf(within(interval, intervals), div(speed, reach.at(Common.Length, interval))));

    const mass = greater(both(LEAST_MASS), inertia);
    const fall = sub(reach.at(Common.Stage, interval), reach.below(Common.Stage, interval));
    const upperMass = mul(mass, upward);
    const lowerMass = mul(mass, downward);
    let upperImpedance = upperMass;
    let lowerImpedance = lowerMass;
    const narrowest = lesser(reach.at(Wave.SurfaceWidth, interval), reach.below(Wave.SurfaceWidth, interval));
    if (isAny(isBelow(mul(times(MOST_ADMITTANCE, narrowest), mul(speed, add(upperMass, lowerMass))), weight))) {
      // Where inertia has faded, friction itself keeps a cell from being overfilled.
      const meanConveyance = faceConveyance(
        upstream(reach, Common.Conveyance, interval, goesDown),
        upstream(reach, Common.Conveyance, interval, v128.not(goesDown)),
        receiverWeight(cellDepth, fall),
      );
      const cellFlow = size(choose(goesDown, upperCell, lowerCell));
      const damping = greater(
        zero,
        div(mul(mul(times(2, sub(one, inertia)), mul(weight, length)), cellFlow), square(meanConveyance)),
      );
      upperImpedance = greater(
        upperMass,
        sub(neededImpedance(reach, interval, weight, speed, fall), add(lowerMass, damping)),
      );
      lowerImpedance = greater(
        lowerMass,
        sub(neededImpedance(reach, face, weight, speed, fall), add(upperMass, damping)),
      );
    }
    reach.put(Wave.UpperImpedance, interval, upperImpedance);
    reach.put(Wave.LowerImpedance, interval, lowerImpedance);

    // Only between wet cells whose waves alone impede the flow is there a second-order correction.
    const isPlain = v128.and(
      isBelow(both(DRY_DEPTH), lesser(depth(reach, Common.Stage, interval), depth(reach, Common.Stage, face))),
      f64x2.eq(add(upperImpedance, lowerImpedance), add(upperMass, lowerMass)),
    );
    reach.put(Wave.SlowSpeed, face, onlyIf(isPlain, sub(meanDrift, meanCelerity)));
    reach.put(Wave.FastSpeed, face, onlyIf(isPlain, add(meanDrift, meanCelerity)));

    const lateral = halfLateral(reach, interval, perStep);
    const convection = mul(inertia, sub(mul(lowerSpeed, lowerCell), mul(upperSpeed, upperCell)));
    let drive = mulAdd(
      upperImpedance,
      add(upperCell, lateral),
      mulAdd(lowerImpedance, sub(lowerCell, lateral), sub(mul(weight, fall), convection)),
    );
    if (isWindy) drive = add(drive, windForce(reach, interval, length));
    reach.put(Wave.Drive, interval, drive);
    if (isAny(isBelow(both(0), greater(sub(lowerDrift, lowerCelerity), sub(neg(upperDrift), upperCelerity))))) {
      const unheld = sub(
        excess(lowerArea, lowerDrift, lowerCelerity),
        excess(upperArea, neg(upperDrift), upperCelerity),
      );
      drive = mulAdd(mass, unheld, drive);
    }
    reach.put(Wave.FreeDrive, interval, drive);
  }
  return greatestLane(rate);
}

/** Finds the discharge between the waves, and what they do to the two cells. Discharges are along the flow here. */
function solveFaces(reach: Block): void {
  const zero = both(0);
  const perStep = 1 / reach[Field.Step];
  const twiceGravity = both(2 * reach[Field.Gravity]);
  for (let interval = 0, intervals = reach.sections - 1; interval < intervals; ) {
    const ways = i64x2.bitmask(isBelow(zero, reach.at(Wave.FreeDrive, interval)));
    const forward = ways & 1;
    const sign = signOf(forward);
    const face = interval + 1;
    const donor = face - forward;
    const receiver = interval + forward;
    const drop = sub(reach.at(Common.Stage, donor), reach.at(Common.Stage, receiver));
    const donorDepth = depth(reach, Common.Stage, donor);
    const flows = isBelow(both(DRY_DEPTH), donorDepth);
    const conveyance = faceConveyance(
      reach.at(Common.Conveyance, donor),
      reach.at(Common.Conveyance, receiver),
      receiverWeight(donorDepth, drop),
    );
    const drag = onlyIf(flows, div(reach.at(Wave.Weight, interval), square(conveyance)));
    const inertia = reach.at(Wave.Inertia, face);
    const donorArea = reach.at(Common.Area, donor);
    const donorFlow = mulAdd(sign, reach.at(Wave.Discharge, donor), halfLateral(reach, interval, perStep));
    let donorDrift = mul(sign, reach.at(Wave.Drift, donor));
    if (isAny(isBelow(inertia, both(1)))) donorDrift = mul(root(inertia), donorDrift);
    const most = demand(donorFlow, donorArea, donorDrift, reach.at(Wave.Celerity, donor));
    const donorImpedance = reach.at(Wave.LowerImpedance - forward, interval);
    const receiverImpedance = reach.at(Wave.UpperImpedance + forward, interval);
    const free = dragRoot(drag, add(donorImpedance, receiverImpedance), size(reach.at(Wave.FreeDrive, interval)));
    const flow = onlyIf(flows, lesser(most, free));

    // The donor's discharge tends to F. The receiver takes the rest of the momentum, so that a bore has its true
    // speed; but no more than the water that comes over can bring, so that a dry bank pushes nothing.
    const receiverFlow = sub(mul(sign, reach.at(Wave.Discharge, receiver)), halfLateral(reach, interval, perStep));
    const receiverWave = reach.at(Wave.Upward + forward, interval);
    let onReceiver = mul(receiverWave, sub(flow, receiverFlow));
    const isRestrained = v128.or(
      f64x2.ne(flow, free),
      f64x2.ne(reach.at(Wave.Drive, interval), reach.at(Wave.FreeDrive, interval)),
    );
    if (isAny(isRestrained)) {
      const rest = sub(mul(sign, reach.at(Wave.Drive, interval)), mul(donorImpedance, flow));
      const target = dragRoot(drag, receiverImpedance, rest);
      const mostSurplus = mulAdd(
        add(flow, flow),
        reach.at(Wave.Speed, face),
        size(mul(receiverFlow, reach.at(Wave.Drift, receiver))),
      );
      const surplus = lesser(mostSurplus, mul(receiverWave, sub(target, flow)));
      onReceiver = add(onReceiver, onlyIf(isBelow(zero, receiverWave), surplus));
    }
    const onDonor = mul(reach.at(Wave.Downward - forward, interval), sub(flow, donorFlow));
    reach.put(Cell.Flow, face, mul(sign, flow));
    reach.put(Wave.OnLower - forward, face, mul(sign, onDonor));
    reach.put(Wave.OnUpper + forward, face, mul(sign, onReceiver));

    // The same jumps, split along Roe's two waves, for the second-order correction.
    const fastSpeed = reach.at(Wave.FastSpeed, face);
    const spread = sub(fastSpeed, reach.at(Wave.SlowSpeed, face));
    const jump = sub(receiverFlow, donorFlow);
    const slow = div(mulAdd(fastSpeed, jump, mul(sign, add(onDonor, onReceiver))), spread);
    const isPlain = isBelow(zero, spread);
    reach.put(Wave.SlowStrength, face, onlyIf(isPlain, mul(inertia, slow)));
    reach.put(Wave.FastStrength, face, onlyIf(isPlain, mul(inertia, sub(jump, slow))));

    // If the receiver passes F at its present stage without a gain of energy, it is not choked.
    const available = mulAdd(
      reach.at(Cell.Alpha, donor),
      square(greater(zero, donorFlow)),
      mul(mul(twiceGravity, drop), square(donorArea)),
    );
    const needed = mul(reach.at(Cell.Alpha, receiver), square(mul(flow, donorArea)));
    const mayChoke = isBelow(mul(available, square(reach.at(Common.Area, receiver))), needed);
    const suspects = i64x2.bitmask(v128.and(isBelow(zero, flow), mayChoke));
    const solved = facesAlike(ways);
    if (suspects & 1) limitToChoke(reach, interval);
    if (suspects & 2 && solved === 2 && face < intervals) limitToChoke(reach, face);
    interval += solved;
  }
}

/** No more passes a section than its critical flow for the energy level that comes to it. */
function limitToChoke(reach: Block, interval: i32): void {
  const face = interval + 1;
  const flow = reach.column(Cell.Flow)[face];
  const from = flow > 0 ? interval : face;
  const speed = max(abs(flow), abs(reach.column(Wave.Discharge)[from])) / reach.column(Common.Area)[from];
  const energy =
    reach.column(Common.Stage)[from] + (reach.column(Cell.Alpha)[from] * speed * speed) / (2 * reach[Field.Gravity]);
  // What stays between the two sections need not pass the second, as where a wave runs up a shore. In steady flow, none does.
  const lateral = reach.column(Common.Lateral)[interval] / reach[Field.Step];
  const staying = max(0.0, reach.column(Wave.Discharge)[interval] + lateral - reach.column(Wave.Discharge)[face]);
  const passing = max(0.0, abs(flow) - staying);
  const heldBack = copysign(passing - chokedDischarge(reach, flow > 0 ? face : interval, energy, passing), flow);
  if (heldBack === 0) return;
  const slow = reach.column(Wave.SlowSpeed)[face];
  const fast = reach.column(Wave.FastSpeed)[face];
  reach.column(Cell.Flow)[face] -= heldBack;
  reach.column(Wave.OnUpper)[face] -= heldBack * max(0.0, fast > slow ? -slow : reach.column(Wave.Celerity)[interval]);
  reach.column(Wave.OnLower)[face] -= heldBack * max(0.0, fast > slow ? fast : reach.column(Wave.Speed)[face]);
  reach.column(Wave.SlowStrength)[face] = 0;
  reach.column(Wave.FastStrength)[face] = 0;
}
