// Goffin and others' (2020) solver: explicit steps in pseudo-time, accelerated, in a window that slides upstream.
import { GREATEST_DEPTH } from "../../../sections/cross-section.js";
import { Krylov } from "./krylov.js";
import { SplitFlux } from "./split-flux.js";
import type { SteadySolution, SteadyTask } from "./task.js";

/**
 * Their thresholds ξf and ξp, as corrections of the stage [m], which suit a river of any size. A network's solver takes
 * slopes over a micrometre, so the final one is fine. The ratio is the one that they advise.
 */
const FINAL_CORRECTION = 1e-11;
const PARTIAL_CORRECTION = 1e6 * FINAL_CORRECTION;
/** Their η: there is no acceleration while neighbouring areas differ by more than this share. */
const SUDDEN_CHANGE = 0.5;
/** A step changes a depth by at most this share. */
const MOST_CHANGE = 0.2;
/** A window that has not settled after so many accelerated steps goes on with plain ones, which are slow but sure. */
const MOST_ACCELERATED = 2000;
/** It is given up after so many steps, and so many more for each of its sections. */
const MOST_STEPS = { base: 20_000, bySection: 200 };

export function pseudoTime(task: SteadyTask): SteadySolution {
  return new SlidingWindow(task).solve();
}

class SlidingWindow {
  private readonly flow: SplitFlux;
  private readonly krylov: Krylov;
  private readonly corrections: Float64Array;
  /** The sections that are sought, and those of them that are in the window. */
  private readonly first: number;
  private readonly last: number;
  private top: number;
  private bottom: number;
  private worst = 0;
  private iterations = 0;
  private sectionSteps = 0;

  constructor(private readonly task: SteadyTask) {
    const { sections, inletStage, outletStage } = task;
    this.flow = new SplitFlux(task);
    this.krylov = new Krylov(sections.length);
    this.corrections = new Float64Array(sections.length);
    this.first = inletStage === undefined ? 0 : 1;
    this.last = sections.length - (outletStage === undefined ? 1 : 2);
    this.top = this.last + 1;
    this.bottom = this.last;
    // The paper lets a level at the inlet act through the first cell's balance (eq. 8). Here that section has it.
    if (inletStage !== undefined) this.flow.set(0, inletStage);
    if (outletStage !== undefined) this.flow.set(this.top, outletStage);
  }

  solve(): SteadySolution {
    this.extend();
    for (;;) {
      const isWhole = this.top === this.first;
      if (!this.settle(isWhole ? FINAL_CORRECTION : PARTIAL_CORRECTION)) return this.solution(this.worst);
      // The paper estimates what has become of the last section that was shed (eq. 18). Its balance costs no more.
      if (this.bottom < this.last && !this.isFinal(this.bottom + 1)) {
        this.bottom++;
        continue;
      }
      if (isWhole) return this.solution(undefined);
      while (this.bottom > this.top && this.isFinal(this.bottom)) this.bottom--;
      this.extend();
    }
  }

  private solution(unsettled: number | undefined): SteadySolution {
    const { flow, task, iterations, sectionSteps } = this;
    // An end that has been stopped at critical depth is there but for the last correction.
    for (const end of [0, task.sections.length - 1])
      if (Math.abs(flow.stages[end] - task.criticalStages[end]) <= this.tolerance(end, FINAL_CORRECTION))
        flow.stages[end] = task.criticalStages[end];
    return { stages: flow.stages, unsettled, iterations, sectionSteps };
  }

  /** Adds a section; or a supercritical run whole, with the subcritical section above it. */
  private extend(): void {
    const { guess, criticalStages } = this.task;
    const isSlow = (section: number): boolean => guess[section] > criticalStages[section];
    while (this.top > this.first) {
      const below = this.top--;
      // The paper does not say how a section starts. It takes the guess, raised as much as its neighbour has been.
      const raised = isSlow(this.top) && isSlow(below) ? this.flow.stages[below] - guess[below] : 0;
      this.flow.set(this.top, guess[this.top] + (guess[this.top] + raised > criticalStages[this.top] ? raised : 0));
      if (isSlow(this.top)) return;
    }
  }

  /** Steps the window until no correction exceeds a threshold. Returns whether that came about. */
  private settle(threshold: number): boolean {
    const { flow, krylov, corrections, top, bottom } = this;
    const most = MOST_STEPS.base + MOST_STEPS.bySection * (bottom - top);
    krylov.forget();
    for (let step = 0; step < most; step++) {
      let largest = 0;
      let isSmooth = step < MOST_ACCELERATED;
      for (let section = top; section <= bottom; section++) {
        corrections[section] = this.correction(section);
        const excess = Math.abs(corrections[section]) / this.tolerance(section, threshold);
        if (!(excess <= largest)) this.worst = section;
        if (!(excess < Number.POSITIVE_INFINITY && this.depth(section) < GREATEST_DEPTH)) return false;
        largest = Math.max(largest, excess);
        if (section < bottom)
          isSmooth &&=
            Math.abs(flow.areas[section + 1] - flow.areas[section]) <= SUDDEN_CHANGE * flow.areas[section + 1];
      }
      if (largest <= 1) return true;
      let moves = isSmooth ? krylov.accelerate(corrections, top, bottom) : corrections;
      if (!isSmooth || this.isRash(moves)) {
        moves = corrections;
        krylov.forget();
      }
      for (let section = top; section <= bottom; section++) {
        const limit = MOST_CHANGE * this.depth(section);
        flow.set(section, flow.stages[section] + Math.max(-limit, Math.min(limit, moves[section])));
      }
      this.iterations++;
      this.sectionSteps += bottom - top + 1;
    }
    return false;
  }

  private correction(section: number): number {
    return this.flow.correction(section, section === this.top && (section > this.first || section === 0));
  }

  private isFinal(section: number): boolean {
    return Math.abs(this.correction(section)) <= this.tolerance(section, FINAL_CORRECTION);
  }

  /** No finer than a stage can be written. */
  private tolerance(section: number, threshold: number): number {
    return threshold + 4 * Number.EPSILON * Math.abs(this.flow.stages[section]);
  }

  private isRash(moves: Float64Array): boolean {
    for (let section = this.top; section <= this.bottom; section++)
      if (!(Math.abs(moves[section]) <= MOST_CHANGE * this.depth(section))) return true;
    return false;
  }

  private depth(section: number): number {
    return this.flow.stages[section] - this.task.sections[section].sill;
  }
}
