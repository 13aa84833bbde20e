import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check, largest, readCsv, thalweg } from "./harness.js";

/** The 14 exact solutions of MacDonald (1996), each with its model and a measure of a result's error [mm]. */
function problems(cases) {
  const folder = join(cases, "macdonald");
  return JSON.parse(readFileSync(join(folder, "macdonald.json"), "utf8")).problems.map((problem) => {
    const rows = readCsv(folder, problem.file);
    const sections = rows.map((row) => ({
      chainage: Number(row.x_m),
      bed: Number(row.bed_m),
      width: Number(row.bottom_width_m),
      sideSlope: Number(row.side_slope),
    }));
    const inlet = { type: "inflow", discharge: problem.discharge_m3s };
    if (problem.upstream_depth_m !== null) inlet.stage = sections[0].bed + problem.upstream_depth_m;
    const outlet =
      problem.downstream_depth_m === null ? { type: "free" } : { type: "stage", stage: problem.downstream_depth_m };
    const reaches = { channel: { from: "inlet", to: "outlet", manning: problem.manning_n, sections } };

    const spacing = problem.length_m / (rows.length - 1);
    const isBesideJump = (row) => problem.jump_positions_m.some((jump) => Math.abs(row.x_m - jump) <= spacing);
    const meanError = (profile) => {
      const errors = rows.flatMap((row, index) =>
        isBesideJump(row) ? [] : [Math.abs(profile[index].stage_m - profile[index].bed_m - row.depth_m)],
      );
      return (1000 * errors.reduce((sum, error) => sum + error)) / errors.length;
    };
    return { model: { gravity: problem.g, nodes: { inlet, outlet }, reaches }, meanError };
  });
}

export function macDonaldSteady(cases) {
  const errors = problems(cases).map(({ model, meanError }) => meanError(thalweg("steady", model).profile));
  return [check(`mean depth error, worst of ${errors.length}`, largest(errors), 1, "mm")];
}

/** From the scheme's own start, for long enough that anything left of it would have run out. */
export function macDonaldAtRest(cases, scheme) {
  const errors = problems(cases)
    .map(({ model, meanError }) =>
      meanError(thalweg("run", { ...model, time: { duration: "1 h" } }, "--scheme", scheme).profile),
    )
    .sort((a, b) => a - b);
  return [
    check(`mean depth error, median of ${errors.length}`, (errors[6] + errors[7]) / 2, 1.5, "mm"),
    check(`mean depth error, worst of ${errors.length}`, largest(errors), 10, "mm"),
  ];
}
