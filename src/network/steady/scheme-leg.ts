import { DRY_DEPTH } from "../../kernels/layout.js";
import { NEGLIGIBLE_DISCHARGE } from "../../kernels/tolerances.js";
import type { SteadyScheme } from "../../model/published.js";
import { publishedSchemes } from "../../reaches/published/load.js";
import type { SteadySolution } from "../../reaches/published/steady/task.js";
import type { Channel } from "../../sections/channel.js";
import { criticalStages } from "../../sections/depths.js";
import { Leg, Regime } from "./leg.js";
import type { Losses, Point } from "./standard-step.js";

/** Why a scheme has no profile, and at which of the leg's sections. */
export interface Failure {
  readonly kind: "no flow" | "dry" | "unsettled";
  readonly section: number;
}

/**
 * A leg whose profile is a published scheme's. The energy profile tells it which ends need a condition, and is its
 * first guess. That profile also stands in where the scheme fails, since the network's solver tries discharges that no
 * river has. `scheme-doubts.ts` refuses a result in which it still does.
 */
export class SchemeLeg extends Leg {
  /** These are of the last sweep. */
  readonly byEnergy: Leg;
  solution: SteadySolution | undefined = undefined;
  failure: Failure | undefined = undefined;
  private tailwater: Point | undefined = undefined;

  constructor(
    channel: Channel,
    isReversed: boolean,
    losses: Losses,
    private readonly scheme: SteadyScheme,
  ) {
    super(channel, isReversed, losses);
    this.byEnergy = new Leg(channel, isReversed, losses);
  }

  /** The whole profile, with its supercritical stretches, but for any that enters by the inlet. */
  override sweepUpstream(outlet: Point, top: number): Point {
    this.tailwater = outlet;
    this.byEnergy.discharges.set(this.discharges);
    this.solve(outlet, top, undefined);
    return this.point(top).at(this.stages[top]);
  }

  override sweepDownstream(top: number, inletStage: number | undefined, getsOut: (fast: Point) => boolean): void {
    const { tailwater, last, stages, regimes } = this;
    if (!tailwater) return;
    if (inletStage !== undefined) this.solve(tailwater, top, inletStage);
    if (regimes[last] !== Regime.Supercritical) return;
    // What lies below judges the fast water against the tailwater.
    const fast = this.point(last).at(stages[last]);
    this.hold(tailwater);
    if (!getsOut(fast)) return;
    stages[last] = fast.stage;
    regimes[last] = Regime.Supercritical;
  }

  private solve(tailwater: Point, top: number, inletStage: number | undefined): void {
    const { byEnergy, sections, discharges, last } = this;
    const { gravity } = this.losses;
    byEnergy.sweepUpstream(tailwater, top);
    byEnergy.sweepDownstream(top, inletStage, () => true);
    this.take(byEnergy.stages, (section) => byEnergy.regimes[section]);
    const idle = discharges.findIndex((discharge) => discharge < NEGLIGIBLE_DISCHARGE);
    this.failure = idle >= 0 ? { kind: "no flow", section: idle } : this.dryness(byEnergy.stages);
    if (this.failure) return;

    const critical = discharges.map((discharge, index) => criticalStages(sections[index], discharge, gravity).control);
    const jet = byEnergy.regimes[0] === Regime.Supercritical ? inletStage : undefined;
    const task = { gravity, sections, discharges, carried: this.carried(), criticalStages: critical };
    const solveFor = (outletStage: number | undefined): SteadySolution =>
      publishedSchemes().steadyProfileOf(
        { ...task, guess: byEnergy.stages, inletStage: jet, outletStage },
        this.scheme,
      );
    const isSweptOut = ({ stages, unsettled }: SteadySolution): boolean =>
      unsettled === undefined &&
      stages[last] < critical[last] &&
      (tailwater.isCritical || this.point(last).at(stages[last]).specificForce > tailwater.specificForce);
    const free = byEnergy.regimes[last] === Regime.Supercritical ? solveFor(undefined) : undefined;
    this.solution = free && isSweptOut(free) ? free : solveFor(tailwater.stage);

    const { stages, unsettled } = this.solution;
    this.failure = unsettled === undefined ? this.dryness(stages) : { kind: "unsettled", section: unsettled };
    if (this.failure) return;
    this.take(stages, (section) => {
      if (stages[section] === critical[section]) return Regime.Critical;
      return stages[section] < critical[section] ? Regime.Supercritical : Regime.Subcritical;
    });
    if (this.solution !== free) this.hold(tailwater);
  }

  private take(stages: Float64Array, regimeAt: (section: number) => Regime): void {
    this.stages.set(stages);
    for (let section = 0; section <= this.last; section++) this.regimes[section] = regimeAt(section);
  }

  private hold({ stage, isCritical }: Point): void {
    this.stages[this.last] = stage;
    this.regimes[this.last] = isCritical ? Regime.Critical : Regime.Subcritical;
  }

  private dryness(stages: Float64Array): Failure | undefined {
    const section = this.sections.findIndex(({ sill }, index) => !(stages[index] - sill > DRY_DEPTH));
    return section < 0 ? undefined : { kind: "dry", section };
  }

  /** As in the energy equation, only lateral inflow has to be brought up to speed. */
  private carried(): Float64Array {
    const carried = new Float64Array(this.last + 1);
    for (let section = 1; section <= this.last; section++) {
      const gained = this.discharges[section] - this.discharges[section - 1];
      carried[section] = carried[section - 1] + (this.losses.mixing && gained > 0 ? 0 : gained);
    }
    return carried;
  }
}
