import type { Memory } from "../../coupling/memory.js";
import { DEFAULT_THETA } from "../../kernels/tolerances.js";
import { extendedSlope, extendedValue } from "../../model/table.js";
import { type Inflow, type Router, subStepsOf } from "./router.js";
import type { UniformChannel } from "./uniform-channel.js";

/** Newton stops at corrections below this [m]. It is fine, since the node system takes differences of the result. */
const DEPTH_PRECISION = 1e-9;
const MOST_ITERATIONS = 60;
/** Within this share of the bed's slope from a level surface, discharge is straight in the slope, and not its root. */
const NEARLY_LEVEL = 0.01;
/** No correction takes away more than this share of a depth, or adds more than this multiple of it plus a little [m]. */
const MOST_DRAWDOWN = 0.9;
const MOST_RISE = 3;
const LEAST_RISE_LIMIT = 0.05;

/**
 * The diffusive wave in its two-equation form, which conserves mass (Szymkiewicz 2010, eqs. 9.7 and 9.8):
 *
 *   ∂A/∂t + ∂Q/∂x = 0        Q = K·√(S − ∂h/∂x)
 *
 * Finite volumes with a weighted implicit step. Water leaves at normal depth.
 */
export class DiffusiveWave implements Router {
  outVolume = 0;
  outflow = 0;
  /** By cell: its water, its depth, and what leaves it [m³/s]. Each is kept, then tried. */
  private readonly kept: Record<"volumes" | "depths" | "flows", Float64Array>;
  private readonly volumes: Float64Array;
  private readonly depths: Float64Array;
  private readonly flows: Float64Array;
  /** The derivatives of a cell's outflow by its own depth and by the next cell's; and the next cell's weight in it. */
  private readonly byOwn: Float64Array;
  private readonly byNext: Float64Array;
  private readonly weights: Float64Array;
  /** What each cell would hold if nothing flowed at the new time level [m³]. */
  private readonly targets: Float64Array;
  /** What the elimination leaves: δh = offset + factor·δh(next cell). */
  private readonly offsets: Float64Array;
  private readonly factors: Float64Array;
  private subSteps = 1;

  constructor(
    private readonly channel: UniformChannel,
    private readonly count: number,
  ) {
    const column = (): Float64Array => new Float64Array(count);
    this.kept = { volumes: column(), depths: column(), flows: column() };
    [this.volumes, this.depths, this.flows] = [column(), column(), column()];
    [this.byOwn, this.byNext, this.weights] = [column(), column(), column()];
    [this.targets, this.offsets, this.factors] = [column(), column(), column()];
  }

  storage(): number {
    return this.kept.volumes.reduce((sum, volume) => sum + volume, 0);
  }

  start(discharge: number): void {
    this.kept.flows.fill(discharge);
    this.kept.depths.fill(extendedValue(this.channel.depths, discharge));
    this.kept.volumes.fill(extendedValue(this.channel.storage, discharge));
  }

  begin({ length, last }: Inflow): void {
    const { channel, kept } = this;
    const crossing = kept.flows.reduce(
      (least, flow) => Math.min(least, channel.crossingTime(flow)),
      channel.crossingTime(last),
    );
    this.subSteps = subStepsOf(length, crossing);
  }

  route(inflow: Inflow): void {
    const { channel, count, subSteps, volumes, depths, flows, targets, weights } = this;
    const newTime = (DEFAULT_THETA * inflow.length) / subSteps;
    const oldTime = inflow.length / subSteps - newTime;
    volumes.set(this.kept.volumes);
    depths.set(this.kept.depths);
    flows.set(this.kept.flows);
    this.outVolume = 0;
    for (let subStep = 0; subStep < subSteps; subStep++) {
      let passing = (inflow.length / subSteps) * inflow.at((subStep + 0.5) / subSteps);
      for (let cell = 0; cell < count; cell++) {
        const there = volumes[cell] + passing;
        passing = Math.max(0, Math.min(there, oldTime * flows[cell]));
        targets[cell] = there - passing;
        // Centred as far as the wave's own diffusion keeps it smooth.
        weights[cell] = cell + 1 < count ? Math.min(0.5, channel.diffusion(flows[cell])) : 0;
      }
      if (!this.solve(newTime)) {
        this.outVolume = Number.NaN;
        return;
      }
      for (let cell = 0; cell < count; cell++)
        volumes[cell] = targets[cell] + newTime * ((flows[cell - 1] ?? 0) - flows[cell]);
      this.outVolume += passing + newTime * flows[count - 1];
    }
    this.outflow = flows[count - 1];
  }

  commit(): void {
    this.kept.volumes.set(this.volumes);
    this.kept.depths.set(this.depths);
    this.kept.flows.set(this.flows);
  }

  keep(memory: Memory): void {
    for (const [key, values] of Object.entries(this.kept)) memory.array(key, values);
  }

  /** Newton's method on V(h) − target + τ·(Q − Q_before) = 0, by Thomas's elimination. */
  private solve(newTime: number): boolean {
    const { channel, count, depths, flows, byOwn, byNext, targets, offsets, factors } = this;
    for (let iteration = 0, change = Number.POSITIVE_INFINITY; iteration < MOST_ITERATIONS; iteration++) {
      for (let cell = 0; cell < count; cell++) this.rateFace(cell);
      if (change < DEPTH_PRECISION) return true;
      for (let cell = 0; cell < count; cell++) {
        let residual =
          extendedValue(channel.volumes, depths[cell]) - Math.max(0, targets[cell]) + newTime * flows[cell];
        let pivot = extendedSlope(channel.volumes, depths[cell]) + newTime * byOwn[cell];
        if (cell > 0) {
          residual -= newTime * (flows[cell - 1] + byOwn[cell - 1] * offsets[cell - 1]);
          pivot -= newTime * (byNext[cell - 1] + byOwn[cell - 1] * factors[cell - 1]);
        }
        offsets[cell] = -residual / pivot;
        factors[cell] = (-newTime * byNext[cell]) / pivot;
      }
      change = 0;
      for (let cell = count - 1, correction = 0; cell >= 0; cell--) {
        correction = offsets[cell] + factors[cell] * correction;
        const applied = Math.max(
          -MOST_DRAWDOWN * depths[cell],
          Math.min(MOST_RISE * depths[cell] + LEAST_RISE_LIMIT, correction),
        );
        depths[cell] += applied;
        change = Math.max(change, Math.abs(applied));
      }
    }
    return false;
  }

  /** What leaves a cell: the uniform flow for the depths at its face, times √(1 − (∂h/∂x)/S). */
  private rateFace(cell: number): void {
    const { channel, depths } = this;
    const weight = this.weights[cell];
    const isLast = cell + 1 === this.count;
    const [own, next] = [depths[cell], depths[isLast ? cell : cell + 1]];
    const fall = channel.slope * channel.spacing;
    const slopeShare = 1 + (own - next) / fall;
    const softened = slopeShare ** 2 + NEARLY_LEVEL ** 2;
    const scale = ((1 + NEARLY_LEVEL ** 2) / softened) ** 0.25;
    const root = scale * slopeShare;
    const rootByDepth = isLast ? 0 : (scale * (1 - slopeShare ** 2 / (2 * softened))) / fall;
    const depth = own + weight * (next - own);
    const uniform = extendedValue(channel.discharges, depth);
    const byDepth = root * extendedSlope(channel.discharges, depth);
    this.flows[cell] = root * uniform;
    this.byOwn[cell] = (1 - weight) * byDepth + uniform * rootByDepth;
    this.byNext[cell] = weight * byDepth - uniform * rootByDepth;
  }
}
