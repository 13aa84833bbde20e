import { SCHEMES, spread } from "../support/models.js";
import { check, largest, thalweg } from "./harness.js";

/** The bundled rivers are synthetic, so there is no outside reference: the schemes are held against each other. */
export function agreement(name) {
  const runs = SCHEMES.map((scheme) => thalweg("run", `networks/${name}`, "--scheme", scheme).summary);
  const differences = Object.keys(runs[0].gauges).map((gauge) => {
    const peaks = runs.map(({ gauges }) => gauges[gauge].peakDischarge.discharge_m3s);
    return (100 * spread(peaks)) / Math.min(...peaks);
  });
  const handOvers = runs.flatMap(({ warnings }) => warnings.filter(({ code }) => code === "hand-over"));
  return [
    check(`peak discharge, worst of ${differences.length} gauges`, largest(differences), 3, "%"),
    check("reaches handed over", handOvers.length, 0),
  ];
}
