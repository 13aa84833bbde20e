// Runs the parts of the benchmark, and prints their tables and then the project's targets, in Markdown.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Part } from "./part.js";
import { benchEnsemble } from "./parts/ensemble.js";
import { benchImport } from "./parts/import.js";
import { benchLength } from "./parts/length.js";
import { benchModels } from "./parts/models.js";
import { benchRiver } from "./parts/river.js";
import { benchScale } from "./parts/scale.js";
import { benchStart } from "./parts/start.js";
import { benchSteady } from "./parts/steady.js";
import { benchThreads } from "./parts/threads.js";
import { printTargets, type Target } from "./targets.js";

const PARTS: Readonly<Record<string, Part>> = {
  river: benchRiver,
  models: benchModels,
  scale: benchScale,
  length: benchLength,
  steady: benchSteady,
  threads: benchThreads,
  start: benchStart,
  import: benchImport,
  ensemble: benchEnsemble,
};
const PARTS_WITH_CASES = ["river", "models"];

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

function countOf(option: string, text: string): number {
  return /^[1-9]\d*$/.test(text) ? Number(text) : refuse(`--${option} takes a whole number above 0, not "${text}".`);
}

const { values } = parseArgs({
  options: {
    cases: { type: "string", default: "../shared/cases" },
    only: { type: "string", multiple: true },
    rounds: { type: "string", default: "3" },
    members: { type: "string", default: "1000" },
    "most-sections": { type: "string", default: "1000000" },
  },
});
const chosen = values.only?.flatMap((names) => names.split(",")) ?? Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) refuse(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(", ")}.`);
if (chosen.some((name) => PARTS_WITH_CASES.includes(name)) && !existsSync(values.cases))
  refuse(`${values.cases} is missing. Name the folder of cases with: npm run bench -- --cases FOLDER`);
const settings = {
  cases: resolve(values.cases),
  rounds: countOf("rounds", values.rounds),
  members: countOf("members", values.members),
  mostSections: countOf("most-sections", values["most-sections"]),
};

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}.`);
console.log("Times are on the wall: the median, and in brackets the least and the most.");
const targets: Target[] = [];
for (const name of chosen) {
  console.error(`\nPart: ${name}`);
  const scratch = mkdtempSync(join(tmpdir(), "thalweg-bench-"));
  try {
    targets.push(...PARTS[name]({ ...settings, scratch }));
  } catch (error) {
    // The other parts' figures are still worth having.
    console.log(`\nThe part "${name}" failed. ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
printTargets(targets);
