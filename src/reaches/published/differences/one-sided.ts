/** The weight a of the neighbour's derivative in the compact scheme (Hixon and Turkel 2000). With the other root, a sweep diverges. */
export const COMPACT_WEIGHT = 1 / 2 - 1 / (2 * Math.sqrt(3));

/** 1 for forward differences, and −1 for backward ones. */
export type Direction = 1 | -1;

/**
 * The one-sided derivative of a flux f: forward, a·Dᵢ₊₁ + (1 − a)·Dᵢ = (fᵢ₊₁ − fᵢ)/Δx, and backward its mirror image.
 * With a = 0 it is the plain difference. A sweep starts from a plain difference too: the five-point one of Das and
 * Bagheri (2015) is unstable beside the half cell at a supercritical inflow.
 */
export class OneSided {
  /** By cell: f, which the caller writes, and then Δx·D. */
  readonly values: Float64Array;
  readonly changes: Float64Array;
  private direction: Direction = 1;

  constructor(
    count: number,
    private readonly weight: number,
  ) {
    this.values = new Float64Array(count);
    this.changes = new Float64Array(count);
  }

  differentiate(direction: Direction): void {
    const { values, changes, weight } = this;
    const first = direction > 0 ? values.length - 1 : 0;
    this.direction = direction;
    changes[first] = direction * (values[first] - values[first - direction]);
    for (let cell = first - direction; cell >= 0 && cell < values.length; cell -= direction) {
      const difference = direction * (values[cell + direction] - values[cell]);
      changes[cell] = (difference - weight * changes[cell + direction]) / (1 - weight);
    }
  }

  /** The flux at an inner face whose differences are exactly Δx·D: forward, fᵢ₊₁ − a·Δx·Dᵢ₊₁. */
  atFace(face: number): number {
    const cell = this.direction > 0 ? face : face - 1;
    return this.values[cell] - this.direction * this.weight * this.changes[cell];
  }
}
