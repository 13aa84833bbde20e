import type { Crossing } from "../../coupling/link.js";
import type { Memory } from "../../coupling/memory.js";
import type { NetworkNode } from "../../coupling/node.js";
import type { Step } from "../../coupling/step.js";
import { Cell } from "../../kernels/layout.js";
import { keepHead } from "../ends.js";
import type { ReachState } from "../reach-state.js";
import { EndHydraulics } from "./hydraulics.js";

/** Inflow slower than this share of critical flow is surely not choked, and is spared the search. */
const SURELY_UNCHOKED = 0.4;
/**
 * Still water leaves over a brink at this share of A·c (Ritter 1892). From there to critical flow the gain is taken
 * as linear: the exact curve ends flat, and a brink would creep towards critical depth for ever.
 */
const RITTER_SHARE = 8 / 27;
/** A discharge that differs from the steps' means by more than this share has a bore in it, and is not smooth. */
const MOST_ALIGNMENT = 0.03;

/** By how much a rarefaction can raise an outflow of this Froude number, as a share of the critical flow. */
export function drawdownGain(froude: number): number {
  const bounded = Math.max(-2, Math.min(1, froude)) || 0;
  return bounded < 0 ? ((bounded + 2) / 3) ** 3 - bounded : RITTER_SHARE * (1 - bounded);
}

/** The speed of a bore against the water that it runs into [m/s], by mass and momentum. */
export function boreCelerity(gravity: number, area: number, raisedArea: number, meanWidth: number): number {
  return Math.sqrt(((gravity * (area + raisedArea)) / (2 * meanWidth)) * Math.min(raisedArea / area, 4)) || 0;
}

/** About the critical velocity of a discharge in a narrow channel [m/s]: that with which it comes onto a dry bed. */
export function wettingSpeed(gravity: number, discharge: number): number {
  return (discharge * gravity ** 2) ** 0.2;
}

/** Where a reach that takes sub-steps meets its node. */
export abstract class NodeEnd {
  /** Added to the node's level, to find how the reach responds to it [m]. */
  nudge = 0;
  /** The fastest wave at this end [m/s]. */
  speed = 0;
  protected readonly hydraulics: EndHydraulics;
  readonly face: number;
  readonly innerFace: number;
  protected readonly flows: Float64Array;
  /** The mean discharge of the last step, in the reach's direction. */
  private oldMean = 0;

  constructor(
    protected readonly state: ReachState,
    readonly section: number,
    readonly node: NetworkNode,
  ) {
    this.hydraulics = new EndHydraulics(state, Math.sign(section));
    this.face = section === 0 ? 0 : section + 1;
    this.innerFace = section === 0 ? 1 : section;
    this.flows = state.block.column(Cell.Flow, state.block.sections + 1);
  }

  /** Whether the node only feeds this reach, so that its series is the discharge and its level has no say. */
  get isFed(): boolean {
    return this.node.soleSupply !== undefined && !this.node.isFixed;
  }

  /** Whether the network is solving for the node's level. */
  get isSought(): boolean {
    return !this.node.isFixed && !this.isFed;
  }

  get depth(): number {
    return this.node.level - this.hydraulics.sill;
  }

  /** How many times a second the waves here cross the end's interval. */
  get crossingRate(): number {
    return this.speed / this.hydraulics.intervalLength;
  }

  /** The stage that is reported for the end. */
  get stage(): number {
    return this.state.stages[this.section];
  }

  reset(): void {
    this.hydraulics.reset();
  }

  begin(step: Step): void {
    this.hydraulics.beginHead(step.length);
  }

  /** Takes from the accepted state what the next step holds fixed, and tells the crossing how the water comes. */
  commit(crossing: Crossing, isStart: boolean): void {
    const { hydraulics } = this;
    hydraulics.followHead(this.state.stages[this.section], hydraulics.outward * this.flows[this.innerFace], isStart);
    this.announce(crossing);
  }

  keep(memory: Memory): void {
    keepHead(memory, this.state.block, Math.sign(this.section));
    this.oldMean = memory.number("meanFlow", this.oldMean);
  }

  /** Tells the node how the water comes. */
  announce(crossing: Crossing): void {
    this.hydraulics.approach(this.hydraulics.outward * this.flows[this.innerFace], crossing);
  }

  /**
   * Within a step a sought level rises at the last step's rate, so the face's last discharge trails the river's. It is
   * reported from the means of this step and the last, as BDF2 has it.
   */
  alignDischarge(step: Step, volume: number): void {
    const { flows } = this;
    const mean = volume / step.length;
    const aligned = (mean - (1 - step.gamma) * this.oldMean) / step.gamma;
    this.oldMean = mean;
    if (!this.isSought || step.previousLength === 0) return;
    const most = MOST_ALIGNMENT * Math.abs(flows[this.face]);
    flows[this.face] += Math.max(-most, Math.min(most, aligned - flows[this.face]));
  }

  /**
   * An inflow from the node's level, or the most that can come from it: critical flow, or what arrives faster.
   * The hydraulics must have been measured at the level beside the node.
   */
  protected possibleInflow(inflow: number, nodeLevel: number, arrivalSpeed: number): number {
    const { hydraulics, state } = this;
    if (!hydraulics.isChoking)
      return Math.min(inflow, Math.max(hydraulics.criticalFlow(inflow), arrivalSpeed * hydraulics.area));
    if (!(inflow > SURELY_UNCHOKED * hydraulics.leastCriticalFlow)) return inflow;
    return state.run.chokedDischarge(state.block.address, this.section, nodeLevel, inflow);
  }
}
