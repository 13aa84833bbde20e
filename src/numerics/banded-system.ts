/** A linear system whose coefficients lie near the diagonal. It is solved by elimination with row pivoting, in place. */
export class BandedSystem {
  /** The right-hand side going in, and the solution coming out. */
  readonly values: Float64Array;
  /** Row by row, with room on the right for what pivoting fills in. */
  private readonly coefficients: Float64Array;
  private readonly stride: number;

  /** @param reach how many columns from the diagonal a coefficient may lie */
  constructor(
    size: number,
    private readonly reach: number,
  ) {
    this.stride = 3 * reach;
    this.values = new Float64Array(size);
    this.coefficients = new Float64Array(size * (this.stride + 1));
  }

  clear(): void {
    this.values.fill(0);
    this.coefficients.fill(0);
  }

  add(row: number, column: number, coefficient: number): void {
    this.coefficients[this.origin(row) + column] += coefficient;
  }

  /** Replaces an equation by one that gives its own unknown a value. */
  fix(row: number, value: number): void {
    const diagonal = this.origin(row) + row;
    this.coefficients.fill(0, diagonal - this.reach, diagonal + this.reach + 1);
    this.coefficients[diagonal] = 1;
    this.values[row] = value;
  }

  /** A singular system leaves values that are not finite. */
  solve(): void {
    const { values, coefficients, reach } = this;
    const last = values.length - 1;
    for (let pivot = 0; pivot <= last; pivot++) {
      const lastRow = Math.min(last, pivot + reach);
      const lastColumn = Math.min(last, pivot + 2 * reach);
      const own = this.origin(pivot);
      this.raiseLargest(pivot, lastRow, lastColumn);
      for (let row = pivot + 1; row <= lastRow; row++) {
        const other = this.origin(row);
        const factor = coefficients[other + pivot] / coefficients[own + pivot];
        if (factor === 0) continue;
        for (let column = pivot + 1; column <= lastColumn; column++)
          coefficients[other + column] -= factor * coefficients[own + column];
        values[row] -= factor * values[pivot];
      }
    }
    for (let row = last; row >= 0; row--) {
      const own = this.origin(row);
      let rest = values[row];
      for (let column = Math.min(last, row + 2 * reach); column > row; column--)
        rest -= coefficients[own + column] * values[column];
      values[row] = rest / coefficients[own + row];
    }
  }

  /** Where a row's column 0 would be. */
  private origin(row: number): number {
    return row * this.stride + this.reach;
  }

  /** Swaps the pivot's row with that below it which has the largest coefficient in the pivot's column. */
  private raiseLargest(pivot: number, lastRow: number, lastColumn: number): void {
    const { values, coefficients } = this;
    let best = pivot;
    for (let row = pivot + 1; row <= lastRow; row++)
      if (Math.abs(coefficients[this.origin(row) + pivot]) > Math.abs(coefficients[this.origin(best) + pivot]))
        best = row;
    if (best === pivot) return;
    for (let column = pivot; column <= lastColumn; column++)
      swap(coefficients, this.origin(pivot) + column, this.origin(best) + column);
    swap(values, pivot, best);
  }
}

function swap(numbers: Float64Array, one: number, other: number): void {
  const kept = numbers[one];
  numbers[one] = numbers[other];
  numbers[other] = kept;
}
