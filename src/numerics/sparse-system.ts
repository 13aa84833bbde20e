import { type Edge, minimumDegree } from "./ordering.js";

/**
 * A linear system with one unknown for each vertex of a graph, and coefficients only on its edges.
 * It is ordered once; each solve is then a direct elimination, without pivoting or allocation.
 */
export class SparseSystem {
  readonly diagonal: Float64Array;
  /** The right-hand side going in, and the solution coming out. */
  readonly values: Float64Array;
  private readonly order: Int32Array;
  /** Where each pivot's pairs begin. A pair is two coefficients: in the pivot's row, and in its column. */
  private readonly firstPair: Int32Array;
  private readonly partner: Int32Array;
  private readonly coefficients: Float64Array;
  /** For each edge, where the coefficient of `to` in the row of `from` is kept. Its mirror image is at slot ^ 1. */
  private readonly edgeSlots: Int32Array;
  /** The slots that elimination updates, in the order in which it does so. */
  private readonly fillSlots: Int32Array;

  constructor(size: number, edges: readonly Edge[]) {
    const { order, neighbours } = minimumDegree(size, edges);
    this.diagonal = new Float64Array(size);
    this.values = new Float64Array(size);
    this.order = Int32Array.from(order);
    this.partner = Int32Array.from(neighbours.flat());
    this.coefficients = new Float64Array(2 * this.partner.length);
    this.firstPair = new Int32Array(size + 1);
    const turn = new Int32Array(size);
    order.forEach((vertex, place) => {
      turn[vertex] = place;
      this.firstPair[place + 1] = this.firstPair[place] + neighbours[place].length;
    });

    const slot = (row: number, column: number): number => {
      const place = Math.min(turn[row], turn[column]);
      const inPivotRow = place === turn[row];
      return 2 * (this.firstPair[place] + neighbours[place].indexOf(inPivotRow ? column : row)) + (inPivotRow ? 0 : 1);
    };
    this.edgeSlots = Int32Array.from(edges.map(([from, to]) => slot(from, to)));
    this.fillSlots = this.findFillSlots(turn);
  }

  /** For each pivot, the slot of every ordered pair of its partners. Of two vertices, the earlier holds their pair. */
  private findFillSlots(turn: Int32Array): Int32Array {
    const { firstPair, partner } = this;
    const partnersAt = (place: number): number => firstPair[place + 1] - firstPair[place];
    const slots = new Int32Array(turn.reduce((sum, place) => sum + partnersAt(place) * (partnersAt(place) - 1), 0));
    const pairWith = new Int32Array(turn.length);
    for (let place = 0, filled = 0; place < turn.length; place++) {
      const count = partnersAt(place);
      if (count < 2) continue;
      for (let row = 0; row < count; row++) {
        const own = turn[partner[firstPair[place] + row]];
        for (let pair = firstPair[own]; pair < firstPair[own + 1]; pair++) pairWith[partner[pair]] = pair;
        for (let column = 0; column < count; column++) {
          const other = partner[firstPair[place] + column];
          if (turn[other] <= own) continue;
          slots[filled + row * (count - 1) + column - Number(column > row)] = 2 * pairWith[other];
          slots[filled + column * (count - 1) + row - Number(row > column)] = 2 * pairWith[other] + 1;
        }
      }
      filled += count * (count - 1);
    }
    return slots;
  }

  clear(): void {
    this.diagonal.fill(0);
    this.values.fill(0);
    this.coefficients.fill(0);
  }

  /** Adds an edge's two coefficients: of `to` in the row of `from`, and of `from` in the row of `to`. */
  couple(edge: number, inFromRow: number, inToRow: number): void {
    const slot = this.edgeSlots[edge];
    this.coefficients[slot] += inFromRow;
    this.coefficients[slot ^ 1] += inToRow;
  }

  /** @param leastPivot stands in for a pivot of smaller size, so that a singular system gives a long step, not NaN */
  solve(leastPivot: number): void {
    const { order, firstPair, partner, coefficients, fillSlots, diagonal, values } = this;
    let fill = 0;
    for (let place = 0; place < order.length; place++) {
      const pivot = order[place];
      if (Math.abs(diagonal[pivot]) < leastPivot) diagonal[pivot] = leastPivot;
      for (let row = firstPair[place]; row < firstPair[place + 1]; row++) {
        const multiple = coefficients[2 * row + 1] / diagonal[pivot];
        values[partner[row]] -= multiple * values[pivot];
        for (let column = firstPair[place]; column < firstPair[place + 1]; column++) {
          if (column === row) diagonal[partner[row]] -= multiple * coefficients[2 * column];
          else coefficients[fillSlots[fill++]] -= multiple * coefficients[2 * column];
        }
      }
    }
    for (let place = order.length - 1; place >= 0; place--) {
      const pivot = order[place];
      let rest = values[pivot];
      for (let pair = firstPair[place]; pair < firstPair[place + 1]; pair++) {
        rest -= coefficients[2 * pair] * values[partner[pair]];
      }
      values[pivot] = rest / diagonal[pivot];
    }
  }
}
