import { Crossing, type HostedLink, type Trouble } from "../coupling/link.js";
import type { Memory } from "../coupling/memory.js";
import { type NetworkNode, supply, supplySlope } from "../coupling/node.js";
import type { Step } from "../coupling/step.js";
import {
  DISCHARGE_CONVERGENCE,
  DISCHARGE_ERROR,
  LEVEL_CONVERGENCE,
  NEGLIGIBLE_DISCHARGE,
} from "../kernels/tolerances.js";
import { type Actuator, type DischargeLaw, Flow } from "./law.js";

export interface StructureOptions {
  /** As a message names it. */
  readonly place: string;
  /** The weight of the new time level against the old. If absent, it is weighted against the last step, as in BDF2. */
  readonly theta: number | undefined;
  /** Whether a node beside it has no storage of any kind, so that it passes each step's mean flow. */
  readonly passesMeanFlow: boolean;
  /** Whether its error is already watched by a reach, as that of an outlet or of a spill along a bank is. */
  readonly followsReach: boolean;
  readonly actuator?: Actuator;
}

/** A discharge law as a link. It draws no more from a node than the node has to give. */
export class StructureLink implements HostedLink {
  readonly isHosted = true;
  readonly entering = new Crossing();
  readonly leaving = new Crossing();
  readonly sideInflow = 0;
  readonly sideOutflow = 0;
  /** At the end of the last committed step, and of the step being tried [m³/s]. */
  discharge = 0;
  trialDischarge = 0;
  /** What the law asked for and an empty node could not give [m³], and when that first happened [s]. */
  shortfall = 0;
  firstShortfall = 0;
  /** Whether that node was then the one at `to`. */
  lackedBackwards = false;
  /** How often it kept a step short. */
  cuts = 0;
  protected readonly flow = new Flow();
  /** What the law gave at the start of the step, before any want of water [m³/s]. */
  private oldLawDischarge = 0;
  /** The same, as the mean over the last step. */
  private oldMeanDischarge = 0;
  /** The step's volume by the law [m³], and whether an empty node cuts it down. */
  private wantedVolume = 0;
  private isFading = false;
  private rate = 0;
  private largest = 0;
  private readonly atFloor = new Flow();

  constructor(
    readonly from: NetworkNode,
    readonly to: NetworkNode,
    readonly law: DischargeLaw,
    readonly options: StructureOptions,
  ) {}

  /** What arrives at `to`, as `discharge` and `trialDischarge` are what leaves `from`. */
  get delivered(): number {
    return this.discharge;
  }

  get trialDelivered(): number {
    return this.trialDischarge;
  }

  storage(): number {
    return 0;
  }

  /** Starts afresh from the nodes' levels. */
  start(step: Step): void {
    this.evaluate(step, false);
    this.discharge = this.trialDischarge;
    this.oldLawDischarge = this.flow.discharge;
    this.rate = 0;
    this.largest = Math.abs(this.discharge);
  }

  begin(step: Step): void {
    const { actuator } = this.options;
    if (actuator) actuator.trial = this.settingAt(step);
  }

  linearise(step: Step): void {
    const { flow, law, entering, leaving } = this;
    const { actuator } = this.options;
    this.evaluate(step, step.iteration > 0);
    const isWeighted = this.options.theta !== undefined;
    const old = isWeighted ? this.oldLawDischarge : this.oldMeanDischarge;
    // A flow that has ceased or turned says nothing of this step.
    const theta =
      step.isAbrupt || (!isWeighted && old * this.oldLawDischarge <= 0) ? 1 : (this.options.theta ?? step.gamma);
    const scale = theta * step.length;
    const wanted =
      law.demand !== undefined && actuator
        ? law.demand * step.volumeOf(actuator.path)
        : scale * flow.discharge + (1 - theta) * step.length * old;

    const donor = wanted >= 0 ? this.from : this.to;
    const depth = donor.drawableDepth;
    const fading = wanted * supplySlope(depth);
    entering.volume = leaving.volume = wanted * supply(depth);
    entering.byFrom = leaving.byFrom = scale * flow.byFrom * supply(depth) + (donor === this.from ? fading : 0);
    entering.byTo = leaving.byTo = scale * flow.byTo * supply(depth) + (donor === this.to ? fading : 0);
    this.wantedVolume = wanted;
    this.isFading = supply(depth) < 1;
  }

  correct(step: Step): number {
    const linearised = this.trialDischarge;
    this.evaluate(step, false);
    const allowed = DISCHARGE_CONVERGENCE * Math.abs(this.trialDischarge) + NEGLIGIBLE_DISCHARGE;
    return Math.abs(this.trialDischarge - linearised) / allowed;
  }

  longestStep(step: Step): number {
    if (this.law.demand !== undefined || this.options.followsReach) return Number.POSITIVE_INFINITY;
    const allowed = DISCHARGE_ERROR * Math.max(this.largest, Math.abs(this.trialDischarge)) + NEGLIGIBLE_DISCHARGE;
    const growth = this.trialDischarge - this.discharge;
    const forCurvature = step.lengthFor(Math.abs(growth - this.rate * step.ahead) / (allowed + this.slack()));
    // A step's mean flow lags the flow at its end by half the growth.
    const forLag = this.options.passesMeanFlow ? (step.length * allowed) / Math.abs(growth) : forCurvature;
    return Math.min(forCurvature, forLag);
  }

  commit(step: Step): void {
    this.oldMeanDischarge = (this.isFading ? this.wantedVolume : this.entering.volume) / step.length;
    this.rate = (this.trialDischarge - this.discharge) / step.length;
    this.discharge = this.trialDischarge;
    this.oldLawDischarge = this.flow.discharge;
    this.largest = Math.max(this.largest, Math.abs(this.discharge));
    if (step.isHeld || !this.isFading || !this.asksAtFloor(step)) return;
    if (this.shortfall === 0) [this.firstShortfall, this.lackedBackwards] = [step.end, this.wantedVolume < 0];
    this.shortfall += Math.abs(this.wantedVolume - this.entering.volume);
  }

  keep(memory: Memory): void {
    this.trialDischarge = this.discharge = memory.number("discharge", this.discharge);
    this.oldLawDischarge = memory.number("lawDischarge", this.oldLawDischarge);
    this.oldMeanDischarge = memory.number("meanDischarge", this.oldMeanDischarge);
    this.rate = memory.number("rate", this.rate);
    this.largest = memory.number("largest", this.largest);
    const results = memory.results();
    if (!results) return;
    this.shortfall = results.number("shortfall", this.shortfall);
    this.firstShortfall = results.time("firstShortfall", this.firstShortfall);
    this.lackedBackwards = results.number("lackedBackwards", Number(this.lackedBackwards)) > 0;
    this.cuts = results.number("cuts", this.cuts);
  }

  noteCut(): void {
    this.cuts++;
  }

  trouble(): Trouble {
    return {
      place: this.options.place,
      cause: "No level at its ends balances the flow through it.",
      remedy: "Check its dimensions or table against the flows and levels around it.",
    };
  }

  /** A discharge [m³/s] that is no error, however little has passed: that of a head too slight to be solved for. */
  private slack(): number {
    return LEVEL_CONVERGENCE * Math.max(Math.abs(this.flow.byFrom), Math.abs(this.flow.byTo));
  }

  /** Sets `flow` to what the law gives at the end of the step. */
  protected applyLaw(step: Step, cautious: boolean): void {
    this.law.evaluate(this.from.level, this.to.level, this.flow, cautious, this.settingAt(step));
  }

  private evaluate(step: Step, cautious: boolean): void {
    this.applyLaw(step, cautious);
    const wanted = this.flow.discharge;
    this.trialDischarge = wanted * Math.max(0, supply((wanted >= 0 ? this.from : this.to).drawableDepth));
  }

  private settingAt(step: Step): number {
    const { actuator } = this.options;
    return actuator ? step.valueAtEnd(actuator.path) : 0;
  }

  /** Whether the law wants water even from an empty node. If not, its flow ends of itself and nothing is lacking. */
  private asksAtFloor(step: Step): boolean {
    const { law, from, to, atFloor } = this;
    if (law.demand !== undefined) return true;
    const isForward = this.wantedVolume >= 0;
    law.evaluate(
      isForward ? from.lowestDraw : from.level,
      isForward ? to.level : to.lowestDraw,
      atFloor,
      false,
      this.settingAt(step),
    );
    return atFloor.discharge * this.wantedVolume > 0;
  }
}
