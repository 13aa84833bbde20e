import { RunError } from "../coupling/run-error.js";
import { loadModel } from "../formats/load.js";
import { profileRows } from "../formats/results/profile-csv.js";
import { runSummary, type Timings } from "../formats/results/summary.js";
import { describeDuration } from "../model/units.js";
import { outputTimes, Simulation } from "../network/simulation.js";
import { ExitStatus, type OutputOptions } from "./options.js";
import { pause, withResults } from "./output.js";
import { Progress } from "./progress.js";
import { writeSteady } from "./steady.js";
import { complain, counted, say, showBalance, showGauges, showStepCuts, showWarnings } from "./terminal.js";

/** The time loop looks up this often [ms], to show progress and to notice an interrupt. */
const SLICE = 100;

export async function run(path: string, options: OutputOptions): Promise<ExitStatus> {
  const model = await loadModel(path, { ...options, purpose: "run" });
  if (model.profiles.length > 0 && !model.time) return writeSteady(model, options.out);

  return withResults(model, options.out, async (folder, gaugesCsv) => {
    const began = performance.now();
    const simulation = new Simulation(model);
    const built = performance.now();
    simulation.start();
    const startSeconds = (performance.now() - built) / 1000;
    const timings: Timings = { setupSeconds: (built - began) / 1000, startSeconds, solveSeconds: 0 };
    const failure = await timeLoop(simulation, timings, (time) =>
      folder.gauges.write(gaugesCsv.rows(simulation.gauges, time)),
    );

    const outcome = simulation.outcome();
    for (const row of profileRows(outcome)) folder.profile.write(row);
    folder.summary.write(runSummary(outcome, timings, failure));
    folder.publish();

    say(`${model.name}: ${describeDuration(outcome.time)} in ${counted(outcome.steps, "step")}.`);
    showGauges(outcome, false);
    showWarnings(outcome.warnings);
    showStepCuts(outcome);
    showBalance(outcome, outcome.volume);
    if (failure)
      complain(`The run failed. ${failure.message}\nThe results so far are in ${options.out}, marked incomplete.`);
    else say(`Results are in ${options.out}.`);
    return failure ? ExitStatus.Failed : ExitStatus.Done;
  });
}

/** Runs to the end, or to a failure, which it returns. */
async function timeLoop(
  simulation: Simulation,
  timings: Timings,
  output: (time: number) => void,
): Promise<RunError | undefined> {
  const progress = new Progress(simulation.timing.duration);
  let sliceEnd = performance.now() + SLICE;
  try {
    for (const time of outputTimes(simulation.timing)) {
      while (!simulation.hasReached(time)) {
        const before = performance.now();
        simulation.step(time);
        const after = performance.now();
        timings.solveSeconds += (after - before) / 1000;
        if (after < sliceEnd) continue;
        progress.update(simulation.time);
        await pause();
        sliceEnd = performance.now() + SLICE;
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
