import type { Trouble } from "../../coupling/link.js";
import type { Memory } from "../../coupling/memory.js";
import { type NetworkNode, supply, supplySlope } from "../../coupling/node.js";
import type { Step } from "../../coupling/step.js";
import { DISCHARGE_ERROR, NEGLIGIBLE_DISCHARGE } from "../../kernels/tolerances.js";
import type { DischargeLaw } from "../../structures/law.js";
import { StructureLink, type StructureOptions } from "../../structures/structure-link.js";
import { Inflow, type Router } from "./router.js";

/** The inflow is nudged by this share of itself, to find how the outflow responds. */
const NUDGE_SHARE = 1e-5;
/** A step's mean differs from that of its ends by ⅔ of how far it bends from a straight line, which is ¼ of a miss. */
const MISS_PER_BULGE = 12;

/** A hydrologic reach as a link: a law that lets water in by the level at `from`, and a router behind it. */
export class RoutedLink extends StructureLink {
  /** The lowest outflow so far [m³/s], and when that was [s]. */
  leastOutflow = 0;
  timeOfLeast = 0;
  /** The range of the inflow so far [m³/s]. */
  leastInflow = Number.POSITIVE_INFINITY;
  mostInflow = 0;
  private readonly inflow = new Inflow();
  private oldInflow = 0;
  private outflow = 0;
  private trialOutflow = 0;
  private outflowByLevel = 0;
  private outflowRate = 0;
  private largestOutflow = 0;
  /** What the router has let out and `to` has not had [m³]: a negative flow that an empty node could not supply. */
  private owed = 0;
  private isHeldBack = false;

  constructor(
    from: NetworkNode,
    to: NetworkNode,
    law: DischargeLaw,
    options: StructureOptions,
    private readonly router: Router,
  ) {
    super(from, to, law, options);
  }

  override get delivered(): number {
    return this.outflow;
  }

  override get trialDelivered(): number {
    return this.trialOutflow;
  }

  override storage(): number {
    return this.router.storage() + this.owed;
  }

  override start(step: Step): void {
    super.start(step);
    const { soleSupply } = this.from;
    this.oldInflow = soleSupply ? step.valueAtEnd(soleSupply) : this.discharge;
    this.outflow = this.largestOutflow = this.oldInflow;
    this.owed = this.outflowRate = 0;
    this.router.start(this.outflow);
  }

  override begin(step: Step): void {
    if (step.isHeld) return;
    const { inflow } = this;
    inflow.time = step.end;
    inflow.length = step.length;
    inflow.last = this.from.soleSupply ? step.valueAtEnd(this.from.soleSupply) : this.oldInflow;
    this.router.begin(inflow);
  }

  override linearise(step: Step): void {
    super.linearise(step);
    if (step.isHeld) return;
    const { entering, leaving, router, from } = this;
    const given = from.soleSupply && step.volumeOf(from.soleSupply);
    this.route(step, given ?? entering.volume, this.trialDischarge);
    const { outVolume, outflow } = router;
    this.trialOutflow = outflow;
    leaving.byFrom = this.outflowByLevel = 0;
    if (given === undefined && entering.byFrom > 0) {
      const nudge = (NUDGE_SHARE * Math.abs(entering.volume) + NEGLIGIBLE_DISCHARGE * step.length) / entering.byFrom;
      this.route(step, entering.volume + nudge * entering.byFrom, this.trialDischarge + nudge * this.flow.byFrom);
      leaving.byFrom = (router.outVolume - outVolume) / nudge || 0;
      this.outflowByLevel = (router.outflow - outflow) / nudge;
    }

    const wanted = outVolume + this.owed;
    const depth = wanted < 0 ? this.to.drawableDepth : Number.POSITIVE_INFINITY;
    leaving.volume = wanted * supply(depth);
    leaving.byFrom *= supply(depth);
    leaving.byTo = wanted * supplySlope(depth);
    this.isHeldBack = supply(depth) < 1;
  }

  override correct(step: Step): number {
    this.trialOutflow += this.outflowByLevel * this.from.change;
    return super.correct(step);
  }

  override longestStep(step: Step): number {
    const { outflow, trialOutflow } = this;
    if (this.isHeldBack) return super.longestStep(step);
    const allowed =
      DISCHARGE_ERROR * Math.max(this.largestOutflow, Math.abs(trialOutflow), this.oldInflow) + NEGLIGIBLE_DISCHARGE;
    const miss = Math.abs(trialOutflow - outflow - this.outflowRate * step.ahead);
    // A short wave can pass wholly within a step, and show only in its volume.
    const bulge = Math.abs((this.leaving.volume - this.owed) / step.length - (outflow + trialOutflow) / 2);
    return Math.min(super.longestStep(step), step.lengthFor(Math.max(miss, MISS_PER_BULGE * bulge) / allowed));
  }

  override commit(step: Step): void {
    super.commit(step);
    if (step.isHeld) return;
    const { router, inflow, leaving } = this;
    this.route(step, this.entering.volume, this.discharge);
    router.commit(inflow);
    this.owed += router.outVolume - leaving.volume;
    const outflow = this.isHeldBack ? leaving.volume / step.length : router.outflow;
    this.oldInflow = inflow.last;
    this.outflowRate = (outflow - this.outflow) / step.length;
    this.outflow = outflow;
    this.largestOutflow = Math.max(this.largestOutflow, Math.abs(outflow));
    this.leastInflow = Math.min(this.leastInflow, inflow.last);
    this.mostInflow = Math.max(this.mostInflow, inflow.last);
    if (router.outflow < this.leastOutflow) [this.leastOutflow, this.timeOfLeast] = [router.outflow, step.end];
  }

  override keep(memory: Memory): void {
    super.keep(memory);
    this.router.keep(memory.part("router"));
    this.oldInflow = memory.number("inflow", this.oldInflow);
    this.outflow = memory.number("outflow", this.outflow);
    this.outflowRate = memory.number("outflowRate", this.outflowRate);
    this.largestOutflow = memory.number("largestOutflow", this.largestOutflow);
    this.owed = memory.number("owed", this.owed);
    const results = memory.results();
    if (!results) return;
    this.leastOutflow = results.number("leastOutflow", this.leastOutflow);
    this.leastInflow = results.number("leastInflow", this.leastInflow);
    this.mostInflow = results.number("mostInflow", this.mostInflow);
    this.timeOfLeast = results.time("timeOfLeast", this.timeOfLeast);
  }

  override trouble(): Trouble {
    return {
      place: this.options.place,
      cause: "No level at its upstream node balances what it takes in, or its wave could not be solved.",
      remedy: "Check that no more is taken out at that node than comes in, and try fewer subreaches.",
    };
  }

  /** @param rated the inflow at the end of the step by the level at `from`. A series that alone feeds the reach knows better. */
  private route(step: Step, volume: number, rated: number): void {
    const { soleSupply } = this.from;
    const first = soleSupply ? step.valueAtStart(soleSupply) : step.isAbrupt ? rated : this.oldInflow;
    this.inflow.set(volume, first, soleSupply ? step.valueAtEnd(soleSupply) : rated);
    this.router.route(this.inflow);
  }
}
