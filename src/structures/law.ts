import type { Table } from "../model/types.js";

/** A discharge [m³/s], positive from `from` to `to`, and its derivatives by the two levels [m²/s]. */
export class Flow {
  discharge = 0;
  byFrom = 0;
  byTo = 0;

  set(discharge: number, byFrom: number, byTo: number): void {
    this.discharge = discharge;
    this.byFrom = byFrom;
    this.byTo = byTo;
  }
}

/** How much a structure passes. It stores nothing. */
export interface DischargeLaw {
  /** The level below which it draws nothing from a node [m]; `Infinity` if it has no level of its own. */
  readonly sill: number;
  /** Whether the level at `to` matters, and water may flow back. */
  readonly feelsTailwater: boolean;
  /** If set, the law's discharge is a share of this series against time. */
  readonly demand?: Table;
  /** The headwater above which the law goes beyond the user's table [m]. */
  readonly top?: number;

  /**
   * @param cautious asks for slopes that make Newton slower but surer, where the true ones would make it overshoot
   */
  evaluate(fromLevel: number, toLevel: number, flow: Flow, cautious: boolean): void;
}
