import type { Grid } from "../grid.js";
import type { Edge, Edges } from "../parts/edges.js";
import type { Water } from "../water.js";
import { limitMoments, type MomentLimiter } from "./limiting.js";
import { Polynomials } from "./polynomials.js";

/** No point of a cell is shallower than this share of the least mean depth there or next to it. */
const SHALLOWEST = 0.5;

/** The stage and the flow on each metre of width, as polynomials over those of the bed. */
export class Profile {
  /** The tilts and bends of both: all that the cells' water does not hold. */
  readonly moments: Float64Array;
  readonly stage: Polynomials;
  readonly flow: Polynomials;
  private readonly grid: Grid;
  private readonly sectionFlows: Float64Array;

  constructor(
    readonly bed: Polynomials,
    readonly degree: 1 | 2,
    private readonly limit: MomentLimiter | undefined,
  ) {
    const { grid } = bed;
    this.grid = grid;
    this.moments = new Float64Array(4 * grid.count);
    this.stage = new Polynomials(grid, this.moments.subarray(0, 2 * grid.count));
    this.flow = new Polynomials(grid, this.moments.subarray(2 * grid.count));
    this.sectionFlows = new Float64Array(grid.count);
  }

  /** A run begins from one value for each cell, so the moments are found as the bed's are. */
  start(water: Water): void {
    this.setMeans(water);
    for (const polynomials of [this.stage, this.flow]) {
      polynomials.fitToMeans();
      limitMoments(polynomials);
      if (this.degree === 1) polynomials.bends.fill(0);
    }
  }

  /** Takes the means from some water, limits the moments, and sets the edges. */
  load(water: Water, { top, bottom }: Edges): void {
    this.setMeans(water);
    this.limit?.(this.stage, this.flow, water.depths);
    for (let cell = 0; cell < this.grid.count; cell++) {
      this.keepWet(water, cell);
      this.place(top, cell, -1);
      this.place(bottom, cell, 1);
    }
  }

  depthAt(cell: number, place: number): number {
    return this.stage.at(cell, place) - this.bed.at(cell, place);
  }

  private setMeans({ stages, discharges }: Water): void {
    const { count, bottomWidths } = this.grid;
    for (let cell = 0; cell < count; cell++) this.sectionFlows[cell] = discharges[cell] / bottomWidths[cell];
    this.stage.setMeans(stages);
    this.flow.setMeans(this.sectionFlows);
  }

  /** The papers' water is deep. Where a polynomial dips towards the bed, depth and flow are drawn towards their means. */
  private keepWet({ depths }: Water, cell: number): void {
    const { stage, flow, bed } = this;
    const depth = stage.means[cell] - bed.means[cell];
    const beside = Math.min(depths[Math.max(0, cell - 1)], depths[Math.min(depths.length - 1, cell + 1)]);
    const room = depth - SHALLOWEST * Math.min(depth, depths[cell], beside);
    const tilt = stage.tilts[cell] - bed.tilts[cell];
    const bend = stage.bends[cell] - bed.bends[cell];
    const hasTrough = 3 * bend > Math.abs(tilt);
    const dip = hasTrough ? bend / 2 + (tilt * tilt) / (6 * bend) : Math.abs(tilt) - bend;
    if (dip <= room) return;
    const share = room > 0 ? room / dip : 0;
    stage.tilts[cell] = bed.tilts[cell] + share * tilt;
    stage.bends[cell] = bed.bends[cell] + share * bend;
    flow.tilts[cell] *= share;
    flow.bends[cell] *= share;
  }

  private place(edge: Edge, cell: number, place: number): void {
    edge.beds[cell] = this.bed.at(cell, place);
    edge.depths[cell] = this.stage.at(cell, place) - edge.beds[cell];
    edge.flows[cell] = this.flow.at(cell, place);
  }
}
