import { join } from "node:path";
import { check, largest, readCsv, thalweg } from "./harness.js";

/** Ours less HEC-RAS's, at every section and hour of its results. */
export function hourlyErrors(gauges, reference, column) {
  const ours = new Map(gauges.map((row) => [`${row.gauge}@${row.elapsed_s / 3600}`, Number(row[column])]));
  return reference.flatMap((row) =>
    reference.columns.slice(1).map((gauge) => ours.get(`${gauge}@${Number(row.time_h)}`) - row[gauge]),
  );
}

export function fallRiver(cases) {
  const folder = join(cases, "fall-river-junction");
  const { gauges, summary } = thalweg("run", join(folder, "3ReachUnsteady.p02"));
  const reference = (file) => readCsv(folder, "reference", "p02-no-structures", file);
  return [
    check("stage, largest error", largest(hourlyErrors(gauges, reference("stage_all_ft.csv"), "stage_ft")), 0.03, "ft"),
    check(
      "discharge, largest error",
      largest(hourlyErrors(gauges, reference("flow_all_cfs.csv"), "discharge_cfs")),
      5,
      "cfs",
    ),
    check("volume error", Math.abs(summary.volume.relativeError), 1e-9),
  ];
}

export function alumCreek(cases) {
  const folder = join(cases, "alum-creek-steady");
  const { profile } = thalweg("run", join(folder, "ALUM 107.prj"));
  const ours = new Map(profile.map((row) => [`${row.profile}@${row.section}`, Number(row.stage_ft)]));
  const errors = readCsv(folder, "reference", "steady_profiles.csv").map(
    (row) => ours.get(`${row.profile}@${row.station}`) - row.wse_ft,
  );
  return [check("stage, largest error in 7 profiles", largest(errors), 0.1, "ft")];
}
