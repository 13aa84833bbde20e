import { Crossing, type HostedLink, type Trouble } from "../../coupling/link.js";
import type { Memory } from "../../coupling/memory.js";
import { Step } from "../../coupling/step.js";
import { Cell, Common, Field, STAGE_ERROR, Wave } from "../../kernels/layout.js";
import { LEVEL_CONVERGENCE } from "../../kernels/tolerances.js";
import { CellReach } from "../cell-reach.js";
import { StaggeredReach } from "../implicit-fv/reach.js";
import type { ReachLink, ReachSetting, SchemeReach } from "../reach-link.js";
import type { NodeEnd } from "./end.js";
import { Result, type SubSteps } from "./sub-steps.js";

/** A level is nudged by this share of its depth, and at least by this much [m], to find the response to it. */
const NUDGE_SHARE = 1e-4;
const LEAST_NUDGE = 1e-5;
/** After this many iterations the level is nudged back to where it last stood, which spans any kink between. */
const TANGENT_ITERATIONS = 8;
/** A level or a step that changes by less than this share of its depth or length leaves the responses as they were. */
const SLIGHT_SHARE = 0.01;
/** While the start is being found, a step of the network is this many sub-steps. */
const HELD_SUB_STEPS = 300;
/** A node that only feeds the reach takes its level from the end cell, through a made-up surface of this size [m²]. */
const GAUGE_SURFACE = 1;
/** A volume [m³] that is round-off. */
const SLIGHT_VOLUME = 1e-9;

/**
 * A reach whose scheme takes steps of its own, as `godunov` and the published schemes do. It runs through each step
 * of the network for the trial levels, and again with each sought level nudged. Its last correction is a blend of
 * those runs, and so has exactly the volumes that the nodes balanced.
 */
export class SubSteppedReach extends CellReach implements SchemeReach, HostedLink {
  readonly isHosted = true;
  readonly entering = new Crossing();
  readonly leaving = new Crossing();
  sideOutflow = 0;
  subStepCount = 0;
  private readonly firstEnd: NodeEnd;
  private readonly lastEnd: NodeEnd;
  private readonly subSteps: SubSteps;
  private readonly result: Result;
  /** How the result changes with the nudge of each node's level. */
  private readonly byFrom: Result;
  private readonly byTo: Result;
  private fromNudge = 0;
  private toNudge = 0;
  /** The length of the step for which they were found [s]. */
  private respondedLength = 0;
  private readonly oldStages: Float64Array;
  private readonly stageRates: Float64Array;

  constructor(setting: ReachSetting, createSubSteps: () => SubSteps) {
    super(setting);
    const { block } = this.state;
    this.subSteps = createSubSteps();
    ({ firstEnd: this.firstEnd, lastEnd: this.lastEnd } = this.subSteps);
    [this.result, this.byFrom, this.byTo] = [Wave.Result, Wave.ByFrom, Wave.ByTo].map(
      (column) => new Result(this.state, column, this.subSteps.oldExtras.length),
    );
    this.oldStages = this.subSteps.oldStages;
    this.stageRates = block.column(Common.StageRate);
  }

  get sideInflow(): number {
    return this.state.sides?.laterals.inflow ?? 0;
  }

  standIn(): ReachLink {
    this.state.block.clearFrom(Cell.Count);
    const standIn = new StaggeredReach(this.setting);
    standIn.start();
    return standIn;
  }

  longestHeldStep(): number {
    return HELD_SUB_STEPS * this.subSteps.longest;
  }

  start(): void {
    const { state, subSteps } = this;
    const step = Step.held(1);
    this.respondedLength = 0;
    state.block.clearFrom(Cell.Count);
    state.run.startCells(state.block.address);
    this.firstEnd.reset();
    this.lastEnd.reset();
    subSteps.oldDischarges.set(state.discharges);
    this.firstEnd.commit(this.entering, true);
    this.lastEnd.commit(this.leaving, true);
    this.begin(step);
    subSteps.start(step);
    this.begin(step);
  }

  begin(step: Step): void {
    this.state.block.set(Field.Step, step.length);
    this.state.sides?.actOnCells(step);
    this.firstEnd.begin(step);
    this.lastEnd.begin(step);
    this.state.stages.set(this.oldStages);
    this.state.run.measureAllCells(this.state.block.address);
  }

  linearise(step: Step): void {
    const { result, entering, leaving, firstEnd, lastEnd, byFrom, byTo } = this;
    if (step.iteration === 0 || firstEnd.isSought || lastEnd.isSought) this.subSteps.run(step, result);
    firstEnd.announce(entering);
    lastEnd.announce(leaving);
    if (!this.responsesStand(step)) {
      this.fromNudge = this.respond(step, firstEnd, byFrom);
      this.toNudge = this.respond(step, lastEnd, byTo);
      this.respondedLength = step.length;
    }
    entering.volume = result.entered;
    leaving.volume = result.left;
    entering.byFrom = firstEnd.isSought ? byFrom.entered / this.fromNudge : 0;
    leaving.byFrom = firstEnd.isSought ? byFrom.left / this.fromNudge : 0;
    entering.byTo = lastEnd.isSought ? byTo.entered / this.toNudge : 0;
    leaving.byTo = lastEnd.isSought ? byTo.left / this.toNudge : 0;
    if (firstEnd.isFed) entering.byFrom = GAUGE_SURFACE;
    if (lastEnd.isFed) leaving.byTo = -GAUGE_SURFACE;
  }

  correct(step: Step): number {
    const { result, from, to, firstEnd, lastEnd } = this;
    if (firstEnd.isSought) result.add(this.byFrom, from.change / this.fromNudge);
    if (lastEnd.isSought) result.add(this.byTo, to.change / this.toNudge);
    const unmet = Math.abs(this.entering.volume - result.entered) + Math.abs(this.leaving.volume - result.left);
    // Only a node that asks the reach for more water than it has leaves a difference, and no iteration mends that.
    if (unmet > SLIGHT_VOLUME * (1 + Math.abs(result.entered) + Math.abs(result.left))) return Number.NaN;
    this.entering.volume = result.entered;
    this.leaving.volume = result.left;
    const moved = Math.max(firstEnd.isSought ? Math.abs(from.change) : 0, lastEnd.isSought ? Math.abs(to.change) : 0);
    if (moved > LEVEL_CONVERGENCE) return moved / LEVEL_CONVERGENCE;
    // A blend of runs can leave the cell at a front a little below empty.
    if (this.state.run.coverDebts(this.state.block.address, Wave.Result) > SLIGHT_VOLUME) return 2;
    this.subSteps.show(step, result);
    return 0;
  }

  longestStep(step: Step): number {
    const forEnds = Math.min(
      this.longestForEnd(step, this.firstEnd, 0),
      this.longestForEnd(step, this.lastEnd, this.oldStages.length - 1),
    );
    const { run, block } = this.state;
    const forCells = run.longestCellStep(block.address, step.length, step.previousLength, this.subSteps.leastCourant);
    return Math.min(forCells, Math.max(forEnds, this.subSteps.longest));
  }

  commit(step: Step): void {
    const { state, result, firstEnd, lastEnd } = this;
    this.subSteps.oldVolumes.set(result.volumes);
    this.subSteps.oldDischarges.set(result.discharges);
    this.subSteps.oldExtras.set(result.extras);
    for (let cell = 0; cell < this.oldStages.length; cell++) {
      this.stageRates[cell] = (state.stages[cell] - this.oldStages[cell]) / step.length;
    }
    this.oldStages.set(state.stages);
    firstEnd.alignDischarge(step, result.entered);
    lastEnd.alignDischarge(step, result.left);
    state.run.interpolateDischarges(state.block.address);
    if (firstEnd.isFed) this.from.level = state.stages[0];
    if (lastEnd.isFed) this.to.level = state.stages[state.stages.length - 1];
    if (!step.isHeld) {
      state.block.set(Field.TotalShortfall, state.shortfall + result.shortfall);
      this.subStepCount += result.subSteps;
    }
    this.sideOutflow = (state.sides?.laterals.outflow ?? 0) - result.shortfall;
    firstEnd.commit(this.entering, false);
    lastEnd.commit(this.leaving, false);
    state.stages[0] = firstEnd.stage;
    state.stages[state.stages.length - 1] = lastEnd.stage;
  }

  override trouble(): Trouble {
    return this.subSteps.trouble ?? super.trouble();
  }

  override keep(memory: Memory): void {
    super.keep(memory);
    memory.array("cellDischarges", this.subSteps.oldDischarges);
    if (this.subSteps.oldExtras.length > 0) memory.array("extras", this.subSteps.oldExtras);
    // A state need not have this count, on which no result depends.
    const results = memory.results();
    if (results && (!memory.isRestoring || results.has("subSteps")))
      this.subStepCount = results.number("subSteps", this.subStepCount);
    this.entering.keep(memory.part("entering"));
    this.leaving.keep(memory.part("leaving"));
    this.firstEnd.keep(memory.part("entering"));
    this.lastEnd.keep(memory.part("leaving"));
  }

  /** A node's level is all but straight within a step, so a bore has to pass it in many. */
  private longestForEnd(step: Step, end: NodeEnd, section: number): number {
    if (!end.isSought) return Number.POSITIVE_INFINITY;
    const miss = Math.abs(this.state.stages[section] - this.oldStages[section] - step.ahead * this.stageRates[section]);
    return step.lengthFor(miss / (STAGE_ERROR + SLIGHT_SHARE * Math.max(0, end.depth)));
  }

  /** Whether the last responses will do again: in a step's second iteration, or from one held step to the next. */
  private responsesStand(step: Step): boolean {
    const isRepeat = step.iteration === 1 || (step.iteration === 0 && step.isHeld);
    const isSameStep = Math.abs(step.length - this.respondedLength) < SLIGHT_SHARE * step.length;
    return isRepeat && isSameStep && hasHardlyMoved(this.firstEnd) && hasHardlyMoved(this.lastEnd);
  }

  /** Runs the step again with a sought level nudged, and leaves the difference in `response`. Returns the nudge. */
  private respond(step: Step, end: NodeEnd, response: Result): number {
    if (!end.isSought) return 0;
    const { change } = end.node;
    const isSecant = step.iteration >= TANGENT_ITERATIONS && Math.abs(change) > LEAST_NUDGE;
    const nudge = isSecant ? -change : Math.max(LEAST_NUDGE, NUDGE_SHARE * end.depth);
    end.nudge = nudge;
    this.subSteps.run(step, response);
    end.nudge = 0;
    response.add(this.result, -1);
    return nudge;
  }
}

function hasHardlyMoved({ isSought, node, depth }: NodeEnd): boolean {
  return !isSought || Math.abs(node.change) < SLIGHT_SHARE * depth;
}
