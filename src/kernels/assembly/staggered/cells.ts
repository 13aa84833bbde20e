/**
 * Continuity in the implicit finite-volume scheme: V(z) + τ·(Q_out − Q_in) = V* for every cell, with τ = γ·Δt.
 * V is 0 below the sill and the faces' slopes make an M-matrix, so Newton's method on it leaves no volume negative
 * (Casulli 2009).
 */
import { Cell, Common, Field, Staggered, WITHDRAWAL_DEPTH } from "../../layout";
import { Block } from "../block";
import { measureAllCells } from "../cells";
import { depth } from "../intervals";
import {
  add,
  both,
  choose,
  div,
  greater,
  greatestLane,
  isAny,
  isBelow,
  lesser,
  mean,
  mul,
  mulAdd,
  neg,
  onlyIf,
  size,
  sub,
  times,
  within,
} from "../lanes";
import { condense, expand } from "../sweep";
import { lineariseFaces } from "./faces";

/** The faces are linearised afresh only about stages whose volumes are right to this share. */
const VOLUME_AGREEMENT = 0.1;
/** The faces stand if a stage has moved less than this [m], or than `DRIFT_FLOOR` [m] plus a share of its depth. */
const MOST_DRIFT = 0.01;
const DRIFT_FLOOR = 2e-4;
const DRIFT_SHARE = 0.005;
/** The same for a discharge: this share of it, plus this share of the reach's largest, plus a trickle [m³/s]. */
const FLOW_DRIFT_SHARE = 0.01;
const LARGEST_FLOW_DRIFT_SHARE = 1e-3;
const FLOW_DRIFT_FLOOR = 1e-5;
/**
 * In fast flow the slopes of the faces are rough, and what one iteration leaves can grow from step to step. There the
 * drift is also held to this share of the cell's change in the step, plus this share of the usual tolerance.
 */
const FAST_CHANGE_SHARE = 0.2;
const FAST_DRIFT_FLOOR = 0.003;
/** One iteration raises a stage by no more than its depth plus this [m]. */
const FIRST_RISE = 1;
/** Keeps the matrix regular where a cell is cut off below its sill [m²]. */
const LEAST_SURFACE = 1e-9;
/** A dry cell counts as at its sill within this distance [m], which is round-off. */
const AT_SILL = 1e-9;

/** Whether the trial stages' volumes are near enough to those that the last solve left. */
export function doVolumesAgree(reach: Block): bool {
  for (let cell = 0, count = reach.sections; cell < count; cell += 2) {
    const stored = reach.at(Cell.Stored, cell);
    const allowed = mulAdd(both(VOLUME_AGREEMENT), stored, times(DRIFT_FLOOR, reach.at(Cell.Surface, cell)));
    const miss = size(sub(stored, greater(both(0), reach.at(Staggered.Held, cell))));
    if (isAny(v128.and(isBelow(both(0), stored), isBelow(allowed, miss)))) return false;
  }
  return true;
}

/** Goes halfway back to where the faces were last linearised, which ends a swing between two states. */
export function halveDrift(reach: Block): void {
  const count = reach.sections;
  for (let cell = 0; cell < count; cell += 2) {
    const stage = greater(reach.at(Common.Sill, cell), reach.at(Common.Stage, cell));
    reach.put(Common.Stage, cell, mean(stage, reach.at(Staggered.LinearStage, cell)));
    reach.put(Cell.Flow, cell + 1, mean(reach.below(Cell.Flow, cell), reach.below(Staggered.LinearFlow, cell)));
  }
  measureAllCells(reach);
}

/** Linearises the momentum equations about the trial state, which must have been looked up. */
export function lineariseMomentum(reach: Block, isFrozen: bool): void {
  const count = reach.sections;
  for (let cell = 0; cell < count; cell += 2) {
    const stage = greater(reach.at(Common.Sill, cell), reach.at(Common.Stage, cell));
    reach.put(Common.Stage, cell, stage);
    reach.put(Staggered.LinearStage, cell, stage);
  }
  measureFilling(reach);
  lineariseFaces(reach, isFrozen);
  const flows = reach.column(Cell.Flow).rest();
  reach
    .column(Staggered.LinearFlow)
    .rest()
    .take(flows, count - 1);
  flows.take(reach.column(Staggered.Base).rest(), count - 1);
}

/** Sets `Filling`, (V(z) + withdrawal − V*)/τ. */
export function measureFilling(reach: Block): void {
  const perTau = both(1 / (reach[Field.Theta] * reach[Field.Step]));
  const hasLaterals = reach.is(Field.HasLaterals);
  for (let cell = 0, count = reach.sections; cell < count; cell += 2) {
    let water = reach.at(Cell.Stored, cell);
    if (hasLaterals) water = add(water, withdraw(reach, cell));
    // A dry cell cannot pay back what round-off has taken from it. Its neighbours do, after the step.
    reach.put(Staggered.Filling, cell, mul(perTau, sub(water, greater(both(0), reach.at(Staggered.Target, cell)))));
  }
}

/** What two cells give to a withdrawal, which fades out as its cell empties [m³]. */
function withdraw(reach: Block, cell: i32): v128 {
  const demand = greater(both(0), neg(reach.at(Cell.Side, cell)));
  const supply = times(1 / WITHDRAWAL_DEPTH, depth(reach, Common.Stage, cell));
  const withdrawn = mul(demand, lesser(both(1), supply));
  reach.put(Staggered.Withdrawn, cell, withdrawn);
  reach.put(Staggered.WithdrawnSlope, cell, onlyIf(isBelow(supply, both(1)), times(1 / WITHDRAWAL_DEPTH, demand)));
  return withdrawn;
}

/** Linearises continuity, and condenses the reach to its ends. Each interval takes in the cell at its top. */
export function condenseCells(reach: Block): void {
  const perTau = both(1 / (reach[Field.Theta] * reach[Field.Step]));
  const hasLaterals = reach.is(Field.HasLaterals);
  const last = reach.sections - 1;
  const flows = reach.column(Cell.Flow);
  const byUpper = reach.column(Staggered.ByUpper);
  const byLower = reach.column(Staggered.ByLower);
  const inflow = reach.column(Staggered.Inflow);
  const inflowByStage = reach.column(Staggered.InflowByStage);
  byUpper[last + 1] = 0;
  byLower[last + 1] = 0;
  for (let cell = 0; cell <= last; cell += 2) {
    const outflowByStage = byUpper.pair(cell + 1);
    let surface = reach.at(Cell.Surface, cell);
    // A dry cell that no face responds to could take nothing in without a surface.
    const isCutOff = f64x2.eq(add(sub(outflowByStage, byLower.pair(cell)), surface), both(0));
    if (isAny(isCutOff)) {
      const isSeeded = v128.and(isCutOff, isBelow(both(-AT_SILL), depth(reach, Common.Stage, cell)));
      surface = choose(isSeeded, reach.at(Staggered.SeedSurface, cell), surface);
    }
    surface = add(surface, both(LEAST_SURFACE));
    if (hasLaterals) surface = add(surface, reach.at(Staggered.WithdrawnSlope, cell));
    inflow.setPair(cell, add(flows.pair(cell + 1), reach.at(Staggered.Filling, cell)));
    inflowByStage.setPair(cell, mulAdd(perTau, surface, outflowByStage));
  }
  condense(reach, inflow, inflowByStage, byLower.rest(), flows.rest(), byUpper.rest(), byLower.rest());
  // The last cell has no interval below it. Both ends are given as changes of their present flows.
  reach[Field.FirstOffset] -= flows[0];
  reach[Field.LastOffset] -= inflow[last];
  reach[Field.LastByLast] -= inflowByStage[last];
}

/** A cell that is all but dry has next to no surface, and Newton would send its stage sky high. The ends follow their nodes. */
function limitRises(reach: Block): void {
  const last = reach.sections - 1;
  const lastChange = reach.column(Common.StageChange)[last];
  for (let cell = 1; cell < last; cell += 2) {
    const most = add(both(FIRST_RISE), size(depth(reach, Common.Stage, cell)));
    reach.put(Common.StageChange, cell, lesser(reach.at(Common.StageChange, cell), most));
  }
  reach.column(Common.StageChange)[last] = lastChange;
  reach.column(Common.StageChange)[last + 1] = 0;
}

/** Applies the solution, and sets `Drift`, `FastDrift`, `Overdraft` and `StageChange`. */
export function correctCells(reach: Block, firstStage: f64, lastStage: f64, firstFlow: f64, lastFlow: f64): void {
  expand(reach, firstStage, lastStage);
  limitRises(reach);
  const count = reach.sections;
  const flows = reach.column(Cell.Flow);
  const newLastFlow = flows[count] + lastFlow;
  flows[0] += firstFlow;
  let largest = both(0);
  for (let interval = 0; interval < count - 1; interval += 2) {
    const pushed = mul(reach.below(Staggered.ByUpper, interval), reach.at(Common.StageChange, interval));
    const drawn = mul(reach.below(Staggered.ByLower, interval), reach.below(Common.StageChange, interval));
    const flow = add(reach.below(Cell.Flow, interval), add(pushed, drawn));
    reach.put(Cell.Flow, interval + 1, flow);
    largest = greater(largest, size(flow));
  }
  flows[count] = newLastFlow;
  reach.column(Staggered.LinearFlow)[count] = newLastFlow;
  flows[count + 1] = 0;
  reach[Field.LargestDischarge] = max(reach[Field.LargestDischarge], greatestLane(largest));

  const tau = both(reach[Field.Theta] * reach[Field.Step]);
  const hasLaterals = reach.is(Field.HasLaterals);
  const flowFloor = both(FLOW_DRIFT_FLOOR + LARGEST_FLOW_DRIFT_SHARE * greatestLane(largest));
  let drift = both(0);
  let fastDrift = both(0);
  let overdraft = both(0);
  let stageChange = both(0);
  for (let cell = 0; cell < count; cell += 2) {
    const change = reach.at(Common.StageChange, cell);
    const sill = reach.at(Common.Sill, cell);
    const before = greater(sill, reach.at(Common.Stage, cell));
    reach.put(Common.Stage, cell, add(reach.at(Common.Stage, cell), change));
    const stage = greater(sill, reach.at(Common.Stage, cell));
    const outflow = reach.below(Cell.Flow, cell);
    let held = mulAdd(tau, sub(reach.at(Cell.Flow, cell), outflow), reach.at(Staggered.Target, cell));
    if (hasLaterals) {
      const withdrawn = mulAdd(reach.at(Staggered.WithdrawnSlope, cell), change, reach.at(Staggered.Withdrawn, cell));
      reach.put(Staggered.Withdrawn, cell, withdrawn);
      held = sub(held, withdrawn);
    }
    reach.put(Staggered.Held, cell, held);

    const isCell = within(cell, count);
    const perAllowed = div(
      both(1),
      lesser(both(MOST_DRIFT), add(both(DRIFT_FLOOR), times(DRIFT_SHARE, sub(stage, sill)))),
    );
    const stageDrift = mul(size(sub(stage, reach.at(Staggered.LinearStage, cell))), perAllowed);
    const flowDrift = div(
      size(sub(outflow, reach.below(Staggered.LinearFlow, cell))),
      add(flowFloor, times(FLOW_DRIFT_SHARE, size(outflow))),
    );
    const difficulty = onlyIf(isCell, greater(stageDrift, flowDrift));
    reach.put(Common.Difficulty, cell, difficulty);
    drift = greater(drift, difficulty);
    const isFast = isBelow(reach.at(Staggered.CalmFlow, cell), size(outflow));
    if (v128.any_true(isFast)) {
      const moved = mul(size(sub(stage, reach.at(Common.OldStage, cell))), perAllowed);
      const allowed = add(both(FAST_DRIFT_FLOOR), times(FAST_CHANGE_SHARE, moved));
      fastDrift = greater(fastDrift, onlyIf(isFast, div(difficulty, allowed)));
    }
    stageChange = greater(stageChange, mul(size(sub(stage, before)), perAllowed));
    overdraft = greater(overdraft, onlyIf(isCell, sub(lesser(both(0), reach.at(Staggered.Target, cell)), held)));
  }
  reach[Field.Drift] = greatestLane(drift);
  reach[Field.FastDrift] = greatestLane(fastDrift);
  reach[Field.StageChange] = greatestLane(stageChange);
  reach[Field.Overdraft] = greatestLane(overdraft);
}
