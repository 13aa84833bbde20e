import { SCHEMES, spread } from "../support/models.js";
import { check, directRun, largest, thalweg } from "./harness.js";

/** About what 3% of a peak discharge makes in stage, in floods some 10 m deep [m]. */
const PEAK_STAGE_LIMIT = 0.2;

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

/** A published scheme must finish and balance, and is held against the default scheme at every gauge. */
export function againstDefault(name, scheme) {
  const path = `networks/${name}`;
  const [found, expected] = [thalweg("run", path, "--scheme", scheme), directRun(path)].map(({ summary }) => summary);
  const gauges = Object.keys(expected.gauges).map((gauge) => [found.gauges[gauge], expected.gauges[gauge]]);
  const discharges = gauges.map(
    ([own, other]) => own.peakDischarge.discharge_m3s / other.peakDischarge.discharge_m3s - 1,
  );
  const stages = gauges.map(([own, other]) => own.peakStage.stage_m - other.peakStage.stage_m);
  return [
    check("volume error", Math.abs(found.volume.relativeError), 1e-10),
    check(`peak discharge, worst of ${gauges.length} gauges`, 100 * largest(discharges), 3, "%"),
    check(`peak stage, worst of ${gauges.length} gauges`, largest(stages), PEAK_STAGE_LIMIT, "m"),
  ];
}
