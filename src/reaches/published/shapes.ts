import type { Reach, Section, Survey, Trapezoid } from "../../model/types.js";
import type { SectionKind } from "./preset.js";

/** Widths that differ by less than this share are one width: the round-off of interpolation. */
const SAME_WIDTH = 1e-9;

type Outline = Pick<Trapezoid, "bed" | "width" | "sideSlope">;

/** The sections as trapezoids, if that is what they all are. */
export function trapezoidsOf({ ice }: Reach, sections: readonly Section[]): Outline[] | undefined {
  const outlines: Outline[] = [];
  for (const { shape, floodplainLengths } of sections) {
    const outline = shape.type === "trapezoid" ? shape : floodplainLengths ? undefined : rectangleIn(shape);
    if (!outline || ice) return undefined;
    outlines.push(outline);
  }
  return outlines;
}

/** A level bed between two walls, given by its points. Water above the walls meets walls too. */
function rectangleIn({ stations, elevations, ...rest }: Survey): Outline | undefined {
  if (rest.ineffective.length + rest.obstructions.length > 0 || rest.leftLevee || rest.rightLevee || rest.lid)
    return undefined;
  const bed = elevations.reduce((a, b) => Math.min(a, b));
  const isLevel = stations.every(
    (station, point) =>
      point === 0 || station === stations[point - 1] || (elevations[point] === bed && elevations[point - 1] === bed),
  );
  return isLevel ? { bed, width: stations[stations.length - 1] - stations[0], sideSlope: 0 } : undefined;
}

export function sectionKindOf(reach: Reach, sections: readonly Section[]): SectionKind {
  const outlines = trapezoidsOf(reach, sections);
  if (!outlines) return "surveyed";
  if (outlines.some(({ sideSlope }) => sideSlope > 0)) return "trapezoids";
  const isPrismatic = outlines.every(({ width }) => Math.abs(width / outlines[0].width - 1) < SAME_WIDTH);
  return isPrismatic ? "one rectangle" : "rectangles";
}
