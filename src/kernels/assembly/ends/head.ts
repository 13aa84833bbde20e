/** The velocity head between a node that holds an energy level and the end cell of a finite-volume reach. */
import { DRY_DEPTH, Field } from "../../layout";
import { AtEnd, AtNode, Tie } from "../../records";
import { End, orZero } from "./end";
import { criticalStage, isJet, measureEnd, velocityHead } from "./hydraulics";

/** Newton stalls on a head that it feels in full. So a step moves it towards its last value: in fast flow, this far. */
const RELAXATION = 0.5;
/** Well below this Froude number the head hardly acts back on the flow. It moves all the way, and on by its trend. */
const CALM_FROUDE = 0.6;
/** Moved faster than a wave crosses the interval this many times, the head would only set the end cell sloshing. */
const SLOSHING_CROSSINGS = 4.0;
/** Near critical flow the head would creep up on its value for ever, so this share of it counts as all. */
const ALL_BUT_CRITICAL = 0.9999;
/** A junction goes over from equal energy to equal level between these Froude numbers of the stream that arrives. */
const CALM_ARRIVAL = 0.9;
const SHOOTING_ARRIVAL = 1.1;

/** Clears the head, and all that a scheme keeps of the end after it. */
export function resetEnd(end: End): void {
  for (let field = AtEnd.IsChoking; field < AtEnd.Count; field++) end[field] = 0;
  end[AtEnd.MostHead] = Infinity;
  end[AtEnd.Relaxation] = RELAXATION;
  end[AtEnd.SloshingTime] = 1;
}

/** How far the node's level stands above the cell's [m], for a discharge out through the face next to the end. */
export function headAt(end: End, outflow: f64): f64 {
  return end[AtEnd.Head] + end[AtEnd.HeadByInflow] * (end[AtEnd.OldOutflow] - outflow);
}

export function beginHead(end: End, stepLength: f64): void {
  const old = end[AtEnd.OldHead];
  const share = end[AtEnd.Relaxation] * min(1.0, stepLength / end[AtEnd.SloshingTime]);
  end[AtEnd.Head] = min(end[AtEnd.MostHead], old + share * (end[AtEnd.WantedHead] + end[AtEnd.HeadTrend] - old));
}

/**
 * The share of its velocity head by which the end stands below the node's level. A supercritical stream shoots
 * through a junction: equal energy would dam it, and back every tributary up by its velocity head.
 */
function energyShare(end: End, isLeavingNode: bool): f64 {
  const node = end.node;
  if (node[AtNode.Coupling] !== Tie.Energy) return f64(node[AtNode.Coupling] === Tie.Pool && isLeavingNode);
  return max(0.0, min(1.0, (SHOOTING_ARRIVAL - node[AtNode.ArrivalFroude]) / (SHOOTING_ARRIVAL - CALM_ARRIVAL)));
}

/**
 * Takes from the accepted state what the next step starts with.
 * @param outflow at the face next to the end: the end's own includes the filling of its cell, and is too lively
 * @param arrivalSpeed of the water that comes from the node
 */
export function followHead(end: End, stage: f64, outflow: f64, arrivalSpeed: f64, isStart: bool): void {
  const level = end.node[AtNode.Level];
  const share = energyShare(end, outflow <= 0);
  const isChoking = share === 1 && !isJet(end, -outflow, arrivalSpeed, stage);
  end.mark(AtEnd.IsChoking, isChoking);
  end[AtEnd.OldHead] = max(0.0, headAt(end, outflow));
  end[AtEnd.OldOutflow] = outflow;
  if (share === 0 && end[AtEnd.OldHead] === 0 && end[AtEnd.WantedHead] === 0) return;

  const most = isChoking ? level - criticalStage(end, level) : Infinity;
  const drawsCriticalFlow =
    isChoking && outflow < 0 && velocityHead(end, outflow, level - most) > ALL_BUT_CRITICAL * most;
  const wanted = drawsCriticalFlow ? most : min(most, share * velocityHead(end, outflow, stage));
  measureEnd(end, stage);
  const fastness = (outflow / end[AtEnd.LeastCriticalFlow] / CALM_FROUDE) ** 2;
  const calmness = orZero(max(0.0, 1 - fastness * fastness));
  const isDrawn = isChoking && outflow < 0 && most > 0;
  const growth = wanted - end[AtEnd.WantedHead];
  end[AtEnd.HeadByInflow] = isDrawn ? ((2 * wanted) / -outflow) * (1 - (wanted / most) ** 2) : 0;
  end[AtEnd.HeadTrend] = isStart || isDrawn ? 0 : calmness * max(-wanted, min(wanted, growth));
  end[AtEnd.Relaxation] = RELAXATION + (1 - RELAXATION) * calmness;
  const celerity = sqrt(end.reach[Field.Gravity] * (stage - end[AtEnd.Sill] + DRY_DEPTH));
  end[AtEnd.SloshingTime] = (SLOSHING_CROSSINGS * end[AtEnd.IntervalLength]) / celerity;
  end[AtEnd.MostHead] = most;
  end[AtEnd.WantedHead] = wanted;
  if (isStart) end[AtEnd.OldHead] = wanted;
  // A cell that is still being filled gets critical flow at once.
  if (isChoking && stage < level - most - DRY_DEPTH) end[AtEnd.OldHead] = most;
}
