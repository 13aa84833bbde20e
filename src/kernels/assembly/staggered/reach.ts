/** The phases of a step for a reach of implicit finite volumes on a staggered grid. */
import { Cell, Common, Field, Staggered } from "../../layout";
import { AtEnd, AtNode, Job, OfLink } from "../../records";
import { Block, Column } from "../block";
import { cellCrossingTime, longestCellStep } from "../cell-error";
import { coverDebts, fillCells, measureAllCells, startCells } from "../cells";
import { close, correctionAt, cross } from "../ends/condensed";
import { firstEnd, lastEnd, linkOf } from "../ends/end";
import { resetEnd } from "../ends/head";
import { cursorOf } from "../look-up";
import { exactArea } from "../tables/rows";
import { blame, UNCONVERGED } from "../tallies";
import { condenseCells, correctCells, doVolumesAgree, halveDrift, lineariseMomentum, measureFilling } from "./cells";
import { announce, beginEnd, commitEnd, isMisjudged, lineariseEnd, meanFlow, measureInflow } from "./end";
import { commitCells, predictCells } from "./stepping";

/** After this many linearisations of the faces, what Newton cannot see is held fixed. */
const FREE_LINEARISATIONS = 4;
/** Up to this many, fast flow is solved to its finer tolerance. That one never fails a step. */
const POLISHING_LINEARISATIONS = 8;
/** After this many, the step is shortened; or, if a wave crosses no cell in it anyway, taken as it is. */
const MOST_LINEARISATIONS = 12;
/** The error estimate never asks for a Courant number below this: the error in space is then the greater. */
const LEAST_COURANT = 0.7;
/** The depth [m] whose surface a dry cell is given. */
const SEED_DEPTH = 0.05;
/** A cell may be this far below empty [m³], plus this share of a step's largest flow: round-off, which its neighbours make good. */
const OVERDRAFT_FLOOR = 1e-9;
const OVERDRAFT_SHARE = 1e-14;
/** A step this short [s] is taken even if it has not converged, however small the cells. */
const BRIEF_STEP = 0.01;

/** Makes a block that has its cells ready for this scheme. */
export function setUpStaggered(reach: Block): void {
  for (let cell = 0; cell < reach.sections; cell++) {
    const area = exactArea(cursorOf(reach, cell), reach.column(Common.Sill)[cell] + SEED_DEPTH);
    reach.column(Staggered.SeedSurface)[cell] = (reach.column(Cell.Length)[cell] * area) / SEED_DEPTH;
  }
  resetEnd(firstEnd(reach));
  resetEnd(lastEnd(reach));
}

/** Starts afresh from the reach's stages and discharges. */
export function startStaggered(reach: Block): void {
  startCells(reach);
  for (let face = 0; face <= reach.sections; face++) {
    const flow = reach.column(Cell.Flow)[face];
    reach.column(Staggered.OldFlow)[face] = flow;
    reach.column(Staggered.OldFlux)[face] = flow;
  }
  reach.mark(Field.IsShaken, true);
  commitEnd(firstEnd(reach), true);
  commitEnd(lastEnd(reach), true);
}

export function beginStaggered(reach: Block, job: Column): void {
  const isShaken = reach.is(Field.IsShaken);
  reach[Field.Step] = job[Job.Length];
  reach[Field.Theta] = isShaken ? 1 : job[Job.Gamma];
  if (!predictCells(reach, isShaken ? 0 : job[Job.Ahead])) {
    reach[Field.Theta] = 1;
    predictCells(reach, 0);
  }
  beginEnd(firstEnd(reach), job);
  beginEnd(lastEnd(reach), job);
  reach[Field.Linearisations] = 0;
  reach.mark(Field.IsLinearised, false);
  reach.mark(Field.IsForced, false);
  reach.mark(Field.IsShaken, true);
}

export function lineariseStaggered(reach: Block, job: Column): void {
  const upper = firstEnd(reach);
  const lower = lastEnd(reach);
  const isFirst = job[Job.Iteration] === 0;
  measureAllCells(reach);
  const volumesAgree = !isFirst && doVolumesAgree(reach);
  const isFresh = isFirst || (!reach.is(Field.IsLinearised) && volumesAgree);
  if (isFresh) {
    const linearisations = reach[Field.Linearisations];
    if (linearisations > FREE_LINEARISATIONS) halveDrift(reach);
    measureInflow(upper);
    measureInflow(lower);
    lineariseMomentum(reach, linearisations >= FREE_LINEARISATIONS);
    reach[Field.Linearisations] = linearisations + 1;
  } else {
    measureFilling(reach);
  }
  condenseCells(reach);
  lineariseEnd(upper, isFresh, volumesAgree);
  lineariseEnd(lower, isFresh, volumesAgree);
  close(reach);
  const step = reach[Field.Step];
  cross(upper, step * meanFlow(upper), reach[Field.Theta] * step);
  cross(lower, step * meanFlow(lower), reach[Field.Theta] * step);
}

/** Returns the size of the correction in tolerances, or `NaN` to ask for a shorter step. */
export function correctStaggered(reach: Block): f64 {
  const upper = firstEnd(reach);
  const lower = lastEnd(reach);
  correctCells(
    reach,
    correctionAt(reach, upper, AtEnd.StageOffset),
    correctionAt(reach, lower, AtEnd.StageOffset),
    correctionAt(reach, upper, AtEnd.FlowOffset),
    correctionAt(reach, lower, AtEnd.FlowOffset),
  );
  const flows = reach.column(Cell.Flow);
  if (!isFinite(flows[0] + flows[reach.sections])) return NaN;
  if (upper.node.is(AtNode.CarriesMomentum)) announce(upper);
  if (lower.node.is(AtNode.CarriesMomentum)) announce(lower);

  const step = reach[Field.Step];
  const linearisations = reach[Field.Linearisations];
  if (reach[Field.Drift] > 1 && linearisations >= MOST_LINEARISATIONS && !reach.is(Field.IsForced)) {
    if (step > BRIEF_STEP && step > cellCrossingTime(reach)) return NaN;
    reach.mark(Field.IsForced, true);
  }
  const drift = max(reach[Field.Drift], linearisations < POLISHING_LINEARISATIONS ? reach[Field.FastDrift] : 0);
  const isLinearised = reach.is(Field.IsForced) || drift <= 1;
  reach.mark(Field.IsLinearised, isLinearised);
  const isOverdrawn = reach[Field.Overdraft] > OVERDRAFT_FLOOR + OVERDRAFT_SHARE * step * reach[Field.LargestDischarge];
  const isWrong = isOverdrawn || isMisjudged(upper) || isMisjudged(lower);
  return max(max(isLinearised ? 0 : drift, reach[Field.StageChange]), isWrong ? 2 : 0);
}

export function judgeStaggered(reach: Block, job: Column): f64 {
  reach[Field.IsShaken] = reach[Field.IsForced];
  return longestCellStep(reach, job[Job.Length], job[Job.PreviousLength], LEAST_COURANT);
}

export function commitStaggered(reach: Block, job: Column): void {
  const isHeld = job.is(Job.IsHeld);
  if (reach.is(Field.IsForced) && !isHeld) blame(reach, UNCONVERGED);
  commitCells(reach);
  if (reach[Field.Overdraft] > 0) coverDebts(reach, Cell.Volume);
  if (isHeld) fillCells(reach);
  else reach[Field.TotalShortfall] += reach[Field.Shortfall];
  linkOf(reach)[OfLink.SideOutflow] -= reach[Field.Shortfall];
  reach[Field.IsShaken] = reach[Field.IsForced];
  commitEnd(firstEnd(reach), false);
  commitEnd(lastEnd(reach), false);
}
