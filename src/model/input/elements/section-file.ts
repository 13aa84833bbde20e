import { LIMITS } from "../../limits.js";
import type { Roughness } from "../../types.js";
import type { SectionSource } from "../schema/values.js";
import type { Site } from "../site.js";
import type { Column } from "../tables/cells.js";
import { isMissingCode } from "../tables/missing-codes.js";
import { forEachRow, openSheet, type RawRow, type Sheet } from "../tables/sheet.js";
import { toEnglish } from "../tables/translation.js";
import { quote } from "../wording.js";
import { isMarker, type Marks, markedFeatures, readMarkers } from "./markers.js";
import { pairLengths, SectionCells } from "./section-cells.js";
import { findSectionColumns, type SectionColumns } from "./section-columns.js";
import type { SectionSink } from "./section-details.js";

/** A surveyed section while its rows are being read. */
interface OpenSection {
  readonly name?: string;
  readonly chainage?: number;
  readonly site: Site;
  readonly stations: number[];
  readonly elevations: number[];
  /** Of its points in the file. */
  readonly lines: number[];
  readonly strips: Roughness[];
  readonly marks: Marks;
  readonly lengths: { left_length?: number; right_length?: number };
  isSound: boolean;
}

/** Reads a file of surveyed points or of trapezoids. It stops once the list is past the limit on sections. */
export function readSectionFile(source: SectionSource, list: SectionSink, site: Site): void {
  const sheet = openSheet(source, site);
  const columns = sheet && findSectionColumns(sheet, source.columns, site);
  if (!sheet || !columns) return;
  const reader = new SectionCells(sheet);
  if (columns.layout === "survey") readSurveys(sheet, columns, reader, list, site);
  else {
    forEachRow(sheet, site, (cells, row) => {
      if (list.count <= LIMITS.sections) readTrapezoid(cells, columns, reader, list, row);
    });
  }
  reader.finish();
}

function readTrapezoid(
  cells: readonly string[],
  columns: SectionColumns<"trapezoid">,
  reader: SectionCells,
  list: SectionSink,
  row: Site,
): void {
  const problemsBefore = row.findings.count;
  const chainage = reader.si(cells, columns.chainage, row);
  const bed = reader.level(cells, columns.bed, row) ?? 0;
  const width = reader.notNegative(cells, columns.width, row) ?? 0;
  const sideSlope = (columns.side_slope && reader.notNegative(cells, columns.side_slope, row)) ?? 0;
  const manning = reader.optional(cells, columns.manning, row);
  const left = reader.optional(cells, columns.left_length, row);
  const right = reader.optional(cells, columns.right_length, row);
  if (chainage === undefined || row.findings.count > problemsBefore) list.pass(chainage, row);
  else {
    const name = reader.text(cells, columns.section);
    const floodplainLengths = pairLengths(left, right, row);
    list.add({ name, chainage, shape: { type: "trapezoid", bed, width, sideSlope }, manning, floodplainLengths }, row);
  }
}

function readSurveys(
  sheet: Sheet,
  columns: SectionColumns<"survey">,
  reader: SectionCells,
  list: SectionSink,
  site: Site,
): void {
  let open: OpenSection | undefined;
  const visit = (cells: readonly string[], row: Site, line: number): void => {
    if (list.count > LIMITS.sections) return;
    const problemsBefore = row.findings.count;
    const name = reader.text(cells, columns.section);
    const isRenamed = !open || (name !== undefined && name !== open.name);
    const hasChainage = isRenamed || cells[columns.chainage.index] !== "";
    const chainage = hasChainage ? reader.si(cells, columns.chainage, row) : undefined;
    const isSound = row.findings.count === problemsBefore;
    const hasMoved = chainage !== undefined && open?.chainage !== undefined && chainage !== open.chainage;
    if (!open || isRenamed || (hasMoved && name === undefined)) {
      if (open) close(open, list, sheet.file);
      open = {
        name,
        chainage,
        site: row,
        stations: [],
        elevations: [],
        lines: [],
        strips: [],
        marks: {},
        lengths: {},
        isSound,
      };
    } else if (hasMoved && open.isSound) {
      const message = `Section ${quote(name ?? "")} has a second chainage, ${row.show(chainage)}.`;
      row.refuse("bad-section", message, "Give all its points one chainage, and each section its own name.");
      open.isSound = false;
    }
    const problemsAtPoint = row.findings.count;
    addPoint(open, cells, columns, reader, row);
    open.lines.push(line);
    open.isSound &&= isSound && row.findings.count === problemsAtPoint;
  };
  forEachRow(
    sheet,
    site,
    visit,
    (row) =>
      open !== undefined && reader.takesPoints && list.count <= LIMITS.sections && addPlainPoint(open, row, columns),
  );
  if (open) close(open, list, sheet.file);
}

/** Takes a row that only adds a point to the open section, and in which nothing can be wrong. Most rows are such. */
function addPlainPoint(open: OpenSection, row: RawRow, columns: SectionColumns<"survey">): boolean {
  const { numbers } = row;
  const station = numbers[columns.station.index] * columns.station.size;
  const level = numbers[columns.elevation.index];
  if (Number.isNaN(station + level) || isMissingCode(level)) return false;
  const name = textIn(row, columns.section);
  const hasSameChainage = numbers[columns.chainage.index] * columns.chainage.size === open.chainage;
  if ((name !== "" && name !== open.name) || !(hasSameChainage || textIn(row, columns.chainage) === "")) return false;
  const { manning, left_length, right_length, marker } = columns;
  if (manning && !keeps(row, manning, open.strips.at(-1)?.manning)) return false;
  if (left_length && !keeps(row, left_length, open.lengths.left_length)) return false;
  if (right_length && !keeps(row, right_length, open.lengths.right_length)) return false;
  const word = textIn(row, marker);
  if (word !== "") {
    if (!isMarker(word) || open.marks[word] !== undefined) return false;
    open.marks[word] = open.stations.length;
  }
  open.stations.push(station);
  open.elevations.push(level * columns.elevation.size);
  open.lines.push(row.line);
  return true;
}

function textIn(row: RawRow, column: Column | undefined): string {
  return column ? row.text(column.index) : "";
}

/** Whether a cell is blank, or repeats a value. */
function keeps(row: RawRow, { index, size }: Column, value: number | undefined): boolean {
  return row.numbers[index] * size === value || row.text(index) === "";
}

function addPoint(
  open: OpenSection,
  cells: readonly string[],
  columns: SectionColumns<"survey">,
  reader: SectionCells,
  row: Site,
): void {
  const station = reader.si(cells, columns.station, row) ?? Number.NaN;
  const manning = reader.optional(cells, columns.manning, row);
  if (manning !== undefined && manning !== open.strips.at(-1)?.manning) open.strips.push({ station, manning });
  const markers = reader.text(cells, columns.marker);
  if (markers)
    readMarkers(
      /^[ -~]*$/.test(markers) ? markers : toEnglish(markers.normalize("NFKC")),
      open.stations.length,
      open.marks,
      row,
    );
  if (columns.left_length) addLength(open, "left_length", reader.optional(cells, columns.left_length, row), row);
  if (columns.right_length) addLength(open, "right_length", reader.optional(cells, columns.right_length, row), row);
  open.stations.push(station);
  open.elevations.push(reader.level(cells, columns.elevation, row) ?? Number.NaN);
}

function addLength(
  { lengths }: OpenSection,
  key: keyof OpenSection["lengths"],
  length: number | undefined,
  row: Site,
): void {
  lengths[key] ??= length;
  if (length === undefined || length === lengths[key]) return;
  row.refuse("bad-section", `The section has a second ${key}, ${row.show(length)}.`, "Give it once, on the first row.");
}

function close(
  { name, chainage, site, stations, elevations, lines, strips, marks, lengths, isSound }: OpenSection,
  list: SectionSink,
  file: string,
): void {
  if (!isSound || chainage === undefined) {
    list.pass(chainage, site);
    return;
  }
  // A list that has grown keeps room for more, and a copy does not.
  const ground = {
    type: "survey" as const,
    obstructions: [],
    stations: stations.slice(),
    elevations: elevations.slice(),
    siteOfPoint: (point: number) => site.on(file, lines[point]),
  };
  const shape = Object.assign(ground, markedFeatures(marks, ground));
  const manning = strips.length > 0 ? { strips, isPartial: strips[0].station > stations[0] } : undefined;
  const floodplainLengths = pairLengths(lengths.left_length, lengths.right_length, site);
  list.add({ name, chainage, shape, manning, floodplainLengths }, site);
}
