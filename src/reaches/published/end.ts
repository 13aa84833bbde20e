import type { NetworkNode } from "../../coupling/node.js";
import { Step } from "../../coupling/step.js";
import { DRY_DEPTH } from "../../kernels/layout.js";
import { integral, valueAt, valueBefore } from "../../model/table.js";
import type { ReachState } from "../reach-state.js";
import { boreCelerity, drawdownGain, NodeEnd, wettingSpeed } from "../sub-stepped/end.js";
import type { Grid } from "./grid.js";
import { Water } from "./water.js";

/** Up to this Froude number, the waves from within a reach keep an inflow right by themselves. */
const SELF_CORRECTING_FROUDE = 0.7;
/** Flow beyond the end cell draws all that can come once its Froude number is this far above 1. A switch would stall Newton. */
const FULL_DRAW = 0.1;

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
      entering = this.drawnInflow(this.possibleInflow(entering, this.nodeLevel, arrival));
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

  /**
   * Near critical flow no wave comes back to tell the end cell what the reach can take, and its discharge would stay
   * as it is. So supercritical flow beyond it draws the most that can come, and higher water beyond it holds that back.
   * The hydraulics must have been measured at the level.
   */
  private drawnInflow(inflow: number): number {
    const { start, inner, section, hydraulics, grid, level } = this;
    if (!(start.depths[inner] > DRY_DEPTH)) return inflow;
    const onward = -this.outward * start.discharges[inner];
    const froude = Math.sign(onward) * Math.sqrt(start.froudeSquared(grid.gravity, inner));
    if (froude <= 1) {
      const wave = this.celerityOf(inner) + onward / start.areas[inner];
      const taken = onward + wave * start.widths[inner] * (level - start.stages[inner]);
      return Math.min(inflow, Math.max(taken, SELF_CORRECTING_FROUDE * hydraulics.leastCriticalFlow));
    }
    const isControl = grid.beds[inner] <= grid.beds[section] && grid.storedAt(inner, level) >= this.storedAtLevel;
    if (!isControl) return inflow;
    const most = this.possibleInflow(hydraulics.criticalFlow(Number.POSITIVE_INFINITY), this.nodeLevel, this.arrival);
    return Math.max(inflow, most * Math.min(1, (froude - 1) / FULL_DRAW));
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
    if (!(start.depths[inner] > DRY_DEPTH && speed > 0 && start.froudeSquared(this.grid.gravity, inner) > 1))
      return Number.NEGATIVE_INFINITY;
    const meanWidth = (hydraulics.width + start.widths[inner]) / 2;
    const wave = Math.max(0, boreCelerity(this.grid.gravity, area, hydraulics.area, meanWidth) - speed);
    return passing - wave * Math.max(0, hydraulics.area - area);
  }

  private celerityOf(cell: number): number {
    return this.start.celerity(this.grid.gravity, cell) || 0;
  }

  private supplyAt(elapsed: number): number {
    const { soleSupply } = this.node;
    if (!soleSupply) return 0;
    if (this.step.isHeld) return valueAt(soleSupply, 0);
    return (elapsed > 0 ? valueBefore : valueAt)(soleSupply, Math.min(this.step.end, this.time + elapsed));
  }
}
