/** What both finite-volume schemes do with their cells. */
import { Cell, Common, DRY_DEPTH, Field, MOST_OFFSET } from "../layout";
import { Block, Column } from "./block";
import { depth } from "./intervals";
import { add, between, both, div, greater, isBelow, mul, onlyIf, sub, times } from "./lanes";
import { lookUpCells, refreshRows } from "./look-up";

/** β·T − A·dβ/dz [m]: the width that counts in the Froude number. */
export function froudeWidth(reach: Block, cell: i32): v128 {
  const spreading = mul(reach.at(Common.Beta, cell), reach.at(Common.Width, cell));
  const width = sub(spreading, mul(reach.at(Common.Area, cell), reach.at(Common.BetaSlope, cell)));
  return greater(times(1 - MOST_OFFSET, spreading), width);
}

export function isWet(reach: Block, cell: i32): v128 {
  return isBelow(both(DRY_DEPTH), depth(reach, Common.Stage, cell));
}

/** The discharge at each section, from those at the faces on either side. At an end, it is what crosses the end. */
export function interpolateDischarges(reach: Block): void {
  const last = reach.sections - 1;
  const hasLaterals = reach.is(Field.HasLaterals);
  for (let above = 0; above < last - 1; above += 2) {
    const cell = above + 1;
    let fromAbove = reach.at(Cell.Flow, cell);
    let fromBelow = reach.below(Cell.Flow, cell);
    if (hasLaterals) {
      fromAbove = add(fromAbove, times(0.5, reach.at(Cell.LateralRate, above)));
      fromBelow = sub(fromBelow, times(0.5, reach.at(Cell.LateralRate, cell)));
    }
    const lengthAbove = reach.at(Common.Length, above);
    const share = div(lengthAbove, add(lengthAbove, reach.at(Common.Length, cell)));
    reach.put(Common.Discharge, cell, onlyIf(isWet(reach, cell), between(fromAbove, fromBelow, share)));
  }
  const discharges = reach.column(Common.Discharge);
  discharges[0] = reach.column(Cell.Flow)[0];
  discharges[last] = reach.column(Cell.Flow)[last + 1];
  discharges[last + 1] = 0;
}

/** Looks every stage up, and sets `Stored` and `Surface`. */
export function measureAllCells(reach: Block): void {
  refreshRows(reach);
  for (let cell = 0, count = reach.sections; cell < count; cell += 2) lookUpCells(reach, cell);
}

/** Takes each cell's volume from its stage. */
export function fillCells(reach: Block): void {
  measureAllCells(reach);
  reach.copy(Cell.Stored, Cell.Volume);
  reach.copy(Common.Stage, Common.OldStage);
}

/** Takes the cells' volumes from the reach's stages, and the faces' flows from its discharges. */
export function startCells(reach: Block): void {
  fillCells(reach);
  const discharges = reach.column(Common.Discharge);
  const flows = reach.column(Cell.Flow);
  flows[0] = discharges[0];
  for (let face = 1; face < reach.sections; face++) flows[face] = (discharges[face - 1] + discharges[face]) / 2;
  flows[reach.sections] = discharges[reach.sections - 1];
}

export function halveLengths(reach: Block): void {
  halve(reach, Common.Length, Cell.Length);
  halve(reach, Common.FloodplainLength, Cell.FloodplainLength);
}

export function shareLaterals(reach: Block): void {
  halve(reach, Common.Lateral, Cell.Side);
}

/** Gives half of each interval's amount to the cell at either end of it. */
function halve(reach: Block, intervalColumn: i32, cellColumn: i32): void {
  const byInterval = reach.column(intervalColumn);
  const byCell = reach.column(cellColumn);
  byCell[0] = 0;
  for (let interval = 0; interval < reach.sections - 1; interval++) {
    byCell[interval] += byInterval[interval] / 2;
    byCell[interval + 1] = byInterval[interval] / 2;
  }
}

/** Has the neighbours of any cell below empty make that good. Returns what the reach as a whole still owes [m³]. */
export function coverDebts(reach: Block, column: i32): f64 {
  const volumes = reach.column(column);
  const last = reach.sections - 1;
  for (let cell = 0; cell < last; cell++) passDebt(volumes, cell, cell + 1);
  for (let cell = last; cell > 0; cell--) passDebt(volumes, cell, cell - 1);
  return max(0.0, -volumes[0]);
}

function passDebt(volumes: Column, from: i32, to: i32): void {
  if (volumes[from] >= 0) return;
  volumes[to] += volumes[from];
  volumes[from] = 0;
}
