import { RunError } from "../coupling/run-error.js";
import { Step } from "../coupling/step.js";
import { type Corner, corners } from "../model/table.js";
import type { Table, Timing } from "../model/types.js";
import type { Layout } from "./layout.js";
import type { NodeSystem } from "./node-system.js";

/** Times closer together than this [s] are one time: far below any step, and above the round-off of a century. */
export const SAME_TIME = 1e-5;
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

export function boundarySeries(layout: Layout): Table[] {
  const { nodes, reaches, structures } = layout.model;
  const series = [
    ...nodes.map((_, index) => layout.inflow(index)),
    ...nodes.map((node) => (node.type === "stage" || node.type === "inflow" ? node.stage : undefined)),
    ...reaches.flatMap(({ laterals }) => laterals.map(({ discharge }) => discharge)),
    ...structures.map((structure) => (structure.type === "release" ? structure.discharge : undefined)),
  ];
  return [...new Set(series)].filter((table) => table !== undefined);
}

/** Chooses the time steps. They end on every corner of a boundary series, so that no peak falls between two. */
export class Stepper {
  /** [s] since the start. */
  time = 0;
  accepted = 0;
  rejected = 0;
  readonly step = new Step();
  private readonly corners: readonly Corner[];
  private nextCorner = 0;
  private readonly longest: number;
  private readonly errorFloor: number;
  /** The length that the next step would have if no stop were near [s]. */
  private wanted: number;
  private failures = 0;
  private failuresSince = 0;

  constructor(
    private readonly layout: Layout,
    private readonly system: NodeSystem,
    private readonly timing: Timing,
  ) {
    this.corners = boundarySeries(layout)
      .flatMap(corners)
      .filter(({ at }) => at > SAME_TIME)
      .sort((a, b) => a.at - b.at);
    this.longest = this.wanted = Math.min(timing.step ?? timing.output, timing.duration);
    this.errorFloor = Math.min(ERROR_FLOOR, ERROR_FLOOR_SHARE * timing.duration);
  }

  /** Takes and commits one step, which ends no later than `limit`. */
  advance(limit: number): void {
    const { step, system } = this;
    const corner = this.nextCorner < this.corners.length ? this.corners[this.nextCorner].at : limit;
    const stop = corner < limit + SAME_TIME ? corner : limit;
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
      if (isAccepted) break;
      this.rejected++;
    }

    system.commit(step);
    this.accepted++;
    this.time = Math.abs(step.end - limit) < SAME_TIME ? Math.max(limit, step.end) : step.end;
    step.isAbrupt = false;
    for (; this.nextCorner < this.corners.length && this.corners[this.nextCorner].at < this.time + SAME_TIME; ) {
      const { at, isStep } = this.corners[this.nextCorner++];
      step.isAbrupt ||= isStep;
      this.time = Math.max(this.time, at);
    }
    step.previousLength = step.isAbrupt ? 0 : step.length;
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
    system.begin(step);
    throw new RunError(trouble, this.time);
  }
}
