import type { NetworkNode } from "../../coupling/node.js";
import type { Step } from "../../coupling/step.js";
import { Common, DRY_DEPTH, Wave } from "../../kernels/layout.js";
import { integral, valueAt } from "../../model/table.js";
import type { ReachState } from "../reach-state.js";
import { boreCelerity, drawdownGain, NodeEnd, wettingSpeed } from "../sub-stepped/end.js";

/**
 * The face at one end of a Godunov reach: a Riemann problem between the end cell and the node. Discharges here are
 * positive out of the reach.
 */
export class WaveEnd extends NodeEnd {
  private readonly columns: Record<
    "forces" | "speeds" | "inertias" | "discharges" | "drifts" | "celerities" | "areas" | "slow" | "fast",
    Float64Array
  >;
  private outflow = 0;
  /** What the node's level alone would give, and that level less the velocity head. */
  private unlimitedOutflow = 0;
  private level = 0;
  /** The speed of the wave that runs from the face into the cell [m/s]. */
  private wave = 0;

  constructor(state: ReachState, section: number, node: NetworkNode) {
    super(state, section, node);
    const column = (index: number): Float64Array => state.block.column(index, state.block.sections + 1);
    this.columns = {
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
        this.wave = Math.max(this.wave, wettingSpeed(this.state.gravity, coming));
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
    this.flows[face] = hydraulics.outward * this.outflow;
    columns.forces[face] = hydraulics.outward * (relaxation - surplus);
    columns.speeds[face] = this.speed;
    columns.slow[face] = columns.fast[face] = 0;
  }

  /** The stage at the face itself: the node's, wherever that holds the flow. The cell's own trails it a little. */
  override get stage(): number {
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
      const most = Math.max(0, discharge + area * celerity * drawdownGain(drift / celerity));
      this.wave = Math.max(0, celerity - drift);
      this.unlimitedOutflow = discharge + this.wave * (area - nodeArea);
      this.outflow = Math.min(most, this.unlimitedOutflow);
    } else {
      // A bore runs in, at the speed that mass and momentum give it.
      const meanWidth = level - stage > DRY_DEPTH ? (nodeArea - area) / (level - stage) : hydraulics.width;
      this.wave = Math.max(0, boreCelerity(state.gravity, area, nodeArea, meanWidth) - drift);
      this.outflow = this.unlimitedOutflow = discharge - this.wave * (nodeArea - area);
    }
    if (this.outflow >= 0) this.outflow = Math.min(this.outflow, this.mostOutflow(this.outflow));
    else this.outflow = -this.possibleInflow(-this.outflow, nodeLevel, arrival);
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
