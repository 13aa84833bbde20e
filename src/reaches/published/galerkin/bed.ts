import type { Grid } from "../grid.js";
import { limitMoments } from "./limiting.js";
import { Polynomials } from "./polynomials.js";

/**
 * The papers project a formula for the bed. Here there is one level for each cell, so this is the limited parabola of
 * three of them: of third order where the bed is smooth, and level on either side of a step.
 */
export function brokenBed(grid: Grid): Polynomials {
  const bed = new Polynomials(grid);
  bed.setMeans(grid.beds);
  bed.fitToMeans();
  limitMoments(bed);
  return bed;
}

/**
 * A continuous bed. A cell is the line between its faces, or for degree 2 the parabola that keeps its mean, if that is
 * monotone (Caleffi and others 2016). A face has the mean of the broken bed's two levels, but beside a crest it has the
 * crest's: a sill of one section would otherwise lose half its height.
 */
export function joinedBed(grid: Grid, degree: 1 | 2): Polynomials {
  const { count, beds } = grid;
  const bed = brokenBed(grid);
  const isCrest = (cell: number): boolean =>
    cell > 0 && cell < count - 1 && beds[cell] > Math.max(beds[cell - 1], beds[cell + 1]);
  const levels = grid.gaps.map((_, face) => {
    if (face === 0 || isCrest(face)) return bed.at(face, -1);
    if (face === count || isCrest(face - 1)) return bed.at(face - 1, 1);
    return (bed.at(face - 1, 1) + bed.at(face, -1)) / 2;
  });
  for (let cell = 0; cell < count; cell++) {
    const middle = (levels[cell] + levels[cell + 1]) / 2;
    const bend = middle - bed.means[cell];
    bed.tilts[cell] = (levels[cell + 1] - levels[cell]) / 2;
    bed.bends[cell] = degree === 2 && 3 * Math.abs(bend) <= Math.abs(bed.tilts[cell]) ? bend : 0;
    bed.means[cell] = middle - bed.bends[cell];
  }
  return bed;
}
