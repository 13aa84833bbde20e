import type { Link } from "../coupling/link.js";
import type { Memory } from "../coupling/memory.js";
import type { NetworkNode } from "../coupling/node.js";
import type { UnitSystem } from "../model/types.js";
import type { ReachState } from "./reach-state.js";

/** What a scheme is given to make a link of. */
export interface ReachSetting {
  readonly state: ReachState;
  readonly from: NetworkNode;
  readonly to: NetworkNode;
  readonly units: UnitSystem;
  /** Shared by the pieces that taps cut a reach into, which are handed over to another scheme together. */
  readonly run: { isHandedOver: boolean };
  /** Whether the river runs on through a tap at its first and at its last section, so that these are no true ends. */
  readonly runsOn: readonly [first: boolean, last: boolean];
}

/** A reach, whatever its scheme. After each `commit`, its state holds the stage and discharge at every section. */
export type ReachLink = SchemeReach & Link;

export interface SchemeReach {
  readonly state: ReachState;
  /** If it weights what crosses its ends by a θ, that θ. Structures beside it then take the same. */
  readonly theta: number | undefined;
  /** The longest step [s] that it can take at a bearable cost while the start is being found. */
  longestHeldStep?(): number;
  /** Another scheme on the same state, which finds nearly the same steady flow far sooner. */
  standIn?(): ReachLink;
  /** How many steps of its own it has taken in all that are committed, if it takes any. */
  readonly subStepCount?: number;
  /** Starts afresh from the stages and discharges in its state. */
  start(): void;
  /** Writes the discharge at each section for a step that has converged, and is not yet committed. */
  trialDischarges(discharges: Float64Array): void;
  /** Saves or restores all that lasts from one step to the next. */
  keep(memory: Memory): void;
}
