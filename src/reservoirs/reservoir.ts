import { BalancedNode } from "../coupling/balanced-node.js";
import type { Memory } from "../coupling/memory.js";
import { type EndCoupling, FADE_DEPTH, FLOOR_SLACK, supply, supplySlope } from "../coupling/node.js";
import type { Step } from "../coupling/step.js";
import { DISCHARGE_CONVERGENCE, LEVEL_CONVERGENCE, LEVEL_ERROR } from "../kernels/tolerances.js";
import { type StorageCurve, storageCurve } from "../model/storage-curve.js";
import { extendedSlope, extendedValue } from "../model/table.js";
import type { ReservoirNode } from "../model/types.js";

/** The least surface [m²] that Newton is given, so that a pool which narrows to a point can begin to fill. */
const LEAST_AREA = 1e-6;

/** A volume that is taken from a pool during a step [m³], and its derivative by the level [m²]. */
class Draw {
  volume = 0;
  byLevel = 0;

  /** As much of what is wanted as a depth can supply. */
  set(wanted: number, wantedByLevel: number, depth: number): void {
    this.volume = wanted * supply(depth);
    this.byLevel = wantedByLevel * supply(depth) + wanted * supplySlope(depth);
  }
}

/** A level pool: dV/dt = inflow − outflow, in volume form so that nothing is lost (Szymkiewicz 2010, eq. 1.120). */
export class Reservoir extends BalancedNode {
  readonly curve: StorageCurve;
  /** What withdrawals and a negative `inflow` asked of the pool and did not get [m³]. */
  shortfall = 0;
  /** When a reach first emptied the pool [s]. */
  drainedAt: number | undefined;
  private volume = 0;
  /** What the step asks for [m³], and the depths of its rain and evaporation [m]. */
  private asked = 0;
  private rainDepth = 0;
  private evaporationDepth = 0;
  private stepLength = 0;
  /** At the trial level: what comes from outside, what withdrawals get, and what evaporates and seeps away [m³]. */
  private gained = 0;
  private readonly withdrawn = new Draw();
  private readonly lost = new Draw();

  constructor(
    index: number,
    readonly described: ReservoirNode,
    coupling: EndCoupling,
  ) {
    const curve = storageCurve(described.storage);
    super(index, described.id, curve.floor, coupling, described.inflow);
    this.curve = curve;
    this.lowestDraw = described.deadStage ?? curve.floor;
  }

  override storage(): number {
    return this.volume;
  }

  override start(level: number): void {
    super.start(level);
    this.volume = this.curve.volume(this.level);
  }

  override begin(step: Step): void {
    super.begin(step);
    const { rain, evaporation, withdrawals } = this.described;
    this.asked = Math.max(0, -this.inflowVolume);
    for (let index = 0; index < withdrawals.length; index++) this.asked += step.volumeOf(withdrawals[index]);
    this.rainDepth = rain ? step.volumeOf(rain) : 0;
    this.evaporationDepth = evaporation ? step.volumeOf(evaporation) : 0;
    this.stepLength = step.length;
  }

  override linearise(): void {
    const { curve, level, oldLevel, withdrawn, lost } = this;
    const { seepage } = this.described;
    const meanArea = this.rainDepth + this.evaporationDepth > 0 ? (curve.area(oldLevel) + curve.area(level)) / 2 : 0;
    const half = this.stepLength / 2;
    const seeping = seepage ? half * Math.max(0, extendedValue(seepage, oldLevel) + extendedValue(seepage, level)) : 0;
    this.gained = Math.max(0, this.inflowVolume) + this.rainDepth * meanArea;
    withdrawn.set(this.asked, 0, this.drawableDepth);
    lost.set(
      this.evaporationDepth * meanArea + seeping,
      seepage ? half * extendedSlope(seepage, level) : 0,
      level - this.floor,
    );
    // An empty pool cannot pay back what round-off has taken from it.
    this.surplus = this.gained - withdrawn.volume - lost.volume - (this.volumeAt(level) - Math.max(0, this.volume));
    this.capacity = this.surface() + withdrawn.byLevel + lost.byLevel;
  }

  override correct(change: number): number {
    const { withdrawn, lost, drawableDepth: before } = this;
    // A correction that leaps over the top of the dead storage would leap back. It stops where the outflows fade.
    const leaps =
      this.lowestDraw > this.floor &&
      Math.min(before, before + change) < 0 &&
      Math.max(before, before + change) > FADE_DEPTH;
    const size = super.correct(leaps ? FADE_DEPTH / 2 - before : change);
    withdrawn.volume += withdrawn.byLevel * this.change;
    lost.volume += lost.byLevel * this.change;
    // The linearised storage would go on falling below the floor, where there is none.
    const hasSunk = this.level < this.floor - FLOOR_SLACK && this.level - this.change >= this.floor - FLOOR_SLACK;
    const isOff =
      Math.abs(withdrawn.volume - this.asked * supply(this.drawableDepth)) > DISCHARGE_CONVERGENCE * this.asked;
    return hasSunk || leaps || isOff ? Math.max(2, size) : size;
  }

  override keep(memory: Memory): void {
    super.keep(memory);
    this.volume = memory.number("volume", this.volume);
    const results = memory.results();
    if (!results) return;
    this.shortfall = results.number("shortfall", this.shortfall);
    this.drainedAt = results.time("drainedAt", this.drainedAt ?? 0) || undefined;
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
    const taken = this.withdrawn.volume + this.lost.volume;
    this.volume += fromLinks + (this.gained - taken);
    this.turnover = Math.max(0, Math.min(this.gained, taken));
    if (step.isHeld) this.volume = this.curve.volume(this.level);
    else this.shortfall += this.asked - this.withdrawn.volume;
    return this.gained - taken;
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
