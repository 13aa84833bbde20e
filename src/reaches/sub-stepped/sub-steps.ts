import type { Trouble } from "../../coupling/link.js";
import type { Step } from "../../coupling/step.js";
import { Cell, Common, Wave } from "../../kernels/layout.js";
import type { ReachState } from "../reach-state.js";
import { type NodeEnd, wettingSpeed } from "./end.js";

/** A step that would take more sub-steps than this is given up for a shorter one. */
export const MOST_SUB_STEPS = 1e6;

/** What a reach comes to after a step. */
export class Result {
  readonly volumes: Float64Array;
  readonly discharges: Float64Array;
  readonly extras: Float64Array;
  /** What entered at the first end, left at the last, and was not there for withdrawals [m³]. */
  entered = 0;
  left = 0;
  shortfall = 0;
  subSteps = 0;

  /** @param column the first of its two */
  constructor({ block }: ReachState, column: Wave, extras: number) {
    this.volumes = block.column(column);
    this.discharges = block.column(column + 1);
    this.extras = new Float64Array(extras);
  }

  /** Adds `factor` times another. */
  add(other: Result, factor: number): void {
    for (let cell = 0; cell < this.volumes.length; cell++) {
      this.volumes[cell] += factor * other.volumes[cell];
      this.discharges[cell] += factor * other.discharges[cell];
    }
    for (let extra = 0; extra < this.extras.length; extra++) this.extras[extra] += factor * other.extras[extra];
    this.entered += factor * other.entered;
    this.left += factor * other.left;
    this.shortfall += factor * other.shortfall;
  }
}

/** Runs a reach through a step of the network, in as many sub-steps as its waves ask for. */
export abstract class SubSteps {
  abstract readonly firstEnd: NodeEnd;
  abstract readonly lastEnd: NodeEnd;
  /** The water and the discharge in each cell at the start of the step [m³], [m³/s]. */
  readonly oldVolumes: Float64Array;
  readonly oldDischarges: Float64Array;
  readonly oldStages: Float64Array;
  /** Whatever else a scheme carries from one step to the next. */
  oldExtras = new Float64Array();
  /** The longest sub-step that the state last looked at allows [s]. */
  longest = 0;
  /** The network's step is never cut below this Courant number for the sake of seeing what the reach does. */
  leastCourant = 2;
  /** Why the last run failed, if there is more to say than that it did. */
  trouble: Trouble | undefined;
  private readonly shortestInterval: number;

  constructor(protected readonly state: ReachState) {
    const { block } = state;
    this.oldDischarges = block.column(Wave.OldDischarge);
    this.oldStages = block.column(Common.OldStage);
    this.oldVolumes = block.column(Cell.Volume);
    this.shortestInterval = 2 * block.column(Cell.Length).reduce((a, b) => Math.min(a, b));
  }

  /** Starts from the old state, which has just been laid. */
  abstract start(step: Step): void;
  /** Leaves `NaN` as what entered, to ask for a shorter step. */
  abstract run(step: Step, result: Result): void;
  /** Makes a result the present state, with its stages and the discharges at its faces. */
  abstract show(step: Step, result: Result): void;

  /** Laterals onto a dry bed start waves of their own, which cross an interval so many times a second. */
  protected lateralRate(step: Step): number {
    const { sides, gravity } = this.state;
    return wettingSpeed(gravity, (sides?.laterals.inflow ?? 0) / step.length) / this.shortestInterval;
  }
}
