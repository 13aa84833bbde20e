import { loadModel } from "../formats/load.js";
import { profileRows } from "../formats/results/profile-csv.js";
import { steadySummary } from "../formats/results/summary.js";
import type { Model } from "../model/types.js";
import type { SteadyOutcome } from "../network/outcome.js";
import { solveSteady } from "../network/steady/index.js";
import { extrasOf } from "./extras.js";
import { ExitStatus, type OutputOptions } from "./options.js";
import { pause, withMaps, withResults, worksWriter } from "./output.js";
import { now } from "./stopwatch.js";
import { counted, showGauges, showWarnings } from "./terminal.js";
import { answerInJson, say } from "./voice.js";

export async function steady(path: string, options: OutputOptions): Promise<ExitStatus> {
  return writeSteady(await loadModel(path, { ...options, purpose: "steady" }), path, options);
}

export async function writeSteady(model: Model, path: string, options: OutputOptions): Promise<ExitStatus> {
  const { outcomes, summary } = await writeProfiles(model, path, options);
  say(`${model.name}: ${counted(outcomes.length, "steady profile")}.`);
  if (outcomes.length === 1) showGauges(outcomes[0], true);
  showWarnings([...new Set(outcomes.flatMap(({ warnings }) => warnings))]);
  say(`Results are in ${options.out}.`);
  answerInJson(summary);
  return ExitStatus.Done;
}

/** Solves the steady flow, and writes its folder of results. */
export async function writeProfiles(
  model: Model,
  path: string,
  options: OutputOptions,
): Promise<{ outcomes: SteadyOutcome[]; summary: string; seconds: number }> {
  const extras = await extrasOf(model, path, options);
  return withResults(model, options.out, extras, async (folder, gaugesCsv) => {
    const began = now();
    const outcomes = solveSteady(model);
    const solveSeconds = (now() - began) / 1000;
    await pause();
    outcomes[outcomes.length - 1] = await withMaps(outcomes[outcomes.length - 1], path, folder);
    for (const outcome of outcomes) {
      const gauges = outcome.peaks.map(({ gauge }) => gauge);
      folder.gauges.write(gaugesCsv.rows(gauges, 0, outcome.name));
      for (const row of profileRows(outcome, outcome.name)) folder.profile.write(row);
    }
    if (model.profiles.length === 0) worksWriter(folder, model)(outcomes[0].structures, outcomes[0].reservoirs, 0);
    const summary = steadySummary(model, outcomes, solveSeconds);
    folder.summary.write(summary);
    for (const extra of extras) await extra.write({ kind: "steady", outcomes }, folder);
    folder.publish();

    return { outcomes, summary, seconds: solveSeconds };
  });
}
