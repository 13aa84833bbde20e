import type { Crossing } from "../coupling/link.js";
import type { NetworkNode } from "../coupling/node.js";
import type { Step } from "../coupling/step.js";
import { DRY_DEPTH, MOST_OFFSET } from "../kernels/layout.js";
import { extendedValue } from "../model/table.js";
import { Property } from "../sections/tabulated.js";
import type { ReachState } from "./reach-state.js";

/** An outfall's table is right to this share. Within it, the smoother formula is preferred. */
const TABLE_ERROR = 0.003;

/** The hydraulics at one end of a finite-volume reach, which both schemes share. */
export class CellEnd {
  /** The sign of a discharge that leaves the reach here. */
  readonly outward: number;
  readonly sill: number;
  /** The distance to the next section [m]. */
  readonly intervalLength: number;
  /** At the stage last given to `measure`. */
  area = 0;
  width = 0;
  /** The least critical flow at or above that stage [m³/s]: any less is surely subcritical. */
  leastCriticalFlow = 0;
  private stage = 0;

  constructor(
    private readonly state: ReachState,
    readonly section: number,
    readonly node: NetworkNode,
  ) {
    this.outward = section === 0 ? -1 : 1;
    const { sections } = state.channel;
    this.sill = sections[section].sill;
    this.intervalLength = Math.abs(sections[section].chainage - sections[section - this.outward].chainage);
  }

  /** @param section another than the end's own, such as its neighbour */
  measure(stage: number, section: number = this.section): void {
    const { state } = this;
    state.probe(section, stage);
    this.area = state.probed(Property.Area);
    this.width = state.probedSlope(Property.Area);
    const spreading = state.probed(Property.Beta) * this.width;
    const froudeWidth = Math.max(
      spreading - this.area * state.probedSlope(Property.Beta),
      (1 - MOST_OFFSET) * spreading,
    );
    const factor = Math.min(state.probed(Property.CriticalFloor), this.area ** 3 / froudeWidth);
    this.stage = stage;
    this.leastCriticalFlow = this.area > 0 && factor > 0 ? Math.sqrt(state.gravity * factor) : 0;
  }

  /**
   * The critical flow at the stage last measured [m³/s]. A compound section's channel passes far more at the top of
   * its banks than the formula gives just above them.
   * @param discharge if that is surely subcritical, a lower bound will do
   */
  criticalFlow(discharge: number = Number.POSITIVE_INFINITY): number {
    const { leastCriticalFlow, state, section } = this;
    if (discharge <= leastCriticalFlow || state.channel.sections[section].source.shape.type === "trapezoid")
      return leastCriticalFlow;
    return Math.max(leastCriticalFlow, (1 - TABLE_ERROR) * extendedValue(state.outfall(section).critical, this.stage));
  }

  /** The velocity of a discharge at a stage [m/s]; 0 where that is dry. */
  velocity(discharge: number, stage: number): number {
    this.measure(stage);
    return stage > this.sill + DRY_DEPTH ? discharge / this.area : 0;
  }

  /** α·v²/2g [m]. */
  velocityHead(discharge: number, stage: number): number {
    return (this.velocity(discharge, stage) ** 2 * this.state.probed(Property.Alpha)) / (2 * this.state.gravity);
  }

  /** The velocity [m/s] with which an inflow comes from the node, as far as the node knows. */
  arrivalSpeed(step: Step, inflow: number, stage: number): number {
    const { inlet, arrivalSpeed } = this.node;
    if (inlet?.stage) return this.velocity(Math.max(0, inflow), step.valueAtEnd(inlet.stage));
    if (inlet?.slope === undefined) return arrivalSpeed;
    return this.velocity(Math.sqrt(inlet.slope), stage) * this.state.probed(Property.Conveyance);
  }

  /** Whether an inflow that comes at this speed is supercritical. */
  isJet(inflow: number, speed: number, stage: number): boolean {
    this.measure(stage);
    return inflow > 0 && speed ** 3 * this.width > this.state.gravity * inflow;
  }

  /** Tells a crossing how a discharge out of the reach comes up to the end, from the section next to it. */
  approach(outflow: number, crossing: Crossing): void {
    const inner = this.section - this.outward;
    const stage = this.state.stages[inner];
    const comes = outflow > 0 && stage > this.state.channel.sections[inner].sill + DRY_DEPTH;
    this.measure(stage, inner);
    crossing.velocity = comes ? outflow / this.area : 0;
    crossing.froude = comes ? outflow / this.leastCriticalFlow : 0;
  }

  /** The stage at which the end passes the most water for an energy level. */
  criticalStage(energy: number): number {
    return energy > this.sill + DRY_DEPTH
      ? this.state.run.chokeStage(this.state.block.address, this.section, energy)
      : energy;
  }
}
