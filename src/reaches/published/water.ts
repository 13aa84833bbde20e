/** Where β falls fast the equations lose their waves. This share of the celerity of still water is always kept, as in `godunov`. */
const LEAST_CELERITY_SHARE = 0.5;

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
  /** β·T − A·dβ/dz, with T the width that conveys [m]: the width that counts in the Froude number. */
  readonly froudeWidths: Float64Array;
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
    this.froudeWidths = new Float64Array(count);
    this.conveyances = new Float64Array(count).fill(Number.POSITIVE_INFINITY);
    this.betas = new Float64Array(count).fill(1);
    this.floodplainShares = new Float64Array(count);
  }

  /** A wet cell's waves run at β·u ± this [m/s]. It is √(g·A/B) if β is 1 and no water is dead. */
  celerity(gravity: number, cell: number): number {
    const still = (gravity * this.areas[cell]) / this.widths[cell];
    const spreading = this.betas[cell] ** 2 - this.froudeWidths[cell] / this.widths[cell];
    if (spreading === 0) return Math.sqrt(still);
    const velocity = this.discharges[cell] / this.areas[cell];
    return Math.sqrt(Math.max(LEAST_CELERITY_SHARE ** 2 * still, still + spreading * velocity ** 2));
  }

  /** Q²·(β·T − A·dβ/dz)/(g·A³) in a wet cell. */
  froudeSquared(gravity: number, cell: number): number {
    return (this.discharges[cell] ** 2 * this.froudeWidths[cell]) / (gravity * this.areas[cell] ** 3);
  }

  copy(other: Water): void {
    this.stored.set(other.stored);
    this.discharges.set(other.discharges);
    this.stages.set(other.stages);
    this.depths.set(other.depths);
    this.areas.set(other.areas);
    this.widths.set(other.widths);
    this.froudeWidths.set(other.froudeWidths);
    this.conveyances.set(other.conveyances);
    this.betas.set(other.betas);
    this.floodplainShares.set(other.floodplainShares);
  }
}
