import { Common, Field, ROW_LENGTH } from "../layout";
import { Block } from "./block";
import { both, first, greater, second } from "./lanes";
import {
  ALPHA_AND_CRITICAL_FLOOR,
  AREA_AND_CONVEYANCE,
  COEFFICIENTS,
  Cubics,
  PAIRS_IN_ROW,
  Row,
  rowAt,
  STORAGES,
} from "./tables/rows";

export function cursorOf(reach: Block, section: i32): usize {
  return reach.column(Common.Row).address(section);
}

/** The table row that holds a stage at or above the sill. */
export function findRow(reach: Block, section: i32, stage: f64): Row {
  return rowAt(cursorOf(reach, section), stage);
}

/** The same row, from the block's copy of it. The copies lie side by side, where the tables are pages apart. */
export function currentRow(reach: Block, section: i32, stage: f64): Row {
  const copy = changetype<Row>(reach.currentRows).shifted(section);
  if (stage >= copy.top || stage < copy.bottom) {
    const row = changetype<usize>(findRow(reach, section, stage));
    memory.copy(changetype<usize>(copy), row, 8 * ROW_LENGTH);
  }
  return copy;
}

/** The same again, for a stage that the section itself may not be at. */
export function rowNear(reach: Block, section: i32, stage: f64): Row {
  const copy = changetype<Row>(reach.currentRows).shifted(section);
  return stage >= copy.top || stage < copy.bottom ? findRow(reach, section, stage) : copy;
}

/** A stage, or the sill if it is not above that. */
export function sinceSill(reach: Block, section: i32, stage: f64): f64 {
  const sill = reach.column(Common.Sill)[section];
  return stage > sill ? stage : sill;
}

/** A pair of one section's properties at any stage. */
export function valuesAt(reach: Block, section: i32, trialStage: f64, pair: i32): v128 {
  const stage = sinceSill(reach, section, trialStage);
  const row = rowNear(reach, section, stage);
  return row.cubics(pair).value(both(stage - row.bottom));
}

/** Their derivatives by stage. */
export function slopesAt(reach: Block, section: i32, trialStage: f64, pair: i32): v128 {
  const stage = sinceSill(reach, section, trialStage);
  const row = rowNear(reach, section, stage);
  return row.cubics(pair).slope(both(stage - row.bottom));
}

/** Sorts the values of two properties at two sections into the properties' columns. */
function storePairs(reach: Block, section: i32, one: i32, other: i32, here: v128, next: v128): void {
  reach.put(one, section, f64x2.shuffle(here, next, 0, 2));
  reach.put(other, section, f64x2.shuffle(here, next, 1, 3));
}

/** Fills the table columns for the stage at every section. */
export function lookUp(reach: Block): void {
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    const stages = greater(reach.at(Common.Sill, section), reach.at(Common.Stage, section));
    const row = currentRow(reach, section, first(stages));
    const nextRow = currentRow(reach, section + 1, second(stages));
    const height = both(first(stages) - row.bottom);
    const nextHeight = both(second(stages) - nextRow.bottom);
    lookUpPair(
      reach,
      section,
      Common.Area,
      row.cubics(AREA_AND_CONVEYANCE),
      height,
      nextRow.cubics(AREA_AND_CONVEYANCE),
      nextHeight,
    );
    lookUpPair(
      reach,
      section,
      Common.ChannelStorage,
      row.cubics(STORAGES),
      height,
      nextRow.cubics(STORAGES),
      nextHeight,
    );
    lookUpPair(reach, section, Common.Beta, row.cubics(COEFFICIENTS), height, nextRow.cubics(COEFFICIENTS), nextHeight);
  }
}

/** The same for the two more properties that the finite-volume schemes need. `lookUp` must have been called. */
export function lookUpCritical(reach: Block, section: i32): void {
  const stages = greater(reach.at(Common.Sill, section), reach.at(Common.Stage, section));
  const row = changetype<Row>(reach.currentRows).shifted(section);
  const nextRow = row.shifted(1);
  const here = row.cubics(ALPHA_AND_CRITICAL_FLOOR).value(both(first(stages) - row.bottom));
  const next = nextRow.cubics(ALPHA_AND_CRITICAL_FLOOR).value(both(second(stages) - nextRow.bottom));
  storePairs(reach, section, Common.Alpha, Common.CriticalFloor, here, next);
}

/** Fills four columns from `column` on, for two sections: two properties, then their slopes. */
function lookUpPair(
  reach: Block,
  section: i32,
  column: i32,
  cubics: Cubics,
  height: v128,
  next: Cubics,
  nextHeight: v128,
): void {
  const value = cubics.value(height);
  const slope = cubics.slope(height);
  const nextValue = next.value(nextHeight);
  const nextSlope = next.slope(nextHeight);
  storePairs(reach, section, column, column + 1, value, nextValue);
  storePairs(reach, section, column + 2, column + 3, slope, nextSlope);
}

/** Leaves all the properties of one section at any stage in `Field.Probe`. */
export function probe(reach: Block, section: i32, trialStage: f64): void {
  const stage = sinceSill(reach, section, trialStage);
  const row = rowNear(reach, section, stage);
  const height = both(stage - row.bottom);
  for (let pair = 0; pair < PAIRS_IN_ROW; pair++) {
    reach.fields().setPair(Field.Probe + 4 * pair, row.cubics(pair).value(height));
    reach.fields().setPair(Field.Probe + 4 * pair + 2, row.cubics(pair).slope(height));
  }
}
