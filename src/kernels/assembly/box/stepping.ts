/** What the Preissmann scheme does around its Newton iterations: first guess, correction, error, and acceptance. */
import { Box, Common, Field, FRICTION_DEPTH_SHARE, Friction } from "../../layout";
import { Block } from "../block";
import { depth, flowLength, meanOf, storedVolume } from "../intervals";
import {
  add,
  between,
  both,
  choose,
  div,
  greater,
  greatestLane,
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
import { lookUpBoxes } from "../look-up";
import { expand } from "../sweep";
import { assembleBoxes } from "./assembly";

/** No guess or correction takes away more than this share of a depth, so depths stay positive. */
const MOST_DRAWDOWN = 0.7;
/** No correction adds more than this multiple of a depth: the linearisation says nothing about stages so far away. */
const MOST_RISE = 4;

/** The first guess of a step: the state at its start, carried on for `ahead` seconds at the last step's rates. */
export function predictBoxes(reach: Block, ahead: f64): void {
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    const deepestDrop = times(-MOST_DRAWDOWN, depth(reach, Common.OldStage, section));
    const rise = greater(deepestDrop, times(ahead, reach.at(Common.StageRate, section)));
    reach.put(Common.Stage, section, add(reach.at(Common.OldStage, section), rise));
    const flow = mulAdd(both(ahead), reach.at(Box.FlowRate, section), reach.at(Box.OldFlow, section));
    reach.put(Box.Flow, section, flow);
  }
}

/** One Newton iteration's way back up, from the corrections at the two ends. They are scaled down if they go too far. */
export function applyCorrection(reach: Block, firstStage: f64, lastStage: f64, firstFlow: f64, lastFlow: f64): void {
  expand(reach, firstStage, lastStage);
  const count = reach.sections;
  const flowChanges = reach.column(Box.FlowChange);
  let stageChange = both(0);
  let rise = both(0);
  let drawdown = both(0);
  for (let section = 0; section < count; section += 2) {
    const change = reach.at(Common.StageChange, section);
    const byUpper = mulAdd(reach.at(Box.InByUpper, section), change, reach.at(Box.InOffset, section));
    const lowerChange = reach.below(Common.StageChange, section);
    flowChanges.setPair(section, mulAdd(reach.at(Box.InByLower, section), lowerChange, byUpper));
    const relative = div(change, depth(reach, Common.Stage, section));
    stageChange = greater(stageChange, size(change));
    rise = greater(rise, relative);
    drawdown = greater(drawdown, neg(relative));
  }
  flowChanges[0] = firstFlow;
  flowChanges[count - 1] = lastFlow;
  flowChanges[count] = 0;

  const share = min(1.0, min(MOST_DRAWDOWN / greatestLane(drawdown), MOST_RISE / greatestLane(rise)));
  let flowChange = both(0);
  let largest = both(0);
  for (let section = 0; section < count; section += 2) {
    const flow = mulAdd(both(share), flowChanges.pair(section), reach.at(Box.Flow, section));
    const stage = mulAdd(both(share), reach.at(Common.StageChange, section), reach.at(Common.Stage, section));
    reach.put(Box.Flow, section, flow);
    reach.put(Common.Stage, section, stage);
    flowChange = greater(flowChange, size(flowChanges.pair(section)));
    largest = greater(largest, size(flow));
  }
  reach[Field.StageChange] = greatestLane(stageChange);
  reach[Field.DepthChange] = greatestLane(greater(rise, drawdown));
  reach[Field.DischargeChange] = greatestLane(flowChange);
  reach[Field.LargestDischarge] = greatestLane(largest);
}

/** How far the solved state lies from the old one carried on for `ahead` seconds. */
export function measureErrors(reach: Block, ahead: f64): void {
  let stageError = both(0);
  let flowError = both(0);
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    const stage = mulAdd(both(ahead), reach.at(Common.StageRate, section), reach.at(Common.OldStage, section));
    const flow = mulAdd(both(ahead), reach.at(Box.FlowRate, section), reach.at(Box.OldFlow, section));
    const miss = size(sub(reach.at(Common.Stage, section), stage));
    reach.put(Common.Difficulty, section, miss);
    stageError = greater(stageError, miss);
    flowError = greater(flowError, size(sub(reach.at(Box.Flow, section), flow)));
  }
  reach[Field.StageError] = greatestLane(stageError);
  reach[Field.DischargeError] = greatestLane(flowError);
}

/** The shortest time in which a wave crosses a box [s]. */
export function crossingTime(reach: Block): f64 {
  let rate = both(0);
  for (let box = 0, boxes = reach.sections - 1; box < boxes; box += 2) {
    const area = meanOf(reach, Common.Area, box);
    const celerity = root(div(times(reach[Field.Gravity], area), meanOf(reach, Common.Width, box)));
    const waveSpeed = add(div(size(meanOf(reach, Box.Flow, box)), area), celerity);
    rate = greater(rate, onlyIf(within(box, boxes), div(waveSpeed, reach.at(Common.Length, box))));
  }
  return 1 / greatestLane(rate);
}

/** Accepts the solved step: each box gains exactly what crossed its sections. */
export function acceptStep(reach: Block): void {
  const theta = both(reach[Field.Theta]);
  const oldWeight = both(1 / reach[Field.Theta] - 1);
  const step = reach[Field.Step];
  for (let box = 0, boxes = reach.sections - 1; box < boxes; box += 2) {
    const entering = between(reach.at(Box.OldFlow, box), reach.at(Box.Flow, box), theta);
    const leaving = between(reach.below(Box.OldFlow, box), reach.below(Box.Flow, box), theta);
    const gain = add(times(step, sub(entering, leaving)), reach.at(Common.Lateral, box));
    reach.put(Box.Volume, box, add(reach.at(Box.Volume, box), gain));
    // The solved momentum equation gives its terms in space at the new time, without another look-up.
    const slowing = sub(meanOf(reach, Box.OldFlow, box), meanOf(reach, Box.Flow, box));
    reach.put(
      Box.OldForce,
      box,
      sub(mul(reach.at(Box.Mass, box), slowing), mul(oldWeight, reach.at(Box.OldForce, box))),
    );
  }
  const perStep = both(1 / step);
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    reach.put(
      Common.StageRate,
      section,
      mul(perStep, sub(reach.at(Common.Stage, section), reach.at(Common.OldStage, section))),
    );
    reach.put(Box.FlowRate, section, mul(perStep, sub(reach.at(Box.Flow, section), reach.at(Box.OldFlow, section))));
  }
  keepAsOld(reach);
}

/** Starts afresh from the present stages and flows. */
export function restartBoxes(reach: Block): void {
  lookUpBoxes(reach);
  keepAsOld(reach);
  assembleBoxes(reach);
  reach.copy(Box.Force, Box.OldForce);
  for (let box = 0, boxes = reach.sections - 1; box < boxes; box += 2) {
    const volume = storedVolume(reach, box, reach.at(Common.Length, box), reach.at(Common.FloodplainLength, box));
    reach.put(Box.Volume, box, volume);
  }
}

/** Makes the present state the old time level of the next step. */
function keepAsOld(reach: Block): void {
  reach.copy(Common.Stage, Common.OldStage);
  reach.copy(Box.Flow, Box.OldFlow);
  reach.copy(Box.Flow, Common.Discharge);
  if (reach[Field.Friction] === Friction.Adaptive) weighFriction(reach);
}

/**
 * Sets the weight of each box's lower section in the friction slope. With a weight w on the section downstream, a
 * rise there lowers the stage upstream once w·L·Sf exceeds K/(2·dK/dz), and the profile then zigzags. So w is ½, or
 * less where that is needed.
 */
function weighFriction(reach: Block): void {
  for (let box = 0, boxes = reach.sections - 1; box < boxes; box += 2) {
    const flow = meanOf(reach, Box.Flow, box);
    const isReversed = isBelow(flow, both(0));
    const downstreamDepth = choose(isReversed, depth(reach, Common.Stage, box), depth(reach, Common.Stage, box + 1));
    const conveyance = choose(isReversed, reach.at(Common.Conveyance, box), reach.below(Common.Conveyance, box));
    const bearableLoss = times(FRICTION_DEPTH_SHARE, downstreamDepth);
    const weight = lesser(
      both(0.5),
      div(mul(bearableLoss, square(conveyance)), mul(flowLength(reach, box), square(flow))),
    );
    reach.put(Box.LowerWeight, box, choose(isReversed, sub(both(1), weight), weight));
  }
}
