import { SAME_TIME } from "../kernels/tolerances.js";
import { Simulation as Engine } from "../network/simulation.js";
import { checkNumber, checkOptions, openState, refuseName, sealState } from "./arguments.js";
import { Model } from "./model.js";
import type { RunOptions, SetOptions, StartOptions, StructureSetOptions } from "./options.js";
import { Orders } from "./orders.js";
import { inSlices } from "./pace.js";
import { gaugeReading, profilesOf, reservoirReading, structureReading } from "./readings.js";
import { Recorder } from "./recorder.js";
import type {
  Balance,
  ByName,
  GaugeReading,
  Profile,
  ReservoirReading,
  Results,
  State,
  StructureReading,
} from "./results.js";

/** Finds the readings of one kind by name. They are taken once for each instant, however many are asked for. */
class Lookup<Reading extends { readonly id: string }> {
  private time = Number.NaN;
  private readings = new Map<string, Reading>();

  constructor(
    private readonly what: string,
    private readonly read: () => readonly Reading[],
  ) {}

  at(time: number, id: string): Reading {
    if (time !== this.time) this.readings = new Map(this.read().map((reading) => [reading.id, reading]));
    this.time = time;
    return this.readings.get(id) ?? refuseName(this.what, id, this.readings.keys());
  }
}

/**
 * One run of a model, which a program can step, read and steer. All values are SI, and times are seconds since the
 * model's start. Any number of simulations can share a model, and none needs closing.
 *
 * A value that is set replaces the model's series from the present time on, until another is set; `null` hands back
 * to the model. Readings show it after the next step. A bad name or value throws an `InputError`, and changes nothing.
 */
export class Simulation {
  readonly #engine: Engine;
  readonly #recorder: Recorder;
  readonly #orders: Orders;
  readonly #gauges = new Lookup("gauge", () => this.#engine.gauges);
  readonly #reservoirs = new Lookup("reservoir", () => this.#engine.reservoirs());
  readonly #structures = new Lookup("structure", () => this.#engine.structures());

  /** Finds the state at the start. Throws an `InputError` if the model cannot be run, and a `RunError` if it has no start. */
  constructor(model: Model, options: StartOptions = {}) {
    checkOptions(options, "from");
    const state = options.from === undefined ? undefined : openState(options.from);
    this.#engine = new Engine(Model.toRun(model, state), state);
    this.#recorder = new Recorder(this.#engine);
    this.#orders = new Orders(this.#engine);
  }

  get time(): number {
    return this.#engine.time;
  }

  /** Whether the model's end has been reached. */
  get isFinished(): boolean {
    return this.#engine.hasReached(this.#engine.timing.duration);
  }

  /** Takes one step of the engine's own choice, which passes no output time. At the end, does nothing. */
  step(): void {
    this.#recorder.step(this.#engine.timing.duration);
  }

  /** Steps to exactly this time, which lies between the present one and the model's end. */
  advanceTo(time: number): void {
    const end = this.#checkTime(time);
    while (!this.#engine.hasReached(end)) this.#recorder.step(end);
  }

  /** Steps on without holding up the event loop. After an abort, the simulation can be read, saved, or run further. */
  async run(options: RunOptions = {}): Promise<Results> {
    checkOptions(options, "until", "signal", "onProgress");
    const { until = this.#engine.timing.duration, signal, onProgress } = options;
    const [begin, end] = [this.time, this.#checkTime(until)];
    const isDone = (): boolean => this.#engine.hasReached(end);
    const work = (): boolean => {
      this.#recorder.step(end);
      return !isDone();
    };
    const report = (): void =>
      onProgress?.({ time: this.time, fraction: isDone() ? 1 : (this.time - begin) / (end - begin) });
    await inSlices(work, report, signal);
    return this.results();
  }

  gauge(id: string): GaugeReading {
    return gaugeReading(this.#gauges.at(this.time, id));
  }

  reservoir(id: string): ReservoirReading {
    return reservoirReading(this.#reservoirs.at(this.time, id));
  }

  structure(id: string): StructureReading {
    return structureReading(this.#structures.at(this.time, id));
  }

  /** The water along every reach that has sections. */
  profiles(): ByName<Profile> {
    return profilesOf(this.#engine.reaches());
  }

  /** Of the whole network, up to the present time. */
  balance(): Balance {
    return this.#engine.balance();
  }

  /** A copy of all results so far, also after a `RunError`. Asking for them changes nothing. */
  results(): Results {
    return this.#recorder.results();
  }

  /** The present state, with the values that have been set. A simulation made from it goes on exactly as this one will. */
  save(): State {
    return sealState(this.#engine.save());
  }

  /** What enters at an inflow node, a junction or a reservoir [m³/s]; negative for a withdrawal. */
  setInflow(node: string, discharge: number | null, options?: SetOptions): void {
    this.#orders.give({ kind: "inflow", id: node, index: 0 }, discharge, options);
  }

  /** The total of one of a reach's `laterals` [m³/s], by its place in that list, from 0. */
  setLateral(reach: string, index: number, discharge: number | null, options?: SetOptions): void {
    this.#orders.give({ kind: "lateral", id: reach, index }, discharge, options);
  }

  /** The stage at a node that is given one [m]. */
  setStage(node: string, stage: number | null, options?: SetOptions): void {
    this.#orders.give({ kind: "stage", id: node, index: 0 }, stage, options);
  }

  /** A gate's opening [m], up to its `height`. It goes there no faster than its `speed`. */
  setGate(gate: string, opening: number | null, options?: StructureSetOptions): void {
    this.#orders.give({ kind: "gate", id: gate, index: 0 }, opening, options);
  }

  /** What a release asks for [m³/s], up to its `capacity`. It gets no more than is there. */
  setRelease(release: string, discharge: number | null, options?: StructureSetOptions): void {
    this.#orders.give({ kind: "release", id: release, index: 0 }, discharge, options);
  }

  /** The share of a pump that runs, from 0 to 1. It starts and stops no faster than its `startTime` allows. */
  setPump(pump: string, running: number | null, options?: StructureSetOptions): void {
    this.#orders.give({ kind: "pump", id: pump, index: 0 }, running, options);
  }

  /** A time that is out of range by round-off alone is at the range's end. */
  #checkTime(time: number): number {
    const { duration } = this.#engine.timing;
    const now = Math.min(this.time, duration);
    const near = [duration, now].find((limit) => Math.abs(time - limit) < SAME_TIME);
    return checkNumber("The time to run to", near ?? time, now, duration, "s");
  }
}
