import { join } from "node:path";
import { RunError } from "../coupling/run-error.js";
import { loadModel } from "../formats/load.js";
import { refusal } from "../formats/refusal.js";
import { COMPARISON_BEGINS, type ComparisonRow, comparisonCsv } from "../formats/results/comparison-csv.js";
import { DraftFolder, OWN_REPORT } from "../formats/results/draft-folder.js";
import { SCHEME_NAMES } from "../model/input/elements/scheme.js";
import { quote, suggestion } from "../model/input/wording.js";
import { formatProblem, InputError, type Problem } from "../model/problems.js";
import { isSteadyOnly } from "../model/published.js";
import type { Model } from "../model/types.js";
import { describe } from "../model/units.js";
import type { Cost, RunData } from "../report/data.js";
import { Differences } from "../report/differences.js";
import type { Extra } from "./extras.js";
import { ExitStatus, type ModelOptions } from "./options.js";
import { checkReplaceable, readRuns } from "./report.js";
import { writeReport } from "./report-file.js";
import { writeRun } from "./run.js";
import { writeProfiles } from "./steady.js";
import { counted, showRows } from "./terminal.js";
import { answer, complain, say, Tone } from "./voice.js";

export interface CompareOptions extends ModelOptions {
  readonly schemes: string;
  readonly out: string;
}

const [REPORT, TABLE] = ["report.html", "comparison.csv"];
const OWN_FILES = new Map([
  [REPORT, OWN_REPORT],
  [TABLE, COMPARISON_BEGINS],
]);

/** Runs a model under each scheme into a folder of its own, and lays the runs over each other. */
export async function compare(path: string, options: CompareOptions): Promise<ExitStatus> {
  const { out } = options;
  const schemes = schemesIn(options.schemes);
  const models = await loadEach(path, schemes, options);
  checkReplaceable(join(out, REPORT), "Name another folder with --out.");
  const folder = new DraftFolder(out, OWN_FILES);
  folder.checkFree(TABLE);

  const differences = new Differences();
  const watcher: Extra = { look: ({ gauges }, time) => differences.add(time, gauges), write: () => undefined };
  const runs: RunData[] = [];
  for (const [index, label] of schemes.entries()) {
    const own = { ...options, out: join(out, label), report: true };
    let cost: Cost | undefined;
    try {
      if (isSteady(models[index], schemes)) cost = { seconds: (await writeProfiles(models[index], path, own)).seconds };
      else {
        const { outcome, timings } = await writeRun(models[index], path, own, undefined, [watcher]);
        cost = { seconds: timings.startSeconds + timings.solveSeconds, sectionSteps: outcome.sectionSteps };
      }
    } catch (error) {
      // Its folder says so, and the other schemes may yet start.
      if (!(error instanceof RunError)) throw error;
    }
    runs.push({ ...readRuns([own.out])[0], label, cost, differences: differences.endRun() });
    showRun(runs[index]);
  }

  const rows = rowsOf(runs);
  try {
    folder.add(TABLE, comparisonCsv(rows, models[0].units));
    const page = folder.add(REPORT);
    await writeReport(runs, (text) => page.write(text));
    folder.publish();
  } finally {
    folder.discard();
  }
  showDifferences(rows, runs[0]);
  if (models[0].gauges.length === 0) say("The model has no gauges, so only its profiles are compared.");
  say(`The comparison is in ${join(out, REPORT)}, and each run in a folder beside it.`);
  const summaryOf = ({ label, cost, failure, warnings }: RunData): object => ({
    scheme: label,
    complete: !failure,
    error: failure?.message,
    ...cost,
    warnings: warnings.map(({ code, message }) => ({ code, message })),
  });
  answer({ name: models[0].name, runs: runs.map(summaryOf) });
  return runs.some(({ failure }) => failure) ? ExitStatus.Failed : ExitStatus.Done;
}

function refused(message: string, remedy: string): InputError {
  return refusal({ file: "--schemes" }, "bad-option", message, remedy);
}

function schemesIn(list: string): string[] {
  const schemes = list.split(/[\s,]+/).filter(Boolean);
  const unknown = schemes.find((scheme) => !SCHEME_NAMES.includes(scheme));
  if (unknown !== undefined) throw refused(`There is no scheme ${quote(unknown)}.`, suggestion(unknown, SCHEME_NAMES));
  const repeated = schemes.find((scheme, index) => schemes.indexOf(scheme) < index);
  if (repeated !== undefined) throw refused(`${repeated} is named twice.`, "Name each scheme once.");
  if (schemes.length < 2) throw refused("There is nothing to compare.", "Name two or more, as in auto,godunov.");
  return schemes;
}

function isSteady({ time }: Model, schemes: readonly string[]): boolean {
  return !time || schemes.some(isSteadyOnly);
}

/** All are read before any is run, so that every refusal comes at once. */
async function loadEach(path: string, schemes: readonly string[], options: ModelOptions): Promise<Model[]> {
  const purpose = schemes.some(isSteadyOnly) ? "steady" : "run";
  const models: Model[] = [];
  const problems = new Map<string, Problem>();
  for (const scheme of schemes) {
    try {
      models.push(await loadModel(path, { ...options, scheme, purpose }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) problems.set(formatProblem(problem), problem);
    }
  }
  if (problems.size > 0) throw new InputError([...problems.values()]);
  if (models[0].reaches.length === 0)
    throw refused("No reach of the model has sections, so no scheme would be used.", "Use `thalweg run`.");
  const idle = schemes.find((scheme) => scheme !== "auto" && !isSteadyOnly(scheme));
  if (isSteady(models[0], schemes) && idle !== undefined) {
    const remedy = "Compare auto, which is that equation, with engquist-osher or pseudo-time.";
    throw refused(`These are steady profiles, and under ${idle} a profile is the energy equation's.`, remedy);
  }
  return models;
}

function showRun({ label, cost, failure, warnings, period }: RunData): void {
  const steps = period ? `, ${counted(period.steps, "step")}` : "";
  if (failure) complain(`${label} failed. ${failure.message}`, Tone.Error);
  else say(`${label}: ${cost?.seconds.toFixed(2)} s${steps}.`);
  if (warnings.length > 0)
    complain(`${label} has ${counted(warnings.length, "warning")}: see the report.`, Tone.Warning);
}

function rowsOf(runs: readonly RunData[]): ComparisonRow[] {
  const [base] = runs;
  const { gauges, frames, period } = runs.find((run) => run.gauges.length > 0) ?? base;
  return gauges.flatMap(({ id, peaks }, gauge) =>
    peaks.flatMap((_, profile) =>
      runs.map((run) => {
        const isComplete = !run.failure;
        const measures = (key: "stage" | "discharge"): ComparisonRow["stage"] => {
          const [peak, first] = [run, base].map((each) => each.gauges[gauge]?.peaks[profile][key] ?? Number.NaN);
          const { largest = Number.NaN, rms = Number.NaN } = run.differences?.[gauge]?.[key] ?? {};
          // The peak of a run that stopped early is only that so far.
          return {
            peak,
            peakChange: run !== base && isComplete && !base.failure ? peak - first : Number.NaN,
            largest,
            rms,
          };
        };
        const name = period || frames.length < 2 ? undefined : frames[profile].name;
        const scheme = run.label ?? "";
        return {
          gauge: id,
          profile: name,
          scheme,
          isComplete,
          stage: measures("stage"),
          discharge: measures("discharge"),
        };
      }),
    ),
  );
}

function showDifferences(rows: readonly ComparisonRow[], { label, units, period }: RunData): void {
  const shown = (value: number, quantity: "length" | "discharge"): string =>
    Number.isFinite(value) ? `${value > 0 ? "+" : ""}${describe(value, quantity, units)}` : "-";
  const lines = rows
    .filter(({ scheme }) => scheme !== label)
    .map(({ gauge, profile, scheme, stage, discharge }) => [
      [gauge, profile, scheme].filter(Boolean).join(", "),
      shown(stage.peakChange, "length"),
      shown(discharge.peakChange, "discharge"),
      ...(period ? [shown(stage.largest, "length"), shown(discharge.largest, "discharge")] : []),
    ]);
  const headings = period
    ? ["Peak stage", "Peak discharge", "Stage, at most", "Discharge, at most"]
    : ["Stage", "Discharge"];
  showRows([`Against ${label}`, ...headings], lines, TABLE);
}
