import { Box, Cell, Common, Field, ROW_LENGTH } from "../layout";
import { Block, Column } from "./block";
import { add, both, first, firsts, greater, isBelow, mul, mulAdd, onlyIf, second, seconds } from "./lanes";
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

/** The block's copy of a section's row. The copies lie side by side, where the tables are pages apart. */
function copyOf(reach: Block, section: i32): Row {
  return changetype<Row>(reach.currentRows).shifted(section);
}

/** That copy, made to hold a stage. */
export function currentRow(reach: Block, section: i32, stage: f64): Row {
  const copy = copyOf(reach, section);
  if (stage >= copy.top || stage < copy.bottom)
    changetype<Column>(copy).take(changetype<Column>(findRow(reach, section, stage)), ROW_LENGTH);
  return copy;
}

/** The row for a stage that the section itself may not be at. */
export function rowNear(reach: Block, section: i32, stage: f64): Row {
  const copy = copyOf(reach, section);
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

/** Makes every copy hold its section's stage. Done apart, it leaves the loops that follow free of calls. */
export function refreshRows(reach: Block): void {
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    const stages = wetStages(reach, section);
    // A row begins with its bottom and its top.
    const bounds = changetype<Column>(copyOf(reach, section)).pair(0);
    const nextBounds = changetype<Column>(copyOf(reach, section + 1)).pair(0);
    const holds = v128.andnot(
      isBelow(stages, seconds(bounds, nextBounds)),
      isBelow(stages, firsts(bounds, nextBounds)),
    );
    if (i64x2.all_true(holds)) continue;
    currentRow(reach, section, first(stages));
    currentRow(reach, section + 1, second(stages));
  }
}

function wetStages(reach: Block, section: i32): v128 {
  return greater(reach.at(Common.Sill, section), reach.at(Common.Stage, section));
}

/** Fills the table columns of Preissmann's scheme for the stage at every section. */
export function lookUpBoxes(reach: Block): void {
  refreshRows(reach);
  for (let section = 0, count = reach.sections; section < count; section += 2) {
    const stages = wetStages(reach, section);
    const row = copyOf(reach, section);
    const height = both(first(stages) - row.bottom);
    const nextHeight = both(second(stages) - row.shifted(1).bottom);
    lookUpPair(reach, section, Common.Area, row, AREA_AND_CONVEYANCE, height, nextHeight, true);
    lookUpPair(reach, section, Box.ChannelStorage, row, STORAGES, height, nextHeight, true);
    lookUpPair(reach, section, Common.Beta, row, COEFFICIENTS, height, nextHeight, false);
  }
}

/** The same for two cells, whose rows must be fresh. Below its sill a cell has neither water nor surface. */
export function lookUpCells(reach: Block, cell: i32): void {
  const stages = wetStages(reach, cell);
  const row = copyOf(reach, cell);
  const nextRow = row.shifted(1);
  const height = both(first(stages) - row.bottom);
  const nextHeight = both(second(stages) - nextRow.bottom);
  lookUpPair(reach, cell, Common.Area, row, AREA_AND_CONVEYANCE, height, nextHeight, true);
  lookUpPair(reach, cell, Common.Beta, row, COEFFICIENTS, height, nextHeight, false);

  const critical = row.cubics(ALPHA_AND_CRITICAL_FLOOR).value(height);
  const nextCritical = nextRow.cubics(ALPHA_AND_CRITICAL_FLOOR).value(nextHeight);
  reach.put(Cell.Alpha, cell, firsts(critical, nextCritical));
  reach.put(Cell.CriticalFloor, cell, seconds(critical, nextCritical));

  const storage = row.cubics(STORAGES).value(height);
  const widths = slopeOf(row.cubics(STORAGES), height);
  const nextStorage = nextRow.cubics(STORAGES).value(nextHeight);
  const nextWidths = slopeOf(nextRow.cubics(STORAGES), nextHeight);
  const length = reach.at(Cell.Length, cell);
  const floodplainLength = reach.at(Cell.FloodplainLength, cell);
  const stored = mulAdd(length, firsts(storage, nextStorage), mul(floodplainLength, seconds(storage, nextStorage)));
  const surface = mulAdd(length, firsts(widths, nextWidths), mul(floodplainLength, seconds(widths, nextWidths)));
  const isAboveSill = isBelow(reach.at(Common.Sill, cell), stages);
  reach.put(Cell.Stored, cell, stored);
  reach.put(Cell.Surface, cell, onlyIf(isAboveSill, surface));
}

/** A cubic's slope, from the terms that Horner's rule forms on the way to its value. */
function slopeOf(cubics: Cubics, height: v128): v128 {
  const top = mul(cubics.cubic, height);
  const upper = add(top, cubics.quadratic);
  return mulAdd(add(top, upper), height, mulAdd(upper, height, cubics.linear));
}

/** Fills the columns from `column` on, for two sections: two properties, then the first one's slope or both slopes. */
function lookUpPair(
  reach: Block,
  section: i32,
  column: i32,
  row: Row,
  pair: i32,
  height: v128,
  nextHeight: v128,
  needsBothSlopes: bool,
): void {
  const value = row.cubics(pair).value(height);
  const slope = slopeOf(row.cubics(pair), height);
  const nextValue = row.shifted(1).cubics(pair).value(nextHeight);
  const nextSlope = slopeOf(row.shifted(1).cubics(pair), nextHeight);
  reach.put(column, section, firsts(value, nextValue));
  reach.put(column + 1, section, seconds(value, nextValue));
  reach.put(column + 2, section, firsts(slope, nextSlope));
  if (needsBothSlopes) reach.put(column + 3, section, seconds(slope, nextSlope));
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
