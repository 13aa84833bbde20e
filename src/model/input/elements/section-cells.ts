import type { Section } from "../../types.js";
import type { Site } from "../site.js";
import { type Column, NumberReader } from "../tables/cells.js";
import { isMissingCode, refuseMissingCode } from "../tables/missing-codes.js";
import { quote } from "../wording.js";

type Cells = readonly string[];

/** Reads the cells of a section file, in SI. */
export class SectionCells extends NumberReader {
  /** Nothing if the column is absent or the cell blank. */
  text(cells: Cells, column: Column | undefined): string | undefined {
    return (column && cells[column.index]) || undefined;
  }

  level(cells: Cells, column: Column, row: Site): number | undefined {
    const value = this.read(cells, column, row);
    if (value === undefined) return undefined;
    return isMissingCode(value) ? refuseMissingCode(value, row) : value * column.size;
  }

  notNegative(cells: Cells, column: Column, row: Site): number | undefined {
    const value = this.si(cells, column, row);
    if (value === undefined || value >= 0) return value;
    return row.refuse(
      "negative-value",
      `${quote(cells[column.index])} in ${column.title} is negative.`,
      "Give 0 or more.",
    );
  }

  /** A number that is not negative; nothing if the column is absent or the cell blank. */
  optional(cells: Cells, column: Column | undefined, row: Site): number | undefined {
    return column && cells[column.index] !== "" ? this.notNegative(cells, column, row) : undefined;
  }
}

export function pairLengths(
  left: number | undefined,
  right: number | undefined,
  site: Site,
): Section["floodplainLengths"] {
  if (left !== undefined && right !== undefined) return [left, right];
  if (left === right) return undefined;
  return site.refuse(
    "missing-value",
    "Only one floodplain has a length.",
    "Give both left_length and right_length, or neither.",
  );
}
