import { supply, supplySlope } from "../../coupling/node.js";
import { valueAt } from "../../model/table.js";
import { risingRoot } from "../../numerics/roots.js";
import { GREATEST_DEPTH } from "../../sections/cross-section.js";
import { Flow } from "../../structures/law.js";
import type { Ends, Layout, Passage } from "../layout.js";
import type { ReachProfile } from "./reach-profile.js";

/** A link as the steady solver sees it. */
export interface SteadyLink extends Ends {
  /** At the `from` end [m³/s]. */
  discharge: number;
  /** How much more than that arrives at `to`. */
  readonly gain: number;
  /** Whether water enters or leaves along it. */
  readonly hasLaterals: boolean;
  /** The level that water must pass to get through [m]. */
  readonly crest: number;
  /** Whether the level at `to` matters. */
  readonly feelsTailwater: boolean;
  /** Whether water can flow from `to` to `from`. */
  readonly flowsBack: boolean;
  /** The discharge that is set beforehand, whatever levels are found. */
  readonly demand: number | undefined;

  /** Positive if these levels would drive more than this discharge. */
  excess(discharge: number, fromLevel: number, toLevel: number): number;
  /** Sets `discharge` to what these levels drive. `scale` is a typical discharge of the network. */
  settle(fromLevel: number, toLevel: number, scale: number): void;
  /** Newton's estimate of the discharge for these levels, and its slopes. Returns by how much head [m] it is out. */
  linearise(fromLevel: number, toLevel: number, scale: number, flow: Flow): number;
}

/** The interval for derivatives by level [m], and by discharge as a share of it. */
const LEVEL_INTERVAL = 1e-6;
const DISCHARGE_INTERVAL = 1e-5;
/** A discharge of this share of the network's typical one stands for the least that flows at all. */
const TRICKLE = 1e-10;
/** The least head [m] that the typical discharge is taken to cost, so that a frictionless reach has a finite slope. */
const LEAST_HEAD_LOSS = 1e-6;
/** An exact solve that leaves more head [m] than this has ended on a jump in the reach's rating. */
const JUMP = 1e-6;
/** No river carries this much [m³/s]. */
const MOST_DISCHARGE = 1e8;

export class SteadyReach implements SteadyLink {
  readonly from: number;
  readonly to: number;
  readonly gain: number;
  readonly hasLaterals: boolean;
  readonly crest: number;
  readonly feelsTailwater = true;
  readonly flowsBack = true;
  readonly demand = undefined;
  discharge = 0;
  /** Whether the discharge stays as it is when the levels move a little: held back by a sill, or on a jump. */
  isStuck = false;

  constructor(readonly profile: ReachProfile) {
    ({ from: this.from, to: this.to } = profile);
    this.gain = profile.gained[profile.gained.length - 1];
    this.hasLaterals = profile.gained.some((gained) => gained !== 0);
    this.crest = profile.channel.sections.reduce((highest, { sill }) => Math.max(highest, sill), -Infinity);
  }

  excess(discharge: number, fromLevel: number, toLevel: number): number {
    return this.profile.excess(discharge, fromLevel, toLevel);
  }

  settle(fromLevel: number, toLevel: number, scale: number): void {
    // Water comes in at an end only from a node that stands above it; without laterals, above the whole bed.
    const { sections } = this.profile.channel;
    const [fromSill, toSill] = this.hasLaterals
      ? [sections[0].sill, sections[sections.length - 1].sill]
      : [this.crest, this.crest];
    const highest = fromLevel > fromSill ? MOST_DISCHARGE : 0;
    const lowest = toLevel > toSill ? -MOST_DISCHARGE : -this.gain;
    const trickle = TRICKLE * scale;
    const shortfall = (discharge: number): number =>
      -this.excess(discharge === 0 ? (highest > 0 ? trickle : -trickle) : discharge, fromLevel, toLevel);
    const stride = 0.1 * Math.abs(this.discharge) + 1e-3 * scale;
    const root =
      lowest < highest
        ? risingRoot(shortfall, { guess: this.discharge, stride, lowest, highest, tolerance: trickle })
        : 0;
    this.discharge = root ?? (shortfall(lowest === -MOST_DISCHARGE ? highest : lowest) > 0 ? lowest : highest);
    this.isStuck = !(lowest < highest && Math.abs(shortfall(this.discharge)) < JUMP);
  }

  linearise(fromLevel: number, toLevel: number, scale: number, flow: Flow): number {
    const { discharge } = this;
    if (this.isStuck) {
      flow.set(discharge, 0, 0);
      return 0;
    }
    const excess = this.excess(discharge, fromLevel, toLevel);
    // The level upstream comes first, since it needs no new sweep.
    const nudged = (from: number, to: number): number =>
      (this.excess(discharge, fromLevel + from * LEVEL_INTERVAL, toLevel + to * LEVEL_INTERVAL) - excess) /
      LEVEL_INTERVAL;
    const upstream = discharge < 0 ? nudged(0, 1) : nudged(1, 0);
    const [byFrom, byTo] = discharge < 0 ? [nudged(1, 0), upstream] : [upstream, nudged(0, 1)];
    const interval = (discharge < 0 ? -1 : 1) * DISCHARGE_INTERVAL * Math.max(Math.abs(discharge), 1e-3 * scale);
    const slope = (excess - this.excess(discharge + interval, fromLevel, toLevel)) / interval;
    const resistance = Math.max(slope, LEAST_HEAD_LOSS / scale);
    flow.set(discharge + excess / resistance, Math.max(0, byFrom) / resistance, Math.min(0, byTo) / resistance);
    return Math.abs(excess);
  }
}

export class SteadyPassage implements SteadyLink {
  readonly from: number;
  readonly to: number;
  readonly gain = 0;
  readonly hasLaterals = false;
  readonly crest: number;
  readonly feelsTailwater: boolean;
  readonly flowsBack: boolean;
  readonly demand: number | undefined;
  discharge = 0;
  private readonly flow = new Flow();
  private readonly floors: readonly [number, number];
  private readonly setting: number;

  /** @param givenLevel at `from`, if it is known beforehand */
  constructor(
    layout: Layout,
    private readonly passage: Pick<Passage, "from" | "to" | "law" | "actuator">,
    givenLevel: number | undefined,
    assumed?: number,
  ) {
    const { law, actuator } = passage;
    ({ from: this.from, to: this.to } = passage);
    ({ feelsTailwater: this.feelsTailwater, flowsBack: this.flowsBack } = law);
    this.floors = [layout.lowestDraw(this.from), layout.lowestDraw(this.to)];
    this.setting = actuator ? valueAt(actuator.path, 0) : 0;
    const sill = Number.isFinite(law.sill) ? law.sill : this.floors[0];
    this.crest = actuator && law.feelsTailwater ? this.lowestFlowing(sill) : sill;
    if (assumed !== undefined) this.demand = assumed;
    else if (this.crest === Infinity || (actuator && this.setting === 0 && !law.feelsTailwater)) this.demand = 0;
    else if (givenLevel !== undefined && !this.feelsTailwater) this.demand = this.excess(0, givenLevel, -Infinity);
    else this.demand = law.demand === undefined ? undefined : law.demand * this.setting;
  }

  /** The level from which water passes at the present setting; `Infinity` if the way is shut. */
  private lowestFlowing(sill: number): number {
    if (sill === -Infinity) return this.setting > 0 ? sill : Infinity;
    const flows = (level: number): number => (this.excess(0, level, -Infinity) > 0 ? 1 : -1);
    return (
      risingRoot(flows, {
        guess: sill,
        stride: 0.01,
        lowest: sill,
        highest: sill + GREATEST_DEPTH,
        tolerance: LEVEL_INTERVAL,
      }) ?? Infinity
    );
  }

  excess(discharge: number, fromLevel: number, toLevel: number): number {
    this.linearise(fromLevel, toLevel, 0, this.flow);
    return this.flow.discharge - discharge;
  }

  settle(fromLevel: number, toLevel: number): void {
    this.discharge = this.excess(0, fromLevel, toLevel);
  }

  linearise(fromLevel: number, toLevel: number, _scale: number, flow: Flow): number {
    this.passage.law.evaluate(fromLevel, toLevel, flow, true, this.setting);
    const wanted = flow.discharge;
    const isForward = wanted >= 0;
    const floor = this.floors[isForward ? 0 : 1];
    const depth = floor === -Infinity ? Infinity : (isForward ? fromLevel : toLevel) - floor;
    const share = Math.max(0, supply(depth));
    const fading = wanted * supplySlope(depth);
    flow.set(
      wanted * share,
      flow.byFrom * share + (isForward ? fading : 0),
      flow.byTo * share + (isForward ? 0 : fading),
    );
    return 0;
  }
}
