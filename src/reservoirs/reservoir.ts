import { BalancedNode } from "../coupling/balanced-node.js";
import { type EndCoupling, FLOOR_SLACK, supply, supplySlope } from "../coupling/node.js";
import type { Step } from "../coupling/step.js";
import { LEVEL_CONVERGENCE, LEVEL_ERROR } from "../coupling/tolerances.js";
import type { ReservoirNode } from "../model/types.js";
import { type StorageCurve, storageCurve } from "./storage-curve.js";

/** The least surface [m²] that Newton is given, so that a pool which narrows to a point can begin to fill. */
const LEAST_AREA = 1e-6;

/** A level pool: dV/dt = inflow − outflow, in volume form so that nothing is lost (Szymkiewicz 2010, eq. 1.120). */
export class Reservoir extends BalancedNode {
  readonly curve: StorageCurve;
  /** What a negative `inflow` asked of the pool and did not get [m³]. */
  shortfall = 0;
  /** When a reach first emptied the pool [s]. */
  drainedAt: number | undefined;
  private volume = 0;
  /** The inflow that the pool can meet at the trial level, and its derivative by level. */
  private delivered = 0;
  private deliveredSlope = 0;

  constructor(index: number, { id, storage, inflow }: ReservoirNode, coupling: EndCoupling) {
    const curve = storageCurve(storage);
    super(index, id, curve.floor, coupling, inflow);
    this.curve = curve;
  }

  override storage(): number {
    return this.volume;
  }

  override start(level: number): void {
    super.start(level);
    this.volume = this.curve.volume(this.level);
  }

  override linearise(): void {
    const depth = this.level - this.floor;
    const isWithdrawal = this.inflowVolume < 0;
    this.delivered = isWithdrawal ? this.inflowVolume * supply(depth) : this.inflowVolume;
    this.deliveredSlope = isWithdrawal ? this.inflowVolume * supplySlope(depth) : 0;
    // An empty pool cannot pay back what round-off has taken from it.
    this.surplus = this.delivered - (this.volumeAt(this.level) - Math.max(0, this.volume));
    this.capacity = this.surface() - this.deliveredSlope;
  }

  override correct(change: number): number {
    const size = super.correct(change);
    this.delivered += this.deliveredSlope * this.change;
    // The linearised storage would go on falling below the floor, where there is none.
    const hasSunk = this.level < this.floor - FLOOR_SLACK && this.level - this.change >= this.floor - FLOOR_SLACK;
    return hasSunk ? Math.max(2, size) : size;
  }

  override longestStep(step: Step): number {
    const straight = Math.max(this.floor, this.oldLevel + this.rate * step.ahead);
    return step.lengthFor(Math.abs(Math.max(this.floor, this.level) - straight) / LEVEL_ERROR);
  }

  override commit(step: Step, fromLinks: number): number {
    if (this.isFixed) return -fromLinks;
    const isDrained = this.level < this.floor - FLOOR_SLACK && this.oldLevel > this.floor;
    if (isDrained && !step.isHeld) this.drainedAt ??= step.end;
    super.commit(step, fromLinks);
    this.volume += fromLinks + this.delivered;
    if (step.isHeld) this.volume = this.curve.volume(this.level);
    else this.shortfall += this.delivered - this.inflowVolume;
    return this.delivered;
  }

  /** Where the pool widens fast, its present surface would send the level far too high. */
  protected override highestRise(change: number): number {
    const { curve, level } = this;
    if (level < this.floor - FLOOR_SLACK) return this.floor - level;
    const twiceExpected = curve.volume(level) + 2 * this.surface() * change;
    let rise = change;
    while (rise > LEVEL_CONVERGENCE && curve.volume(level + rise) > twiceExpected) rise /= 2;
    return rise;
  }

  private surface(): number {
    return this.level < this.floor - FLOOR_SLACK ? 0 : Math.max(LEAST_AREA, this.curve.area(this.level));
  }

  private volumeAt(level: number): number {
    return this.curve.volume(level < this.floor - FLOOR_SLACK ? this.floor : level);
  }
}
