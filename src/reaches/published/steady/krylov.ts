/** So many moves are remembered; then the record starts afresh. The paper gives no number. */
const MOST_MOVES = 20;
/** A change that is this nearly a combination of the earlier ones, as a share of its length, says nothing new. */
const LEAST_NOVELTY = 1e-4;

/**
 * Nonlinear Krylov acceleration (Goffin and others 2020, eqs. 11 to 14). Of a plain correction, the part that earlier
 * moves are known to remove is replaced by those moves. The changes are kept orthonormal, so that the projection is a
 * row of dot products.
 */
export class Krylov {
  /** Past moves, and by how much each lessened the plain correction. The entry after the last pair awaits its change. */
  private readonly moves: Float64Array[];
  private readonly changes: Float64Array[];
  private count = 0;
  private isWaiting = false;

  constructor(size: number) {
    this.moves = Array.from({ length: MOST_MOVES + 1 }, () => new Float64Array(size));
    this.changes = this.moves.map(() => new Float64Array(size));
  }

  forget(): void {
    this.count = 0;
    this.isWaiting = false;
  }

  /** The move to make for the plain corrections from `first` to `last`. If it is not made in full, call `forget`. */
  accelerate(corrections: Float64Array, first: number, last: number): Float64Array {
    if (this.count === MOST_MOVES) this.forget();
    if (this.isWaiting) this.learn(corrections, first, last);
    const move = this.moves[this.count];
    const waiting = this.changes[this.count];
    for (let index = first; index <= last; index++) move[index] = waiting[index] = corrections[index];
    for (let past = 0; past < this.count; past++) {
      const weight = dot(this.changes[past], corrections, first, last);
      add(move, weight, this.moves[past], first, last);
      add(move, -weight, this.changes[past], first, last);
    }
    this.isWaiting = true;
    return move;
  }

  private learn(corrections: Float64Array, first: number, last: number): void {
    const move = this.moves[this.count];
    const change = this.changes[this.count];
    add(change, -1, corrections, first, last);
    const whole = Math.sqrt(dot(change, change, first, last));
    for (let past = 0; past < this.count; past++) {
      const overlap = dot(this.changes[past], change, first, last);
      add(change, -overlap, this.changes[past], first, last);
      add(move, -overlap, this.moves[past], first, last);
    }
    const novel = Math.sqrt(dot(change, change, first, last));
    if (!(novel > LEAST_NOVELTY * whole)) {
      this.count = 0;
      return;
    }
    for (let index = first; index <= last; index++) {
      change[index] /= novel;
      move[index] /= novel;
    }
    this.count++;
  }
}

function dot(one: Float64Array, other: Float64Array, first: number, last: number): number {
  let sum = 0;
  for (let index = first; index <= last; index++) sum += one[index] * other[index];
  return sum;
}

function add(target: Float64Array, weight: number, values: Float64Array, first: number, last: number): void {
  for (let index = first; index <= last; index++) target[index] += weight * values[index];
}
