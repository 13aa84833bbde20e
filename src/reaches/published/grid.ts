import { Cell, Common, MOST_OFFSET } from "../../kernels/layout.js";
import { risingRoot } from "../../numerics/roots.js";
import type { CrossSection } from "../../sections/cross-section.js";
import { Property } from "../../sections/tabulated.js";
import type { ReachState } from "../reach-state.js";
import { trapezoidsOf } from "./shapes.js";
import type { Water } from "./water.js";

/** A correction of a stage below this [m] is its last: it leaves about its square over the depth. */
const LAST_CORRECTION = 1e-7;
/** After this many corrections of all stages together, those that are still out are searched for one by one. */
const JOINT_CORRECTIONS = 2;
const SEARCH_STRIDE = 0.01;
const SEARCH_PRECISION = 1e-13;
/** No water is deeper [m]. */
const SEARCH_DEPTH = 1e4;

/**
 * The cells of a reach, one for each section. A cell reaches halfway to its neighbours, so the first and the last are
 * half cells. Face `i` lies above cell `i`: faces 0 and `count` are the ends of the reach.
 */
export class Grid {
  readonly count: number;
  readonly gravity: number;
  readonly sections: readonly CrossSection[];
  /** By cell [m]. */
  readonly lengths: Float64Array;
  readonly beds: Float64Array;
  /** By cell, if the sections are trapezoids. */
  readonly bottomWidths: Float64Array;
  readonly sideSlopes: Float64Array;
  /** By face: the distance between the sections on either side [m]; 0 at the ends. */
  readonly gaps: Float64Array;
  /** By face: the mean of the beds on either side [m]. */
  readonly faceBeds: Float64Array;
  /** The mean distance between sections [m]. */
  readonly spacing: number;
  readonly isSurveyed: boolean;
  readonly isFrictionless: boolean;
  private readonly floodplainGaps: Float64Array;
  private readonly floodplainLengths: Float64Array;
  private readonly table: Record<
    "stored" | "surface" | "area" | "conveyance" | "beta" | "share" | "width" | "betaSlope",
    Float64Array
  >;

  constructor(private readonly state: ReachState) {
    const { block, channel } = state;
    const { chainages } = channel;
    const sources = channel.sections.map(({ source }) => source);
    const outlines = trapezoidsOf(channel.reach, sources);
    const count = block.sections;
    this.count = count;
    this.gravity = state.gravity;
    this.sections = channel.sections;
    this.isSurveyed = outlines === undefined;
    this.isFrictionless = sources.every(({ shape }) => shape.type === "trapezoid" && shape.manning === 0);
    this.lengths = block.column(Cell.Length).slice();
    this.floodplainLengths = block.column(Cell.FloodplainLength).slice();
    this.beds = block.column(Common.Sill).slice();
    this.bottomWidths = Float64Array.from(outlines ?? [], ({ width }) => width);
    this.sideSlopes = Float64Array.from(outlines ?? [], ({ sideSlope }) => sideSlope);
    const byFace = (column: Common): Float64Array => Float64Array.from([0, ...block.column(column, count - 1), 0]);
    this.gaps = byFace(Common.Length);
    this.floodplainGaps = byFace(Common.FloodplainLength);
    this.faceBeds = this.gaps.map(
      (_, face) => (this.beds[Math.max(0, face - 1)] + this.beds[Math.min(count - 1, face)]) / 2,
    );
    this.spacing = (chainages[count - 1] - chainages[0]) / (count - 1);
    this.table = {
      stored: block.column(Cell.Stored),
      surface: block.column(Cell.Surface),
      area: block.column(Common.Area),
      conveyance: block.column(Common.Conveyance),
      beta: block.column(Common.Beta),
      width: block.column(Common.Width),
      betaSlope: block.column(Common.BetaSlope),
      share: block.column(Common.FloodplainShare),
    };
  }

  /** What a cell stores at a stage, for each metre of its length [m²]. */
  storedAt(cell: number, stage: number): number {
    const depth = stage - this.beds[cell];
    if (!(depth > 0)) return 0;
    if (!this.isSurveyed) return depth * (this.bottomWidths[cell] + this.sideSlopes[cell] * depth);
    const { state } = this;
    state.probe(cell, stage);
    const plainShare = this.floodplainLengths[cell] / this.lengths[cell];
    return state.probed(Property.ChannelStorage) + plainShare * state.probed(Property.FloodplainStorage);
  }

  /** The length over which friction acts at an inner face [m]: the floodplain may cut a bend short. */
  frictionLength({ floodplainShares }: Water, face: number): number {
    const share = (floodplainShares[face - 1] + floodplainShares[face]) / 2;
    return this.gaps[face] + share * (this.floodplainGaps[face] - this.gaps[face]);
  }

  /**
   * Finds all that follows from what the cells store.
   * @param near measured water that is little different
   */
  measure(water: Water, near: Water): void {
    if (this.isSurveyed) this.measureSurveys(water, near);
    else this.measureTrapezoids(water);
  }

  /** Looks stages up in the property tables, which the other schemes use too. */
  lookUp(stages: Float64Array): void {
    const { state } = this;
    state.stages.set(stages);
    state.run.measureAllCells(state.block.address);
  }

  private measureTrapezoids(water: Water): void {
    const { beds, bottomWidths, sideSlopes } = this;
    const { stored, stages, depths, areas, widths } = water;
    for (let cell = 0; cell < this.count; cell++) {
      const area = Math.max(0, stored[cell]);
      const bottom = bottomWidths[cell];
      widths[cell] = sideSlopes[cell] === 0 ? bottom : Math.sqrt(bottom * bottom + 4 * sideSlopes[cell] * area);
      depths[cell] = area > 0 ? (2 * area) / (bottom + widths[cell]) : 0;
      stages[cell] = beds[cell] + depths[cell];
      areas[cell] = area;
    }
    water.froudeWidths.set(widths);
    if (this.isFrictionless) return;
    this.lookUp(stages);
    water.conveyances.set(this.table.conveyance);
  }

  /** Newton's method on the stages. */
  private measureSurveys(water: Water, near: Water): void {
    const { count, beds, lengths, table } = this;
    const { stored, stages, depths, areas, widths } = water;
    for (let cell = 0; cell < count; cell++)
      stages[cell] = this.raised(cell, near.stages[cell], (stored[cell] - near.stored[cell]) / near.widths[cell]);
    for (let round = 0, isOut = true; isOut && round <= JOINT_CORRECTIONS + 1; round++) {
      this.lookUp(stages);
      isOut = false;
      for (let cell = 0; cell < count; cell++) {
        const lack = Math.max(0, stored[cell]) * lengths[cell] - table.stored[cell];
        const rise = lack === 0 ? 0 : lack / table.surface[cell];
        widths[cell] = table.surface[cell] / lengths[cell];
        areas[cell] = table.area[cell];
        if (Math.abs(rise) < LAST_CORRECTION) {
          stages[cell] = Math.max(beds[cell], stages[cell] + rise);
          areas[cell] = Math.max(0, areas[cell] + rise * widths[cell]);
        } else if (round <= JOINT_CORRECTIONS) {
          isOut = true;
          stages[cell] =
            round < JOINT_CORRECTIONS ? this.raised(cell, stages[cell], rise) : this.search(cell, stored[cell]);
        }
        depths[cell] = stages[cell] - beds[cell];
      }
    }
    for (let cell = 0; cell < count; cell++) {
      const spreading = table.beta[cell] * table.width[cell];
      water.froudeWidths[cell] = Math.max(
        (1 - MOST_OFFSET) * spreading,
        spreading - areas[cell] * table.betaSlope[cell],
      );
    }
    water.conveyances.set(table.conveyance);
    water.betas.set(table.beta);
    water.floodplainShares.set(table.share);
  }

  /** A dry cell has no surface, and would send Newton sky high. */
  private raised(cell: number, stage: number, rise: number): number {
    const bed = this.beds[cell];
    return Math.max(bed, stage + Math.min(rise || 0, stage - bed + SEARCH_STRIDE));
  }

  private search(cell: number, stored: number): number {
    const bed = this.beds[cell];
    if (!(stored > 0)) return bed;
    const range = { lowest: bed, highest: bed + SEARCH_DEPTH, tolerance: SEARCH_PRECISION };
    const excess = (stage: number): number => this.storedAt(cell, stage) - stored;
    return risingRoot(excess, { guess: bed, stride: SEARCH_STRIDE, ...range }) ?? range.highest;
  }
}
