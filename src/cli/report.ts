import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { refusal } from "../formats/refusal.js";
import { InputError, type Problem } from "../model/problems.js";
import { REPORT_FORMAT, type RunData } from "../report/data.js";
import { ExitStatus } from "./options.js";
import { reportIn, writeReport } from "./report-file.js";
import { counted } from "./terminal.js";
import { say } from "./voice.js";

const RUN_AGAIN = "Run the model again, without --no-report.";

/** Lays runs over each other. Each is read back from the report in its folder. */
export async function report(folders: readonly string[], out: string): Promise<ExitStatus> {
  const names = folders.map((folder) => basename(resolve(folder)));
  const labels = new Set(names).size === names.length ? names : folders;
  const runs = readRuns(folders).map((run, index) => ({ ...run, label: labels[index] }));
  const pieces: string[] = [];
  await writeReport(runs, (text) => pieces.push(text));
  write(out, pieces.join(""));
  say(`The report of ${counted(runs.length, "run")} is in ${out}.`);
  return ExitStatus.Done;
}

export function readRuns(folders: readonly string[]): RunData[] {
  const found = folders.map(runIn);
  const problems = found.filter((one) => "remedy" in one);
  if (problems.length > 0) throw new InputError(problems);
  return found.flatMap((run) => ("remedy" in run ? [] : run));
}

function textOf(file: string): string {
  return statSync(file).isFile() ? readFileSync(file, "utf8") : "";
}

function runIn(folder: string): RunData | Problem {
  const problem = (message: string, remedy: string): Problem => ({ code: "no-report", file: folder, message, remedy });
  if (!existsSync(folder) || !statSync(folder).isDirectory())
    return problem("There is no such folder.", "Name a folder that a run wrote its results in.");
  const file = join(folder, "report.html");
  if (!existsSync(file)) return problem("It has no report.html, which holds what is compared.", RUN_AGAIN);
  const held = reportIn(textOf(file));
  if (!held) return problem("Its report.html is damaged, or is not Thalweg's.", RUN_AGAIN);
  if (held.format !== REPORT_FORMAT)
    return problem(`Its report.html is from Thalweg ${held.version}, whose data this one cannot read.`, RUN_AGAIN);
  if (held.study) return problem("Its report.html is of a study, not of one run.", "Name the folder of a run.");
  if (held.runs.length > 1) return problem("Its report.html is itself a comparison.", "Name the runs' own folders.");
  return held.runs[0];
}

/** A comparison replaces nothing but an earlier one, whose runs have labels. */
export function checkReplaceable(file: string, remedy: string): void {
  if (existsSync(file) && reportIn(textOf(file))?.runs[0]?.label === undefined)
    throw refusal({ file }, "output-file", "It is there already, and is not a comparison.", remedy);
}

function write(file: string, text: string): void {
  const remedy = "Name another file with --out.";
  checkReplaceable(file, remedy);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    const message = `The report cannot be written there (${(error as NodeJS.ErrnoException).code}).`;
    throw refusal({ file }, "output-file", message, remedy);
  }
}
