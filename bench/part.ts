import type { Target } from "./targets.js";

export interface Settings {
  /** The folder that holds `long-river` and the other cases. */
  readonly cases: string;
  /** An empty folder, which is removed after the part. */
  readonly scratch: string;
  readonly rounds: number;
  /** Of the ensemble. */
  readonly members: number;
  /** Generated models with more sections than this are left out. */
  readonly mostSections: number;
}

/** Prints its table, and returns what it has measured of the project's targets. */
export type Part = (settings: Settings) => Target[];
