import { Box, Common, Field, Friction } from "../../layout";
import { Block } from "../block";
import { froudeSquared } from "../extremes";
import { meanOf, storedVolume, windForce } from "../intervals";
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
  mean,
  mul,
  mulAdd,
  onlyIf,
  size,
  square,
  sub,
  times,
} from "../lanes";
import { lookUpBoxes } from "../look-up";
import { condense } from "../sweep";

/** The Jacobian keeps this share of the inertia, so that a frictionless box without any can still be solved. */
const LEAST_INERTIA = 1e-6;

/** One Newton iteration's way down: tables, equations, and the sweep that condenses the reach to its ends. */
export function assembleBoxes(reach: Block): void {
  lookUpBoxes(reach);
  if (reach[Field.FroudeLimit] > 0) scaleInertia(reach);
  assemble(reach);
  condense(
    reach,
    reach.column(Box.InOffset),
    reach.column(Box.InByUpper),
    reach.column(Box.InByLower),
    reach.column(Box.OutOffset),
    reach.column(Box.OutByUpper),
    reach.column(Box.OutByLower),
  );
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

/**
 * Linearises each box's two equations about the trial state (Szymkiewicz 2010, section 8.1), and solves them for the
 * corrections of its two discharges in terms of those of its two stages. With [x] = θ·x + (1 − θ)·xⁿ:
 *
 *   continuity  (V − Vⁿ − lateral)/Δt + Δ[Q] = 0                            [m³/s]
 *   momentum    σ·L·(Q̄ − Q̄ⁿ)/Δt + [σ·Δ(β·Q²/A) + g·Ā·(Δz + L·Sf) − wind] = 0      [m⁴/s²]
 *
 * Both are divided by θ. Lateral inflow brings no momentum; a withdrawal takes its own away.
 */
function assemble(reach: Block): void {
  const perStep = both(1 / reach[Field.Step]);
  const perNewTime = both(1 / (reach[Field.Theta] * reach[Field.Step]));
  const oldWeight = both(1 / reach[Field.Theta] - 1);
  const halfGravity = both(reach[Field.Gravity] / 2);
  const isPartial = reach[Field.FroudeLimit] > 0;
  const isWindy = reach[Field.WindStress] !== 0;
  const isMeanConveyance = reach[Field.Friction] === Friction.MeanConveyance;

  for (let box = 0, boxes = reach.sections - 1; box < boxes; box += 2) {
    const upperFlow = reach.at(Box.Flow, box);
    const lowerFlow = reach.below(Box.Flow, box);
    const oldUpperFlow = reach.at(Box.OldFlow, box);
    const oldLowerFlow = reach.below(Box.OldFlow, box);
    const lateral = reach.at(Common.Lateral, box);

    // Continuity, as δQ(lower) − δQ(upper) = −(loss + lossByUpper·δz(upper) + lossByLower·δz(lower)).
    const channelLength = reach.at(Common.Length, box);
    const floodplainLength = reach.at(Common.FloodplainLength, box);
    const filling = sub(
      sub(storedVolume(reach, box, channelLength, floodplainLength), reach.at(Box.Volume, box)),
      lateral,
    );
    const throughflow = mulAdd(oldWeight, sub(oldLowerFlow, oldUpperFlow), sub(lowerFlow, upperFlow));
    const loss = mulAdd(perNewTime, filling, throughflow);
    const upperSurface = mulAdd(
      channelLength,
      reach.at(Box.ChannelWidth, box),
      mul(floodplainLength, reach.at(Box.FloodplainWidth, box)),
    );
    const lowerSurface = mulAdd(
      channelLength,
      reach.below(Box.ChannelWidth, box),
      mul(floodplainLength, reach.below(Box.FloodplainWidth, box)),
    );
    const lossByUpper = mul(times(0.5, perNewTime), upperSurface);
    const lossByLower = mul(times(0.5, perNewTime), lowerSurface);
    const length = between(channelLength, floodplainLength, meanOf(reach, Common.FloodplainShare, box));

    // Convection, Δ(β·Q²/A), and inertia. Their derivatives by discharge and stage start the momentum equation's.
    const upperArea = reach.at(Common.Area, box);
    const lowerArea = reach.below(Common.Area, box);
    const upperWidth = reach.at(Common.Width, box);
    const lowerWidth = reach.below(Common.Width, box);
    const upperBeta = reach.at(Common.Beta, box);
    const lowerBeta = reach.below(Common.Beta, box);
    const upperSpeed = div(upperFlow, upperArea);
    const lowerSpeed = div(lowerFlow, lowerArea);
    const upperDrift = mul(upperBeta, upperSpeed);
    const lowerDrift = mul(lowerBeta, lowerSpeed);
    const withdrawn = mul(mul(perStep, lesser(both(0), lateral)), mean(upperSpeed, lowerSpeed));
    let convection = sub(sub(mul(lowerDrift, lowerFlow), mul(upperDrift, upperFlow)), withdrawn);
    let halfMass = mul(times(0.5, perNewTime), length);
    let acceleration = mul(halfMass, sub(add(upperFlow, lowerFlow), add(oldUpperFlow, oldLowerFlow)));
    let byUpperFlow = sub(halfMass, add(upperDrift, upperDrift));
    let byLowerFlow = add(halfMass, add(lowerDrift, lowerDrift));
    let byUpperStage = mul(
      square(upperSpeed),
      sub(mul(upperBeta, upperWidth), mul(reach.at(Common.BetaSlope, box), upperArea)),
    );
    let byLowerStage = mul(
      square(lowerSpeed),
      sub(mul(reach.below(Common.BetaSlope, box), lowerArea), mul(lowerBeta, lowerWidth)),
    );

    if (isPartial) {
      // The section with the larger Froude number sets the box's σ.
      const sigma = lesser(reach.at(Box.Inertia, box), reach.below(Box.Inertia, box));
      const inertia = add(acceleration, convection);
      const ofLower = onlyIf(isBelow(sigma, reach.at(Box.Inertia, box)), inertia);
      const ofUpper = sub(inertia, ofLower);
      const kept = greater(sigma, both(LEAST_INERTIA));
      byUpperFlow = mulAdd(kept, byUpperFlow, mul(ofUpper, reach.at(Box.InertiaByFlow, box)));
      byLowerFlow = mulAdd(kept, byLowerFlow, mul(ofLower, reach.below(Box.InertiaByFlow, box)));
      byUpperStage = mulAdd(kept, byUpperStage, mul(ofUpper, reach.at(Box.InertiaByStage, box)));
      byLowerStage = mulAdd(kept, byLowerStage, mul(ofLower, reach.below(Box.InertiaByStage, box)));
      convection = mul(sigma, convection);
      acceleration = mul(sigma, acceleration);
      halfMass = mul(sigma, halfMass);
    }

    // Pressure and friction, g·Ā·(Δz + L·Sf), from each section's Q/K or from the ratio of their means.
    let perUpperConveyance = inverse(reach.at(Common.Conveyance, box));
    let perLowerConveyance = inverse(reach.below(Common.Conveyance, box));
    let upperRatio = mul(upperFlow, perUpperConveyance);
    let lowerRatio = mul(lowerFlow, perLowerConveyance);
    if (isMeanConveyance) {
      perUpperConveyance = perLowerConveyance = inverse(meanOf(reach, Common.Conveyance, box));
      upperRatio = lowerRatio = mul(mean(upperFlow, lowerFlow), perUpperConveyance);
    }
    const lowerLength = mul(length, reach.at(Box.LowerWeight, box));
    const upperDrag = mul(sub(length, lowerLength), size(upperRatio));
    const lowerDrag = mul(lowerLength, size(lowerRatio));
    const rise = sub(reach.below(Common.Stage, box), reach.at(Common.Stage, box));
    const head = mulAdd(upperDrag, upperRatio, mulAdd(lowerDrag, lowerRatio, rise));
    const weight = mul(halfGravity, add(upperArea, lowerArea));
    let force = mulAdd(weight, head, convection);
    if (isWindy) force = sub(force, windForce(reach, box, length));

    const dragByUpperFlow = mul(mul(add(weight, weight), upperDrag), perUpperConveyance);
    const dragByLowerFlow = mul(mul(add(weight, weight), lowerDrag), perLowerConveyance);
    const upperEasing = mul(mul(dragByUpperFlow, upperRatio), reach.at(Common.ConveyanceSlope, box));
    const lowerEasing = mul(mul(dragByLowerFlow, lowerRatio), reach.below(Common.ConveyanceSlope, box));
    const forceByWidth = mul(halfGravity, head);
    byUpperStage = sub(mulAdd(forceByWidth, upperWidth, byUpperStage), add(upperEasing, weight));
    byLowerStage = sub(mulAdd(forceByWidth, lowerWidth, byLowerStage), sub(lowerEasing, weight));
    byLowerFlow = add(byLowerFlow, dragByLowerFlow);

    // Momentum, with the lower discharge put in from continuity.
    const residual = mulAdd(oldWeight, reach.at(Box.OldForce, box), add(acceleration, force));
    const mobility = inverse(add(add(byUpperFlow, dragByUpperFlow), byLowerFlow));
    const offset = mul(mobility, sub(mul(byLowerFlow, loss), residual));
    const byUpper = mul(mobility, sub(mul(byLowerFlow, lossByUpper), byUpperStage));
    const byLower = mul(mobility, sub(mul(byLowerFlow, lossByLower), byLowerStage));
    reach.put(Box.InOffset, box, offset);
    reach.put(Box.InByUpper, box, byUpper);
    reach.put(Box.InByLower, box, byLower);
    reach.put(Box.OutOffset, box, sub(offset, loss));
    reach.put(Box.OutByUpper, box, sub(byUpper, lossByUpper));
    reach.put(Box.OutByLower, box, sub(byLower, lossByLower));
    reach.put(Box.Force, box, force);
    reach.put(Box.Mass, box, add(halfMass, halfMass));
  }
}
