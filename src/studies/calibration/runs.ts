import { type Point, type Trial, trialOf } from "../../numerics/search.js";
import type { Role } from "../../report/study-data.js";
import type { Job } from "../plan.js";
import type { Note } from "../result.js";
import type { Study } from "../runs/study.js";
import { misfitOf, residualsOf } from "./objectives.js";
import { computedIn, type PlacedSample } from "./observed-event.js";
import { type Calibration, isSearched } from "./prepare.js";

/** One run of an event. It has no numbers if it failed. */
export interface EventRun extends Note {
  readonly numbers?: Float64Array;
}

/** Told after each run of how many sets of values have been tried, and of the least misfit so far. */
export type Watcher = (tried: number, misfit: number) => void;

/** Runs the events for sets of values, and holds them against the observations. */
export class CalibrationRuns {
  /** Those of the search, event by event. */
  readonly samples: readonly PlacedSample[];
  /** Each set of values that has been tried, with the reason if it failed. */
  readonly tried = new Map<string, string | undefined>();
  private leastCost = Number.POSITIVE_INFINITY;

  constructor(
    readonly calibration: Calibration,
    private readonly study: Study,
    private readonly watcher: Watcher,
  ) {
    this.samples = this.samplesOf("calibration");
  }

  valuesAt(point: Point): number[] {
    return this.calibration.parameters.map((parameter, axis) => parameter.valueAt(point[axis]));
  }

  readonly evaluate = async (points: readonly Point[]): Promise<Trial[]> => {
    const { events } = this.calibration;
    const sets = points.map((point) => this.valuesAt(point));
    const jobsOf = (values: number[]): (Job | undefined)[] =>
      events.map((event, index) => (isSearched(event) ? { event: index, values, reads: "probes" } : undefined));
    await this.finish(sets.flatMap(jobsOf).filter((job) => job !== undefined));
    return sets.map((values, index) => {
      const runs = jobsOf(values).map((job) => job && this.runOf(job));
      const trial = trialOf(points[index], this.residualsIn(runs, "calibration"));
      this.tried.set(values.join(), runs.find((run) => run?.failure !== undefined)?.failure);
      this.leastCost = Math.min(this.leastCost, trial.cost);
      return trial;
    });
  };

  /** Every event with its hydrographs, for each set. An empty set is the model as it was given. */
  async inFull(...sets: readonly (readonly number[])[]): Promise<EventRun[][]> {
    const jobs = sets.map((values) =>
      this.calibration.events.map((_, event): Job => ({ event, values, reads: "hydrographs" })),
    );
    await this.finish(jobs.flat());
    return jobs.map((set) => set.map((job) => this.runOf(job)));
  }

  /** The computed values of each sample; nothing if a run that is needed failed. */
  computedIn(runs: readonly (EventRun | undefined)[], role: Role): number[][] | undefined {
    const computed = this.calibration.events.flatMap(({ samples }, index) => {
      const numbers = runs[index]?.numbers;
      return samples.filter((sample) => sample.role === role).map((sample) => numbers && computedIn(numbers, sample));
    });
    return computed.every((values) => values !== undefined) ? computed : undefined;
  }

  misfitIn(runs: readonly EventRun[], role: Role): number | undefined {
    const { cost } = trialOf([], this.residualsIn(runs, role));
    const misfit = misfitOf(this.samplesOf(role), cost);
    return Number.isFinite(misfit) ? misfit : undefined;
  }

  private samplesOf(role: Role): PlacedSample[] {
    return this.calibration.events.flatMap(({ samples }) => samples.filter((sample) => sample.role === role));
  }

  private residualsIn(runs: readonly (EventRun | undefined)[], role: Role): Float64Array | undefined {
    const computed = this.computedIn(runs, role);
    return computed && residualsOf(this.samplesOf(role), computed, this.calibration.objectives);
  }

  private finish(jobs: readonly Job[]): Promise<void> {
    return this.study.finish(jobs, () => this.watcher(this.tried.size, misfitOf(this.samples, this.leastCost)));
  }

  private runOf(job: Job): EventRun {
    const { study } = this;
    const key = study.keyOf(job);
    const note = study.journal.note(key);
    return note.failure === undefined ? { ...note, numbers: study.journal.numbers(key) } : note;
  }
}
