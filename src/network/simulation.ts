import { Memory, MissingState, type Saved } from "../coupling/memory.js";
import type { Threads } from "../kernels/phases.js";
import { SAME_TIME } from "../kernels/tolerances.js";
import { InputError } from "../model/problems.js";
import type { Model, Timing, Warning } from "../model/types.js";
import { Control } from "./control.js";
import { rangeWarnings } from "./diagnostics/range.js";
import { ruleWarnings, turnsOf } from "./diagnostics/rules.js";
import { runWarnings } from "./diagnostics/run.js";
import { stepCuts } from "./diagnostics/step-cuts.js";
import { swingWarnings } from "./diagnostics/swings.js";
import { type ChannelMaker, Division } from "./division.js";
import { createElements, type Elements } from "./elements.js";
import type { FlowState, ReachFlow } from "./flow-state.js";
import { createGauges, type GaugeReader } from "./gauges.js";
import { along, joined, runsOf } from "./joined.js";
import { JunctionFlows } from "./junction-flows.js";
import { Layout } from "./layout.js";
import { type Balance, Ledger } from "./ledger.js";
import { missingStages } from "./level-watch.js";
import type { NodeSystem } from "./node-system.js";
import type { ReachOutcome, RunOutcome } from "./outcome.js";
import { Records } from "./records.js";
import { startElements } from "./start.js";
import { fingerprintOf } from "./state/fingerprint.js";
import { namesOf } from "./state/names.js";
import { placeState, refuseState, type SavedState, STATE_FORMAT } from "./state/saved-state.js";
import { withDials } from "./steering/inputs.js";
import { Steering } from "./steering/steering.js";
import { Stepper } from "./stepper.js";
import { type ReservoirReading, type StructureReading, Works } from "./works.js";

/** An unsteady run of a model. Any number of them can exist side by side. */
export class Simulation {
  readonly timing: Timing;
  /** Each holds its reading at `time`. */
  readonly gauges: readonly GaugeReader[];
  /** Takes values from outside, in place of the model's series. */
  readonly steering: Steering;
  private readonly layout: Layout;
  private readonly elements: Elements;
  private readonly system: NodeSystem;
  private readonly stepper: Stepper;
  private readonly state: FlowState;
  private readonly control: Control;
  private readonly works: Works;
  private readonly junctionFlows: JunctionFlows;
  private readonly records: Records;
  private startWarnings: readonly Warning[] = [];
  private ledger: Ledger | undefined;

  /**
   * Builds the property tables. Throws an `InputError` if the model has no `time`, or cannot go on from the state.
   * @param saved a state to go on from, in place of the model's own start
   * @param threads among which a large network's reaches are shared, until `dismissHelpers`
   * @param channelOf may reuse the sections that an earlier run has built
   */
  constructor(
    readonly model: Model,
    saved?: SavedState,
    threads?: Threads,
    channelOf?: ChannelMaker,
  ) {
    if (!model.time) {
      const remedy = "Add `time` with a `duration`, or ask for a steady profile.";
      throw new InputError([{ code: "missing-time", path: ["time"], message: "A run needs a period.", remedy }]);
    }
    this.timing = model.time;
    const resumesAt = saved && placeState(saved, model, this.timing);
    const own = withDials(model);
    this.layout = new Layout(own.model, new Division(own.model, channelOf));
    this.elements = createElements(this.layout, threads);
    const { nodes, reaches, passages } = this.elements;
    const states = reaches.map(({ state }) => state);
    this.system = this.elements.system;
    this.state = {
      levels: new Float64Array(nodes.length),
      reaches: states,
      passages: new Float64Array(passages.length),
      delivered: new Float64Array(passages.length),
    };
    this.control = new Control(this.layout, this.state);
    const isWatched = model.rules.some(({ when }) => when !== undefined);
    const margin = isWatched ? (): number => this.control.margin(this.stepper.step, this.elements) : undefined;
    this.stepper = new Stepper(this.layout, this.system, this.timing, margin);
    this.steering = new Steering(own.inputs, this.stepper, this.control.operation.governors);
    this.junctionFlows = new JunctionFlows(this.layout, this.state, new Float64Array(this.system.board.nodes.buffer));
    this.gauges = createGauges(this.layout);
    this.works = new Works(this.layout, this.control.operation);
    const { structureGauges: structure, reservoirGauges: reservoir } = this.works;
    this.records = new Records(
      this.state,
      states,
      this.system.links,
      { gauge: this.gauges, structure, reservoir },
      model.gauges,
    );
    if (saved && resumesAt !== undefined) this.restore(saved, resumesAt);
  }

  /** [s] since the start. */
  get time(): number {
    return this.stepper.time;
  }

  /** Finds the state at time 0, if there is none yet. Throws a `RunError` if none can be found. */
  start(): void {
    this.started();
  }

  /** Whether the run has come to a time [s]. */
  hasReached(time: number): boolean {
    return this.time >= Math.min(time, this.timing.duration) - SAME_TIME;
  }

  /** Takes one step, to no later than `limit` [s]. After a `RunError`, the state is that of the last good step. */
  step(limit: number = this.timing.duration): void {
    const ledger = this.started();
    if (this.hasReached(limit)) return;
    const { operation } = this.control;
    this.steering.act(this.time);
    if (operation.decide(this.time)) this.stepper.jolt();
    const due = Math.min(operation.nextStop(this.time), this.steering.nextStop(this.time));
    this.stepper.advance(Math.min(limit, this.timing.duration), due);
    ledger.book();
    this.gather();
    this.junctionFlows.reconcile(this.time);
    this.records.record(this.time);
    operation.record(this.time);
  }

  /** Steps up to a time [s], or to the end of the run. */
  runTo(time: number = this.timing.duration): void {
    this.start();
    while (!this.hasReached(time)) this.step(time);
  }

  structures(): StructureReading[] {
    this.start();
    return this.works.structures(this.state, this.time);
  }

  reservoirs(): ReservoirReading[] {
    this.start();
    return this.works.reservoirs(this.state, this.time);
  }

  balance(): Balance {
    return this.started().ofNetwork();
  }

  reaches(): ReachOutcome[] {
    this.start();
    const views = this.elements.reaches.map(({ state }) => state.view());
    return runsOf(this.layout, views).map(joined);
  }

  /** A copy of the stages and discharges at `time`, in the order of an outcome's `reaches`. */
  flows(): ReachFlow[] {
    this.start();
    return runsOf(this.layout, this.state.reaches).map((run) => ({
      stages: along(run, ({ stages }) => stages),
      discharges: along(run, ({ discharges }) => discharges),
    }));
  }

  /** The state at `time`, from which another `Simulation` can go on exactly as this one will. */
  save(): SavedState {
    const ledger = this.started();
    const values: Saved = {};
    const memory = new Memory(values, false);
    this.keepElements(memory);
    this.keepRest(memory, ledger);
    return {
      format: STATE_FORMAT,
      time: this.time,
      start: this.timing.start,
      geometry: fingerprintOf(this.model),
      values,
    };
  }

  /** The results so far. Asking for them changes nothing. */
  outcome(): RunOutcome {
    const { layout, model, elements, records } = this;
    const { operation } = this.control;
    const ledger = this.started();
    const reaches = this.reaches();
    const volume = ledger.ofNetwork();
    const warnings = [
      ...model.warnings,
      ...this.startWarnings,
      ...missingStages(model.gauges, records.peaks.gauge),
      ...runWarnings(layout, elements, reaches, volume),
      ...ruleWarnings(operation, this.time, model.units),
      ...swingWarnings(
        elements.reaches.map(({ state }) => state),
        model.units,
        this.stepper.turns + this.steering.turns + turnsOf(operation),
      ),
      ...rangeWarnings(layout, reaches, records),
    ];
    const { time, accepted: steps, rejected: rejectedSteps } = this.stepper;
    const sectionSteps = elements.reaches.reduce(
      (sum, { state, subStepCount = steps }) => sum + state.stages.length * subStepCount,
      0,
    );
    const effort = { time, steps, sectionSteps, rejectedSteps, stepCuts: stepCuts(layout, elements) };
    const { gauge: peaks, structure: structurePeaks, reservoir: reservoirPeaks } = records.peaks;
    const works = { structurePeaks, reservoirPeaks, ruleEvents: [...operation.events] };
    return {
      model,
      reaches,
      peaks,
      warnings,
      ...effort,
      ...works,
      volume,
      warningLevels: records.warningLevels(),
      fits: records.observations.fits(),
      elements: ledger.ofElements(),
    };
  }

  /** Lets its helper threads end. It can go on without them. */
  dismissHelpers(): void {
    this.system.links.dismissHelpers();
  }

  private started(): Ledger {
    if (!this.ledger) {
      const warnings = startElements(this.layout, this.elements, this.control, this.timing);
      this.gather();
      this.startWarnings = [...warnings, ...this.control.doubts(this.state)];
      this.stepper.step.isAbrupt = this.junctionFlows.isJolted();
      this.records.record(0);
      this.control.operation.started();
      this.ledger = new Ledger(this.layout, this.system);
    }
    return this.ledger;
  }

  /** Results go on if the model has the same start as the run that saved the state. Otherwise they begin with it. */
  private restore({ values, time: savedTime }: SavedState, time: number): void {
    const goesOn = Math.abs(time - savedTime) < SAME_TIME;
    const memory = new Memory(values, true, goesOn ? 0 : time - savedTime, goesOn);
    this.stepper.time = goesOn ? savedTime : time;
    try {
      this.keepElements(memory);
      this.gather();
      this.ledger = new Ledger(this.layout, this.system);
      this.keepRest(memory, this.ledger);
    } catch (error) {
      if (!(error instanceof MissingState)) throw error;
      throw refuseState(
        `The state lacks "${error.message}", or has it in another size.`,
        "Use the model that saved it, or start this one afresh.",
      );
    }
    if (goesOn) this.records.readGauges(this.time);
    else this.records.record(this.time);
  }

  private keepElements(memory: Memory): void {
    const names = namesOf(this.layout);
    for (const kind of ["nodes", "reaches", "passages"] as const) {
      this.elements[kind].forEach((element, index) => {
        element.keep(memory.part(names[kind][index]));
      });
    }
    this.system.keep(memory, names.nodes);
  }

  private keepRest(memory: Memory, ledger: Ledger): void {
    this.steering.keep(memory, this.time);
    this.stepper.keep(memory.part("stepper"));
    this.control.keep(memory, this.time);
    const results = memory.results();
    if (!results) return;
    ledger.keep(results.part("ledger"));
    this.records.keep(results, namesOf(this.layout));
    this.startWarnings = JSON.parse(results.text("startWarnings", JSON.stringify(this.startWarnings)));
  }

  /** Copies the nodes' levels and the passages' discharges into the state. */
  private gather(): void {
    const { nodes, passages } = this.elements;
    for (let index = 0; index < nodes.length; index++) this.state.levels[index] = nodes[index].level;
    for (let index = 0; index < passages.length; index++) {
      this.state.passages[index] = passages[index].discharge;
      this.state.delivered[index] = passages[index].delivered;
    }
  }
}

/** The times [s] at which gauges are written: `from`, the multiples of the output interval after it, and the end of the run. */
export function* outputTimes({ duration, output }: Timing, from = 0): Generator<number> {
  yield from;
  for (let row = Math.floor((from + SAME_TIME) / output) + 1; row * output < duration - SAME_TIME; row++)
    yield row * output;
  yield duration;
}
