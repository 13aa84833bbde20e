/** An implicit reach as its nodes see it: the sweep, closed by the equations of its two ends. */
import { Field } from "../../layout";
import { Across, AtEnd, AtNode } from "../../records";
import { Block } from "../block";
import { End, firstEnd, lastEnd } from "./end";

/** Finds how the stages and discharges at both ends follow from the corrections of the nodes' levels. */
export function close(reach: Block): void {
  const first = firstEnd(reach);
  const last = lastEnd(reach);
  const firstByFirst = first[AtEnd.ByStage] + first[AtEnd.ByDischarge] * reach[Field.FirstByFirst];
  const firstByLast = first[AtEnd.ByDischarge] * reach[Field.FirstByLast];
  const firstRest = first[AtEnd.Residual] - first[AtEnd.ByDischarge] * reach[Field.FirstOffset];
  const lastByFirst = last[AtEnd.ByDischarge] * reach[Field.LastByFirst];
  const lastByLast = last[AtEnd.ByStage] + last[AtEnd.ByDischarge] * reach[Field.LastByLast];
  const lastRest = last[AtEnd.Residual] - last[AtEnd.ByDischarge] * reach[Field.LastOffset];
  const determinant = firstByFirst * lastByLast - firstByLast * lastByFirst;
  first[AtEnd.StageOffset] = (lastByLast * firstRest - firstByLast * lastRest) / determinant;
  first[AtEnd.StageByFrom] = (lastByLast * first[AtEnd.ByNode]) / determinant;
  first[AtEnd.StageByTo] = (-firstByLast * last[AtEnd.ByNode]) / determinant;
  last[AtEnd.StageOffset] = (firstByFirst * lastRest - lastByFirst * firstRest) / determinant;
  last[AtEnd.StageByFrom] = (-lastByFirst * first[AtEnd.ByNode]) / determinant;
  last[AtEnd.StageByTo] = (firstByFirst * last[AtEnd.ByNode]) / determinant;
  followStages(reach, first, Field.FirstOffset);
  followStages(reach, last, Field.LastOffset);
}

/** @param offset the first of the three fields that give this end's discharge from the two end stages */
function followStages(reach: Block, end: End, offset: i32): void {
  const first = firstEnd(reach);
  const last = lastEnd(reach);
  const byFirst = reach[offset + 1];
  const byLast = reach[offset + 2];
  end[AtEnd.FlowOffset] = reach[offset] + byFirst * first[AtEnd.StageOffset] + byLast * last[AtEnd.StageOffset];
  end[AtEnd.FlowByFrom] = byFirst * first[AtEnd.StageByFrom] + byLast * last[AtEnd.StageByFrom];
  end[AtEnd.FlowByTo] = byFirst * first[AtEnd.StageByTo] + byLast * last[AtEnd.StageByTo];
}

/** @param volume what crosses if the discharge is not corrected; `newTime` [s] is what a correction adds of itself */
export function cross(end: End, volume: f64, newTime: f64): void {
  const crossing = end.crossing;
  crossing[Across.Volume] = volume + newTime * end[AtEnd.FlowOffset];
  crossing[Across.ByFrom] = newTime * end[AtEnd.FlowByFrom];
  crossing[Across.ByTo] = newTime * end[AtEnd.FlowByTo];
}

/** Follows the nodes' levels, so that the volume which crosses is what the node system balanced. */
export function followNodes(reach: Block, end: End): void {
  const crossing = end.crossing;
  crossing[Across.Volume] += crossing[Across.ByFrom] * fromChange(reach) + crossing[Across.ByTo] * toChange(reach);
}

/** @param offset `AtEnd.StageOffset` or `AtEnd.FlowOffset` */
export function correctionAt(reach: Block, end: End, offset: i32): f64 {
  return end[offset] + end[offset + 1] * fromChange(reach) + end[offset + 2] * toChange(reach);
}

function fromChange(reach: Block): f64 {
  return firstEnd(reach).node[AtNode.Change];
}

function toChange(reach: Block): f64 {
  return lastEnd(reach).node[AtNode.Change];
}
