import { LEVEL_CONVERGENCE } from "../kernels/tolerances.js";
import type { Table } from "../model/types.js";
import type { Memory } from "./memory.js";
import { type EndCoupling, FADE_DEPTH, FLOOR_SLACK, NetworkNode } from "./node.js";
import type { Step } from "./step.js";

/** No guess or correction takes away more than this share of the depth over the floor. */
const MOST_DRAWDOWN = 0.9;
/** No correction adds more than this multiple of the depth, plus a little [m]: a dry node can ask for any rise. */
const MOST_RISE = 3;
const LEAST_RISE_LIMIT = 0.01;
/** Nor does one take a level further below the floor than twice as far, plus this [m]. */
const FIRST_SINKING = 1;
/**
 * After this many corrections Newton is taken to be circling a kink. A correction that turns back is then held to
 * half of the last, as in bisection, and one that goes on may grow by this factor.
 */
const FREE_CORRECTIONS = 6;
const STRIDE_GROWTH = 1.3;

/** A node whose level follows from its volume balance. On its own it stores nothing: a junction or a reach's end. */
export class BalancedNode extends NetworkNode {
  /**
   * If set, a step's inflow is its values at the step's two ends with this weight on the later, as HEC-RAS takes it,
   * and not its exact volume.
   */
  inflowWeight: number | undefined;
  /** Whether a trial level may sink below the floor, as a finite-volume reach needs in order to stop drawing water. */
  maySink = false;
  /** Newton stops at corrections of the level below this [m]. */
  convergence = LEVEL_CONVERGENCE;
  protected oldLevel = 0;
  /** How fast the level rose in the last step [m/s]. */
  protected rate = 0;
  protected inflowVolume = 0;
  private corrections = 0;
  /** The most that the next correction may be [m]. */
  private stride = Number.POSITIVE_INFINITY;

  constructor(
    index: number,
    id: string,
    floor: number,
    coupling: EndCoupling,
    readonly inflow: Table | undefined,
  ) {
    super(index, id, floor, coupling);
  }

  start(level: number): void {
    this.level = this.oldLevel = Math.max(level, this.floor);
    this.rate = 0;
  }

  begin(step: Step): void {
    const { inflow, inflowWeight } = this;
    this.level = this.oldLevel + Math.max(this.rate * step.ahead, -MOST_DRAWDOWN * (this.oldLevel - this.floor));
    this.corrections = 0;
    this.stride = Number.POSITIVE_INFINITY;
    if (!inflow) return;
    if (inflowWeight === undefined) {
      this.inflowVolume = step.volumeOf(inflow);
    } else {
      const weight = step.isAbrupt ? 1 : inflowWeight;
      this.inflowVolume = step.length * (weight * step.valueAtEnd(inflow) + (1 - weight) * step.valueAtStart(inflow));
    }
  }

  /** At the last step's rate of rise. A line from the old level to the trial one would ring, as θ = ½ does. */
  levelAt(step: Step, time: number): number {
    return step.previousLength > 0 ? this.level - this.rate * (step.end - time) : this.level;
  }

  /** How fast the trial level is rising at the end of the step [m/s], as BDF2 has it. */
  riseAtEnd({ length, gamma }: Step): number {
    return ((this.level - this.oldLevel) / length - (1 - gamma) * this.rate) / gamma;
  }

  override keep(memory: Memory): void {
    super.keep(memory);
    this.oldLevel = this.level;
    this.rate = memory.number("rate", this.rate);
  }

  linearise(): void {
    this.surplus = this.inflowVolume;
  }

  correct(change: number): number {
    const depth = this.level - this.floor;
    const lowestDepth = this.maySink ? 2 * Math.min(0, depth) - FIRST_SINKING : -FLOOR_SLACK / 2;
    const deepestDrop = depth > FADE_DEPTH ? MOST_DRAWDOWN * depth : depth - lowestDepth;
    const turnsBack = ++this.corrections > FREE_CORRECTIONS && change * this.change < 0;
    this.stride = turnsBack ? Math.max(LEVEL_CONVERGENCE, Math.abs(this.change) / 2) : STRIDE_GROWTH * this.stride;
    this.change = Math.max(-deepestDrop, -this.stride, Math.min(change, this.stride, this.highestRise(change)));
    this.level += this.change;
    const size = Math.abs(Math.max(0, depth + change) - Math.max(0, depth)) / this.convergence;
    return this.change === change ? size : Math.max(2, size);
  }

  commit(step: Step, _fromLinks: number): number {
    this.level = Math.max(this.level, this.floor);
    this.rate = (this.level - this.oldLevel) / step.length;
    this.oldLevel = this.level;
    return this.inflowVolume;
  }

  /** The most by which one correction may raise the level [m]. */
  protected highestRise(_change: number): number {
    const depth = this.level - this.floor;
    return Math.max(-depth, MOST_RISE * depth) + LEAST_RISE_LIMIT;
  }
}
