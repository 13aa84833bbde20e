import { resolve } from "node:path";
import { refusal } from "../formats/refusal.js";
import { RESULT_FILES } from "../formats/results/result-folder.js";
import { aboutFile, checkStateFile, readState, writeState } from "../formats/state-file.js";
import type { Threads } from "../kernels/phases.js";
import { timeWithin } from "../model/input/run-time.js";
import type { Model } from "../model/types.js";
import { describeDuration } from "../model/units.js";
import { Simulation } from "../network/simulation.js";
import type { SavedState } from "../network/state/saved-state.js";
import type { RunOptions } from "./options.js";
import { complain, say } from "./voice.js";

/** The states that a run goes on from, and that it saves. */
export class States {
  readonly from: SavedState | undefined;
  /** When a state is still to be taken [s]. */
  due = Number.POSITIVE_INFINITY;
  private taken: SavedState | undefined;

  constructor(private readonly options: RunOptions) {
    if (options.saveAt !== undefined && options.saveState === undefined) {
      throw refusal(
        { file: "--save-at" },
        "bad-option",
        "There is no file to save the state in.",
        "Add --save-state FILE.",
      );
    }
    const { saveState, out } = options;
    if (saveState !== undefined && ["", ...RESULT_FILES].some((name) => resolve(out, name) === resolve(saveState))) {
      throw refusal({ file: "--save-state" }, "bad-option", "The results go there.", "Name another file.");
    }
    this.from = options.fromState === undefined ? undefined : readState(options.fromState);
  }

  /** Refuses what cannot be done before any time is spent on the run. */
  simulationOf(model: Model, threads: Threads | undefined): Simulation {
    const { fromState = "", saveState, saveAt } = this.options;
    const simulation = aboutFile(fromState, () => new Simulation(model, this.from, threads));
    if (saveState === undefined) return simulation;
    const { timing, time } = simulation;
    this.due = saveAt === undefined ? timing.duration : timeWithin(saveAt, timing, time, { file: "--save-at" });
    checkStateFile(saveState);
    return simulation;
  }

  look(simulation: Simulation): void {
    if (this.due === Number.POSITIVE_INFINITY || !simulation.hasReached(this.due)) return;
    this.taken = simulation.save();
    this.due = Number.POSITIVE_INFINITY;
  }

  write(): void {
    const { taken } = this;
    const { saveState: file } = this.options;
    if (file === undefined) return;
    if (!taken) {
      complain(`No state was saved: ${file} is as it was.`);
      return;
    }
    writeState(file, taken);
    say(`The state at ${describeDuration(taken.time)} is in ${file}.`);
  }
}
