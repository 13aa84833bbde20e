/** What the Preissmann scheme does around its Newton iterations: first guess, correction, error, and acceptance. */
import { Box, Common, Field, FRICTION_DEPTH_SHARE, Friction } from "../layout";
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
  unbalancedHead,
  upper,
  velocity,
  weightedFlow,
} from "./box-terms";
import {
  add,
  both,
  choose,
  div,
  greater,
  greatestLane,
  isBelow,
  lesser,
  mean,
  mul,
  mulAdd,
  neg,
  onlyIf,
  root,
  size,
  sub,
  times,
  within,
} from "./lanes";
import { lookUp } from "./look-up";
import { expand } from "./sweep";

/** No guess or correction takes away more than this share of a depth, so depths stay positive. */
const MOST_DRAWDOWN = 0.7;
/** No correction adds more than this multiple of a depth: the linearisation says nothing about stages so far away. */
const MOST_RISE = 4;

function depth(reach: Block, stageColumn: i32, section: i32): v128 {
  return sub(upper(reach, stageColumn, section), upper(reach, Common.Sill, section));
}

/** The first guess of a step: the state at its start, carried on for `ahead` seconds at the last step's rates. */
export function predictBoxes(reach: Block, ahead: f64): void {
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    const deepestDrop = times(-MOST_DRAWDOWN, depth(reach, Common.OldStage, section));
    const rise = greater(deepestDrop, times(ahead, upper(reach, Common.StageRate, section)));
    reach.column(Common.Stage).setPair(section, add(upper(reach, Common.OldStage, section), rise));
    const flow = mulAdd(both(ahead), upper(reach, Box.FlowRate, section), upper(reach, Box.OldFlow, section));
    reach.column(Box.Flow).setPair(section, flow);
  }
}

/**
 * One Newton iteration's way back up, from the corrections at the two ends.
 * Returns the share of the corrections that was applied: less than 1 if the whole would have gone too far.
 */
export function correctBoxes(reach: Block, firstStage: f64, lastStage: f64, firstFlow: f64, lastFlow: f64): f64 {
  expand(reach, firstStage, lastStage);
  const count = reach.sections;
  const flowChanges = reach.column(Box.FlowChange);
  let stageChange = both(0);
  let rise = both(0);
  let drawdown = both(0);
  for (let section = 0; section < count; section += 2) {
    const change = upper(reach, Common.StageChange, section);
    const byUpper = mulAdd(upper(reach, Common.InByUpper, section), change, upper(reach, Common.InOffset, section));
    const lowerChange = lower(reach, Common.StageChange, section);
    flowChanges.setPair(section, mulAdd(upper(reach, Common.InByLower, section), lowerChange, byUpper));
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
    const flow = mulAdd(both(share), flowChanges.pair(section), upper(reach, Box.Flow, section));
    const stage = mulAdd(both(share), upper(reach, Common.StageChange, section), upper(reach, Common.Stage, section));
    reach.column(Box.Flow).setPair(section, flow);
    reach.column(Common.Stage).setPair(section, stage);
    flowChange = greater(flowChange, size(flowChanges.pair(section)));
    largest = greater(largest, size(flow));
  }
  reach[Field.StageChange] = greatestLane(stageChange);
  reach[Field.DepthChange] = greatestLane(greater(rise, drawdown));
  reach[Field.DischargeChange] = greatestLane(flowChange);
  reach[Field.LargestDischarge] = greatestLane(largest);
  return share;
}

/** How far the solved state lies from the old one carried on for `ahead` seconds. */
export function measureBoxErrors(reach: Block, ahead: f64): void {
  let stageError = both(0);
  let flowError = both(0);
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    const stage = mulAdd(both(ahead), upper(reach, Common.StageRate, section), upper(reach, Common.OldStage, section));
    const flow = mulAdd(both(ahead), upper(reach, Box.FlowRate, section), upper(reach, Box.OldFlow, section));
    stageError = greater(stageError, size(sub(upper(reach, Common.Stage, section), stage)));
    flowError = greater(flowError, size(sub(upper(reach, Box.Flow, section), flow)));
  }
  reach[Field.StageError] = greatestLane(stageError);
  reach[Field.DischargeError] = greatestLane(flowError);
}

/** Accepts the solved step: each box gains exactly what crossed its sections. */
export function commitBoxes(reach: Block): void {
  const theta = both(reach[Field.Theta]);
  const step = reach[Field.Step];
  for (let box = 0, boxes = reach.sections - 1; box < boxes; box += 2) {
    const netInflow = times(step, sub(weightedFlow(reach, box, theta), weightedFlow(reach, box + 1, theta)));
    const gain = add(netInflow, upper(reach, Common.Lateral, box));
    reach.column(Box.Volume).setPair(box, add(upper(reach, Box.Volume, box), gain));
  }
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    const rise = sub(upper(reach, Common.Stage, section), upper(reach, Common.OldStage, section));
    const growth = sub(upper(reach, Box.Flow, section), upper(reach, Box.OldFlow, section));
    reach.column(Common.StageRate).setPair(section, times(1 / step, rise));
    reach.column(Box.FlowRate).setPair(section, times(1 / step, growth));
  }
  keepAsOld(reach);
}

/** Starts afresh from the present stages and flows. */
export function startBoxes(reach: Block): void {
  keepAsOld(reach);
  for (let box = 0, boxes = reach.sections - 1; box < boxes; box += 2) {
    reach.column(Box.Volume).setPair(box, storedVolume(reach, box));
  }
}

/** Makes the present state the old time level of the next step. */
function keepAsOld(reach: Block): void {
  const bytes = usize(reach.sections) << 3;
  memory.copy(reach.column(Common.OldStage).address(0), reach.column(Common.Stage).address(0), bytes);
  memory.copy(reach.column(Box.OldFlow).address(0), reach.column(Box.Flow).address(0), bytes);
  memory.copy(reach.column(Common.Discharge).address(0), reach.column(Box.Flow).address(0), bytes);
  lookUp(reach);

  const gravity = reach[Field.Gravity];
  const isAdaptive = reach[Field.Friction] === Friction.Adaptive;
  let crossingRate = both(0);
  for (let box = 0, boxes = reach.sections - 1; box < boxes; box += 2) {
    const below = box + 1;
    const upperSlope = frictionSlope(div(frictionFlow(reach, box, box), frictionConveyance(reach, box, box)));
    const lowerSlope = frictionSlope(div(frictionFlow(reach, box, below), frictionConveyance(reach, box, below)));
    reach
      .column(Box.LowerWeight)
      .setPair(box, isAdaptive ? weighFriction(reach, box, upperSlope, lowerSlope) : both(0.5));
    const weight = times(gravity, meanOf(reach, Common.Area, box));
    reach.column(Box.OldForce).setPair(box, mul(weight, unbalancedHead(reach, box, upperSlope, lowerSlope)));
    const upperSpeed = velocity(reach, box);
    const lowerSpeed = velocity(reach, below);
    reach.column(Box.OldConvection).setPair(box, convection(reach, box, upperSpeed, lowerSpeed));

    const waveSpeed = add(size(mean(upperSpeed, lowerSpeed)), root(div(weight, meanOf(reach, Common.Width, box))));
    crossingRate = greater(crossingRate, onlyIf(within(box, boxes), div(waveSpeed, upper(reach, Common.Length, box))));
  }
  reach[Field.CrossingTime] = 1 / greatestLane(crossingRate);
}

/**
 * The weight of the lower section in the friction slope. With a weight w on the section downstream, a rise there
 * lowers the stage upstream once w·L·Sf exceeds K/(2·dK/dz), and the profile then zigzags. So w is ½, or less
 * where that is needed.
 */
function weighFriction(reach: Block, box: i32, upperSlope: v128, lowerSlope: v128): v128 {
  const isReversed = isBelow(meanOf(reach, Box.Flow, box), both(0));
  const downstreamDepth = choose(isReversed, depth(reach, Common.Stage, box), depth(reach, Common.Stage, box + 1));
  const loss = mul(flowLength(reach, box), size(choose(isReversed, upperSlope, lowerSlope)));
  const downstreamWeight = lesser(both(0.5), div(times(FRICTION_DEPTH_SHARE, downstreamDepth), loss));
  return choose(isReversed, sub(both(1), downstreamWeight), downstreamWeight);
}
