import type { Step } from "../coupling/step.js";
import { Cell, Common, Field } from "../kernels/layout.js";
import { OfLink } from "../kernels/records.js";
import { crossingAt } from "./ends.js";
import { Laterals } from "./laterals.js";
import type { ReachState } from "./reach-state.js";

/** The density of air over that of water. */
const AIR_OVER_WATER = 1.225e-3;

/** What acts on a reach between its ends: laterals and wind. */
export class Sides {
  readonly laterals: Laterals;
  private readonly volumes: Float64Array;
  private readonly rates: Float64Array;

  /** Nothing for a reach that has neither. */
  static of(state: ReachState): Sides | undefined {
    const { wind, laterals } = state.channel.reach;
    return wind || laterals.length > 0 ? new Sides(state) : undefined;
  }

  private constructor(private readonly state: ReachState) {
    const { block, channel } = state;
    this.laterals = new Laterals(channel);
    block.set(Field.HasLaterals, Number(!this.laterals.isEmpty));
    this.volumes = block.column(Common.Lateral, block.sections - 1);
    this.rates = block.column(Cell.LateralRate, block.sections - 1);
  }

  /** τ = ρ_air·C_d·W·|W|·cos φ, at the end of a step. */
  setWind(step: Step): void {
    const { wind } = this.state.channel.reach;
    if (!wind) return;
    const speed = step.valueAtEnd(wind.speed);
    const stress = AIR_OVER_WATER * wind.drag * speed * Math.abs(speed) * Math.cos(step.valueAtEnd(wind.angle));
    this.state.block.set(Field.WindStress, stress);
  }

  /** Sets a step's wind, and shares its laterals out among the intervals. */
  actOnIntervals(step: Step): void {
    const { laterals } = this;
    const { block } = this.state;
    this.setWind(step);
    laterals.shareOut(step, this.volumes);
    const link = crossingAt(block, 0);
    block.kernels.numbers[link + OfLink.SideInflow] = laterals.inflow;
    block.kernels.numbers[link + OfLink.SideOutflow] = laterals.outflow;
  }

  /** The same, and on among the cells of a finite-volume scheme. */
  actOnCells(step: Step): void {
    this.actOnIntervals(step);
    if (this.laterals.isEmpty) return;
    this.laterals.ratesAtEnd(step, this.rates);
    this.state.run.shareLaterals(this.state.block.address);
  }
}
