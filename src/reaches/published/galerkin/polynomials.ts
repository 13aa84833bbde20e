import type { Grid } from "../grid.js";
import { minmod } from "../parts/limiters.js";
import { limitSlopes } from "../parts/slopes.js";

/** Legendre's polynomial of degree 2. */
export function bendAt(place: number): number {
  return 1.5 * place * place - 0.5;
}

/** A quantity as mean + tilt·ξ + bend·(3ξ² − 1)/2 in each cell, where the place ξ is −1 at the top and 1 at the bottom. */
export class Polynomials {
  readonly means: Float64Array;
  readonly tilts: Float64Array;
  readonly bends: Float64Array;
  private readonly slopes: Float64Array;

  /** @param moments holds the tilts, and then the bends */
  constructor(
    readonly grid: Grid,
    moments: Float64Array = new Float64Array(2 * grid.count),
  ) {
    this.means = new Float64Array(grid.count);
    this.tilts = moments.subarray(0, grid.count);
    this.bends = moments.subarray(grid.count);
    this.slopes = new Float64Array(grid.count);
  }

  at(cell: number, place: number): number {
    return this.means[cell] + place * this.tilts[cell] + bendAt(place) * this.bends[cell];
  }

  /** The distance between the middles of the cells beside a face [m]. */
  distance(face: number): number {
    return (this.grid.lengths[face - 1] + this.grid.lengths[face]) / 2;
  }

  /** Of the means on either side of a face [1/m]. */
  slopeAcross(face: number): number {
    return (this.means[face] - this.means[face - 1]) / this.distance(face);
  }

  /**
   * Takes the means from the sections' values. Where the spacing is uneven, and at the ends, a section is not in the
   * middle of its cell, and its value is moved there along the slope of its neighbours. The half cells at the ends, which
   * the boundary conditions hold, are just that line.
   */
  setMeans(values: Float64Array): void {
    const { grid, means, tilts, bends, slopes } = this;
    const { count, gaps, lengths } = grid;
    limitSlopes(grid, values, minmod, slopes);
    for (let cell = 0; cell < count; cell++)
      means[cell] = values[cell] + (slopes[cell] * (gaps[cell + 1] - gaps[cell])) / 4;
    for (let cell = 0; cell < count; cell += count - 1) {
      tilts[cell] = (slopes[cell] * lengths[cell]) / 2;
      bends[cell] = 0;
    }
  }

  /** Makes each inner cell the parabola that has its neighbours' means too. One that curves against both is a spike. */
  fitToMeans(): void {
    const { count, lengths } = this.grid;
    // The mean of x² − L²/12 over a neighbour, divided by the distance to it [m].
    const leverOf = (cell: number, neighbour: number): number => (lengths[cell] + 2 * lengths[neighbour]) / 3;
    for (let cell = 1; cell < count - 1; cell++) {
      const [behind, ahead] = [leverOf(cell, cell - 1), leverOf(cell, cell + 1)];
      const curving = (this.slopeAcross(cell + 1) - this.slopeAcross(cell)) / (behind + ahead);
      this.tilts[cell] = ((this.slopeAcross(cell) + curving * behind) * lengths[cell]) / 2;
      this.bends[cell] = (curving * lengths[cell] ** 2) / 6;
    }
    const { bends } = this;
    bends.set(bends.map((bend, cell) => (bend * bends[cell - 1] < 0 && bend * bends[cell + 1] < 0 ? 0 : bend)));
  }
}
