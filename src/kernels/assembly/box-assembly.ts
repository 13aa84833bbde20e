import { Box, Common, Field } from "../layout";
import { Block } from "./block";
import {
  convection,
  flowLength,
  frictionConveyance,
  frictionFlow,
  frictionSlope,
  lower,
  meanOf,
  storedVolume,
  surfaceArea,
  unbalancedHead,
  upper,
  velocity,
  weightedFlow,
} from "./box-terms";
import { froudeSquared } from "./extremes";
import {
  add,
  between,
  both,
  div,
  first,
  greater,
  inverse,
  isBelow,
  lesser,
  mul,
  mulAdd,
  neg,
  onlyIf,
  size,
  square,
  sub,
  times,
} from "./lanes";
import { lookUp } from "./look-up";
import { condense } from "./sweep";

/** The Jacobian keeps this share of the inertia, so that a frictionless box without any can still be solved. */
const LEAST_INERTIA = 1e-6;

/** One Newton iteration's way down: tables, equations, and the sweep that condenses the reach to its ends. */
export function lineariseBoxes(reach: Block): void {
  lookUp(reach);
  if (reach[Field.FroudeLimit] > 0) scaleInertia(reach);
  assemble(reach);
  condense(reach);
}

/** Local partial inertia, σ = max(0, 1 − (Fr/limit)^power) (Fread, Jin and Lewis 1996), with its derivatives. */
function scaleInertia(reach: Block): void {
  const flows = reach.column(Box.Flow);
  const power = reach[Field.FroudePower];
  const limitSquared = reach[Field.FroudeLimit] * reach[Field.FroudeLimit];
  for (let section = 0; section < reach.sections; section++) {
    const ratioSquared = first(froudeSquared(reach, section, flows.pair(section))) / limitSquared;
    const isPartial = ratioSquared > 0 && ratioSquared < 1;
    const lost = isPartial ? ratioSquared ** (power / 2) : 0;
    const widthPerArea = reach.column(Common.Width)[section] / reach.column(Common.Area)[section];
    reach.column(Box.Inertia)[section] = ratioSquared >= 1 ? 0 : 1 - lost;
    reach.column(Box.InertiaByStage)[section] = 1.5 * power * lost * widthPerArea;
    reach.column(Box.InertiaByFlow)[section] = isPartial ? (-power * lost) / flows[section] : 0;
  }
}

/** The derivative of β·Q²/A by the stage at a section [m³/s²]. */
function momentumFluxByStage(reach: Block, section: i32, speed: v128): v128 {
  const growth = mul(upper(reach, Common.BetaSlope, section), upper(reach, Common.Area, section));
  return mul(square(speed), sub(growth, mul(upper(reach, Common.Beta, section), upper(reach, Common.Width, section))));
}

/**
 * Linearises each box's two equations about the trial state, and solves them for the corrections of its two
 * discharges in terms of those of its two stages. With [x] = θ·x + (1 − θ)·xⁿ:
 *
 *   continuity  (V − Vⁿ − lateral)/Δt + Δ[Q] = 0                           [m³/s]
 *   momentum    σ·(L·(Q̄ − Q̄ⁿ)/Δt + [Δ(β·Q²/A)]) + [g·Ā·(Δz + L·Sf)] = 0    [m⁴/s²]
 */
function assemble(reach: Block): void {
  const theta = both(reach[Field.Theta]);
  const perStep = 1 / reach[Field.Step];
  const gravity = reach[Field.Gravity];
  const isPartial = reach[Field.FroudeLimit] > 0;
  const perTheta = 1 / reach[Field.Theta];

  for (let box = 0, boxes = reach.sections - 1; box < boxes; box += 2) {
    const below = box + 1;

    // Continuity, as δQ(lower) − δQ(upper) = gain + gainByUpper·δz(upper) + gainByLower·δz(lower).
    const filling = sub(
      sub(storedVolume(reach, box), upper(reach, Box.Volume, box)),
      upper(reach, Common.Lateral, box),
    );
    const throughflow = sub(weightedFlow(reach, below, theta), weightedFlow(reach, box, theta));
    const gain = times(-perTheta, add(times(perStep, filling), throughflow));
    const gainByUpper = times(-perTheta * perStep, surfaceArea(reach, box, box));
    const gainByLower = times(-perTheta * perStep, surfaceArea(reach, box, below));

    // Pressure and friction: g·Ā·(Δz + L·Sf).
    const perUpperConveyance = inverse(frictionConveyance(reach, box, box));
    const perLowerConveyance = inverse(frictionConveyance(reach, box, below));
    const upperRatio = mul(frictionFlow(reach, box, box), perUpperConveyance);
    const lowerRatio = mul(frictionFlow(reach, box, below), perLowerConveyance);
    const head = unbalancedHead(reach, box, frictionSlope(upperRatio), frictionSlope(lowerRatio));
    const weight = times(gravity, meanOf(reach, Common.Area, box));
    const force = between(upper(reach, Box.OldForce, box), mul(weight, head), theta);

    const length = flowLength(reach, box);
    const newWeight = mul(theta, weight);
    const drag = times(2, mul(newWeight, length));
    const lowerDrag = mul(drag, upper(reach, Box.LowerWeight, box));
    const dragByUpperFlow = mul(sub(drag, lowerDrag), mul(size(upperRatio), perUpperConveyance));
    const dragByLowerFlow = mul(lowerDrag, mul(size(lowerRatio), perLowerConveyance));
    const forceByWidth = times(0.5 * gravity, mul(theta, head));
    const upperEasing = mul(mul(dragByUpperFlow, upperRatio), upper(reach, Common.ConveyanceSlope, box));
    const lowerEasing = mul(mul(dragByLowerFlow, lowerRatio), lower(reach, Common.ConveyanceSlope, box));
    const forceByUpperStage = sub(mul(forceByWidth, upper(reach, Common.Width, box)), add(upperEasing, newWeight));
    const forceByLowerStage = sub(mul(forceByWidth, lower(reach, Common.Width, box)), sub(lowerEasing, newWeight));

    // Inertia: L·∂Q/∂t + Δ(β·Q²/A).
    const upperSpeed = velocity(reach, box);
    const lowerSpeed = velocity(reach, below);
    const mass = times(perStep, length);
    const acceleration = mul(mass, sub(meanOf(reach, Box.Flow, box), meanOf(reach, Box.OldFlow, box)));
    const convected = between(
      upper(reach, Box.OldConvection, box),
      convection(reach, box, upperSpeed, lowerSpeed),
      theta,
    );
    let inertia = add(acceleration, convected);
    let byUpperFlow = sub(times(0.5, mass), times(2, mul(theta, mul(upper(reach, Common.Beta, box), upperSpeed))));
    let byLowerFlow = add(times(0.5, mass), times(2, mul(theta, mul(lower(reach, Common.Beta, box), lowerSpeed))));
    let byUpperStage = neg(mul(theta, momentumFluxByStage(reach, box, upperSpeed)));
    let byLowerStage = mul(theta, momentumFluxByStage(reach, below, lowerSpeed));

    if (isPartial) {
      // The section with the larger Froude number sets the box's factor.
      const factor = lesser(upper(reach, Box.Inertia, box), lower(reach, Box.Inertia, box));
      const ofLower = onlyIf(isBelow(factor, upper(reach, Box.Inertia, box)), inertia);
      const ofUpper = sub(inertia, ofLower);
      const kept = greater(factor, both(LEAST_INERTIA));
      byUpperFlow = mulAdd(kept, byUpperFlow, mul(ofUpper, upper(reach, Box.InertiaByFlow, box)));
      byLowerFlow = mulAdd(kept, byLowerFlow, mul(ofLower, lower(reach, Box.InertiaByFlow, box)));
      byUpperStage = mulAdd(kept, byUpperStage, mul(ofUpper, upper(reach, Box.InertiaByStage, box)));
      byLowerStage = mulAdd(kept, byLowerStage, mul(ofLower, lower(reach, Box.InertiaByStage, box)));
      inertia = mul(factor, inertia);
    }

    // Momentum, with the lower discharge put in from continuity.
    byLowerFlow = add(byLowerFlow, dragByLowerFlow);
    const mobility = div(both(-1), add(add(byUpperFlow, dragByUpperFlow), byLowerFlow));
    const offset = mul(mobility, mulAdd(byLowerFlow, gain, add(inertia, force)));
    const byUpper = mul(mobility, mulAdd(byLowerFlow, gainByUpper, add(byUpperStage, forceByUpperStage)));
    const byLower = mul(mobility, mulAdd(byLowerFlow, gainByLower, add(byLowerStage, forceByLowerStage)));
    reach.column(Common.InOffset).setPair(box, offset);
    reach.column(Common.InByUpper).setPair(box, byUpper);
    reach.column(Common.InByLower).setPair(box, byLower);
    reach.column(Common.OutOffset).setPair(box, add(offset, gain));
    reach.column(Common.OutByUpper).setPair(box, add(byUpper, gainByUpper));
    reach.column(Common.OutByLower).setPair(box, add(byLower, gainByLower));
  }
}
