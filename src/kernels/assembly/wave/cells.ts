/** The cells of the Godunov scheme: their state from their volumes, and their explicit sub-step. */

import { Cell, Common, DRY_DEPTH, Field, Wave } from "../../layout";
import { Block } from "../block";
import { froudeWidth, isWet, measureAllCells } from "../cells";
import { depth, meanOf } from "../intervals";
import {
  add,
  both,
  choose,
  div,
  first,
  greater,
  inverse,
  isBelow,
  lesser,
  mul,
  mulAdd,
  neg,
  onlyIf,
  root,
  second,
  size,
  square,
  sub,
  times,
  within,
} from "../lanes";
import { currentRow, lookUpCells } from "../look-up";
import { STORAGES } from "../tables/rows";

/** The search for a stage ends with a correction below this share of the depth, which leaves about its square. */
const STAGE_PRECISION = 1e-5;
const MOST_SEARCH_STEPS = 80;
/** A correction below this share of the depth needs no bracket. */
const MILD_CHANGE = 0.02;
/** A wave slower than this share of the other is near a standstill, where its direction is in doubt. */
const STANDSTILL = 0.05;

/** The stage at which a cell holds its volume, by Newton's method within a bracket. */
function stageOfVolume(reach: Block, cell: i32): f64 {
  const sill = reach.column(Common.Sill)[cell];
  const volume = reach.column(Wave.Volume)[cell];
  if (volume <= 0) return sill;
  const lengths = f64x2(reach.column(Cell.Length)[cell], reach.column(Cell.FloodplainLength)[cell]);
  let low = sill;
  let high = Infinity;
  let stage = reach.column(Common.Stage)[cell];
  let lack = volume - reach.column(Cell.Stored)[cell];
  let surface = reach.column(Cell.Surface)[cell];
  for (let step = 0; step < MOST_SEARCH_STEPS; step++) {
    const change = lack / surface;
    const height = stage - sill;
    if (abs(change) <= STAGE_PRECISION * height) return stage + change;
    if (lack > 0) low = stage;
    else high = stage;
    const highest = min(high, stage + 4 * height + DRY_DEPTH);
    if (stage + change > low && stage + change < highest) stage += change;
    else stage = highest < high ? highest : (low + high) / 2;
    if (high - low < STAGE_PRECISION * DRY_DEPTH) break;

    const row = currentRow(reach, cell, stage);
    const stored = mul(lengths, row.cubics(STORAGES).value(both(stage - row.bottom)));
    const surfaces = mul(lengths, row.cubics(STORAGES).slope(both(stage - row.bottom)));
    lack = volume - first(stored) - second(stored);
    surface = first(surfaces) + second(surfaces);
  }
  return stage;
}

/** Newton's correction of two cells' stages for their volumes [m]. It is 0 for an empty cell at its sill. */
function stageChange(reach: Block, cell: i32): v128 {
  const lack = sub(greater(both(0), reach.at(Wave.Volume, cell)), reach.at(Cell.Stored, cell));
  const hasWater = isBelow(both(0), greater(reach.at(Wave.Volume, cell), depth(reach, Common.Stage, cell)));
  return onlyIf(v128.and(hasWater, within(cell, reach.sections)), div(lack, reach.at(Cell.Surface, cell)));
}

function isSlight(reach: Block, cell: i32, change: v128, share: f64): bool {
  return i64x2.all_true(f64x2.le(size(change), times(share, size(depth(reach, Common.Stage, cell)))));
}

function searchStages(reach: Block, pair: i32): void {
  for (let cell = pair; cell < min(pair + 2, reach.sections); cell++) {
    const stage = stageOfVolume(reach, cell);
    reach.column(Common.Stage)[cell] = stage;
    currentRow(reach, cell, stage);
  }
}

/** Finds every cell's stage from its volume, and looks it up. Mostly two steps of Newton's do, with one look-up between. */
function findStages(reach: Block): void {
  const count = reach.sections;
  for (let cell = 0; cell < count; cell += 2) {
    const change = stageChange(reach, cell);
    if (isSlight(reach, cell, change, MILD_CHANGE))
      reach.put(Common.Stage, cell, add(reach.at(Common.Stage, cell), change));
    else searchStages(reach, cell);
  }
  measureAllCells(reach);
  for (let cell = 0; cell < count; cell += 2) {
    const change = stageChange(reach, cell);
    if (isSlight(reach, cell, change, STAGE_PRECISION)) {
      reach.put(Common.Stage, cell, add(reach.at(Common.Stage, cell), change));
      follow(reach, cell, Common.Area, Common.Width, change);
      follow(reach, cell, Common.Conveyance, Common.ConveyanceSlope, change);
      follow(reach, cell, Cell.Stored, Cell.Surface, change);
    } else {
      searchStages(reach, cell);
      lookUpCells(reach, cell);
    }
  }
}

function follow(reach: Block, cell: i32, column: i32, slope: i32, change: v128): void {
  reach.put(column, cell, mulAdd(reach.at(slope, cell), change, reach.at(column, cell)));
}

/** Finds every cell's stage and wave speeds from its volume and discharge. */
export function describeCells(reach: Block): void {
  findStages(reach);
  for (let cell = 0, count = reach.sections; cell < count; cell += 2) {
    const wet = isWet(reach, cell);
    const area = reach.at(Common.Area, cell);
    // Water comes into a cell no faster than the waves that bring it. A film could otherwise take any speed.
    const most = mul(area, greater(reach.at(Wave.Speed, cell), reach.below(Wave.Speed, cell)));
    const discharge = onlyIf(wet, greater(neg(most), lesser(most, reach.at(Wave.Discharge, cell))));
    const velocity = div(discharge, area);
    const drift = mul(reach.at(Common.Beta, cell), velocity);
    const width = div(reach.at(Cell.Surface, cell), reach.at(Cell.Length, cell));
    // The waves run at β·u ± √(g·A/B + (β·u)² − u²·(β·T − A·dβ/dz)/B), where B is the width that stores.
    const perWidth = inverse(width);
    const still = mul(times(reach[Field.Gravity], area), perWidth);
    const squared = add(still, sub(square(drift), mul(mul(square(velocity), froudeWidth(reach, cell)), perWidth)));
    reach.put(Wave.Discharge, cell, discharge);
    reach.put(Wave.Drift, cell, onlyIf(wet, drift));
    reach.put(Wave.Celerity, cell, onlyIf(wet, root(greater(times(0.25, still), squared))));
    reach.put(Wave.SurfaceWidth, cell, width);
  }
}

/** One wave's second-order correction of the discharge at two faces (LeVeque 2002), limited after van Leer (1974). */
function correction(reach: Block, face: i32, strengths: i32, speed: v128, spread: v128, stepPerLength: v128): v128 {
  const own = reach.at(strengths, face);
  const upwind = choose(isBelow(both(0), speed), reach.at(strengths, face - 1), reach.below(strengths, face));
  const product = mul(own, upwind);
  // Half of the limited strength, times the wave's direction.
  const directed = div(mul(product, speed), mul(add(own, upwind), greater(size(speed), times(STANDSTILL, spread))));
  return onlyIf(isBelow(both(0), product), mul(directed, sub(both(1), mul(size(speed), stepPerLength))));
}

/**
 * Half of the change in area that the sections make across two faces, over the mean area [-]. The waves press on each side
 * in proportion to its section; alike on both, they would gain energy where the sections undulate. This fades out with
 * 1 − Fr², since at a jump it matters more that the two forces add up to the whole.
 */
function sectionGrowth(reach: Block, interval: i32, slowSpeed: v128, fastSpeed: v128): v128 {
  const zero = both(0);
  const jump = sub(reach.below(Common.Area, interval), reach.at(Common.Area, interval));
  const rise = sub(reach.below(Common.Stage, interval), reach.at(Common.Stage, interval));
  const atOneLevel = sub(jump, mul(meanOf(reach, Common.Width, interval), rise));
  const bySections = greater(lesser(zero, jump), lesser(greater(zero, jump), atOneLevel));
  const opposed = neg(mul(slowSpeed, fastSpeed));
  const whole = mul(square(sub(fastSpeed, slowSpeed)), meanOf(reach, Common.Area, interval));
  return onlyIf(isBelow(zero, opposed), div(times(2, mul(opposed, bySections)), whole));
}

/**
 * Takes one sub-step of `length` seconds. The end faces must hold their discharges and what they do to the end cells.
 * Leaves in `Cell.Flow` what really crossed each face, and adds to `Field.Shortfall`.
 */
export function advanceCells(reach: Block, length: f64): void {
  const count = reach.sections;
  const zero = both(0);
  for (let interval = 0; interval < count - 1; interval += 2) {
    const face = interval + 1;
    const slowSpeed = reach.at(Wave.SlowSpeed, face);
    const fastSpeed = reach.at(Wave.FastSpeed, face);
    const stepPerLength = div(both(length), reach.at(Common.Length, interval));
    const spread = sub(fastSpeed, slowSpeed);
    const slow = correction(reach, face, Wave.SlowStrength, slowSpeed, spread, stepPerLength);
    const fast = correction(reach, face, Wave.FastStrength, fastSpeed, spread, stepPerLength);
    const momentum = mulAdd(slowSpeed, slow, mul(fastSpeed, fast));
    reach.put(Cell.Flow, face, add(reach.at(Cell.Flow, face), add(slow, fast)));
    const growth = sectionGrowth(reach, interval, slowSpeed, fastSpeed);
    reach.put(Wave.OnUpper, face, mul(sub(both(1), growth), sub(reach.at(Wave.OnUpper, face), momentum)));
    reach.put(Wave.OnLower, face, mul(add(both(1), growth), add(reach.at(Wave.OnLower, face), momentum)));
  }

  // No cell gives more than it has (Bollermann and others 2011).
  const shareOfStep = length / reach[Field.Step];
  let isShort = zero;
  for (let cell = 0; cell < count; cell += 2) {
    const side = times(shareOfStep, reach.at(Cell.Side, cell));
    const outflow = add(greater(zero, reach.below(Cell.Flow, cell)), greater(zero, neg(reach.at(Cell.Flow, cell))));
    const asked = add(times(length, outflow), greater(zero, neg(side)));
    const available = greater(zero, add(reach.at(Wave.Volume, cell), greater(zero, side)));
    const lacks = v128.and(within(cell, count), isBelow(available, asked));
    reach.put(Wave.Supply, cell, choose(lacks, div(available, asked), both(1)));
    isShort = v128.or(isShort, lacks);
  }
  if (v128.any_true(isShort)) rationOutflows(reach, shareOfStep);

  for (let cell = 0; cell < count; cell += 2) {
    const side = times(shareOfStep, reach.at(Cell.Side, cell));
    const gained = choose(isBelow(side, zero), mul(side, reach.at(Wave.Supply, cell)), side);
    const netInflow = times(length, sub(reach.at(Cell.Flow, cell), reach.below(Cell.Flow, cell)));
    const volume = add(reach.at(Wave.Volume, cell), add(netInflow, gained));
    const force = add(reach.at(Wave.OnLower, cell), reach.below(Wave.OnUpper, cell));
    let discharge = add(reach.at(Wave.Discharge, cell), div(times(length, force), reach.at(Cell.Length, cell)));
    // A withdrawal takes its momentum with it. What is left would otherwise run ever faster.
    const isDrawn = isBelow(gained, zero);
    if (v128.any_true(isDrawn))
      discharge = choose(isDrawn, mul(discharge, greater(zero, div(volume, sub(volume, gained)))), discharge);
    reach.put(Wave.Volume, cell, volume);
    reach.put(Wave.Discharge, cell, discharge);
  }
}

function rationOutflows(reach: Block, shareOfStep: f64): void {
  const flows = reach.column(Cell.Flow);
  for (let cell = 0; cell < reach.sections; cell++) {
    const supply = reach.column(Wave.Supply)[cell];
    if (flows[cell] < 0) flows[cell] *= supply;
    if (flows[cell + 1] > 0) flows[cell + 1] *= supply;
    reach[Field.Shortfall] += (1 - supply) * shareOfStep * max(0.0, -reach.column(Cell.Side)[cell]);
  }
}
