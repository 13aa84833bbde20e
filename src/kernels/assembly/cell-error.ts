import { Cell, Common, Field, STAGE_ERROR } from "../layout";
import { Block } from "./block";
import { isWet } from "./cells";
import {
  add,
  both,
  div,
  greater,
  greatestLane,
  isBelow,
  lesser,
  mul,
  mulAdd,
  onlyIf,
  root,
  size,
  square,
  sub,
  times,
  within,
} from "./lanes";

/** In shallow water a stage is held to less than `STAGE_ERROR`: to this [m] plus a share of its depth. */
const STAGE_ERROR_FLOOR = 0.002;
const STAGE_ERROR_SHARE = 0.02;

/** The inverse of the time that a wave takes to cross each of two cells [1/s]; 0 where they are dry. */
function crossingRate(reach: Block, cell: i32): v128 {
  const area = reach.at(Common.Area, cell);
  const flow = lesser(size(reach.at(Cell.Flow, cell)), size(reach.below(Cell.Flow, cell)));
  const speed = add(div(flow, area), root(div(times(reach[Field.Gravity], area), reach.at(Common.Width, cell))));
  return onlyIf(isWet(reach, cell), greater(both(0), div(speed, cellLength(reach, cell))));
}

/** The cells at the ends are half cells. */
function cellLength(reach: Block, cell: i32): v128 {
  return greater(reach.at(Cell.Length, cell), times(0.5, reach.at(Common.Length, cell)));
}

/** The shortest time in which a wave crosses a cell [s]. */
export function cellCrossingTime(reach: Block): f64 {
  let rate = both(0);
  for (let cell = 0, count = reach.sections; cell < count; cell += 2) {
    rate = greater(rate, onlyIf(within(cell, count), crossingRate(reach, cell)));
  }
  return 1 / greatestLane(rate);
}

/**
 * The longest step [s] that would have kept every stage's error within tolerance.
 * @param leastCourant no cell asks for a Courant number below this
 */
export function longestCellStep(reach: Block, length: f64, previousLength: f64, leastCourant: f64): f64 {
  const ahead = previousLength > 0 ? length : 0;
  // This turns a stage's distance from its straight continuation into ½·z″ [1/s²].
  const errorPerMiss = 1 / (length * (length + previousLength));
  let worst = both(0);
  for (let cell = 0, count = reach.sections; cell < count; cell += 2) {
    const sill = reach.at(Common.Sill, cell);
    const stage = greater(sill, reach.at(Common.Stage, cell));
    const straight = greater(
      sill,
      mulAdd(both(ahead), reach.at(Common.StageRate, cell), reach.at(Common.OldStage, cell)),
    );
    const allowed = lesser(both(STAGE_ERROR), add(both(STAGE_ERROR_FLOOR), times(STAGE_ERROR_SHARE, sub(stage, sill))));
    const forError = div(times(errorPerMiss, size(sub(stage, straight))), allowed);
    let perStepSquared = forError;
    // Mostly the error asks for far longer steps than even a wave on still water would.
    const way = times(leastCourant, cellLength(reach, cell));
    const isLax = isBelow(
      mul(mul(forError, square(way)), reach.at(Common.Width, cell)),
      times(reach[Field.Gravity], reach.at(Common.Area, cell)),
    );
    if (!i64x2.all_true(v128.and(isLax, isWet(reach, cell))))
      perStepSquared = lesser(forError, square(times(1 / leastCourant, crossingRate(reach, cell))));
    perStepSquared = onlyIf(within(cell, count), perStepSquared);
    reach.put(Common.Difficulty, cell, perStepSquared);
    worst = greater(worst, perStepSquared);
  }
  return 1 / Math.sqrt(greatestLane(worst));
}
