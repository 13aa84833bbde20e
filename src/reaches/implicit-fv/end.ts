import type { NetworkNode } from "../../coupling/node.js";
import { NEGLIGIBLE_DISCHARGE } from "../../coupling/tolerances.js";
import { DRY_DEPTH } from "../../kernels/layout.js";
import { CellEnd } from "../cell-end.js";
import { EndEquation } from "../condensed.js";
import type { ReachState } from "../reach-state.js";

/** An end this little [m] above its node's floor is the node's lowest way out. */
const AT_FLOOR = 1e-9;
/** The slope of a free fall's rating is taken over this share of the depth. */
const SLOPE_INTERVAL = 1e-4;
/** A falling end may take in no more than this [m³/s]. */
const ROUND_OFF = 1e-12;
/** A step moves the velocity head at most this share of the way to its new value. Newton stalls on one that it feels. */
const HEAD_RELAXATION = 0.5;
/** Moved faster than a wave crosses the interval this many times, the head would only set the end cell sloshing. */
const SLOSHING_CROSSINGS = 4;

/** Ties an end cell to its node: it stands at the node's level, or falls freely into it. */
export class StaggeredEnd extends EndEquation {
  readonly hydraulics: CellEnd;
  /** How far the node's energy level stands above the cell, through a whole step [m]. */
  head = 0;
  /** Whether water that enters here is limited to the critical flow for the node's energy level. */
  isChoking = false;
  isFalling = false;
  private wasFalling = false;
  /** The velocity of the water that comes towards the end from inside the reach [m/s], or 0. */
  approachSpeed = 0;

  constructor(
    private readonly state: ReachState,
    section: number,
    private readonly node: NetworkNode,
  ) {
    super();
    this.hydraulics = new CellEnd(state, section, node);
  }

  begin(): void {
    this.isFalling = this.wasFalling;
  }

  /**
   * @param discharge at the end of the step, and `meanDischarge` over it
   * @param isFresh whether the faces have just been linearised. Between times, an inlet may sink below its sill.
   * @param volumesAgree whether Newton has come near enough for the end's discharge to mean something
   */
  linearise(discharge: number, meanDischarge: number, isFresh: boolean, volumesAgree: boolean): void {
    const { outward, sill, section } = this.hydraulics;
    const stage = this.state.stages[section];
    const level = this.node.level - this.head;
    const outflow = outward * discharge;
    const isAboveNode = level < sill && sill > this.node.floor + AT_FLOOR;
    if (isAboveNode && (isFresh || this.isFalling)) this.isFalling = true;
    else if (this.isFalling) this.isFalling = stage > level && stage > sill;
    else if (volumesAgree) this.isFalling = this.exceedsRating(discharge, meanDischarge, level);

    if (this.isFalling) {
      const rating = this.rate(stage);
      const rise = SLOPE_INTERVAL * Math.max(stage - sill, DRY_DEPTH);
      this.set(rating > 0 ? (this.rate(stage + rise) - rating) / rise : 0, -outward, 0, outflow - rating);
    } else {
      this.set(1, 0, 1, level - stage);
    }
  }

  /** Whether the solution stands on the wrong side of the choice that `linearise` made. */
  isMisjudged(discharge: number, meanDischarge: number, slack: number): boolean {
    const { outward, sill, section } = this.hydraulics;
    const level = this.node.level - this.head;
    const outflow = outward * discharge;
    if (!this.isFalling) return this.exceedsRating(discharge, meanDischarge, level + slack);
    const isDrowned = Math.max(sill, this.state.stages[section]) < level - slack;
    return isDrowned || outflow < -ROUND_OFF;
  }

  private exceedsRating(discharge: number, meanDischarge: number, level: number): boolean {
    const { outward } = this.hydraulics;
    const outflow = Math.min(outward * discharge, outward * meanDischarge > 0 ? Number.POSITIVE_INFINITY : 0);
    return this.node.takesFalls && outflow > NEGLIGIBLE_DISCHARGE && outflow > this.rate(level) + NEGLIGIBLE_DISCHARGE;
  }

  /**
   * Takes from the accepted state what the next step holds fixed.
   * @param discharge at the face next to the end: the end's own includes the filling of its cell, and is too lively
   * @param arrivalSpeed of the water that comes from the node
   * @param elapsed the step's length [s]; `undefined` at the start
   */
  commit(discharge: number, arrivalSpeed: number, elapsed: number | undefined): void {
    const { hydraulics, node, state } = this;
    const { outward, sill, section } = hydraulics;
    const stage = state.stages[section];
    const outflow = outward * discharge;
    this.wasFalling = this.isFalling;

    const sharesEnergy = node.coupling === "energy" || (node.coupling === "pool" && outflow <= 0);
    this.isChoking = sharesEnergy && !hydraulics.isJet(-outflow, arrivalSpeed, stage);
    if (sharesEnergy || this.head > 0) {
      const criticalHead = node.level - hydraulics.criticalStage(node.level);
      let wanted = sharesEnergy ? hydraulics.velocityHead(discharge, stage) : 0;
      if (this.isChoking && (wanted > criticalHead || this.drawsCriticalFlow(-outflow, criticalHead)))
        wanted = criticalHead;
      const crossings =
        ((elapsed ?? 0) * Math.sqrt(state.gravity * (stage - sill + DRY_DEPTH))) / hydraulics.intervalLength;
      this.head +=
        (elapsed === undefined ? 1 : HEAD_RELAXATION * Math.min(1, crossings / SLOSHING_CROSSINGS)) *
        (wanted - this.head);
      if (this.isChoking) this.head = Math.min(this.head, criticalHead);
    }

    const inner = section - outward;
    hydraulics.measure(state.stages[inner], inner);
    const isWet = state.stages[inner] > state.channel.sections[inner].sill + DRY_DEPTH;
    this.approachSpeed = isWet && outflow > 0 ? outflow / hydraulics.area : 0;
  }

  /** Near critical flow the velocity head would creep up on its value for ever. */
  private drawsCriticalFlow(inflow: number, criticalHead: number): boolean {
    return inflow > 0 && this.hydraulics.velocityHead(inflow, this.node.level - criticalHead) > 0.9999 * criticalHead;
  }

  /** What leaves freely at a stage [m³/s]: critical flow, or more if the water already comes faster. */
  private rate(stage: number): number {
    this.hydraulics.measure(stage);
    return Math.max(this.hydraulics.criticalFlow, this.approachSpeed * this.hydraulics.area);
  }
}
