import { DRY_DEPTH } from "../kernels/layout.js";
import type { CellEnd } from "./cell-end.js";

/** Newton stalls on a head that it feels, so each step holds it. In fast flow it then moves this share of the way. */
const RELAXATION = 0.5;
/** Well below this Froude number the head hardly acts back on the flow. It moves all the way, and on by its trend. */
const CALM_FROUDE = 0.6;
/** Moved faster than a wave crosses the interval this many times, the head would only set the end cell sloshing. */
const SLOSHING_CROSSINGS = 4;
/** Near critical flow the head would creep up on its value for ever, so this share of it counts as all. */
const ALL_BUT_CRITICAL = 0.9999;

/** The velocity head between a node that holds an energy level and the end cell of a finite-volume reach. */
export class EndHead {
  /** How far the node's level stands above the cell's, through a whole step [m]. */
  value = 0;
  /** Whether water that enters here is limited to the critical flow for the node's energy level. */
  isChoking = false;
  private lastWanted = 0;

  constructor(
    private readonly end: CellEnd,
    private readonly gravity: number,
  ) {}

  /**
   * Takes from the accepted state what the next step holds fixed.
   * @param outflow at the face next to the end: the end's own includes the filling of its cell, and is too lively
   * @param arrivalSpeed of the water that comes from the node
   * @param elapsed the step's length [s]; `undefined` at the start
   */
  follow(stage: number, outflow: number, arrivalSpeed: number, elapsed: number | undefined): void {
    const { end } = this;
    const { level } = end.node;
    const energyShare = end.node.energyShare(outflow <= 0);
    this.isChoking = energyShare === 1 && !end.isJet(-outflow, arrivalSpeed, stage);
    if (energyShare === 0 && this.value === 0) return;

    const most = this.isChoking ? level - end.criticalStage(level) : Number.POSITIVE_INFINITY;
    const drawsCriticalFlow =
      this.isChoking && outflow < 0 && end.velocityHead(outflow, level - most) > ALL_BUT_CRITICAL * most;
    const wanted = drawsCriticalFlow ? most : Math.min(most, energyShare * end.velocityHead(outflow, stage));
    const crossingTime = end.intervalLength / Math.sqrt(this.gravity * (stage - end.sill + DRY_DEPTH));
    end.measure(stage);
    const calmness = Math.max(0, 1 - (outflow / end.leastCriticalFlow / CALM_FROUDE) ** 4) || 0;
    const trend = elapsed === undefined ? 0 : calmness * Math.max(-wanted, Math.min(wanted, wanted - this.lastWanted));
    const relaxation = RELAXATION + (1 - RELAXATION) * calmness;
    const share = elapsed === undefined ? 1 : relaxation * Math.min(1, elapsed / (SLOSHING_CROSSINGS * crossingTime));
    this.value = Math.min(most, this.value + share * (wanted + trend - this.value));
    // A cell that is still being filled gets critical flow at once.
    if (this.isChoking && stage < level - most - DRY_DEPTH) this.value = most;
    this.lastWanted = wanted;
  }
}
