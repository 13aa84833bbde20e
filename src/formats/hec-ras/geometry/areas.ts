import { quote } from "../../../model/input/wording.js";
import type { Block, Levee } from "../../../model/types.js";
import { type Pair, readCells, readSparseRows, SINGLES, TRIPLES } from "../text/columns.js";
import { fields, isOn, optionalNumber, requiredNumber } from "../text/fields.js";
import { fault, RESAVE } from "../text/findings.js";
import type { RasRecord } from "../text/records.js";
import type { Area, SectionValues } from "./types.js";

type Row = readonly (number | undefined)[];

/** @param ends the section's first and last stations */
export function readIneffective(record: RasRecord, permanence: RasRecord | undefined, ends: Pair): Area[] {
  const areas = readAreas(record, ends);
  const flags = permanence ? readFlags(permanence, areas.length) : [];
  return areas.flatMap((area, index) => (area ? [flags[index] ? { ...area, permanent: true } : area] : []));
}

export function readObstructions(record: RasRecord, ends: Pair): Block[] {
  return readAreas(record, ends).flatMap((area) => {
    if (!area) return [];
    const { left, right, elevation } = area;
    if (elevation !== undefined) return [{ left, right, elevation }];
    throw fault(record, `The obstruction from station ${left} to ${right} has no elevation.`, "Enter its top.");
  });
}

/** `Levee=flag, station, elevation` for the left side, then for the right. */
export function readLevees(record: RasRecord): SectionValues["levees"] {
  const side = (flag: number): Levee | undefined => {
    const [isUsed, station, top] = fields(record).slice(flag);
    if (!isOn(isUsed) || (!station && !top)) return undefined;
    return { station: requiredNumber(record, "levee station", flag + 1), elevation: optionalNumber(record, flag + 2) };
  };
  return { left: side(0), right: side(3) };
}

function readFlags(record: RasRecord, count: number): boolean[] {
  return readCells(record, SINGLES, count).map(({ text, line }) => {
    if (/^[TF]?$/i.test(text)) return isOn(text);
    throw fault({ file: record.file, line }, `${quote(record.key)} holds ${quote(text)}, not T or F.`, RESAVE);
  });
}

/** An entry for each row of the record, so that flags line up; nothing for a row that is not in use. */
function readAreas(record: RasRecord, ends: Pair): (Area | undefined)[] {
  const rows = readSparseRows(record, TRIPLES);
  const areBlocks = isOn(fields(record)[1]);
  if (!areBlocks && (rows.length > 2 || (rows.length === 1 && (rows[0][0] ?? 0) > Math.max(ends[0], 0)))) {
    const message = `${quote(record.key)} is marked as a left and a right area, but its rows are blocks.`;
    throw fault(record, message, RESAVE);
  }
  return rows.map((row, index) => {
    const area = areBlocks ? block(record, row) : sideArea(record, row, index === 0, ends);
    return area && area.left < area.right ? area : undefined;
  });
}

function block(record: RasRecord, [left, right, elevation]: Row): Area | undefined {
  if (left === undefined && right === undefined && elevation === undefined) return undefined;
  if (left !== undefined && right !== undefined && left <= right) return { left, right, elevation };
  const message = `A block of ${quote(record.key)} runs from station ${left ?? "blank"} to ${right ?? "blank"}.`;
  throw fault(record, message, "Give its left station, then its right.");
}

/** An area that runs outward from its inner station. The outer station is written as 0 or blank. */
function sideArea(record: RasRecord, row: Row, isLeft: boolean, [first, last]: Pair): Area | undefined {
  const inner = row[isLeft ? 1 : 0];
  const elevation = row[2];
  if (inner === undefined) return undefined;
  if (inner === 0 && !elevation) {
    if (first >= 0 || last <= 0) return undefined;
    const message = `A row of zeros in ${quote(record.key)} may be unused, or an area that ends at station 0.`;
    throw fault(record, message, "Blank the row, or enter the areas as blocks.");
  }
  return isLeft ? { left: first, right: inner, elevation } : { left: inner, right: last, elevation };
}
