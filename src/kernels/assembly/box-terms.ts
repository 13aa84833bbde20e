/**
 * The terms of the Saint-Venant equations over one box of the Preissmann scheme (Szymkiewicz 2010, section 8.1),
 * for two boxes at a time. Box `i` lies between its upper section `i` and its lower section `i + 1`.
 */
import { Box, Common, Field, Friction } from "../layout";
import { Block } from "./block";
import { add, between, both, div, lesser, mean, mul, mulAdd, size, sub, times } from "./lanes";

export function upper(reach: Block, column: i32, box: i32): v128 {
  return reach.column(column).pair(box);
}

export function lower(reach: Block, column: i32, box: i32): v128 {
  return reach.column(column).pair(box + 1);
}

export function meanOf(reach: Block, column: i32, box: i32): v128 {
  return mean(upper(reach, column, box), lower(reach, column, box));
}

/** The water in a box [m³]: channel and floodplain, each over its own length. */
export function storedVolume(reach: Block, box: i32): v128 {
  const inChannel = mul(upper(reach, Common.Length, box), meanOf(reach, Common.ChannelStorage, box));
  return mulAdd(upper(reach, Common.FloodplainLength, box), meanOf(reach, Common.FloodplainStorage, box), inChannel);
}

/** The derivative of a box's volume by the stage at one of its sections [m²]. */
export function surfaceArea(reach: Block, box: i32, section: i32): v128 {
  const inChannel = mul(upper(reach, Common.Length, box), upper(reach, Common.ChannelWidth, section));
  const floodplainWidth = upper(reach, Common.FloodplainWidth, section);
  return times(0.5, mulAdd(upper(reach, Common.FloodplainLength, box), floodplainWidth, inChannel));
}

/** The length over which friction and inertia act [m]. */
export function flowLength(reach: Block, box: i32): v128 {
  const share = meanOf(reach, Common.FloodplainShare, box);
  return between(upper(reach, Common.Length, box), upper(reach, Common.FloodplainLength, box), share);
}

export function velocity(reach: Block, section: i32): v128 {
  return div(upper(reach, Box.Flow, section), upper(reach, Common.Area, section));
}

/** Δ(β·Q²/A) [m⁴/s²]. Lateral inflow brings no momentum; a withdrawal takes its own away. */
export function convection(reach: Block, box: i32, upperVelocity: v128, lowerVelocity: v128): v128 {
  const entering = mul(mul(upper(reach, Common.Beta, box), upper(reach, Box.Flow, box)), upperVelocity);
  const leaving = mul(mul(lower(reach, Common.Beta, box), lower(reach, Box.Flow, box)), lowerVelocity);
  const withdrawal = times(1 / reach[Field.Step], lesser(both(0), upper(reach, Common.Lateral, box)));
  return sub(sub(leaving, entering), mul(withdrawal, mean(upperVelocity, lowerVelocity)));
}

/** The discharge from which one section's friction slope is formed: its own, or the mean of the box. */
export function frictionFlow(reach: Block, box: i32, section: i32): v128 {
  const isMean = reach[Field.Friction] === Friction.MeanConveyance;
  return isMean ? meanOf(reach, Box.Flow, box) : upper(reach, Box.Flow, section);
}

/** The conveyance that goes with `frictionFlow`. */
export function frictionConveyance(reach: Block, box: i32, section: i32): v128 {
  const isMean = reach[Field.Friction] === Friction.MeanConveyance;
  return isMean ? meanOf(reach, Common.Conveyance, box) : upper(reach, Common.Conveyance, section);
}

/** Sf = Q·|Q| / K² [-], from Q/K. */
export function frictionSlope(flowPerConveyance: v128): v128 {
  return mul(flowPerConveyance, size(flowPerConveyance));
}

/** Δz + L·Sf [m]: the rise of the water surface over a box, plus the head that friction takes. */
export function unbalancedHead(reach: Block, box: i32, upperSlope: v128, lowerSlope: v128): v128 {
  const slope = between(upperSlope, lowerSlope, upper(reach, Box.LowerWeight, box));
  const rise = sub(lower(reach, Common.Stage, box), upper(reach, Common.Stage, box));
  return add(rise, mul(flowLength(reach, box), slope));
}

/** The discharge that continuity counts at a section during a step: θ·Q + (1 − θ)·Qⁿ [m³/s]. */
export function weightedFlow(reach: Block, section: i32, theta: v128): v128 {
  return between(upper(reach, Box.OldFlow, section), upper(reach, Box.Flow, section), theta);
}
