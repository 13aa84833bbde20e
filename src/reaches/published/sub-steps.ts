import type { Step } from "../../coupling/step.js";
import { Cell, DRY_DEPTH, Field, WIND_DEPTH } from "../../kernels/layout.js";
import { InputError } from "../../model/problems.js";
import type { PublishedScheme } from "../../model/published.js";
import type { ReachSetting } from "../reach-link.js";
import { MOST_SUB_STEPS, type Result, SubSteps } from "../sub-stepped/sub-steps.js";
import { Cells } from "./cells.js";
import { HeldEnd } from "./end.js";
import { Fit } from "./fit.js";
import { Grid } from "./grid.js";
import type { Method, Preset } from "./preset.js";
import { Water } from "./water.js";

/** Sub-steps are planned anew if other levels at the ends take one this far past its Courant number. */
const REPLAN_RATIO = 1.05;
/** Keeps round-off from adding a sub-step. */
const COUNT_SLACK = 1e-9;

/**
 * The sub-steps of a published scheme. Every run through one step of the network takes the same ones, or the
 * difference between two runs would be that of their sub-steps and not the response to a level.
 */
export class PublishedSteps extends SubSteps {
  readonly firstEnd: HeldEnd;
  readonly lastEnd: HeldEnd;
  private readonly cells: Cells;
  private readonly method: Method;
  private readonly courant: number;
  private readonly fit: Fit;
  private spare: Water;
  private readonly plan: number[] = [];
  /** By cell: one over the distance to its nearer neighbour [1/m]. */
  private readonly perGap: Float64Array;
  private readonly flows: Float64Array;
  private readonly sideVolumes: Float64Array;

  constructor({ state, from, to, units }: ReachSetting, scheme: PublishedScheme, preset: Preset) {
    super(state);
    const { block, channel } = state;
    this.fit = new Fit(channel.reach, channel.sections, scheme, units);
    const misfit = this.fit.ofSections();
    if (misfit) throw new InputError([misfit]);
    const grid = new Grid(state);
    const { count, gaps } = grid;
    this.firstEnd = new HeldEnd(state, 0, from, grid);
    this.lastEnd = new HeldEnd(state, count - 1, to, grid);
    this.cells = new Cells(grid, this.firstEnd, this.lastEnd);
    this.spare = new Water(count);
    this.method = preset.create(this.cells, scheme);
    this.courant = scheme.courant ?? preset.courant;
    this.leastCourant = Math.max(this.leastCourant, 2 * this.courant);
    this.perGap = grid.lengths.map((_, cell) => 1 / Math.min(gaps[cell] || gaps[1], gaps[cell + 1] || gaps[cell]));
    this.flows = block.column(Cell.Flow, count + 1);
    this.sideVolumes = block.column(Cell.Side);
    // The flows of the last sub-step, and then the method's own.
    this.oldExtras = new Float64Array(count + 1 + (this.method.extras?.length ?? 0));
  }

  start(step: Step): void {
    const { state, cells, method, oldVolumes } = this;
    const { grid } = cells;
    const misfit = this.fit.ofStart(state.stages, state.discharges);
    if (misfit) throw new InputError([misfit]);
    for (let cell = 0; cell < grid.count; cell++)
      oldVolumes[cell] = grid.lengths[cell] * grid.storedAt(cell, state.stages[cell]);
    this.load(oldVolumes, this.oldDischarges);
    method.extras?.fill(0);
    method.start?.(cells.start);
    cells.flows.set(this.flows);
    this.storeExtras(this.oldExtras);
    this.look(step, 0);
  }

  run(step: Step, result: Result): void {
    const isResponse = this.firstEnd.nudge !== 0 || this.lastEnd.nudge !== 0;
    if (step.iteration === 0 && !isResponse) this.plan.length = 0;
    if (this.follow(step, result, isResponse)) return;
    this.plan.length = 0;
    this.follow(step, result, false);
  }

  show(step: Step, { volumes, discharges, extras }: Result): void {
    this.load(volumes, discharges);
    this.look(step, step.end);
    this.present(extras);
  }

  /** Runs through the step by the plan, or makes one. Returns false if the plan will not do. */
  private follow(step: Step, result: Result, mustKeepPlan: boolean): boolean {
    const { cells, method, plan } = this;
    const { count, lengths } = cells.grid;
    const isPlanned = plan.length > 0;
    this.state.stages.set(this.oldStages);
    this.load(this.oldVolumes, this.oldDischarges);
    method.extras?.set(this.oldExtras.subarray(count + 1));
    if (this.state.sides)
      for (let cell = 0; cell < count; cell++) cells.sides[cell] = this.sideVolumes[cell] / step.length;
    const forLaterals = Math.min(1, this.courant) / this.lateralRate(step);
    result.entered = result.left = result.shortfall = result.subSteps = 0;
    this.trouble = undefined;
    for (let left = step.length; left > 0; result.subSteps++) {
      this.look(step, step.end - left);
      const longest = Math.min(this.longest, this.fit.abilities.dryBeds ? forLaterals : this.longest);
      // Equal sub-steps to the end, so that none is left very short.
      if (!isPlanned) plan.push(left / Math.max(1, Math.ceil(left / longest - COUNT_SLACK)));
      const length = plan[result.subSteps];
      if (isPlanned && !mustKeepPlan && !(length <= REPLAN_RATIO * longest)) return false;
      if (!(length > 0) || result.subSteps > MOST_SUB_STEPS) return this.fail(result);
      this.advance(length);
      this.trouble = this.fit.ofRun(cells.start, cells.grid.gravity);
      if (this.trouble) return this.fail(result);
      result.entered += length * cells.flows[0];
      result.left += length * cells.flows[count];
      result.shortfall += cells.shortfall;
      left -= length;
    }
    for (let cell = 0; cell < count; cell++) result.volumes[cell] = lengths[cell] * cells.start.stored[cell];
    result.discharges.set(cells.start.discharges);
    this.storeExtras(result.extras);
    this.present(result.extras);
    return true;
  }

  private fail(result: Result): true {
    this.trouble ??= this.fit.breakdown(this.cells.start);
    this.plan.length = 0;
    result.entered = Number.NaN;
    return true;
  }

  private advance(length: number): void {
    const { cells } = this;
    const water = this.spare;
    this.method.advance(water, length);
    this.spare = cells.start;
    cells.start = water;
    const stress = this.state.block.get(Field.WindStress);
    if (stress === 0) return;
    // The wind pushes by T·τ/ρ, and loses its grip on a film.
    const last = cells.grid.count - (this.lastEnd.isFed ? 2 : 1);
    for (let cell = this.firstEnd.isFed ? 1 : 0; cell <= last; cell++)
      water.discharges[cell] += length * stress * water.widths[cell] * Math.min(1, water.depths[cell] / WIND_DEPTH);
  }

  /** Makes volumes and discharges the water of the cells. The reach's stages must be near theirs. */
  private load(volumes: Float64Array, discharges: Float64Array): void {
    const { spare } = this;
    const { grid, start } = this.cells;
    for (let cell = 0; cell < grid.count; cell++) start.stored[cell] = volumes[cell] / grid.lengths[cell];
    start.discharges.set(discharges);
    spare.stored.set(start.stored);
    spare.stages.set(this.state.stages);
    grid.measure(start, spare);
  }

  /** Gives the network the cells' stages, and the flows with which some extras begin. */
  private present(extras: Float64Array): void {
    this.cells.grid.lookUp(this.cells.start.stages);
    this.flows.set(extras.subarray(0, this.flows.length));
  }

  private storeExtras(extras: Float64Array): void {
    extras.set(this.cells.flows);
    if (this.method.extras) extras.set(this.method.extras, this.flows.length);
  }

  /** Makes the ends ready for a sub-step from a time, and finds how long it may be. */
  private look(step: Step, time: number): void {
    const { cells, firstEnd, lastEnd, perGap } = this;
    const { count, gravity } = cells.grid;
    const { depths, areas, discharges, betas } = cells.start;
    firstEnd.prepare(step, time, cells.start);
    lastEnd.prepare(step, time, cells.start);
    let rate = Math.max(firstEnd.crossingRate, lastEnd.crossingRate);
    for (let cell = 0; cell < count; cell++) {
      if (depths[cell] <= DRY_DEPTH) continue;
      // A front runs onto a dry bed at u + 2c.
      const isFront = Math.min(depths[Math.max(0, cell - 1)], depths[Math.min(count - 1, cell + 1)]) <= DRY_DEPTH;
      const celerity = cells.start.celerity(gravity, cell);
      const speed = (betas[cell] * Math.abs(discharges[cell])) / areas[cell] + (isFront ? 2 : 1) * celerity;
      rate = Math.max(rate, speed * perGap[cell]);
    }
    this.longest = Math.min(this.courant / rate, this.method.longestStep?.(cells.start) ?? Number.POSITIVE_INFINITY);
    cells.stableStep = this.longest;
  }
}
