/**
 * Quantities of the way between two sections, for two intervals at a time.
 * Interval `i`, Preissmann's box `i`, lies between its upper section `i` and its lower section `i + 1`.
 */
import { Box, Common, Field, WIND_DEPTH } from "../layout";
import { Block } from "./block";
import { between, both, greater, lesser, mean, mul, mulAdd, sub, times } from "./lanes";

export function meanOf(reach: Block, column: i32, box: i32): v128 {
  return mean(reach.at(column, box), reach.below(column, box));
}

export function depth(reach: Block, stageColumn: i32, section: i32): v128 {
  return sub(reach.at(stageColumn, section), reach.at(Common.Sill, section));
}

/** The water in a box [m³]: channel and floodplain, each over its own length. */
export function storedVolume(reach: Block, box: i32, length: v128, floodplainLength: v128): v128 {
  const inChannel = mul(length, meanOf(reach, Box.ChannelStorage, box));
  return mulAdd(floodplainLength, meanOf(reach, Box.FloodplainStorage, box), inChannel);
}

/** The length over which friction and inertia act [m]. */
export function flowLength(reach: Block, box: i32): v128 {
  const share = meanOf(reach, Common.FloodplainShare, box);
  return between(reach.at(Common.Length, box), reach.at(Common.FloodplainLength, box), share);
}

/** L·T·τ/ρ [m⁴/s²]: the wind's push on the water between two sections (Szymkiewicz 2010, eq. 1.74). */
export function windForce(reach: Block, box: i32, length: v128): v128 {
  const shallowest = lesser(depth(reach, Common.Stage, box), depth(reach, Common.Stage, box + 1));
  const grip = greater(both(0), lesser(both(1), times(1 / WIND_DEPTH, shallowest)));
  return times(reach[Field.WindStress], mul(mul(grip, length), meanOf(reach, Common.Width, box)));
}
