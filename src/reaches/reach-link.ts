import type { Link } from "../coupling/link.js";
import type { NetworkNode } from "../coupling/node.js";
import type { UnitSystem } from "../model/types.js";
import type { ReachState } from "./reach-state.js";

/** What a scheme is given to make a link of. */
export interface ReachSetting {
  readonly state: ReachState;
  readonly from: NetworkNode;
  readonly to: NetworkNode;
  readonly units: UnitSystem;
}

/** A reach, whatever its scheme. After each `commit`, its state holds the stage and discharge at every section. */
export interface ReachLink extends Link {
  readonly state: ReachState;
  /** The weight of the new time level in what crosses its ends. Structures beside it take the same. */
  readonly theta: number;
  /** Starts afresh from the stages and discharges in its state. */
  start(): void;
}
