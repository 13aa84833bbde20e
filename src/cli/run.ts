import { RunError } from "../coupling/run-error.js";
import { loadModel } from "../formats/load.js";
import { profileRows } from "../formats/results/profile-csv.js";
import { runSummary, type Timings } from "../formats/results/summary.js";
import { WorksCsv } from "../formats/results/works-csv.js";
import type { Model } from "../model/types.js";
import { describeDuration } from "../model/units.js";
import type { RunOutcome } from "../network/outcome.js";
import { outputTimes, Simulation } from "../network/simulation.js";
import { type Extra, extrasOf } from "./extras.js";
import { ExitStatus, type RunOptions } from "./options.js";
import { pause, withMaps, withResults, worksWriter } from "./output.js";
import { Progress } from "./progress.js";
import type { States } from "./states.js";
import { writeSteady } from "./steady.js";
import { now } from "./stopwatch.js";
import { counted, showBalance, showFits, showGauges, showStepCuts, showWarnings } from "./terminal.js";
import { holdYoungHeap, optimiseLater } from "./v8-flags.js";
import { answerInJson, complain, say, Tone } from "./voice.js";

/** The time loop looks up this often [ms], to show progress and to notice an interrupt. */
const SLICE = 100;

export async function run(path: string, options: RunOptions): Promise<ExitStatus> {
  optimiseLater();
  const usesStates = (options.fromState ?? options.saveState ?? options.saveAt) !== undefined;
  const states = usesStates ? new (await import("./states.js")).States(options) : undefined;
  const model = await loadModel(path, { ...options, purpose: "run", from: states?.from });
  if (model.profiles.length > 0 && !model.time && !states) return writeSteady(model, path, options);

  const { outcome, failure, summary, resumed } = await writeRun(model, path, options, states);
  const lastPart = resumed > 0 ? `, going on from the state at ${describeDuration(resumed)}` : "";
  say(`${model.name}: ${describeDuration(outcome.time)} in ${counted(outcome.steps, "step")}${lastPart}.`);
  showGauges(outcome, false);
  showFits(outcome);
  showWarnings(outcome.warnings);
  showStepCuts(outcome);
  showBalance(outcome, outcome.volume);
  if (failure)
    complain(
      `The run failed. ${failure.message}\nThe results so far are in ${options.out}, marked incomplete.`,
      Tone.Error,
    );
  else say(`Results are in ${options.out}.`);
  states?.write();
  answerInJson(summary);
  return failure ? ExitStatus.Failed : ExitStatus.Done;
}

interface Written {
  readonly outcome: RunOutcome;
  readonly failure: RunError | undefined;
  readonly timings: Timings;
  readonly summary: string;
  /** The time from which it went on [s]. */
  readonly resumed: number;
}

/** Runs a model, and writes its folder of results. Throws a `RunError` only if it has no start. */
export async function writeRun(
  model: Model,
  path: string,
  options: RunOptions,
  states?: States,
  moreExtras: readonly Extra[] = [],
): Promise<Written> {
  const extras = [...(await extrasOf(model, path, options)), ...moreExtras];
  const threads =
    (options.threads ?? 1) > 1 ? (await import("./threads.js")).threadsUpTo(options.threads ?? 1) : undefined;
  const began = now();
  const simulation = states?.simulationOf(model, threads) ?? new Simulation(model, undefined, threads);
  const built = now();
  return withResults(model, options.out, extras, async (folder, gaugesCsv) => {
    simulation.start();
    const startSeconds = (now() - built) / 1000;
    const timings: Timings = { setupSeconds: (built - began) / 1000, startSeconds, solveSeconds: 0 };
    const works = new WorksCsv(model);
    const writeWorks = worksWriter(folder, model);
    const rules = model.rules.length > 0 ? folder.add("rules.csv", works.rulesHeader()) : undefined;
    holdYoungHeap();
    const resumed = simulation.time;
    const failure = await timeLoop(simulation, timings, states, (time) => {
      folder.gauges.write(gaugesCsv.rows(simulation.gauges, time));
      writeWorks(simulation.structures(), simulation.reservoirs(), time);
      for (const extra of extras) extra.look(simulation, time, folder);
    });

    simulation.dismissHelpers();

    // A map cannot be marked as incomplete.
    const outcome = failure ? simulation.outcome() : await withMaps(simulation.outcome(), path, folder);
    for (const row of profileRows(outcome)) folder.profile.write(row);
    for (const event of outcome.ruleEvents) rules?.write(works.ruleRow(event));
    const summary = runSummary(outcome, timings, failure);
    folder.summary.write(summary);
    for (const extra of extras) await extra.write({ kind: "run", outcome, failure }, folder);
    folder.publish();

    return { outcome, failure, timings, summary, resumed };
  });
}

/** Runs to the end, or to a failure, which it returns. */
async function timeLoop(
  simulation: Simulation,
  timings: Timings,
  states: States | undefined,
  output: (time: number) => void,
): Promise<RunError | undefined> {
  const progress = new Progress();
  const [begin, { duration }] = [simulation.time, simulation.timing];
  const lineOf = (left: string): string =>
    `${Math.floor((100 * simulation.time) / duration)}%, at ${describeDuration(simulation.time)}; about ${left} to go`;
  let sliceEnd = now() + SLICE;
  try {
    for (const time of outputTimes(simulation.timing, simulation.time)) {
      states?.look(simulation);
      while (!simulation.hasReached(time)) {
        const before = now();
        simulation.step(Math.min(time, states?.due ?? time));
        const after = now();
        timings.solveSeconds += (after - before) / 1000;
        states?.look(simulation);
        if (after < sliceEnd) continue;
        progress.update((simulation.time - begin) / (duration - begin), lineOf);
        await pause();
        sliceEnd = now() + SLICE;
      }
      output(time);
    }
    return undefined;
  } catch (error) {
    if (error instanceof RunError) return error;
    throw error;
  } finally {
    progress.clear();
  }
}
