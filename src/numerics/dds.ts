// Dynamically dimensioned search (Tolson and Shoemaker 2007).
import type { Random } from "./random.js";
import { bestOf, type Evaluate, type Trial } from "./search.js";

/** The standard deviation of a move, as a share of the range: the paper's r. */
const NEIGHBOURHOOD = 0.2;
/** The search starts from the best of this share of its points, drawn anywhere; and of at least so many. */
const SCATTERED = { share: 0.005, least: 5 };
/** So many neighbours of the best point are tried at once. It is fixed, so that the result does not depend on the machine. */
const BATCH = 4;

/** @param budget how many points to ask for */
export async function dds(start: Trial, budget: number, random: Random, evaluate: Evaluate): Promise<Trial> {
  const scattered = Math.min(budget, Math.max(SCATTERED.least, Math.round(SCATTERED.share * budget)));
  const anywhere = Array.from({ length: scattered }, () => start.point.map(() => random.share()));
  let best = bestOf([start, ...(await evaluate(anywhere))]);
  const total = budget - scattered;
  for (let done = 0; done < total; done += BATCH) {
    const { point } = best;
    const neighbours = Array.from({ length: Math.min(BATCH, total - done) }, (_, at) => {
      // Ever fewer coordinates move: each with the chance 1 − ln i / ln m, and at least one.
      const chance = 1 - Math.log(done + at + 1) / Math.log(total);
      const moves = point.map(() => random.share() < chance);
      if (!moves.includes(true)) moves[random.index(point.length)] = true;
      return point.map((value, axis) => (moves[axis] ? reflected(value + NEIGHBOURHOOD * random.normal()) : value));
    });
    // An equal point is taken, so that the search can cross a plateau.
    best = bestOf([...(await evaluate(neighbours)), best]);
  }
  return best;
}

/** Mirrored at the bound that it has passed; or set to that bound, if it would then pass the other. */
function reflected(value: number): number {
  if (value < 0) return value < -1 ? 0 : -value;
  if (value > 1) return value > 2 ? 1 : 2 - value;
  return value;
}
