import type { KernelLink, Trouble } from "../../coupling/link.js";
import type { Memory } from "../../coupling/memory.js";
import type { NetworkNode } from "../../coupling/node.js";
import type { Step } from "../../coupling/step.js";
import { Box, Field, Friction, Method } from "../../kernels/layout.js";
import { DEFAULT_THETA } from "../../kernels/tolerances.js";
import type { FrictionAverage, PreissmannScheme } from "../../model/types.js";
import { keepCrossings } from "../ends.js";
import type { ReachSetting, SchemeReach } from "../reach-link.js";
import type { ReachState } from "../reach-state.js";
import { diagnose } from "./diagnose.js";

const FRICTION: Record<FrictionAverage, Friction> = {
  adaptive: Friction.Adaptive,
  "mean-slope": Friction.MeanSlope,
  "mean-conveyance": Friction.MeanConveyance,
  "geometric-mean": Friction.MeanSlope,
  "harmonic-mean": Friction.MeanSlope,
  "by-profile": Friction.MeanSlope,
};

/** A reach solved by the Preissmann box scheme. Its steps are taken by the kernels in `box/`. */
export class PreissmannReach implements SchemeReach, KernelLink {
  readonly isHosted = false;
  readonly state: ReachState;
  readonly from: NetworkNode;
  readonly to: NetworkNode;
  readonly theta: number;

  constructor(
    private readonly setting: ReachSetting,
    scheme: PreissmannScheme,
  ) {
    ({ state: this.state, from: this.from, to: this.to } = setting);
    const { block, channel } = this.state;
    this.theta = scheme.theta ?? DEFAULT_THETA;
    block.set(Field.Method, Method.Box);
    block.set(Field.UsualTheta, this.theta);
    block.set(Field.Friction, FRICTION[channel.reach.friction]);
    block.set(Field.FroudeLimit, scheme.partialInertia?.limit ?? 0);
    block.set(Field.FroudePower, scheme.partialInertia?.power ?? 0);
    block.set(Field.Step, 1);
    block.set(Field.Theta, 1);
    block.column(Box.LowerWeight).fill(0.5);
  }

  get needsPreparing(): boolean {
    return this.state.sides !== undefined;
  }

  storage(): number {
    const { block } = this.state;
    return block.sum(Box.Volume, block.sections - 1);
  }

  start(): void {
    this.state.run.startBoxes(this.state.block.address);
  }

  prepare(step: Step): void {
    this.state.sides?.actOnIntervals(step);
  }

  trialDischarges(discharges: Float64Array): void {
    discharges.set(this.state.block.column(Box.Flow));
  }

  keep(memory: Memory): void {
    const { state } = this;
    state.keep(memory);
    state.keepColumns(memory, { flows: Box.OldFlow, flowRates: Box.FlowRate });
    state.keepColumns(memory, { volumes: Box.Volume, forces: Box.OldForce, lowerWeights: Box.LowerWeight }, -1);
    state.keepFields(memory, { largestDischarge: Field.PeakDischarge });
    keepCrossings(memory, state.block);
  }

  noteCut(): void {
    this.state.noteCut();
  }

  trouble(): Trouble {
    return diagnose(this.setting);
  }
}
