import { quote } from "../../model/input/wording.js";
import { InputError, type Problem } from "../../model/problems.js";
import { refusal } from "../refusal.js";

/** In metres, as all of MASCARET's input is. */
export interface MascaretPoint {
  readonly station: number;
  readonly elevation: number;
  readonly line: number;
  /** The station as written, if the point overhung and was moved. */
  readonly movedFrom?: number;
}

export interface MascaretSection {
  /** The name of its bief. */
  readonly reach: string;
  readonly name: string;
  readonly chainage: number;
  readonly points: readonly MascaretPoint[];
  /** The positions of the first and last point of the channel. Absent if no point is flagged as channel. */
  readonly banks?: readonly [left: number, right: number];
}

/** A line that is neither blank nor a comment. */
interface Entry {
  readonly words: readonly string[];
  readonly line: number;
}

type Refuse = (line: number, code: string, message: string, remedy: string) => void;

const HEADER_FORM = 'Start each section with "PROFIL bief name chainage", with no spaces in the names.';
const POINT_FORM = "Give station, elevation, and B for the channel or T for the floodplain, with spaces between them.";
/** Fortran may write the exponent with a D. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
/** A file with this many faults is read no further. */
const MOST_PROBLEMS = 200;
/** A station that falls by more than this share of the section's width is no overhang, but a fault. */
const GREATEST_OVERHANG = 0.1;

/**
 * The sections of a MASCARET geometry (`.geo` or `.georef`), in the file's order. Map coordinates are passed over.
 * Throws an `InputError` that lists the lines that do not fit the format.
 */
export function parseGeometry(text: string, file: string): MascaretSection[] {
  const problems: Problem[] = [];
  const refuse: Refuse = (line, code, message, remedy) => {
    if (problems.push({ code, file, line, message, remedy }) >= MOST_PROBLEMS) throw new InputError(problems);
  };
  const sections = blocksOf(text, file).map(([header, ...rows]) => readSection(header, rows, refuse));
  if (problems.length > 0) throw new InputError(problems);
  if (sections.length === 0) throw refusal({ file }, "too-few-sections", "The file has no sections.", HEADER_FORM);
  return sections;
}

/** Each section's entries, its header first. */
function blocksOf(text: string, file: string): Entry[][] {
  const blocks: Entry[][] = [];
  for (const [index, raw] of text.split(/\r{0,2}\n|\r/).entries()) {
    const content = raw.trim();
    if (content === "" || content.startsWith("#")) continue;
    const entry = { words: content.split(/\s+/), line: index + 1 };
    if (entry.words[0].toUpperCase() === "PROFIL") blocks.push([]);
    if (blocks.length === 0) {
      const message = `A MASCARET geometry starts with PROFIL, not ${quote(content)}.`;
      throw refusal({ file, line: entry.line }, "bad-section", message, `${HEADER_FORM} Start a comment with #.`);
    }
    blocks[blocks.length - 1].push(entry);
  }
  return blocks;
}

function readSection(header: Entry, rows: readonly Entry[], refuse: Refuse): MascaretSection {
  const [, reach, name] = header.words;
  const chainage = readNumber(header, 3, "chainage", HEADER_FORM, refuse);
  // Georeferenced headers go on with four coordinates. One number more is the chainage, after a name with a space.
  const extra = header.words.slice(4, 6).filter((word) => NUMBER.test(word));
  if (extra.length === 1 && !Number.isNaN(chainage)) {
    const message = `Either ${header.words[3]} or ${extra[0]} could be the chainage.`;
    refuse(header.line, "bad-section", message, HEADER_FORM);
  }
  if (rows.length === 0) refuse(header.line, "bad-section", "The section has no points.", POINT_FORM);

  const points: MascaretPoint[] = [];
  let banks: [number, number] | undefined;
  let isPastChannel = false;
  for (const [index, row] of rows.entries()) {
    const { line, words } = row;
    const station = readNumber(row, 0, "station", POINT_FORM, refuse);
    const elevation = Number.isNaN(station) ? station : readNumber(row, 1, "elevation", POINT_FORM, refuse);
    if (Number.isNaN(elevation)) continue;
    points.push({ station, elevation, line });
    const flag = words[2]?.toUpperCase();
    if (flag === "B" && isPastChannel) {
      const remedy = "Flag all points from one bank to the other with B, islands too.";
      refuse(line, "bad-section", "A second channel starts here.", remedy);
    }
    if (flag === "B") banks = [banks?.[0] ?? index, index];
    else if (flag !== "T") refuse(line, "bad-section", misfit("flag", words[2], "B or T"), POINT_FORM);
    isPastChannel = flag === "T" && banks !== undefined;
  }
  return { reach, name, chainage, points: withoutOverhangs(points), banks };
}

/** MASCARET's own examples have stations that step back. Each such point is moved in line with the one before. */
function withoutOverhangs(points: readonly MascaretPoint[]): MascaretPoint[] {
  let furthest = Number.NEGATIVE_INFINITY;
  return points.map((point) => {
    furthest = Math.max(furthest, point.station);
    const fall = furthest - point.station;
    const width = points[points.length - 1].station - points[0].station;
    const isOverhang = fall > 0 && fall <= GREATEST_OVERHANG * width;
    return isOverhang ? { ...point, station: furthest, movedFrom: point.station } : point;
  });
}

/** NaN if it is refused. */
function readNumber({ words, line }: Entry, position: number, what: string, form: string, refuse: Refuse): number {
  const word = words[position] ?? "";
  const value = NUMBER.test(word) ? Number(word.replace(/d/i, "e")) : Number.NaN;
  if (Number.isFinite(value)) return value;
  const remedy = NUMBER.test(word.replace(",", ".")) && word.includes(",") ? "Write a decimal point." : form;
  refuse(line, "bad-number", misfit(what, words[position], "a number"), remedy);
  return Number.NaN;
}

function misfit(what: string, word: string | undefined, expected: string): string {
  return word === undefined ? `The ${what} is missing.` : `The ${what} ${quote(word)} is not ${expected}.`;
}
