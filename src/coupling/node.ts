import type { Coupling, InflowNode, Table } from "../model/types.js";
import type { Memory } from "./memory.js";
import type { Step } from "./step.js";

/**
 * The depth [m] over a node's floor within which its outflows fade to nothing. Fading keeps the equations solvable
 * in an empty pool, where cutting the level off afterwards would create water.
 */
export const FADE_DEPTH = 1e-3;
/** A level this far below the floor [m] is still on it: that is round-off. */
export const FLOOR_SLACK = 1e-9;

/** The share of a demand that a depth over the floor can meet [-]. */
export function supply(depth: number): number {
  return depth < -FLOOR_SLACK ? 0 : Math.min(1, depth / FADE_DEPTH);
}

/** The derivative of `supply` [1/m]. */
export function supplySlope(depth: number): number {
  return depth < FADE_DEPTH && depth >= -FLOOR_SLACK ? 1 / FADE_DEPTH : 0;
}

/** How a reach's end is tied to its node. `pool` is `energy` for water that leaves the node, `level` for the rest. */
export type EndCoupling = Coupling | "pool";

/** A place where links meet and share a level. Its equation: the volumes from its links and `surplus` add up to 0. */
export abstract class NetworkNode {
  /** The trial level [m]; `-Infinity` at a node that gives no backwater. */
  level = 0;
  /** By how much the last iteration moved the level [m]. */
  change = 0;
  /** Whether the level is given, so that the node gives or takes whatever its links ask. */
  isFixed = false;
  /** Inflow from outside less the gain in storage over the step [m³], at the trial level. */
  surplus = 0;
  /** By how much the surplus falls as the level rises [m²]. */
  capacity = 0;
  /** Whether water that falls into the node has somewhere to go: a store, a given level, or another link. */
  takesFalls = true;
  /** Whether water keeps its velocity on its way through, as it does at a junction. */
  carriesMomentum = false;
  /** At a tap, the shorter of the two intervals beside it [m]. A cell far shorter than the one above would ring with its surge. */
  surgeLength = Number.POSITIVE_INFINITY;
  /** The model's node, if it is an inflow: it may say how fast supercritical water enters. */
  inlet: InflowNode | undefined;
  /** At the end of a single link, what the node gives to that link against time. */
  soleSupply: Table | undefined;
  /** Of what last came from outside, this much more came and went again within the step [m³]. */
  turnover = 0;
  /** The level below which structures draw nothing from it [m]: its floor, or the top of its dead storage. */
  lowestDraw: number;
  /** How often the node kept a step short. */
  cuts = 0;

  constructor(
    readonly index: number,
    readonly id: string,
    /** The level at which the node is empty [m]; `-Infinity` if it never is. */
    readonly floor: number,
    readonly coupling: EndCoupling,
  ) {
    this.lowestDraw = floor;
  }

  get drawableDepth(): number {
    return this.lowestDraw === Number.NEGATIVE_INFINITY ? Number.POSITIVE_INFINITY : this.level - this.lowestDraw;
  }

  /** Saves or restores what lasts from one step to the next. */
  keep(memory: Memory): void {
    this.level = memory.number("level", this.level);
    this.cuts = memory.results()?.number("cuts", this.cuts) ?? this.cuts;
  }

  /** The water that the node holds [m³]. */
  storage(): number {
    return 0;
  }

  /** The longest step [s] that would have kept the node's error within tolerance. */
  longestStep(_step: Step): number {
    return Number.POSITIVE_INFINITY;
  }

  /** The trial level at a time within the step, for a link that takes steps of its own. */
  abstract levelAt(step: Step, time: number): number;
  /** Starts afresh from a level. */
  abstract start(level: number): void;
  abstract begin(step: Step): void;
  /** Sets `surplus` and `capacity`. */
  abstract linearise(): void;
  /** Moves the level and sets `change`. Returns the move's size in tolerances; over 1 if it was cut short. */
  abstract correct(change: number): number;
  /** Accepts the step, given the net volume that the links brought. Returns the volume that came from outside. */
  abstract commit(step: Step, fromLinks: number): number;
}
