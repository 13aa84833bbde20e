import type { Model, Warning } from "../model/types.js";
import type { Extremes } from "../reaches/reach-state.js";
import type { RuleEvent } from "../rules/operation.js";
import type { Channel } from "../sections/channel.js";
import type { ReachFlow } from "./flow-state.js";
import type { GaugeFit } from "./gauge-fit.js";
import type { Balance, ElementBalance } from "./ledger.js";
import type { WarningLevel } from "./level-watch.js";
import type { Peaks } from "./peaks.js";
import type { ReservoirReading, StructureReading } from "./works.js";

export interface ReachOutcome extends ReachFlow, Extremes {
  readonly channel: Channel;
}

/** What a steady profile, or an unsteady run so far, has come to. */
export interface Outcome {
  readonly model: Model;
  /** A reach with structures in line comes in pieces, in order, which share its name. */
  readonly reaches: readonly ReachOutcome[];
  readonly peaks: readonly Peaks[];
  /** Each structure's highest headwater and largest discharge, and each reservoir's highest stage and largest outflow. */
  readonly structurePeaks: readonly Peaks[];
  readonly reservoirPeaks: readonly Peaks[];
  readonly warnings: readonly Warning[];
}

/** A place, as a message names it, and how many steps it kept short. */
export interface StepCut {
  readonly place: string;
  readonly count: number;
}

export interface RunOutcome extends Outcome {
  /** How far the run has come [s]. */
  readonly time: number;
  readonly steps: number;
  /** The sections times their steps, or their sub-steps if they take any: the measure of a run's work. */
  readonly sectionSteps: number;
  /** Steps that were tried and then shortened. */
  readonly rejectedSteps: number;
  /** The most frequent first. */
  readonly stepCuts: readonly StepCut[];
  /** Since the run began, or was restored. */
  readonly ruleEvents: readonly RuleEvent[];
  /** Of the gauges that have observations; likewise since then. */
  readonly fits: readonly GaugeFit[];
  /** By gauge; likewise. */
  readonly warningLevels: readonly (readonly WarningLevel[])[];
  readonly volume: Balance;
  readonly elements: readonly ElementBalance[];
}

export interface SteadyOutcome extends Outcome {
  /** The profile's name, in a model that has several. */
  readonly name: string | undefined;
  readonly structures: readonly StructureReading[];
  readonly reservoirs: readonly ReservoirReading[];
}
