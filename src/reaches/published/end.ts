import type { NetworkNode } from "../../coupling/node.js";
import { Step } from "../../coupling/step.js";
import { DRY_DEPTH } from "../../kernels/layout.js";
import { integral, valueAt, valueBefore } from "../../model/table.js";
import type { ReachState } from "../reach-state.js";
import { boreCelerity, drawdownGain, NodeEnd, wettingSpeed } from "../sub-stepped/end.js";
import type { Grid } from "./grid.js";
import { Water } from "./water.js";

/** What an implicit scheme is to take as given at an end, for one sub-step. Discharges are in the reach's direction. */
export interface Condition {
  /** `flow` where critical flow keeps the node's level from the reach, so that the water as it stands sets what crosses. */
  readonly holds: "stage" | "supply" | "flow";
  /** Of `stage`: what the end cell stores afterwards [m²]. */
  readonly stored: number;
  /** Of `supply` and `flow`: the mean discharge across the end [m³/s]. */
  readonly flow: number;
  /** Of `supply`: the end cell's own discharge afterwards [m³/s]. */
  readonly discharge: number;
  /** Whether a supply comes faster than critical, so that `discharge` also brings the cell to the depth of the jet. */
  readonly isJet: boolean;
}

/**
 * The boundary condition that all published schemes share, since few of their papers state one. A scheme moves the
 * half cell at an end like any other, with the cell's own momentum flux at the end itself. Then one of the cell's two
 * values is replaced: its discharge if the node feeds it, and else its stage, as far as critical flow allows.
 */
export class HeldEnd extends NodeEnd {
  /** The sign of a discharge that leaves the reach here. */
  readonly outward: number;
  private readonly inner: number;
  private step = new Step();
  /** When the sub-step begins, and the water then. */
  private time = 0;
  private start = new Water(0);
  /** The node's level at the time last asked for, that level less the velocity head, and what the cell stores at that. */
  private nodeLevel = 0;
  private level = 0;
  private storedAtLevel = 0;
  private arrival = 0;

  constructor(
    state: ReachState,
    section: number,
    node: NetworkNode,
    private readonly grid: Grid,
  ) {
    super(state, section, node);
    this.outward = this.hydraulics.outward;
    this.inner = section - this.outward;
  }

  /** Sets `speed` for a sub-step that begins at a time. */
  prepare(step: Step, time: number, start: Water): void {
    const { section, hydraulics, node } = this;
    const { gravity } = this.grid;
    this.step = step;
    this.time = time;
    this.start = start;
    this.arrival = hydraulics.arrivalSpeed(-this.outward * start.discharges[section], start.stages[section]);
    if (this.isFed && node.soleSupply) {
      const coming = Math.max(this.supplyAt(0), step.valueAtEnd(node.soleSupply), 0);
      const critical = start.areas[section] * this.celerityOf(section);
      this.speed = coming > 4 * critical ? Math.max(this.arrival, 2 * wettingSpeed(gravity, coming)) : 0;
    } else {
      const rise = Math.max(node.levelAt(step, time), node.level) - start.stages[section];
      // Water that stands well above the cell comes as from a broken dam.
      this.speed = rise > start.depths[section] ? 2 * Math.sqrt(gravity * rise) : 0;
    }
  }

  /**
   * For a sub-step of `length` seconds, if the water goes on coming as it does. `Cells.pass` has the last word.
   * @param side what laterals give to the end cell [m³/s]
   */
  condition(length: number, side: number): Condition {
    const { start, section, outward } = this;
    const comes = outward * start.discharges[this.inner];
    const outflow = this.outflow(length, comes, side);
    const holds = this.isFed ? "supply" : outflow === this.outflowToLevel(length, comes, side) ? "stage" : "flow";
    const own = this.isFed ? this.outflowOfCell(length, outflow, start.areas[section], outflow) : outflow;
    const isJet = this.isFed && outflow < 0 && this.arrival ** 3 * start.widths[section] > -this.grid.gravity * outflow;
    return { holds, stored: this.storedAtLevel, flow: outward * outflow, discharge: outward * own, isJet };
  }

  /**
   * The mean discharge out of the reach in the first `elapsed` seconds of the sub-step [m³/s].
   * @param comes towards the end, through the face next to it
   * @param side what laterals give to the end cell [m³/s]
   */
  outflow(elapsed: number, comes: number, side: number): number {
    const { node, step, time, hydraulics, start, section } = this;
    if (this.isFed && node.soleSupply)
      return -(step.isHeld ? this.supplyAt(0) : integral(node.soleSupply, time, time + elapsed) / elapsed);
    const own = this.outward * start.discharges[section];
    this.nodeLevel = node.levelAt(step, Math.min(step.end, time + elapsed)) + this.nudge;
    this.level = Math.max(hydraulics.sill, this.nodeLevel - Math.max(0, hydraulics.headAt(own)));
    this.storedAtLevel = this.grid.storedAt(section, this.level);

    hydraulics.measure(start.stages[section]);
    const critical = hydraulics.criticalFlow(Math.max(own, comes));
    const passing = Math.max(own, Math.min(critical, comes));
    const most = Math.max(0, passing + critical * drawdownGain(passing / critical));
    hydraulics.measure(this.level);
    const outflow = Math.min(most, Math.max(this.leastOutflow(passing), this.outflowToLevel(elapsed, comes, side)));
    return outflow < 0 ? -this.possibleInflow(-outflow, this.nodeLevel, this.arrival) : outflow;
  }

  /**
   * The end cell's discharge out of the reach, after `outflow` has been asked for the same time.
   * @param own what the scheme has made of it
   */
  outflowOfCell(elapsed: number, own: number, area: number, outflow: number): number {
    const { hydraulics, arrival, start, section } = this;
    const { gravity } = this.grid;
    const inflow = this.isFed ? this.supplyAt(elapsed) : -outflow;
    let entering = this.isFed ? inflow : -own;
    if (!(entering > 0 && area > 0)) return -entering;
    if (!this.isFed) {
      hydraulics.measure(this.level);
      entering = this.possibleInflow(entering, this.nodeLevel, arrival);
    }
    // As for a rectangle with the cell's area and critical flow, whose width is g·A³/Qc².
    hydraulics.measure(start.stages[section]);
    const critical = hydraulics.criticalFlow(entering);
    if (!(critical > 0)) return -Math.min(entering, area * Math.max(arrival, wettingSpeed(gravity, entering)));
    const celerity = critical / hydraulics.area;
    const criticalSpeed = Math.cbrt((entering / hydraulics.area) * celerity ** 2);
    if (inflow > 0 && arrival > criticalSpeed) {
      // A jet with more force than the water in the cell drives the jump on into the reach.
      const pressures = (celerity ** 2 * ((inflow / arrival) ** 2 - area ** 2)) / (2 * area);
      const surplus = inflow * (arrival - inflow / area) + pressures;
      if (surplus > 0) entering = Math.max(entering, inflow + surplus / (celerity + inflow / area));
    }
    return -Math.min(entering, area * Math.max(arrival, criticalSpeed));
  }

  private outflowToLevel(elapsed: number, comes: number, side: number): number {
    const { section } = this;
    return comes + side + ((this.start.stored[section] - this.storedAtLevel) * this.grid.lengths[section]) / elapsed;
  }

  /** Against supercritical flow, a level holds back only what a bore can carry upstream. */
  private leastOutflow(passing: number): number {
    const { start, inner, hydraulics } = this;
    const area = start.areas[inner];
    const speed = (this.outward * start.discharges[inner]) / area;
    if (!(start.depths[inner] > DRY_DEPTH && speed > this.celerityOf(inner))) return Number.NEGATIVE_INFINITY;
    const meanWidth = (hydraulics.width + start.widths[inner]) / 2;
    const wave = Math.max(0, boreCelerity(this.grid.gravity, area, hydraulics.area, meanWidth) - speed);
    return passing - wave * Math.max(0, hydraulics.area - area);
  }

  private celerityOf(cell: number): number {
    return Math.sqrt((this.grid.gravity * this.start.areas[cell]) / this.start.widths[cell]) || 0;
  }

  private supplyAt(elapsed: number): number {
    const { soleSupply } = this.node;
    if (!soleSupply) return 0;
    if (this.step.isHeld) return valueAt(soleSupply, 0);
    return (elapsed > 0 ? valueBefore : valueAt)(soleSupply, Math.min(this.step.end, this.time + elapsed));
  }
}
