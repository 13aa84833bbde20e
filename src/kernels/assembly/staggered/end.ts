/** Ties an end cell to its node: it stands at the node's level, falls freely into it, or is being filled from it. */
import { Cell, Common, DRY_DEPTH, Field, Staggered } from "../../layout";
import { Across, AtEnd, AtNode, Job } from "../../records";
import { LEVEL_CONVERGENCE, NEGLIGIBLE_DISCHARGE } from "../../tolerances";
import { Column } from "../block";
import { End, orZero } from "../ends/end";
import { beginHead, followHead, headAt } from "../ends/head";
import { approach, arrivalSpeed, criticalFlow, criticalStage, measureEnd } from "../ends/hydraulics";

/** An end this little [m] above its node's floor is the node's lowest way out. */
const AT_FLOOR = 1e-9;
/** The slope of a free fall's rating is taken over this share of the depth. */
const SLOPE_INTERVAL = 1e-4;
/** A falling end may take in no more than this [m³/s]. */
const ROUND_OFF = 1e-12;
/** An iteration may raise an inflow by this factor before it meets a mere lower bound of the critical flow. */
const INFLOW_MARGIN = 1.5;
/** At the tip of a bore, half of what comes to a junction stays in the half cell before it. */
const MOST_SURGE = 2.0;
/** Open water fills an end cell at critical flow, not at once, if the cell is shallower than this share of it. */
const FILLING_SHARE = 0.5;

/** The discharge out through the end, at the end of the step [m³/s]. */
function outflowOf(end: End): f64 {
  return end[AtEnd.Outward] * end.reach.column(Cell.Flow)[end.face];
}

/** The discharge towards the end, at the face next to it [m³/s]. */
function innerOutflow(end: End): f64 {
  return end[AtEnd.Outward] * end.reach.column(Cell.Flow)[end.innerFace];
}

/** The mean discharge through the end during the step, in the reach's direction [m³/s]. */
export function meanFlow(end: End): f64 {
  const reach = end.reach;
  const gamma = reach[Field.Theta];
  return gamma * reach.column(Cell.Flow)[end.face] + (1 - gamma) * reach.column(Staggered.OldFlux)[end.face];
}

/** The node's level less the velocity head [m]. */
function levelBeside(end: End): f64 {
  return end.node[AtNode.Level] - headAt(end, innerOutflow(end));
}

export function beginEnd(end: End, job: Column): void {
  const depth = end.node[AtNode.Level] - end[AtEnd.Sill];
  const isOpenWater = !job.is(Job.IsHeld) && depth > DRY_DEPTH && end.node.is(AtNode.IsOpenWater);
  const isFarBelow = end.own(Common.OldStage) - end[AtEnd.Sill] < FILLING_SHARE * depth;
  const isFilling = isOpenWater && (end.is(AtEnd.WasFilling) || isFarBelow);
  beginHead(end, job[Job.Length]);
  end.mark(AtEnd.IsFilling, isFilling);
  end.mark(AtEnd.IsFalling, end.is(AtEnd.WasFalling) && !isFilling);
}

/** Sets `Arrival`, `ChokingHead`, and `CriticalFlow` and `MostFlow` as far as the water that enters needs them. */
export function measureInflow(end: End): void {
  const stage = end.own(Common.Stage);
  const arrival = arrivalSpeed(end, -outflowOf(end), stage);
  measureEnd(end, stage);
  end[AtEnd.Arrival] = arrival;
  end[AtEnd.CriticalFlow] = criticalFlow(end, -min(outflowOf(end), innerOutflow(end)) * INFLOW_MARGIN);
  end[AtEnd.MostFlow] = max(end[AtEnd.CriticalFlow], arrival * end[AtEnd.Area]);
  end[AtEnd.ChokingHead] = end.is(AtEnd.IsChoking) ? max(0.0, headAt(end, innerOutflow(end))) : -1;
}

/**
 * @param isFresh whether the faces have just been linearised. Between times, an inlet may sink below its sill.
 * @param volumesAgree whether Newton has come near enough for the end's discharge to mean something
 */
export function lineariseEnd(end: End, isFresh: bool, volumesAgree: bool): void {
  const outward = end[AtEnd.Outward];
  const sill = end[AtEnd.Sill];
  const stage = end.own(Common.Stage);
  const level = levelBeside(end);
  const outflow = outflowOf(end);
  if (volumesAgree && stage >= level) end.mark(AtEnd.IsFilling, false);
  if (end.is(AtEnd.IsFilling)) {
    const nodeLevel = end.node[AtNode.Level];
    const supplied = supply(end, nodeLevel);
    const rise = SLOPE_INTERVAL * (nodeLevel - sill);
    end.equate(0, -outward, orZero((supply(end, nodeLevel + rise) - supplied) / rise), outflow + supplied);
    return;
  }

  let isFalling = end.is(AtEnd.IsFalling);
  const isAboveNode = level < sill && sill > end.node[AtNode.Floor] + AT_FLOOR;
  if (isAboveNode && (isFresh || isFalling)) isFalling = true;
  else if (isFalling) isFalling = stage > level && stage > sill;
  else if (volumesAgree) isFalling = exceedsRating(end, level);
  end.mark(AtEnd.IsFalling, isFalling);

  if (isFalling) {
    const rating = freeOutflow(end, stage, Infinity);
    const rise = SLOPE_INTERVAL * max(stage - sill, DRY_DEPTH);
    const slope = rating > 0 ? (freeOutflow(end, stage + rise, Infinity) - rating) / rise : 0;
    end.equate(slope, -outward, 0, outflow - rating);
  } else {
    standAtNode(end, stage, outflow);
  }
}

/** z + head = H. The head follows the next face's outflow, which is the end's own plus what fills the cell. */
function standAtNode(end: End, stage: f64, outflow: f64): void {
  const filling = end.own(Staggered.Filling);
  const fillingByStage = end.own(Staggered.InflowByStage) - end.reach.column(Staggered.ByUpper)[end.section + 1];
  const residual = end.node[AtNode.Level] - headAt(end, outflow + filling) - stage;
  const byInflow = end[AtEnd.HeadByInflow];
  end.equate(1 - byInflow * fillingByStage, -end[AtEnd.Outward] * byInflow, 1, residual);
}

/** Whether the solution stands on the wrong side of the choice that `lineariseEnd` made. */
export function isMisjudged(end: End): bool {
  const level = levelBeside(end);
  const stage = end.own(Common.Stage);
  if (end.is(AtEnd.IsFilling)) return stage > level + LEVEL_CONVERGENCE;
  if (!end.is(AtEnd.IsFalling)) return exceedsRating(end, level + LEVEL_CONVERGENCE);
  const isDrowned = max(end[AtEnd.Sill], stage) < level - LEVEL_CONVERGENCE;
  return isDrowned || outflowOf(end) < -ROUND_OFF;
}

function exceedsRating(end: End, level: f64): bool {
  const outflow = outflowOf(end);
  const leaves = outflow > NEGLIGIBLE_DISCHARGE && end[AtEnd.Outward] * meanFlow(end) > 0;
  return end.node.is(AtNode.TakesFalls) && leaves && outflow > freeOutflow(end, level, outflow) + NEGLIGIBLE_DISCHARGE;
}

/** Takes from the accepted state what the next step holds fixed. */
export function commitEnd(end: End, isStart: bool): void {
  end[AtEnd.WasFalling] = end[AtEnd.IsFalling];
  end[AtEnd.WasFilling] = end[AtEnd.IsFilling];
  followHead(end, end.own(Common.Stage), innerOutflow(end), end[AtEnd.Arrival], isStart);
  // A junction has been told already, by the last correction.
  if (isStart || !end.node.is(AtNode.CarriesMomentum)) announce(end);
  end[AtEnd.ApproachSpeed] = end.crossing[Across.Velocity];
}

/** Tells the node how the water comes, from the discharges at the end and at the face next to it. */
export function announce(end: End): void {
  const comes = innerOutflow(end);
  const crosses = outflowOf(end);
  approach(end, comes);
  const surge = comes > 0 && crosses > 0 ? max(1 / MOST_SURGE, min(MOST_SURGE, comes / crosses)) : 1;
  end.crossing[Across.Surge] = 1 + (surge - 1) * min(1.0, end.node[AtNode.SurgeLength] / end[AtEnd.IntervalLength]);
}

/** The critical flow that open water at a level sends in [m³/s]. */
function supply(end: End, level: f64): f64 {
  measureEnd(end, end.is(AtEnd.IsChoking) ? criticalStage(end, level) : level);
  return criticalFlow(end, Infinity);
}

/** What leaves freely at a stage [m³/s]: critical flow, or more if the water already comes faster. */
function freeOutflow(end: End, stage: f64, outflow: f64): f64 {
  measureEnd(end, stage);
  return max(criticalFlow(end, outflow), end[AtEnd.ApproachSpeed] * end[AtEnd.Area]);
}
