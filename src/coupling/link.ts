import type { Memory } from "./memory.js";
import type { NetworkNode } from "./node.js";
import type { Step } from "./step.js";

/** The water that passes one end of a hosted link during a step: see `Across`. */
export class Crossing {
  volume = 0;
  byFrom = 0;
  byTo = 0;
  velocity = 0;
  froude = 0;
  surge = 1;

  /** Follows the nodes' levels, so that `volume` is what the node system balanced. */
  follow(from: NetworkNode, to: NetworkNode): void {
    this.volume += this.byFrom * from.change + this.byTo * to.change;
  }

  keep(memory: Memory): void {
    this.velocity = memory.number("velocity", this.velocity);
    this.froude = memory.number("froude", this.froude);
    this.surge = memory.number("surge", this.surge);
  }
}

/** Where and why a step could not be solved. */
export interface Trouble {
  readonly place: string;
  readonly cause: string;
  readonly remedy: string;
}

/** Something that carries water between two nodes: a reach or a structure. It owns all the water inside it. */
export type Link = HostedLink | KernelLink;

interface AnyLink {
  readonly from: NetworkNode;
  readonly to: NetworkNode;
  /** The water inside the link [m³]. */
  storage(): number;
  /** Is told that it kept the step short, by its error or by not converging. */
  noteCut(): void;
  /** Is told that it made a step fail. Returns whether it has changed its method, so that the step may be tried again. */
  recover?(step: Step): boolean;
  /** Explains why the link did not converge. */
  trouble(): Trouble;
}

/** A reach that the kernels take through the same phases as a `HostedLink`, together with all others of its kind. */
export interface KernelLink extends AnyLink {
  readonly isHosted: false;
  /** Whether `prepare` has to be called before each try of a step. */
  readonly needsPreparing: boolean;
  prepare(step: Step): void;
}

/**
 * A link that is stepped here, outside the kernels.
 *
 * A step is `begin`, then `linearise` and `correct` in turn until every link and node has converged, then `commit`.
 * Until `commit`, `begin` may be called again with a shorter step.
 */
export interface HostedLink extends AnyLink {
  readonly isHosted: true;
  readonly entering: Crossing;
  readonly leaving: Crossing;
  /** The volume that comes in from the sides during the step, and that which is taken out there [m³]. */
  readonly sideInflow: number;
  readonly sideOutflow: number;

  /** Goes back to the last committed state, and makes a first guess for the step. */
  begin(step: Step): void;
  /** Sets both crossings for the nodes' trial levels. */
  linearise(step: Step): void;
  /**
   * Takes the nodes' level changes, once both crossings have followed them. Returns the size of its own correction
   * in tolerances: 1 or less has converged, and `NaN` asks for a shorter step.
   */
  correct(step: Step): number;
  /** For a converged step: the longest [s] that would have kept the link's error within tolerance. */
  longestStep(step: Step): number;
  /** Books exactly the volumes of its crossings. */
  commit(step: Step): void;
}
