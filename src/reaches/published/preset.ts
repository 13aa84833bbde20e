import type { PublishedOptions } from "../../model/published.js";
import type { Cells } from "./cells.js";
import type { Water } from "./water.js";

/** From the narrowest kind to the widest. `one rectangle` has the same width all along. */
export const SECTION_KINDS = ["one rectangle", "rectangles", "trapezoids", "surveyed"] as const;
export type SectionKind = (typeof SECTION_KINDS)[number];

/** What a scheme can do with its default options. A model that needs more is refused, and a test proves each claim. */
export interface Abilities {
  readonly sections: SectionKind;
  readonly unevenSpacing: boolean;
  readonly dryBeds: boolean;
  /** Whether still water stays still, to round-off, where the bed or the section changes. */
  readonly stillWater: boolean;
  readonly supercritical: boolean;
  /** In space and time together, for a smooth wave. */
  readonly order: number;
}

/** One reach's scheme. */
export interface Method {
  /**
   * Takes one sub-step of `length` seconds from `cells.start`. It writes the mean discharge at every inner face into
   * `cells.flows` and the new discharges into `end`, and last calls `cells.pass(end, length)`.
   */
  advance(end: Water, length: number): void;
  /**
   * Whatever it carries from one sub-step to the next besides the cells' means, such as their slopes. These are saved
   * with a state, put back when a step is tried again, and blended linearly between tries. Nothing else may last.
   */
  readonly extras?: Float64Array;
  /** Sets `extras` for the water with which a run begins. */
  start?(water: Water): void;
  /** The longest sub-step [s] that anything but the Courant number of the waves allows. */
  longestStep?(water: Water): number;
}

/** A published scheme. */
export interface Preset {
  /** The paper, by author and year. */
  readonly source: string;
  /** The method, in a few words. */
  readonly summary: string;
  readonly abilities: Abilities;
  /** The Courant number of its sub-steps, (|u| + c)·Δt/Δx: by default, and the most that may be asked for. */
  readonly courant: number;
  readonly mostCourant: number;
  create(cells: Cells, options: PublishedOptions): Method;
}
