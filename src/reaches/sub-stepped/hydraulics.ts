import type { Crossing } from "../../coupling/link.js";
import type { KernelFunctions } from "../../kernels/kernels.js";
import { Across, AtEnd } from "../../kernels/records.js";
import { crossingAt } from "../ends.js";
import type { ReachState } from "../reach-state.js";

/** One end of a finite-volume reach, as the kernels in `ends/` measure it. They describe each quantity. */
export class EndHydraulics {
  readonly outward: number;
  readonly sill: number;
  readonly intervalLength: number;
  private readonly run: KernelFunctions;
  private readonly address: number;
  private readonly own: Float64Array;
  private readonly crossing: Float64Array;

  constructor({ block, run }: ReachState, side: number) {
    const { buffer } = block.kernels;
    this.run = run;
    this.address = block.endAddress(side);
    this.own = new Float64Array(buffer, this.address, AtEnd.Count);
    this.crossing = new Float64Array(buffer, 8 * crossingAt(block, side), Across.Count);
    this.outward = this.own[AtEnd.Outward];
    this.sill = this.own[AtEnd.Sill];
    this.intervalLength = this.own[AtEnd.IntervalLength];
    this.reset();
  }

  get area(): number {
    return this.own[AtEnd.Area];
  }

  get width(): number {
    return this.own[AtEnd.Width];
  }

  get leastCriticalFlow(): number {
    return this.own[AtEnd.LeastCriticalFlow];
  }

  get isChoking(): boolean {
    return this.own[AtEnd.IsChoking] !== 0;
  }

  reset(): void {
    this.run.resetEnd(this.address);
  }

  measure(stage: number): void {
    this.run.measureEnd(this.address, stage);
  }

  criticalFlow(discharge: number): number {
    return this.run.criticalFlow(this.address, discharge);
  }

  arrivalSpeed(inflow: number, stage: number): number {
    return this.run.arrivalSpeed(this.address, inflow, stage);
  }

  approach(outflow: number, crossing: Crossing): void {
    this.run.approach(this.address, outflow);
    crossing.velocity = this.crossing[Across.Velocity];
    crossing.froude = this.crossing[Across.Froude];
  }

  beginHead(stepLength: number): void {
    this.run.beginHead(this.address, stepLength);
  }

  headAt(outflow: number): number {
    return this.run.headAt(this.address, outflow);
  }

  followHead(stage: number, outflow: number, isStart: boolean): void {
    this.run.followHead(this.address, stage, outflow, this.arrivalSpeed(-outflow, stage), isStart);
  }
}
