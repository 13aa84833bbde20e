import type { Point } from "../../gis/geometry/line.js";
import { simplify } from "../../gis/geometry/simplify.js";
import { greatest, grouped, indexOfLeast } from "../../gis/geometry/statistics.js";
import type { Deck, Model, Survey } from "../../model/types.js";
import type { ReachFlow } from "../../network/flow-state.js";
import type { ReachOutcome } from "../../network/outcome.js";
import type { CrossSection } from "../../sections/cross-section.js";
import { highestGround, leveeCrest, trapezoidSurvey } from "../../sections/ground.js";
import type { ReachData, SectionData } from "../data.js";
import { packLevels } from "../packed.js";
import { pointsFor } from "./budget.js";

/** A trapezoid's sides are drawn to this multiple of its greatest depth, and to 1 m if it stayed dry. */
const SIDE_SHARE = 1.25;
/** Ground with too many points first loses those within this of a straight line [m]. */
const FIRST_TOLERANCE = 0.02;

/** [m] To the millimetre, since further digits would only fill the file. */
export function roundedLength(length: number): number {
  return Math.round(1000 * length) / 1000;
}

function pointAt(station: number, elevation: number): Point {
  return [roundedLength(station), roundedLength(elevation)];
}

/**
 * A reach's sections are made each time that they are read, so that only its own are in memory as the report is written.
 * @param highest the greatest stages in each of `pieces`
 */
export function reachesOf(model: Model, pieces: readonly ReachOutcome[], highest: readonly ReachFlow[]): ReachData[] {
  const points = pointsFor(highest.reduce((sum, { stages }) => sum + stages.length, 0));
  const ends = new Map(model.reaches.map(({ id, from, to }) => [id, { from, to }]));
  const sectionsOf = (piece: number): SectionData[] =>
    pieces[piece].channel.sections.map((one, index) => sectionOf(one, highest[piece].stages[index], points));
  const surveyed = [...grouped(pieces.keys(), (piece) => pieces[piece].channel.reach.id)].map(([id, run]) => ({
    id,
    ...(ends.get(id) ?? { from: "", to: "" }),
    get sections() {
      return run.flatMap(sectionsOf);
    },
  }));
  return [...surveyed, ...model.routedReaches.map(({ id, from, to }) => ({ id, from, to, sections: [] }))];
}

function sectionOf({ name, chainage, bed, source: { shape } }: CrossSection, stage: number, most: number): SectionData {
  const survey = shape.type === "survey" ? shape : trapezoidSurvey(shape, SIDE_SHARE * Math.max(0, stage - bed) || 1);
  const kept = keptPoints(survey, most);
  return {
    name,
    chainage: roundedLength(chainage),
    bed: roundedLength(bed),
    stations: packLevels(kept.map((point) => survey.stations[point])),
    elevations: packLevels(kept.map((point) => survey.elevations[point])),
    ...(shape.type === "survey" && detailsOf(shape, bed)),
  };
}

/** The ends and the lowest point always stay. */
function keptPoints({ stations: x, elevations: y }: Survey, most: number): number[] {
  let kept = x.map((_, point) => point);
  const fixed = [...new Set([0, indexOfLeast(y), x.length - 1])];
  const miss = (from: number, to: number, point: number): number => {
    const share = (x[point] - x[from]) / (x[to] - x[from]) || 0;
    return Math.abs(y[from] + share * (y[to] - y[from]) - y[point]);
  };
  for (let tolerance = FIRST_TOLERANCE; kept.length > most; tolerance *= 2) kept = simplify(fixed, tolerance, miss);
  return kept;
}

function detailsOf(survey: Survey, bed: number): Partial<SectionData> {
  const { stations, ineffective, obstructions, lid } = survey;
  const top = greatest(survey.elevations);
  const [leftLevee, rightLevee] = [survey.leftLevee, survey.rightLevee].map(
    (levee) => levee && pointAt(levee.station, leveeCrest(survey, levee)),
  );
  const solids = obstructions.map(({ left, right, elevation }) => [
    pointAt(left, bed),
    pointAt(left, elevation),
    pointAt(right, elevation),
    pointAt(right, bed),
  ]);
  if (lid) solids.push(outlineOf(lid, bed));
  const banks = survey.banks ?? [stations[0], stations[stations.length - 1]];
  return {
    banks: banks.map((station) => pointAt(station, highestGround(survey, station))),
    leftLevee,
    rightLevee,
    ineffective: ineffective.map(({ left, right, elevation }) => ({
      left: roundedLength(left),
      right: roundedLength(right),
      elevation: roundedLength(Math.min(elevation, top)),
    })),
    solids,
  };
}

function outlineOf({ stations, tops, undersides }: Deck, bed: number): Point[] {
  const along = (levels: readonly number[]): Point[] =>
    stations.map((station, point) => pointAt(station, Math.max(bed, levels[point])));
  return [...along(tops), ...along(undersides).reverse()];
}
