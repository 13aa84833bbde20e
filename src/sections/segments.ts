import { Part } from "../kernels/shared/outline.js";
import { valueAt, valueBefore } from "../model/table.js";
import type { Survey, Table } from "../model/types.js";
import { type Face, groundLine, leveeCrest, type Piece, WALL_HEIGHT } from "./ground.js";

export { Part };

/** HEC-RAS merges the n values of a channel whose sides are steeper than this [horizontal per vertical]. */
const COMPOSITE_SIDE_SLOPE = 5;
export const NEVER = Number.NEGATIVE_INFINITY;

/** The ground from left to right, with the walls that rise from the edges of each piece. */
export function facesOf(survey: Survey, pieces: readonly Piece[]): Face[] {
  const tops = wallTops(survey);
  const faces: Face[] = [];
  for (let index = 0, last = pieces.length - 1; index <= last; index++) {
    const { left, right, leftElevation, rightElevation } = pieces[index];
    const station = (left + right) / 2;
    let leftTop = index > 0 ? pieces[index - 1].rightElevation : leftElevation + WALL_HEIGHT;
    let rightTop = index < last ? pieces[index + 1].leftElevation : rightElevation + WALL_HEIGHT;
    if (tops) {
      leftTop = Math.max(leftTop, tops.get(left) ?? NEVER);
      rightTop = Math.max(rightTop, tops.get(right) ?? NEVER);
    }
    if (leftTop > leftElevation)
      faces.push({ width: 0, leftElevation: leftTop, rightElevation: leftElevation, station });
    faces.push({ width: right - left, leftElevation, rightElevation, station });
    if (rightTop > rightElevation)
      faces.push({ width: 0, leftElevation: rightElevation, rightElevation: rightTop, station });
  }
  return faces;
}

/** The tops of thin walls, by station: levees, and survey points that stand above one another. */
function wallTops(survey: Survey): Map<number, number> | undefined {
  const { stations, elevations, leftLevee, rightLevee } = survey;
  let tops: Map<number, number> | undefined;
  const raise = (station: number, top: number): void => {
    tops ??= new Map();
    tops.set(station, Math.max(top, tops.get(station) ?? NEVER));
  };
  for (let point = 1; point < stations.length - 1; point++) {
    if (stations[point - 1] === stations[point + 1]) raise(stations[point], elevations[point]);
  }
  if (leftLevee) raise(leftLevee.station, leveeCrest(survey, leftLevee));
  if (rightLevee) raise(rightLevee.station, leveeCrest(survey, rightLevee));
  return tops;
}

/** All that decides what the water over some ground does. `Zone` in `kernels/shared/outline.ts` says what each means. */
export interface Zoning {
  readonly part: Part;
  readonly manning: number;
  readonly byStage: Table | undefined;
  readonly floodsAbove: number;
  readonly conveysAbove: number;
  readonly deadBelow: number;
}

export function zoningAt(survey: Survey, station: number): Zoning {
  const { banks, roughness, ineffective, leftLevee, rightLevee } = survey;
  let part = Part.Channel;
  if (banks && station < banks[0]) part = Part.LeftBank;
  if (banks && station > banks[1]) part = Part.RightBank;
  let floodsAbove = NEVER;
  if (leftLevee && station < leftLevee.station) floodsAbove = leveeCrest(survey, leftLevee);
  if (rightLevee && station > rightLevee.station) floodsAbove = leveeCrest(survey, rightLevee);
  let conveysAbove = floodsAbove;
  let deadBelow = NEVER;
  for (let index = 0; index < ineffective.length; index++) {
    const area = ineffective[index];
    if (station < area.left || station > area.right) continue;
    conveysAbove = Math.max(conveysAbove, area.elevation);
    if (area.permanent) deadBelow = Math.max(deadBelow, area.elevation);
  }
  let strip = 0;
  while (strip + 1 < roughness.length && roughness[strip + 1].station <= station) strip++;
  const { manning, byStage } = roughness[strip];
  return { part, manning, byStage, floodsAbove, conveysAbove, deadBelow };
}

/** Whether the channel's outer roughness strips, measured from end to end, are steep enough to be merged. */
export function hasSteepChannel(survey: Survey): boolean {
  const { stations, roughness } = survey;
  const [left, right] = survey.banks ?? [stations[0], stations[stations.length - 1]];
  const inner = roughness.map(({ station }) => station).filter((station) => station > left && station < right);
  if (inner.length === 0) return false;
  const line = groundLine(survey);
  const isSteep = (from: number, to: number): boolean =>
    to - from < COMPOSITE_SIDE_SLOPE * Math.abs(valueBefore(line, from) - valueAt(line, to));
  return isSteep(left, inner[0]) || isSteep(inner[inner.length - 1], right);
}
