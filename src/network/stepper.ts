import type { Memory } from "../coupling/memory.js";
import { RunError } from "../coupling/run-error.js";
import { Step } from "../coupling/step.js";
import { SAME_TIME } from "../kernels/tolerances.js";
import { type Corner, corners, felt, valueAt } from "../model/table.js";
import type { Table, Timing } from "../model/types.js";
import { rootBetween } from "../numerics/roots.js";
import { boundarySeries } from "./boundaries.js";
import type { Layout } from "./layout.js";
import type { NodeSystem } from "./node-system.js";

/** A step that does not converge at this length [s] will not at any. */
const SHORTEST_STEP = 1e-4;
/** A run that fails this many steps within `STALL_TIME` [s] is crawling, and is stopped. */
const STALL_FAILURES = 2000;
const STALL_TIME = 60;
/** The error estimate never asks for less than this [s], or this share of the run: at a jump it would never be met. */
const ERROR_FLOOR = 1;
const ERROR_FLOOR_SHARE = 1e-4;
/** A step is redone if it was this many times longer than its error allows. */
const REJECTION_FACTOR = 2;
const MOST_GROWTH = 2;
const CUT_ON_FAILURE = 3;
/** A step ends no later than this [s] after a rule's threshold is crossed. */
const EVENT_TIME = 0.1;
/** A boundary that goes on from a saved state with a value that differs by more than this share has jumped. */
const JUMP = 1e-9;

/** Chooses the time steps. They end on every corner of a boundary series, so that no peak falls between two, and wherever a rule switches. */
export class Stepper {
  /** [s] since the start. */
  time = 0;
  accepted = 0;
  rejected = 0;
  readonly step = new Step();
  /** How often the boundary series turn. */
  readonly turns: number;
  private readonly series: ReadonlyMap<string, Table>;
  private corners: readonly Corner[];
  private areCornersStale = false;
  private nextCorner = 0;
  private readonly longest: number;
  private readonly errorFloor: number;
  /** The length that the next step would have if no stop were near [s]. */
  private wanted: number;
  private failures = 0;
  private failuresSince = 0;

  /** @param margin for a converged step: above 0 if it has carried some rule past its threshold */
  constructor(
    private readonly layout: Layout,
    private readonly system: NodeSystem,
    private readonly timing: Timing,
    private readonly margin: (() => number) | undefined,
  ) {
    this.series = boundarySeries(layout.model);
    const all = this.allCorners();
    this.turns = all.length;
    this.corners = all.filter(({ at }) => at > SAME_TIME);
    this.longest = this.wanted = Math.min(timing.step ?? timing.output, timing.duration);
    this.errorFloor = Math.min(ERROR_FLOOR, ERROR_FLOOR_SHARE * timing.duration);
  }

  /** Says that something jumps at the present time. */
  jolt(): void {
    this.step.isAbrupt = true;
    this.step.previousLength = 0;
  }

  /** Says that a series has been replaced, so that steps no longer end on the old one's corners. */
  forgetCorners(): void {
    this.areCornersStale = true;
  }

  /** Takes and commits one step, which ends no later than `limit`, nor than `due`, when a rule must be looked at. */
  advance(limit: number, due: number): void {
    const { step, system } = this;
    if (this.areCornersStale) {
      this.corners = this.allCorners().filter(({ at }) => at > this.time + SAME_TIME);
      this.nextCorner = 0;
      this.areCornersStale = false;
    }
    const corner = this.nextCorner < this.corners.length ? this.corners[this.nextCorner].at : Number.POSITIVE_INFINITY;
    const fixed = corner < limit + SAME_TIME ? corner : limit;
    const stop = due < fixed - SAME_TIME ? due : fixed;
    step.start = this.time;
    for (;;) {
      // Equal steps to the stop, so that none is left very short.
      const count = Math.ceil((stop - this.time) / this.wanted - 1e-6);
      step.end = count > 1 ? this.time + (stop - this.time) / count : stop;
      step.length = step.end - step.start;
      if (!system.solve(step)) {
        this.retreat();
        continue;
      }
      const allowed =
        this.timing.control === "error" ? Math.max(system.longestStep(step), this.errorFloor) : this.longest;
      if (allowed < this.longest / REJECTION_FACTOR) system.noteCut();
      const isAccepted = step.length <= REJECTION_FACTOR * allowed;
      this.wanted = Math.min(this.longest, allowed, MOST_GROWTH * Math.min(this.wanted, MOST_GROWTH * step.length));
      if (!isAccepted) this.rejected++;
      else if (this.endAtThreshold()) break;
      else this.retreat();
    }

    system.commit(step);
    this.accepted++;
    this.time = Math.abs(step.end - limit) < SAME_TIME ? Math.max(limit, step.end) : step.end;
    step.isAbrupt = false;
    this.passCorners();
    step.previousLength = step.isAbrupt ? 0 : step.length;
  }

  /** `time` must have been set. */
  keep(memory: Memory): void {
    const { step } = this;
    step.isAbrupt = memory.flag("isAbrupt", step.isAbrupt);
    step.previousLength = memory.number("previousLength", step.previousLength);
    this.wanted = Math.min(this.longest, memory.number("wanted", this.wanted));
    this.failures = memory.number("failures", this.failures);
    this.failuresSince = memory.time("failuresSince", this.failuresSince);
    const results = memory.results();
    this.accepted = results?.number("accepted", this.accepted) ?? this.accepted;
    this.rejected = results?.number("rejected", this.rejected) ?? this.rejected;

    const boundaries = memory.part("boundaries");
    for (const [name, series] of this.series) {
      const before = memory.isRestoring && !boundaries.has(name) ? 0 : boundaries.number(name, felt(series, this.time));
      if (memory.isRestoring && Math.abs(valueAt(series, this.time) - before) > JUMP * Math.abs(before)) this.jolt();
    }
    while (this.corners[this.nextCorner]?.at < this.time + SAME_TIME) this.nextCorner++;
  }

  /** Cuts a converged step back to where a rule's threshold is crossed, if one is. Returns whether it is still converged. */
  private endAtThreshold(): boolean {
    const { step, system, margin } = this;
    const whole = { end: step.end, margin: margin?.() ?? 0 };
    if (!margin || !(whole.margin > 0) || step.length <= EVENT_TIME) return true;
    let [crossed, hasFailed] = [whole.end, false];
    const marginAt = (end: number): number => {
      step.end = end;
      step.length = end - step.start;
      hasFailed ||= !system.solve(step);
      if (hasFailed) return 0;
      system.longestStep(step);
      const value = margin();
      if (value > 0) crossed = Math.min(crossed, end);
      return value;
    };
    const soonest = step.start + EVENT_TIME / 2;
    const atSoonest = marginAt(soonest);
    if (atSoonest < 0) rootBetween(marginAt, soonest, atSoonest, whole.end, whole.margin, EVENT_TIME / 2);
    if (step.end !== crossed && !hasFailed) marginAt(crossed);
    return !hasFailed;
  }

  private allCorners(): Corner[] {
    return [...new Set(this.series.values())].flatMap(corners).sort((a, b) => a.at - b.at);
  }

  private passCorners(): void {
    const { step } = this;
    for (; this.nextCorner < this.corners.length && this.corners[this.nextCorner].at < this.time + SAME_TIME; ) {
      const { at, isStep } = this.corners[this.nextCorner++];
      step.isAbrupt ||= isStep;
      this.time = Math.max(this.time, at);
    }
  }

  /** After a step that did not converge: shortens it, or gives up. */
  private retreat(): void {
    const { step, system, layout } = this;
    this.rejected++;
    system.noteCut();
    if (system.recover(step)) return;
    this.wanted = step.length / CUT_ON_FAILURE;
    if (this.time > this.failuresSince + STALL_TIME) {
      this.failuresSince = this.time;
      this.failures = 0;
    }
    if (this.wanted >= SHORTEST_STEP && ++this.failures < STALL_FAILURES) return;
    const trouble = system.trouble((node) => layout.describeNode(node));
    step.previousLength = 0;
    system.goBack(step);
    throw new RunError(trouble, this.time);
  }
}
