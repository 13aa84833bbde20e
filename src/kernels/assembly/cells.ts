/** What both finite-volume schemes do with their cells. */
import { Cell, Common, DRY_DEPTH, MOST_OFFSET } from "../layout";
import { Block } from "./block";
import { depth } from "./intervals";
import { add, between, both, div, greater, isBelow, mul, mulAdd, onlyIf, sub, times } from "./lanes";
import { lookUp } from "./look-up";

/** Sets `Stored` and `Surface` for a pair of cells from the table columns. Below its sill a cell has neither. */
export function measureCells(reach: Block, cell: i32): void {
  const length = reach.at(Cell.Length, cell);
  const floodplainLength = reach.at(Cell.FloodplainLength, cell);
  const stored = mulAdd(
    length,
    reach.at(Common.ChannelStorage, cell),
    mul(floodplainLength, reach.at(Common.FloodplainStorage, cell)),
  );
  const surface = mulAdd(
    length,
    reach.at(Common.ChannelWidth, cell),
    mul(floodplainLength, reach.at(Common.FloodplainWidth, cell)),
  );
  reach.put(Cell.Stored, cell, stored);
  reach.put(Cell.Surface, cell, onlyIf(isBelow(both(0), depth(reach, Common.Stage, cell)), surface));
}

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
  for (let above = 0; above < last - 1; above += 2) {
    const cell = above + 1;
    const fromAbove = add(reach.at(Cell.Flow, cell), times(0.5, reach.at(Cell.LateralRate, above)));
    const fromBelow = sub(reach.below(Cell.Flow, cell), times(0.5, reach.at(Cell.LateralRate, cell)));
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
  lookUp(reach);
  for (let cell = 0, count = reach.sections; cell < count; cell += 2) measureCells(reach, cell);
}

/** Takes each cell's volume from its stage. */
export function fillCells(reach: Block): void {
  measureAllCells(reach);
  reach.copy(Cell.Stored, Cell.Volume);
  reach.copy(Common.Stage, Common.OldStage);
}
