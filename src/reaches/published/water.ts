/** The state of a reach's cells at one time. */
export class Water {
  /** A cell's volume over its length [m²]: what is conserved. In a trapezoid it is the area. */
  readonly stored: Float64Array;
  readonly discharges: Float64Array;

  // What `Grid.measure` finds from those.
  readonly stages: Float64Array;
  /** Over the lowest point that conveys [m]. */
  readonly depths: Float64Array;
  /** The area that conveys [m²]. */
  readonly areas: Float64Array;
  /** The derivative of `stored` by stage [m]: the top width, with any dead water. */
  readonly widths: Float64Array;
  /** [m³/s]; infinite in a frictionless reach. */
  readonly conveyances: Float64Array;
  /** The momentum coefficient β [-]. */
  readonly betas: Float64Array;
  /** The weight of the floodplain's length in the length over which friction acts [-]. */
  readonly floodplainShares: Float64Array;

  constructor(count: number) {
    this.stored = new Float64Array(count);
    this.discharges = new Float64Array(count);
    this.stages = new Float64Array(count);
    this.depths = new Float64Array(count);
    this.areas = new Float64Array(count);
    this.widths = new Float64Array(count);
    this.conveyances = new Float64Array(count).fill(Number.POSITIVE_INFINITY);
    this.betas = new Float64Array(count).fill(1);
    this.floodplainShares = new Float64Array(count);
  }

  copy(other: Water): void {
    this.stored.set(other.stored);
    this.discharges.set(other.discharges);
    this.stages.set(other.stages);
    this.depths.set(other.depths);
    this.areas.set(other.areas);
    this.widths.set(other.widths);
    this.conveyances.set(other.conveyances);
    this.betas.set(other.betas);
    this.floodplainShares.set(other.floodplainShares);
  }
}
