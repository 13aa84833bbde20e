import type { Step } from "../../coupling/step.js";
import { Cell, Field, Wave } from "../../kernels/layout.js";
import type { ReachState } from "../reach-state.js";
import type { WaveEnd } from "./end.js";

/** The Courant number of a sub-step. The cells at the ends are half as long as an interval, hence less than ½. */
const COURANT = 0.45;
/** A step that would take more sub-steps than this is given up for a shorter one. */
const MOST_SUB_STEPS = 1e6;

/** What a reach comes to after a step. */
export class Result {
  readonly volumes: Float64Array;
  readonly discharges: Float64Array;
  /** What entered at the first end, left at the last, and was not there for withdrawals [m³]. */
  entered = 0;
  left = 0;
  shortfall = 0;
  subSteps = 0;

  /** @param column the first of its two */
  constructor({ block }: ReachState, column: Wave) {
    this.volumes = block.column(column);
    this.discharges = block.column(column + 1);
  }

  /** Adds `factor` times another. */
  add(other: Result, factor: number): void {
    for (let cell = 0; cell < this.volumes.length; cell++) {
      this.volumes[cell] += factor * other.volumes[cell];
      this.discharges[cell] += factor * other.discharges[cell];
    }
    this.entered += factor * other.entered;
    this.left += factor * other.left;
    this.shortfall += factor * other.shortfall;
  }
}

/** Runs a Godunov reach through a step of the network, in as many sub-steps as its waves ask for. */
export class SubSteps {
  /** The water and the discharge in each cell at the start of the step [m³], [m³/s]. */
  readonly oldVolumes: Float64Array;
  readonly oldDischarges: Float64Array;
  /** The longest sub-step that the state last looked at allows [s]. */
  longest = 0;
  private readonly volumes: Float64Array;
  private readonly discharges: Float64Array;
  private readonly flows: Float64Array;
  private readonly speeds: Float64Array;
  private readonly shortestInterval: number;

  constructor(
    private readonly state: ReachState,
    private readonly firstEnd: WaveEnd,
    private readonly lastEnd: WaveEnd,
  ) {
    const { block } = state;
    this.oldDischarges = block.column(Wave.OldDischarge);
    this.oldVolumes = block.column(Cell.Volume);
    this.flows = block.column(Cell.Flow, block.sections + 1);
    this.volumes = block.column(Wave.Volume);
    this.discharges = block.column(Wave.Discharge);
    this.speeds = block.column(Wave.Speed, block.sections + 1);
    this.shortestInterval = 2 * block.column(Cell.Length).reduce((a, b) => Math.min(a, b));
  }

  run(step: Step, result: Result): void {
    const { state, flows, firstEnd, lastEnd } = this;
    const { block } = state;
    const { address, sections } = block;
    this.load(this.oldVolumes, this.oldDischarges);
    block.set(Field.Shortfall, 0);
    result.entered = result.left = result.subSteps = 0;
    // Laterals onto a dry bed start waves of their own: at about the critical velocity of a narrow channel.
    const lateralRate =
      (((state.sides?.laterals.inflow ?? 0) / step.length) * state.gravity ** 2) ** 0.2 / this.shortestInterval;
    for (let elapsed = 0; elapsed < step.length; result.subSteps++) {
      this.look(step, step.start + elapsed);
      const length = Math.min(this.longest, COURANT / lateralRate, step.length - elapsed);
      if (!(length > 0) || result.subSteps > MOST_SUB_STEPS) {
        result.entered = Number.NaN;
        return;
      }
      firstEnd.apply(step, step.start + elapsed, length);
      lastEnd.apply(step, step.start + elapsed, length);
      state.run.advanceCells(address, length);
      result.entered += length * flows[0];
      result.left += length * flows[sections];
      elapsed = length === step.length - elapsed ? step.length : elapsed + length;
    }
    result.volumes.set(this.volumes);
    result.discharges.set(this.discharges);
    result.shortfall = block.get(Field.Shortfall);
  }

  /** Makes a result the present state, with its stages and the discharges at its faces. */
  show(step: Step, time: number, volumes: Float64Array, discharges: Float64Array, isFinal: boolean): void {
    if (isFinal) {
      this.volumes.set(volumes);
      this.discharges.set(discharges);
    } else {
      this.load(volumes, discharges);
    }
    this.look(step, time);
    this.firstEnd.apply(step, time, 0);
    this.lastEnd.apply(step, time, 0);
    discharges.set(this.discharges);
  }

  private load(volumes: Float64Array, discharges: Float64Array): void {
    this.volumes.set(volumes);
    this.discharges.set(discharges);
    this.speeds.fill(Number.MAX_SAFE_INTEGER);
  }

  private look(step: Step, time: number): void {
    const { state, firstEnd, lastEnd } = this;
    const rate = state.run.solveWaves(state.block.address);
    firstEnd.solve(step, time, COURANT / rate);
    lastEnd.solve(step, time, COURANT / rate);
    this.longest = COURANT / Math.max(rate, firstEnd.crossingRate, lastEnd.crossingRate);
  }
}
