import type { Step } from "../../coupling/step.js";
import { Cell, Field, Wave } from "../../kernels/layout.js";
import type { ReachSetting } from "../reach-link.js";
import { MOST_SUB_STEPS, type Result, SubSteps } from "../sub-stepped/sub-steps.js";
import { WaveEnd } from "./end.js";

/** The Courant number of a sub-step. The cells at the ends are half as long as an interval, hence less than ½. */
const COURANT = 0.45;

/** The sub-steps of the explicit Godunov scheme, whose equations are in the kernels of `wave/`. */
export class WaveSteps extends SubSteps {
  readonly firstEnd: WaveEnd;
  readonly lastEnd: WaveEnd;
  private readonly volumes: Float64Array;
  private readonly discharges: Float64Array;
  private readonly flows: Float64Array;
  private readonly speeds: Float64Array;

  constructor({ state, from, to }: ReachSetting) {
    super(state);
    const { block } = state;
    this.firstEnd = new WaveEnd(state, 0, from);
    this.lastEnd = new WaveEnd(state, block.sections - 1, to);
    this.flows = block.column(Cell.Flow, block.sections + 1);
    this.volumes = block.column(Wave.Volume);
    this.discharges = block.column(Wave.Discharge);
    this.speeds = block.column(Wave.Speed, block.sections + 1);
  }

  start(step: Step): void {
    this.load(this.oldVolumes, this.oldDischarges);
    this.solveFaces(step, 0, this.oldDischarges);
  }

  run(step: Step, result: Result): void {
    const { state, flows, firstEnd, lastEnd } = this;
    const { block } = state;
    const { address, sections } = block;
    this.load(this.oldVolumes, this.oldDischarges);
    block.set(Field.Shortfall, 0);
    result.entered = result.left = result.subSteps = 0;
    const lateralRate = this.lateralRate(step);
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

  show(step: Step, { volumes, discharges }: Result): void {
    this.volumes.set(volumes);
    this.discharges.set(discharges);
    this.solveFaces(step, step.end, discharges);
  }

  /** @param discharges takes those of the cells, which are 0 where it is dry */
  private solveFaces(step: Step, time: number, discharges: Float64Array): void {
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
