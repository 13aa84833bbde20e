// One large network on one thread and on two.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generateNetwork } from "../networks.js";
import type { Settings } from "../part.js";
import { weigh } from "../rounds.js";
import { count, digits, printTable } from "../table.js";
import type { Target } from "../targets.js";
import { modelFolder, type ThalwegRun, thalweg } from "../thalweg.js";

const SECTIONS = 100_000;
const FILES = ["gauges.csv", "profile.csv", "summary.json"];

/** Without the lines that give times on the wall. */
function resultText({ out }: ThalwegRun, file: string): string {
  return readFileSync(join(out, file), "utf8").replace(/^ {2}"\w+Seconds":.*\n/gm, "");
}

export function benchThreads({ scratch, rounds, mostSections }: Settings): Target[] {
  const sections = Math.min(SECTIONS, mostSections);
  const model = modelFolder(generateNetwork({ kind: "tree", sections }), scratch);
  const runs = ["1", "2"].map((threads) =>
    thalweg(threads, ["run", model, "--no-report", "--threads", threads], scratch),
  );
  const results = weigh(runs, rounds);
  const speedUp = (key: "processSeconds" | "solveSeconds", index = 1): number =>
    results[0].median(key) / results[index].median(key);
  printTable(
    `Threads: a tree of ${count(sections)} sections`,
    results.map((result, index) => ({
      threads: result.name,
      "process, s": result.spread("processSeconds"),
      "process, times faster": digits(speedUp("processSeconds", index)),
      "solver, s": result.spread("solveSeconds"),
      "solver, times faster": digits(speedUp("solveSeconds", index)),
      "peak MB": digits(result.megabytes),
    })),
  );
  const differing = FILES.filter((file) => resultText(runs[0], file) !== resultText(runs[1], file));
  const subject = `2 threads on ${count(sections)} sections`;
  return [
    { name: `${subject}, whole process: times faster than one`, measured: speedUp("processSeconds"), least: 1.5 },
    { name: `${subject}, solver: times faster than one`, measured: speedUp("solveSeconds"), least: 1.5 },
    { name: `${subject}: result files that differ`, measured: differing.length, most: 0 },
  ];
}
