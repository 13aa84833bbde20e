import { InputError } from "../model/problems.js";
import type { Model, Timing, Warning } from "../model/types.js";
import { rangeWarnings } from "./diagnostics/range.js";
import { runWarnings } from "./diagnostics/run.js";
import { stepCuts } from "./diagnostics/step-cuts.js";
import { Swings } from "./diagnostics/swings.js";
import { createElements, type Elements } from "./elements.js";
import type { FlowState } from "./flow-state.js";
import { createGauges, type GaugeReader } from "./gauges.js";
import { JunctionFlows } from "./junction-flows.js";
import { Layout } from "./layout.js";
import { Ledger } from "./ledger.js";
import { NodeSystem } from "./node-system.js";
import type { ElementBalance, RunOutcome } from "./outcome.js";
import { Peaks } from "./peaks.js";
import { startElements } from "./start.js";
import { boundarySeries, SAME_TIME, Stepper } from "./stepper.js";

/** An unsteady run of a model. Any number of them can exist side by side. */
export class Simulation {
  readonly timing: Timing;
  /** Each holds its reading at `time`. */
  readonly gauges: readonly GaugeReader[];
  private readonly layout: Layout;
  private readonly elements: Elements;
  private readonly system: NodeSystem;
  private readonly stepper: Stepper;
  private readonly state: FlowState;
  private readonly junctionFlows: JunctionFlows;
  private readonly peaks: readonly Peaks[];
  private readonly swings: Swings;
  private readonly maxLevels: Float64Array;
  private readonly timesOfMaxLevel: Float64Array;
  private startWarnings: readonly Warning[] = [];
  private ledger: Ledger | undefined;

  /** Builds the property tables. Throws an `InputError` if the model has no `time`. */
  constructor(readonly model: Model) {
    if (!model.time) {
      const remedy = "Add `time` with a `duration`, or ask for a steady profile.";
      throw new InputError([{ code: "missing-time", path: ["time"], message: "A run needs a period.", remedy }]);
    }
    this.timing = model.time;
    this.layout = new Layout(model);
    this.elements = createElements(this.layout);
    const { nodes, reaches, passages } = this.elements;
    this.system = new NodeSystem(nodes, [...reaches, ...passages]);
    this.stepper = new Stepper(this.layout, this.system, this.timing);
    this.state = {
      levels: new Float64Array(nodes.length),
      reaches: reaches.map(({ state }) => state),
      passages: new Float64Array(passages.length),
    };
    this.junctionFlows = new JunctionFlows(this.layout, this.state);
    this.gauges = createGauges(this.layout);
    this.peaks = this.gauges.map((gauge) => new Peaks(gauge));
    this.swings = new Swings(
      reaches.map(({ state }) => state),
      boundarySeries(this.layout),
    );
    this.maxLevels = new Float64Array(nodes.length).fill(Number.NEGATIVE_INFINITY);
    this.timesOfMaxLevel = new Float64Array(nodes.length);
  }

  /** [s] since the start. */
  get time(): number {
    return this.stepper.time;
  }

  /** Finds the state at time 0, if that has not been done. Throws a `RunError` if there is none. */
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
    this.stepper.advance(Math.min(limit, this.timing.duration));
    ledger.book();
    this.gather();
    this.junctionFlows.reconcile(this.time);
    this.record();
  }

  /** Steps up to a time [s], or to the end of the run. */
  runTo(time: number = this.timing.duration): void {
    this.start();
    while (!this.hasReached(time)) this.step(time);
  }

  /** The results so far. Asking for them changes nothing. */
  outcome(): RunOutcome {
    const { layout, model, elements } = this;
    const ledger = this.started();
    const reaches = elements.reaches.map(({ state }) => state);
    const volume = ledger.ofNetwork();
    const balances: ElementBalance[] = [
      ...model.nodes.map(({ id }, index) => ({ id, kind: "node" as const, ...ledger.ofNode(index) })),
      ...model.reaches.map(({ id }, index) => ({ id, kind: "reach" as const, ...ledger.ofLink(index) })),
      ...model.structures.map(({ id }, index) => ({
        id,
        kind: "structure" as const,
        ...ledger.ofLink(reaches.length + index),
      })),
    ];
    const warnings = [
      ...model.warnings,
      ...this.startWarnings,
      ...runWarnings(layout, elements, volume),
      ...this.swings.warnings(model.units),
      ...rangeWarnings(layout, reaches, { maxLevels: this.maxLevels, times: this.timesOfMaxLevel }),
    ];
    const { time, accepted: steps, rejected: rejectedSteps } = this.stepper;
    const effort = { time, steps, rejectedSteps, stepCuts: stepCuts(layout, elements) };
    return { model, reaches, peaks: this.peaks, warnings, ...effort, volume, elements: balances };
  }

  private started(): Ledger {
    if (!this.ledger) {
      this.startWarnings = startElements(this.layout, this.elements, this.timing);
      this.gather();
      this.stepper.step.isAbrupt = this.junctionFlows.isJolted();
      this.record();
      this.ledger = new Ledger(this.system);
    }
    return this.ledger;
  }

  /** Copies the nodes' levels and the passages' discharges into the state. */
  private gather(): void {
    const { nodes, passages } = this.elements;
    for (let index = 0; index < nodes.length; index++) this.state.levels[index] = nodes[index].level;
    for (let index = 0; index < passages.length; index++) this.state.passages[index] = passages[index].discharge;
  }

  private record(): void {
    const { time, state, peaks, maxLevels } = this;
    const { reaches } = this.elements;
    for (let index = 0; index < reaches.length; index++) reaches[index].state.recordExtremes(time);
    this.swings.follow();
    for (let index = 0; index < peaks.length; index++) {
      peaks[index].gauge.read(state, time);
      peaks[index].record(time);
    }
    for (let index = 0; index < maxLevels.length; index++) {
      if (!(state.levels[index] > maxLevels[index])) continue;
      maxLevels[index] = state.levels[index];
      this.timesOfMaxLevel[index] = time;
    }
  }
}

/** The times [s] at which gauges are written: from 0 by the output interval, and the end of the run. */
export function* outputTimes({ duration, output }: Timing): Generator<number> {
  for (let row = 0; row * output < duration - SAME_TIME; row++) yield row * output;
  yield duration;
}
