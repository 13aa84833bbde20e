import { bisect } from "../support/models.js";
import { meanError } from "./exact.js";
import { cellMean, centres, flume, G } from "./flume.js";

const LENGTH = 100;
const DURATION = 3;

/** The celerity at the start: water that falls smoothly from 1.1 m deep to 1 m, with no extreme for a limiter to clip. */
const celerity = (x) => Math.sqrt(G * (1.05 - 0.05 * Math.tanh((x - 45) / 6)));
/** In a simple wave, u − 2c is the same everywhere. */
const velocity = (own) => 2 * (own - Math.sqrt(G));

/** Each celerity travels at its own u + c. */
function celerityAt(x, time) {
  const arrival = (origin) => origin + time * (velocity(celerity(origin)) + celerity(origin)) - x;
  return celerity(bisect(arrival, x - 10 * time, x));
}

/** The mean error in depth [m] of a simple wave that steepens, on so many cells, against the exact cell means. */
export function smoothWaveError(scheme, cells) {
  const width = LENGTH / cells;
  // The walls are so far out that their waves do not come into the part that is measured.
  const x = centres(-LENGTH / 4, 1.25 * LENGTH, 1.5 * cells);
  const depthAt = (time) => cellMean((own) => celerityAt(own, time) ** 2 / G, width);
  const discharge = cellMean((own) => (celerity(own) ** 2 / G) * velocity(celerity(own)), width);
  const inlet = { type: "inflow", discharge: discharge(x[0]) };
  const { depths, cost } = flume({ scheme, x, duration: DURATION, stage: depthAt(0), discharge, inlet });
  const inside = (values) => values.slice(cells / 4, 1.25 * cells);
  return { error: meanError(inside(depths), inside(x).map(depthAt(DURATION))), cost };
}
