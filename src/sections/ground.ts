import { valueAt } from "../model/table.js";
import type { Block, Levee, Survey, Table, Trapezoid } from "../model/types.js";
import { sortRising } from "./sort.js";

/** A straight piece of ground, from left to right. */
export interface Piece {
  readonly left: number;
  readonly right: number;
  readonly leftElevation: number;
  readonly rightElevation: number;
}

/** A straight length of the water's outline. A wall has no width, and a ceiling a negative one. */
export interface Face {
  readonly width: number;
  readonly leftElevation: number;
  readonly rightElevation: number;
  /** A station under the water that wets this face. */
  readonly station: number;
  /** The stage above which that water runs on into the next face's. Absent: `rightElevation`. */
  readonly joinsAbove?: number;
}

/** Height [m] of the walls that close a section's ends: above any flood. */
export const WALL_HEIGHT = 1000;

/** The ground as a table of elevation against station; a wall is a step in it. */
export function groundLine({ stations, elevations }: Survey): Table {
  return { x: stations, y: elevations };
}

/** The highest ground at a station, which is the top of a wall that stands there. */
export function highestGround(survey: Survey, station: number): number {
  let highest = valueAt(groundLine(survey), station);
  survey.stations.forEach((at, point) => {
    if (at === station) highest = Math.max(highest, survey.elevations[point]);
  });
  return highest;
}

export function leveeCrest(survey: Survey, { station, elevation = Number.NEGATIVE_INFINITY }: Levee): number {
  return Math.max(elevation, highestGround(survey, station));
}

/** A trapezoid as four points, with sides of the given height [m]. */
export function trapezoidSurvey({ bed, width, sideSlope, manning }: Trapezoid, height: number): Survey {
  const run = sideSlope * height;
  return {
    type: "survey",
    stations: [-run, 0, width, width + run],
    elevations: [bed + height, bed, bed, bed + height],
    roughness: [{ station: -run, manning }],
    ineffective: [],
    obstructions: [],
  };
}

/** The ground without its walls, raised over obstructions, and cut wherever one of its properties changes. */
export function groundPieces(survey: Survey, cuts: readonly number[] = cutsOf(survey)): Piece[] {
  const { stations, elevations } = survey;
  let pieces: Piece[] = [];
  for (let point = 1, cut = 0; point < stations.length; point++) {
    const from = stations[point - 1];
    const to = stations[point];
    let left = from;
    let leftElevation = elevations[point - 1];
    while (left < to) {
      while (cut < cuts.length && cuts[cut] <= left) cut++;
      const right = cut < cuts.length && cuts[cut] < to ? cuts[cut] : to;
      const rise = elevations[point] - elevations[point - 1];
      const rightElevation = elevations[point - 1] + (rise * (right - from)) / (to - from);
      pieces.push({ left, right, leftElevation, rightElevation });
      left = right;
      leftElevation = rightElevation;
    }
  }
  for (const block of survey.obstructions) pieces = pieces.flatMap((piece) => obstruct(piece, block));
  return pieces;
}

/** The rising stations at which a property of the ground may change. */
export function cutsOf({ banks, roughness, ineffective, obstructions, leftLevee, rightLevee }: Survey): number[] {
  const cuts = banks ? [banks[0], banks[1]] : [];
  for (let strip = 0; strip < roughness.length; strip++) cuts.push(roughness[strip].station);
  for (let area = 0; area < ineffective.length; area++) cuts.push(ineffective[area].left, ineffective[area].right);
  for (let block = 0; block < obstructions.length; block++)
    cuts.push(obstructions[block].left, obstructions[block].right);
  if (leftLevee) cuts.push(leftLevee.station);
  if (rightLevee) cuts.push(rightLevee.station);
  return sortRising(cuts);
}

function obstruct(piece: Piece, block: Block): Piece[] {
  const { left, right, leftElevation, rightElevation } = piece;
  if (left < block.left || right > block.right) return [piece];
  const top = block.elevation;
  const raised = {
    left,
    right,
    leftElevation: Math.max(leftElevation, top),
    rightElevation: Math.max(rightElevation, top),
  };
  const crossing = left + ((right - left) * (top - leftElevation)) / (rightElevation - leftElevation);
  if (!(crossing > left && crossing < right)) return [raised];
  return [
    { ...raised, right: crossing, rightElevation: top },
    { ...raised, left: crossing, leftElevation: top },
  ];
}
