import type { EndCoupling } from "../../coupling/node.js";
import { headLoss } from "../../kernels/shared/head-loss.js";
import { isSteadyScheme } from "../../model/published.js";
import { Laterals } from "../../reaches/laterals.js";
import type { Channel } from "../../sections/channel.js";
import type { ReachFlow } from "../flow-state.js";
import type { Layout } from "../layout.js";
import { type CompiledReach, Leg, Regime } from "./leg.js";
import { SchemeLeg } from "./scheme-leg.js";
import { type Losses, type Point, wayAlong } from "./standard-step.js";

/** The part of a leg that a profile covers: from the section `top` down to its last. */
export interface Stretch {
  readonly leg: Leg;
  readonly top: number;
}

/** The steady profile of one reach, by the energy equation or by the steady scheme that it names. */
export class ReachProfile implements ReachFlow {
  readonly channel: Channel;
  readonly from: number;
  readonly to: number;
  readonly stages: Float64Array;
  readonly discharges: Float64Array;
  readonly regimes: Regime[];
  /** One, or two where lateral inflow runs off towards both ends. None in still water. */
  stretches: Stretch[] = [];
  /** The lateral inflow that has entered above each section [m³/s]. */
  readonly gained: Float64Array;
  private readonly losses: Losses;
  private readonly couplings: readonly [EndCoupling, EndCoupling];
  private readonly legs: (Leg | undefined)[] = [undefined, undefined];
  /** The last sweep over the whole reach, since searches for the upstream level ask for it again and again. */
  private swept: { readonly discharge: number; readonly level: number; readonly head: number } | undefined;

  /** @param mixing whether the discharge changes along the reach by its laterals, and not by decree */
  constructor(
    layout: Layout,
    index: number,
    mixing: boolean,
    private readonly compiled?: CompiledReach,
  ) {
    ({ channel: this.channel, from: this.from, to: this.to } = layout.reaches[index]);
    const { sections, reach } = this.channel;
    this.losses = { friction: reach.friction, gravity: layout.model.gravity, mixing };
    this.couplings = [layout.coupling(this.from), layout.coupling(this.to)];
    const count = sections.length;
    const columns = new Float64Array(3 * count);
    this.stages = columns.subarray(0, count);
    this.discharges = columns.subarray(count, 2 * count);
    this.gained = columns.subarray(2 * count);
    for (let section = 0; section < count; section++) this.stages[section] = sections[section].sill;
    this.regimes = sections.map(() => Regime.Subcritical);
    if (reach.laterals.length === 0) return;
    new Laterals(this.channel).firstDischarges().forEach((discharge, interval) => {
      this.gained[interval + 1] = this.gained[interval] + discharge;
    });
  }

  /** The leg for one direction, carrying the present discharges. */
  leg(isReversed: boolean): Leg {
    const leg = this.legs[Number(isReversed)] ?? this.createLeg(isReversed);
    this.legs[Number(isReversed)] = leg;
    leg.carry(this.discharges);
    return leg;
  }

  /** The state at a leg's last section, over its node. */
  outlet(leg: Leg, level: number): Point {
    return leg.outlet(level, this.couplings[leg.isReversed ? 0 : 1] === "energy");
  }

  /** Sweeps a whole leg, and returns the level that its upstream node must have. */
  sweep(leg: Leg, outlet: Point): number {
    const inlet = leg.sweepUpstream(outlet, 0);
    this.stretches = [{ leg, top: 0 }];
    return this.headOf(leg, inlet);
  }

  /** The level that a leg's upstream node has for a state of its first section. */
  headOf(leg: Leg, inlet: Point): number {
    return this.couplings[leg.isReversed ? 1 : 0] === "level" ? inlet.stage : inlet.energy;
  }

  /**
   * By how much [m] the levels at the two nodes drive harder from `from` to `to` than a discharge needs.
   * It falls as the discharge rises. `stretches` is left holding the subcritical profile.
   * @param discharge at the `from` end
   */
  excess(discharge: number, fromLevel: number, toLevel: number): number {
    const { discharges, gained } = this;
    const last = gained.length - 1;
    const atEnd = discharge + gained[last];
    const isReversed = discharge < 0 || (discharge === 0 && atEnd < 0);
    const isDivided = discharge < 0 && atEnd > 0;
    const level = isReversed ? fromLevel : toLevel;

    if (isDivided || this.swept?.discharge !== discharge || this.swept.level !== level) {
      for (let index = 0; index <= last; index++) discharges[index] = discharge + gained[index];
      if (isDivided) return this.excessAtDivide(fromLevel, toLevel);
      const leg = this.leg(isReversed);
      this.swept = { discharge, level, head: this.sweep(leg, this.outlet(leg, level)) };
    }
    return isReversed ? this.swept.head - toLevel : fromLevel - this.swept.head;
  }

  /** Still water, reaching in from each end as far as the bed allows. A dry node has the level `-Infinity`. */
  rest(fromLevel: number, toLevel: number): void {
    const { sections } = this.channel;
    this.stretches = [];
    this.swept = undefined;
    this.discharges.fill(0);
    for (let index = 0; index < sections.length && fromLevel > sections[index].sill; index++) {
      this.stages[index] = fromLevel;
    }
    for (let index = sections.length - 1; index >= 0 && toLevel > sections[index].sill; index--) {
      this.stages[index] = toLevel;
    }
  }

  /** Copies the stretches into `stages` and `regimes`. */
  collect(): void {
    for (const { leg, top } of this.stretches) {
      for (let index = top; index <= leg.last; index++) {
        this.stages[leg.mirror(index)] = leg.stages[index];
        this.regimes[leg.mirror(index)] = leg.regimes[index];
      }
    }
  }

  private createLeg(isReversed: boolean): Leg {
    const { channel, losses } = this;
    const { scheme } = channel.reach;
    if (isSteadyScheme(scheme)) return new SchemeLeg(channel, isReversed, losses, scheme);
    return new Leg(channel, isReversed, losses, this.compiled);
  }

  private excessAtDivide(fromLevel: number, toLevel: number): number {
    const divide = this.discharges.findIndex((discharge) => discharge >= 0);
    const [backward, forward] = [this.leg(true), this.leg(false)];
    this.swept = undefined;
    this.stretches = [
      { leg: backward, top: backward.mirror(divide - 1) },
      { leg: forward, top: divide },
    ];
    const above = backward.sweepUpstream(this.outlet(backward, fromLevel), this.stretches[0].top);
    const upper = forward.point(divide - 1).at(above.stage);
    const lower = forward.sweepUpstream(this.outlet(forward, toLevel), divide);
    const known = lower.discharge > -upper.discharge ? lower : upper;
    return (
      upper.energy - lower.energy - headLoss(upper, lower, known, wayAlong(forward.intervals[divide - 1], this.losses))
    );
  }
}
