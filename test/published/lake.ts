import { spread } from "../support/models.js";
import { evenly, flume } from "./flume.js";

/** What is left of a ripple of 1 cm on closed, frictionless lakes whose bed or width undulates [m]. */
export function ripplesLeft(scheme, widthMayChange = true) {
  const lakes = [
    { x: evenly(0, 750, 50), bed: (x) => 5 + 5 * Math.sin(x / 40), width: 30 },
    { x: evenly(0, 1500, 50), width: (x) => 30 + 25 * Math.cos((Math.PI * x) / 125) },
    { x: evenly(0, 500, 50), width: (x) => 30 + 20 * Math.cos(x / 40) },
  ];
  const stage = (x) => (x === 300 ? 12.01 : 12);
  return lakes
    .slice(0, widthMayChange ? undefined : 1)
    .map((lake) => spread(flume({ ...lake, scheme, stage, duration: 4 * lake.x.at(-1) + 2000, step: 600 }).stages));
}
