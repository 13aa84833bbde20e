// A run and one ten times as long, to show that results stream to disk.
import { generateNetwork } from "../networks.js";
import type { Settings } from "../part.js";
import { weigh } from "../rounds.js";
import { count, printTable } from "../table.js";
import type { Target } from "../targets.js";
import { modelFolder, thalweg } from "../thalweg.js";

const SECTIONS = 10_000;
const GAUGES = 500;
const DAYS = [2, 20];
const OUTPUTS = { "no report": ["--no-report"], "with the report": [] };

export function benchLength({ scratch, rounds }: Settings): Target[] {
  const gauges = Object.fromEntries(Array.from({ length: GAUGES }, (_, node) => [`g${node}`, { node: `n${node}` }]));
  const models = DAYS.map((days) =>
    modelFolder({ ...generateNetwork({ kind: "tree", sections: SECTIONS, days }), gauges }, scratch),
  );
  const runs = Object.entries(OUTPUTS).flatMap(([output, flags]) =>
    DAYS.map((days, index) => thalweg(`${days} days, ${output}`, ["run", models[index], ...flags], scratch)),
  );
  const results = weigh(runs, rounds);
  printTable(
    `Longer runs: a tree of ${count(SECTIONS)} sections with ${GAUGES} gauges`,
    results.map((result) => ({
      run: result.name,
      "process, s": result.spread("processSeconds"),
      steps: count(result.median("steps")),
      "peak MB": result.spread("megabytes"),
    })),
  );
  return Object.keys(OUTPUTS).map((output, index) => ({
    name: `Peak memory of a run ten times as long, ${output}: times that of the short one`,
    measured: results[2 * index + 1].median("megabytes") / results[2 * index].median("megabytes"),
    most: 1.2,
  }));
}
