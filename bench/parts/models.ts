// Models of the usual size, with structures, rules, bores and other tools' files.
import { join } from "node:path";
import type { Settings } from "../part.js";
import { race } from "../rounds.js";
import { count, digits, printTable } from "../table.js";
import type { Target } from "../targets.js";
import { modelFolder, sectionsOf, thalweg } from "../thalweg.js";

/** Stoker's problem: a dam in the middle of a flat channel of 10 km holds 10 m of water against 1 m. */
const DAM_BREAK = {
  format: 1,
  time: { duration: 400, output: 10 },
  nodes: { head: { type: "closed" }, foot: { type: "closed" } },
  reaches: {
    valley: {
      from: "head",
      to: "foot",
      manning: 0,
      spacing: 5,
      sections: [0, 10_000].map((chainage) => ({ chainage, bed: 0, width: 100 })),
      initial: {
        stage: [
          [0, 10],
          [5000, 10],
          [5000, 1],
          [10_000, 1],
        ],
        discharge: 0,
      },
    },
  },
  gauges: { below: { reach: "valley", at: 7500 } },
};

export function benchModels({ cases, scratch, rounds }: Settings): Target[] {
  const damBreak = modelFolder(DAM_BREAK, scratch);
  const runs = Object.entries({
    "Im-jin": ["run", "networks/imjin", "--no-report"],
    "Im-jin, with the report": ["run", "networks/imjin"],
    "Bald Eagle": ["run", join(cases, "bald-eagle-creek-dam", "BaldEagle.prj"), "--no-report"],
    "Dam break": ["run", damBreak, "--no-report"],
    "Dam break, godunov": ["run", damBreak, "--no-report", "--scheme", "godunov"],
    "Alum Creek, steady profiles": ["steady", join(cases, "alum-creek-steady", "ALUM 107.prj"), "--no-report"],
  }).map(([name, args]) => thalweg(name, args, scratch));
  printTable(
    "Other models",
    race(runs, rounds).map((result, index) => ({
      model: result.name,
      sections: count(sectionsOf(runs[index])),
      "process, s": result.spread("processSeconds"),
      "tables and start, s": digits(result.median("setupSeconds")),
      "solver, s": result.spread("solveSeconds"),
      steps: count(result.median("steps")),
      "ns a section-step": digits(result.sectionStep),
      "peak MB": digits(result.megabytes),
    })),
  );
  return [];
}
