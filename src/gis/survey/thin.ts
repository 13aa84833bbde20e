import { measureUnheld } from "../../kernels/shared/measure.js";
import type { Survey, Table } from "../../model/types.js";
import { buildOutline } from "../../sections/outline.js";
import { Wetted } from "../../sections/wetted.js";
import { simplify } from "../geometry/simplify.js";
import { greatest, indexOfLeast, least } from "../geometry/statistics.js";
import type { Shape } from "./draft.js";

/** No point that is dropped lies further than this from the ground that remains [m]. */
const LOOSEST = 0.05;
/** The tolerance is halved down to this [m], at which only points in a straight line go. */
const TIGHTEST = 1e-4;
/** Conveyance is compared from this depth [m] up to the top, at depths that grow by this factor. */
const LEAST_DEPTH = 0.1;
const DEPTH_GROWTH = 1.2;
/** Serves where a section has no n of its own: the error does not depend on it. */
const ANY_MANNING = 0.03;

/**
 * Drops points as far as the conveyance stays within a share of itself at every level that is compared.
 * The ends, the lowest point, and those at banks, levees and changes of n stay.
 * @param keeps whether another point must stay, by its station
 */
export function thinned(shape: Shape, share: number, keeps: (station: number) => boolean): Shape {
  const { x, y } = shape.ground;
  const marked = new Set([
    ...(shape.banks ?? []),
    shape.leftLevee?.station,
    shape.rightLevee?.station,
    ...(shape.roughness ?? []).map(({ station }) => station),
  ]);
  const lowest = indexOfLeast(y);
  const kept = [...x.keys()].filter(
    (point) => point === 0 || point === x.length - 1 || point === lowest || marked.has(x[point]) || keeps(x[point]),
  );
  if (share === 0 || kept.length === x.length) return shape;

  const depth = greatest(y) - least(y);
  const count = Math.max(1, 1 + Math.ceil(Math.log(depth / LEAST_DEPTH) / Math.log(DEPTH_GROWTH)));
  const stages = Array.from({ length: count }, (_, level) => y[lowest] + LEAST_DEPTH * DEPTH_GROWTH ** level);
  const exact = conveyances(shape, shape.ground, stages);
  const miss = (from: number, to: number, point: number): number =>
    x[to] > x[from]
      ? Math.abs(y[from] + ((y[to] - y[from]) * (x[point] - x[from])) / (x[to] - x[from]) - y[point])
      : Infinity;
  for (let tolerance = LOOSEST; tolerance >= TIGHTEST; tolerance /= 2) {
    const points = simplify(kept, tolerance, miss);
    const ground = { x: points.map((point) => x[point]), y: points.map((point) => y[point]) };
    if (
      conveyances(shape, ground, stages).every((value, level) => Math.abs(value - exact[level]) <= share * exact[level])
    )
      return { ...shape, ground };
  }
  return shape;
}

function conveyances({ banks, roughness }: Shape, { x, y }: Table, stages: readonly number[]): number[] {
  const survey: Survey = {
    type: "survey",
    stations: x,
    elevations: y,
    banks,
    roughness: roughness ?? [{ station: x[0], manning: ANY_MANNING }],
    ineffective: [],
    obstructions: [],
  };
  const [outline, wetted] = [buildOutline(survey, "panels").numbers, new Wetted()];
  return stages.map((stage) => {
    measureUnheld(outline, stage, wetted);
    return wetted.conveyance;
  });
}
