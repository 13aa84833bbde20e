import { integral, valueAt, valueBefore } from "../model/table.js";
import type { Table } from "../model/types.js";

/** The time step being tried. One record serves the whole run. */
export class Step {
  /** [s] since the start of the run. */
  start = 0;
  end = 0;
  length = 0;
  /** The length of the step before [s], or 0 if it says nothing about this one. */
  previousLength = 0;
  /** Whether the step begins with a jump in a boundary value. Links then weight it fully implicitly, lest they ring. */
  isAbrupt = false;
  /** Whether the boundaries are held at their first values, as they are while the start is being found. */
  isHeld = false;
  /** Counts Newton's iterations, from 0. */
  iteration = 0;

  /** A fully implicit step with the boundaries held. */
  static held(length: number): Step {
    const step = new Step();
    step.isHeld = step.isAbrupt = true;
    step.length = step.end = length;
    return step;
  }

  /** How long the rates of the step before may be carried on for a first guess [s]. */
  get ahead(): number {
    return this.previousLength > 0 ? this.length : 0;
  }

  /** BDF2's weight of the new time level, (1 + ω)/(1 + 2ω) for a step ω times the last; 1 without a last. */
  get gamma(): number {
    return this.previousLength > 0 ? (this.previousLength + this.length) / (this.previousLength + 2 * this.length) : 1;
  }

  valueAtStart(series: Table): number {
    return valueAt(series, this.isHeld ? 0 : this.start);
  }

  valueAtEnd(series: Table): number {
    return this.isHeld ? valueAt(series, 0) : valueBefore(series, this.end);
  }

  /** The exact volume [m³] that a discharge series gives during the step. */
  volumeOf(series: Table): number {
    return this.isHeld ? this.length * valueAt(series, 0) : integral(series, this.start, this.end);
  }

  /**
   * The longest step that would meet a tolerance, given how far this step ended from its first guess, in tolerances.
   * That distance is ½·y″·Δt·(Δt + Δt_before); the part of it held to the tolerance is ½·y″·Δt².
   */
  lengthFor(miss: number): number {
    return this.length / Math.sqrt((miss * this.length) / (this.length + this.previousLength));
  }
}
