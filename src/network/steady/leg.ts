import type { ReachState } from "../../reaches/reach-state.js";
import type { Channel, Interval } from "../../sections/channel.js";
import type { CrossSection } from "../../sections/cross-section.js";
import { criticalStages } from "../../sections/depths.js";
import { type Losses, Point, stepDownstream, stepUpstream, wayAlong } from "./standard-step.js";

export enum Regime {
  Subcritical,
  Critical,
  Supercritical,
}

/** A reach whose outlines are in the kernels' memory, as they are before a run. The kernels take plain steps far sooner than code that has yet to be compiled. */
export type CompiledReach = Pick<ReachState, "run" | "block">;

/** A reach seen in one direction of flow: section 0 is upstream, and discharge is positive away from it. */
export class Leg {
  readonly sections: readonly CrossSection[];
  readonly intervals: readonly Interval[];
  readonly last: number;
  readonly discharges: Float64Array;
  readonly stages: Float64Array;
  readonly regimes: Regime[];
  /** By section: stages that the subcritical profile is to take, whatever lies below. */
  knownStages: ReadonlyMap<number, number> | undefined = undefined;

  constructor(
    channel: Channel,
    readonly isReversed: boolean,
    readonly losses: Losses,
    private readonly compiled?: CompiledReach,
  ) {
    this.sections = isReversed ? channel.sections.toReversed() : channel.sections;
    this.intervals = isReversed ? channel.intervals.toReversed() : channel.intervals;
    this.last = channel.intervals.length;
    const columns = new Float64Array(2 * (this.last + 1));
    this.discharges = columns.subarray(0, this.last + 1);
    this.stages = columns.subarray(this.last + 1);
    this.regimes = this.sections.map(() => Regime.Subcritical);
  }

  /** A section's index in the channel from its index here, and the other way round. */
  mirror(index: number): number {
    return this.isReversed ? this.last - index : index;
  }

  /** Takes the discharges of the channel's sections, positive as it is drawn. */
  carry(discharges: Float64Array): void {
    for (let index = 0; index <= this.last; index++) {
      this.discharges[index] = (this.isReversed ? -1 : 1) * discharges[this.mirror(index)];
    }
  }

  point(index: number): Point {
    return new Point(this.sections[index], this.discharges[index], this.losses.gravity);
  }

  /** The last section's state over a node. If the node is too low, the water falls freely at critical depth. */
  outlet(level: number, isEnergy: boolean): Point {
    const point = this.point(this.last);
    const guess = Math.max(level, point.section.sill);
    return point.settleSubcritical(() => (isEnergy ? point.energy : point.stage) - level, guess);
  }

  /** The subcritical profile, from the last section up to the section `top`, whose state it returns. */
  sweepUpstream(outlet: Point, top: number): Point {
    let lower: Point | undefined = this.keep(this.last, outlet);
    for (let index = this.last - 1; index >= top; index--) {
      if (this.compiled && this.stepInKernel(this.compiled, index)) {
        lower = undefined;
        continue;
      }
      lower ??= this.point(index + 1).at(this.stages[index + 1]);
      const upper = this.point(index);
      const isCutOff = upper.discharge === 0 && lower.discharge === 0 && lower.depth <= 0;
      if (isCutOff) upper.at(upper.section.sill);
      else stepUpstream(upper, lower, this.intervals[index], this.losses);
      lower = this.keep(index, upper);
    }
    return lower ?? this.point(top).at(this.stages[top]);
  }

  /** Makes every section a control, so that nothing holds supercritical flow back. */
  setCritical(): void {
    this.sections.forEach((section, index) => {
      this.stages[index] = criticalStages(section, this.discharges[index], this.losses.gravity).control;
      this.regimes[index] = Regime.Critical;
    });
  }

  /**
   * Lays the supercritical stretches over the subcritical profile. Each starts at a control or at the inlet, and
   * lasts while its specific force is the greater; where that ends, the water jumps.
   * @param inletStage the stage at which the water arrives at the section `top`, if that is known
   * @param getsOut whether water that arrives fast at the last section may stay so. If not it jumps before, as at a structure
   */
  sweepDownstream(top: number, inletStage: number | undefined, getsOut: (fast: Point) => boolean): void {
    let fast: Point | undefined;
    if (inletStage !== undefined && inletStage > this.sections[top].sill) {
      const { control } = criticalStages(this.sections[top], this.discharges[top], this.losses.gravity);
      if (inletStage < control) fast = this.point(top).at(inletStage);
    }
    for (let index = top; index <= this.last; index++) {
      const isControl = this.regimes[index] === Regime.Critical;
      if (index === this.last && !(fast && getsOut(fast)) && !isControl) break;
      if (!fast && !isControl) continue;
      let upper = this.point(index).at(this.stages[index]);
      if (fast && (isControl || fast.specificForce > upper.specificForce)) {
        upper = fast;
        this.stages[index] = fast.stage;
        this.regimes[index] = Regime.Supercritical;
      }
      fast = undefined;
      if (index === this.last || this.regimes[index] === Regime.Subcritical) continue;
      const lower = this.point(index + 1);
      if (lower.discharge > 0 && stepDownstream(upper, lower, this.intervals[index], this.losses)) fast = lower;
    }
  }

  /** Returns whether the step up to a section was a plain one, and so has been taken. */
  private stepInKernel({ run, block }: CompiledReach, index: number): boolean {
    const { discharges, stages } = this;
    const way = wayAlong(this.intervals[index], this.losses);
    const stage = run.stepUpReach(
      block.address,
      this.mirror(index),
      discharges[index],
      this.mirror(index + 1),
      discharges[index + 1],
      stages[index + 1],
      way.friction,
      way.gravity,
      way.leftLength,
      way.length,
      way.rightLength,
      way.contraction,
      way.expansion,
    );
    if (Number.isNaN(stage)) return false;
    stages[index] = stage;
    this.regimes[index] = Regime.Subcritical;
    return true;
  }

  private keep(index: number, point: Point): Point {
    const known = this.knownStages?.get(index);
    if (known !== undefined) point.settleSubcritical(() => point.stage - known, known);
    this.stages[index] = point.stage;
    this.regimes[index] = point.isCritical && point.discharge !== 0 ? Regime.Critical : Regime.Subcritical;
    return point;
  }
}
