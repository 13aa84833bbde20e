import type { Grid } from "../grid.js";
import type { Limiter } from "./limiters.js";

/** Each cell's limited slope [1/m]. An end cell has one neighbour, and is limited against that one's far side. */
export function limitSlopes({ count, gaps }: Grid, values: Float64Array, limit: Limiter, slopes: Float64Array): void {
  if (count < 3) {
    slopes.fill(0);
    return;
  }
  let behind = (values[1] - values[0]) / gaps[1];
  for (let cell = 1; cell < count - 1; cell++) {
    const ahead = (values[cell + 1] - values[cell]) / gaps[cell + 1];
    slopes[cell] = limit(behind, ahead);
    behind = ahead;
  }
  slopes[0] = slopes[1];
  slopes[count - 1] = slopes[count - 2];
}
