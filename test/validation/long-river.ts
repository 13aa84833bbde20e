import { join } from "node:path";
import { check, largest, readCsv, thalweg } from "./harness.js";

export function longRiver(cases, scheme) {
  const folder = join(cases, "long-river");
  const { gauges, summary } = thalweg("run", folder, "--scheme", scheme);
  const swmm = readCsv(folder, "swmm", "gauges.csv");
  const peak = (rows, column) => largest(rows.map((row) => Number(row[column])));
  const pairs = [40, 80, 120, 160, 200].map((km) => {
    const ours = gauges.filter(({ gauge }) => gauge === `km${km}`);
    return {
      discharge: 100 * (peak(ours, "discharge_m3s") / peak(swmm, `flow_${km}km_m3s`) - 1),
      stage: peak(ours, "stage_m") - peak(swmm, `stage_${km}km_m`),
    };
  });
  return [
    check("peak discharge, worst of 5 gauges", largest(pairs.map(({ discharge }) => discharge)), 1, "%"),
    check("peak stage, worst of 5 gauges", largest(pairs.map(({ stage }) => stage)), 0.1, "m"),
    check("volume error", Math.abs(summary.volume.relativeError), 1e-9),
  ];
}
