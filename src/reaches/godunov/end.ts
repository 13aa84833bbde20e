import type { Crossing } from "../../coupling/link.js";
import type { Memory } from "../../coupling/memory.js";
import type { NetworkNode } from "../../coupling/node.js";
import type { Step } from "../../coupling/step.js";
import { Cell, Common, DRY_DEPTH, Wave } from "../../kernels/layout.js";
import { integral, valueAt } from "../../model/table.js";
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

/**
 * The face at one end of a Godunov reach: a Riemann problem between the end cell and the node. Discharges here are
 * positive out of the reach.
 */
export class WaveEnd {
  /** Added to the node's level, to find how the reach responds to it [m]. */
  nudge = 0;
  /** The fastest wave at this end [m/s]. */
  speed = 0;
  private readonly hydraulics: EndHydraulics;
  private readonly face: number;
  private readonly innerFace: number;
  private readonly columns: Record<
    "flows" | "forces" | "speeds" | "inertias" | "discharges" | "drifts" | "celerities" | "areas" | "slow" | "fast",
    Float64Array
  >;
  private outflow = 0;
  /** The mean discharge of the last step, in the reach's direction. */
  private oldMean = 0;
  /** What the node's level alone would give, and that level less the velocity head. */
  private unlimitedOutflow = 0;
  private level = 0;
  /** The speed of the wave that runs from the face into the cell [m/s]. */
  private wave = 0;

  constructor(
    private readonly state: ReachState,
    private readonly section: number,
    readonly node: NetworkNode,
  ) {
    this.hydraulics = new EndHydraulics(state, Math.sign(section));
    this.face = section === 0 ? 0 : section + 1;
    this.innerFace = section === 0 ? 1 : section;
    const column = (index: number): Float64Array => state.block.column(index, state.block.sections + 1);
    this.columns = {
      flows: column(Cell.Flow),
      forces: column(section === 0 ? Wave.OnLower : Wave.OnUpper),
      speeds: column(Wave.Speed),
      inertias: column(Wave.Inertia),
      discharges: column(Wave.Discharge),
      drifts: column(Wave.Drift),
      celerities: column(Wave.Celerity),
      areas: column(Common.Area),
      slow: column(Wave.SlowStrength),
      fast: column(Wave.FastStrength),
    };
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

  reset(): void {
    this.hydraulics.reset();
  }

  begin(step: Step): void {
    this.hydraulics.beginHead(step.length);
  }

  /**
   * Solves the face at a time within the step.
   * @param subStep about how long [s] it will stand. In a step of few such, a sought level is taken at their end, or it would ring.
   */
  solve(step: Step, time: number, subStep: number): void {
    const { hydraulics, node, section, columns } = this;
    const celerity = columns.celerities[section];
    const drift = hydraulics.outward * columns.drifts[section];
    if (this.isFed && node.soleSupply) {
      this.outflow = -(step.isHeld || time < step.end
        ? valueAt(node.soleSupply, step.isHeld ? 0 : time)
        : step.valueAtEnd(node.soleSupply));
      this.wave = Math.max(0, celerity - drift);
      // Into a dry cell, water comes at about the critical velocity of a narrow channel.
      const coming = Math.max(-this.outflow, step.valueAtEnd(node.soleSupply), 0);
      if (celerity * columns.areas[section] < coming / 4)
        this.wave = Math.max(this.wave, (coming * this.state.gravity ** 2) ** 0.2);
    } else {
      const ahead = this.isSought ? subStep * Math.min(1, (2 * subStep) / step.length) : 0;
      this.solveForLevel(node.levelAt(step, Math.min(step.end, time + ahead)) + this.nudge, drift, celerity);
    }
    this.speed = Math.max(this.wave, Math.abs(drift) + celerity);
  }

  /** Writes the face for a sub-step from `time` on. */
  apply(step: Step, time: number, length: number): void {
    const { hydraulics, node, section, face, columns } = this;
    if (this.isFed && node.soleSupply && !step.isHeld && length > 0) {
      this.outflow = -integral(node.soleSupply, time, time + length) / length;
    }
    const relaxation = this.wave * (this.outflow - hydraulics.outward * columns.discharges[section]);
    const surplus = this.outflow < 0 ? columns.inertias[this.innerFace] * this.inflowSurplus() : 0;
    columns.flows[face] = hydraulics.outward * this.outflow;
    columns.forces[face] = hydraulics.outward * (relaxation - surplus);
    columns.speeds[face] = this.speed;
    columns.slow[face] = columns.fast[face] = 0;
  }

  /** Takes from the accepted state what the next step holds fixed, and tells the crossing how the water comes. */
  commit(crossing: Crossing, isStart: boolean): void {
    const { hydraulics } = this;
    const stage = this.state.stages[this.section];
    const outflow = hydraulics.outward * this.columns.flows[this.innerFace];
    hydraulics.followHead(stage, outflow, isStart);
    this.announce(crossing);
  }

  keep(memory: Memory): void {
    keepHead(memory, this.state.block, Math.sign(this.section));
    this.oldMean = memory.number("meanFlow", this.oldMean);
  }

  /** Tells the node how the water comes. */
  announce(crossing: Crossing): void {
    this.hydraulics.approach(this.hydraulics.outward * this.columns.flows[this.innerFace], crossing);
  }

  /**
   * Within a step a sought level rises at the last step's rate, so the face's last discharge trails the river's. It is
   * reported from the means of this step and the last, as BDF2 has it.
   */
  alignDischarge(step: Step, volume: number): void {
    const { flows } = this.columns;
    const mean = volume / step.length;
    const aligned = (mean - (1 - step.gamma) * this.oldMean) / step.gamma;
    this.oldMean = mean;
    if (!this.isSought || step.previousLength === 0) return;
    const most = MOST_ALIGNMENT * Math.abs(flows[this.face]);
    flows[this.face] += Math.max(-most, Math.min(most, aligned - flows[this.face]));
  }

  /** The stage at the face itself: the node's, wherever that holds the flow. The cell's own trails it a little. */
  get stage(): number {
    const isHeld = !this.isFed && this.wave > 0 && this.outflow === this.unlimitedOutflow;
    return isHeld ? this.level : this.state.stages[this.section];
  }

  private solveForLevel(nodeLevel: number, drift: number, celerity: number): void {
    const { hydraulics, section, columns, state } = this;
    const { sill, outward } = hydraulics;
    const stage = state.stages[section];
    const area = columns.areas[section];
    const discharge = this.carried(outward * columns.discharges[section], drift > celerity);
    const level = Math.max(sill, nodeLevel - Math.max(0, hydraulics.headAt(outward * columns.discharges[section])));
    this.level = level;
    const arrival = hydraulics.arrivalSpeed(-discharge, stage);
    hydraulics.measure(level);
    const nodeArea = hydraulics.area;

    if (level <= stage) {
      // A rarefaction runs in, which can draw the cell down to critical flow and no further.
      const froude = Math.max(-2, Math.min(1, drift / celerity)) || 0;
      const gain = froude < 0 ? ((froude + 2) / 3) ** 3 - froude : RITTER_SHARE * (1 - froude);
      const most = Math.max(0, discharge + area * celerity * gain);
      this.wave = Math.max(0, celerity - drift);
      this.unlimitedOutflow = discharge + this.wave * (area - nodeArea);
      this.outflow = Math.min(most, this.unlimitedOutflow);
    } else {
      // A bore runs in, at the speed that mass and momentum give it.
      const meanWidth = level - stage > DRY_DEPTH ? (nodeArea - area) / (level - stage) : hydraulics.width;
      const boreCelerity =
        Math.sqrt(((state.gravity * (area + nodeArea)) / (2 * meanWidth)) * Math.min(nodeArea / area, 4)) || 0;
      this.wave = Math.max(0, boreCelerity - drift);
      this.outflow = this.unlimitedOutflow = discharge - this.wave * (nodeArea - area);
    }
    if (this.outflow >= 0) {
      this.outflow = Math.min(this.outflow, this.mostOutflow(this.outflow));
      return;
    }

    const inflow = -this.outflow;
    if (!hydraulics.isChoking)
      this.outflow = -Math.min(inflow, Math.max(hydraulics.criticalFlow(inflow), arrival * nodeArea));
    else if (inflow > SURELY_UNCHOKED * hydraulics.leastCriticalFlow) {
      this.outflow = -state.run.chokedDischarge(state.block.address, section, nodeLevel, inflow);
    }
  }

  /** Water leaves no faster than critical, or than it comes [m³/s]. */
  private mostOutflow(outflow: number): number {
    const { columns, section, hydraulics } = this;
    const inner = section - hydraulics.outward;
    const approach = (hydraulics.outward * columns.discharges[inner]) / columns.areas[inner] || 0;
    hydraulics.measure(this.state.stages[section]);
    return Math.max(hydraulics.criticalFlow(outflow), columns.areas[section] * approach);
  }

  /**
   * What the cell carries to the face. Where friction has faded convection out, nothing ties a supercritical cell's
   * depth to its discharge, so it passes its water on as fast as that comes.
   */
  private carried(outflow: number, isSupercritical: boolean): number {
    if (!isSupercritical) return outflow;
    return outflow + (1 - this.columns.inertias[this.innerFace]) * (this.mostOutflow(outflow) - outflow);
  }

  /**
   * Supercritical inflow sets the cell's momentum as well as its discharge: that of the arriving water, or of critical
   * flow. Returns how much more momentum flux that is than the cell's own [m⁴/s²].
   */
  private inflowSurplus(): number {
    const { hydraulics, section, state } = this;
    const inflow = -this.outflow;
    const stage = state.stages[section];
    const arrival = hydraulics.arrivalSpeed(inflow, stage);
    hydraulics.measure(stage);
    const { area } = hydraulics;
    const own = -hydraulics.outward * this.columns.discharges[section];
    const criticalFlow = hydraulics.criticalFlow(own);
    if (!(own > 0 && criticalFlow > 0)) return 0;
    // As for a rectangle with the cell's area and critical flow: Q·v + P, where P = Qc²·A(v)² / (2·A³).
    const criticalSpeed = (own / area) * Math.cbrt((criticalFlow / own) ** 2);
    const isFast = own > criticalFlow;
    // The momentum flux is least at critical flow, so with P the cell would only creep towards it.
    if (arrival <= criticalSpeed) return isFast ? own * (criticalSpeed - own / area) : 0;
    const surplus = own * (arrival - own / area) + (criticalFlow ** 2 * ((own / arrival / area) ** 2 - 1)) / (2 * area);
    return isFast ? surplus : Math.max(0, surplus);
  }
}
