import type { Cells } from "../cells.js";
import type { Condition, HeldEnd } from "../end.js";
import type { Method } from "../preset.js";
import { Water } from "../water.js";
import { giveUp, transportStep } from "./bounds.js";
import { Element, type Weights } from "./element.js";
import { FaceSystem } from "./face-system.js";

/** Steep waves need a Courant number of at most 0.8, says the book. It is asked here of the water's own speed. */
const MOST_INTERVALS = 0.8;
/** Newton's method ends on corrections below this share of the area, or of the critical flow. Far less is then left. */
const LAST_CORRECTION = 1e-7;
/** It takes 3 to 5 at a bore, and more in a compound section, whose derivatives are only estimated. */
const MOST_ITERATIONS = 20;

/**
 * Galerkin's method on linear elements, with the weight ω in place of its 2/3 and θ in time, solved by Newton's method
 * (Szymkiewicz 2010, sections 8.3 and 8.6.3). Its nodes are the sections.
 *
 * Its zigzags travel against the stream, and would pile up at an end whose discharge was fixed. So a supply crosses
 * the end in full, but only draws the node's own discharge towards it, as a wave that entered there would.
 */
export class ModifiedFem implements Method {
  /** By how much the discharge of the first node and of the last exceeds the supply there [m³/s]. */
  readonly extras = new Float64Array(2);
  private readonly system: FaceSystem;
  private readonly element: Element;
  private readonly old: Water;
  private readonly trial: Water;

  constructor(
    private readonly cells: Cells,
    weights: Weights,
  ) {
    const { grid } = cells;
    this.system = new FaceSystem(grid.count, 1);
    this.element = new Element(grid, cells.sides, this.system, weights);
    this.old = new Water(grid.count);
    this.trial = new Water(grid.count);
  }

  longestStep(water: Water): number {
    return transportStep(this.cells, water, MOST_INTERVALS);
  }

  advance(end: Water, length: number): void {
    const { cells, system, extras, old, trial } = this;
    const { grid, start, sides, firstEnd, lastEnd } = cells;
    const bottom = grid.count - 1;
    const first = firstEnd.condition(length, sides[0]);
    const last = lastEnd.condition(length, sides[bottom]);
    old.copy(start);
    old.discharges[0] += extras[0];
    old.discharges[bottom] += extras[1];
    trial.copy(old);
    let unsettled: number | undefined = 0;
    for (let iteration = 0; unsettled !== undefined && iteration < MOST_ITERATIONS; iteration++) {
      if (iteration > 0) grid.measure(trial, old);
      this.gather(length);
      this.close(firstEnd, first);
      this.close(lastEnd, last);
      system.solve();
      unsettled = this.correct();
    }
    if (unsettled !== undefined) {
      end.copy(start);
      giveUp(end, unsettled);
      return;
    }
    for (let face = 1; face <= bottom; face++) cells.flows[face] = system.flowAt(face);
    end.discharges.set(trial.discharges);
    extras[0] = firstEnd.isFed ? trial.discharges[0] - first.discharge : 0;
    extras[1] = lastEnd.isFed ? trial.discharges[bottom] - last.discharge : 0;
    cells.pass(end, length);
  }

  private gather(length: number): void {
    const { system, old, trial } = this;
    const { grid, sides } = this.cells;
    system.clear();
    for (let face = 1; face < grid.count; face++) this.element.add(face, old, trial, length);
    for (let cell = 0; cell < grid.count; cell++) {
      const mass = grid.lengths[cell] / length;
      system.addStorage(cell, mass, sides[cell] - mass * (trial.stored[cell] - old.stored[cell]));
      system.addInertia(cell, mass, -mass * (trial.discharges[cell] - old.discharges[cell]));
    }
  }

  private close(end: HeldEnd, { holds, stored, flow, discharge, isJet }: Condition): void {
    const { system, old, trial } = this;
    const { section } = end;
    const lack = discharge - trial.discharges[section];
    const isDrawn = holds === "supply" && !isJet;
    if (isDrawn) {
      const celerity = old.celerity(this.cells.grid.gravity, section);
      system.addInertia(section, celerity, celerity * lack);
    }
    system.close(end, isDrawn ? "flow" : holds, stored - trial.stored[section], flow, lack);
  }

  /** Corrects the trial. Returns the node that was furthest out, unless all have settled. */
  private correct(): number | undefined {
    const { system, old, trial } = this;
    const { count, gravity } = this.cells.grid;
    let worst: number | undefined;
    let largest = LAST_CORRECTION;
    for (let cell = 0; cell < count; cell++) {
      const [storing, speeding] = [system.levelChange(cell), system.motionChange(cell)];
      trial.stored[cell] += storing;
      trial.discharges[cell] += speeding;
      const size = (Math.abs(storing) + Math.abs(speeding) / old.celerity(gravity, cell)) / old.areas[cell];
      if (size <= largest) continue;
      if (Number.isNaN(size)) return cell;
      worst = cell;
      largest = size;
    }
    return worst;
  }
}
