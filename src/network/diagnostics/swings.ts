import { corners } from "../../model/table.js";
import type { Table, UnitSystem, Warning } from "../../model/types.js";
import { describe } from "../../model/units.js";
import type { ReachState } from "../../reaches/reach-state.js";
import { sentence } from "./wording.js";

/** A discharge has swung once it has turned back by this share of the largest that its section has carried. */
const SWING_SHARE = 0.1;
/** Nor does a trickle count [m³/s]. */
const LEAST_SWING = 1e-3;
/** Waves run to and fro a few times after each turn of the boundaries. More swings than this are the model's own. */
const SWINGS_PER_TURN = 2;
const FREE_SWINGS = 20;

/** Counts how often the discharge at a section turns back. */
class Pendulum {
  swings = 0;
  private direction = 1;
  private farthest = Number.NEGATIVE_INFINITY;

  constructor(
    readonly state: ReachState,
    readonly section: number,
  ) {}

  follow(): void {
    const { discharges, maxDischarge, minDischarge } = this.state;
    const reached = this.direction * discharges[this.section];
    const largest = Math.max(maxDischarge[this.section], -minDischarge[this.section]);
    this.farthest = Math.max(this.farthest, reached);
    if (this.farthest - reached <= SWING_SHARE * largest + LEAST_SWING) return;
    this.swings++;
    this.direction *= -1;
    this.farthest = -reached;
  }
}

/** Watches both ends of every reach for swings that the boundaries do not explain. */
export class Swings {
  private readonly ends: readonly (readonly [Pendulum, Pendulum])[];
  private readonly allowed: number;

  constructor(reaches: readonly ReachState[], boundaries: readonly Table[]) {
    this.ends = reaches.map((state) => [new Pendulum(state, 0), new Pendulum(state, state.stages.length - 1)]);
    this.allowed = FREE_SWINGS + SWINGS_PER_TURN * boundaries.reduce((sum, series) => sum + corners(series).length, 0);
  }

  follow(): void {
    for (let reach = 0; reach < this.ends.length; reach++) {
      this.ends[reach][0].follow();
      this.ends[reach][1].follow();
    }
  }

  warnings(units: UnitSystem): Warning[] {
    return this.ends.flatMap(([first, last]) => {
      const { state, section, swings } = first.swings >= last.swings ? first : last;
      if (swings <= this.allowed) return [];
      const [least, most] = [state.minDischarge, state.maxDischarge].map((extremes) =>
        describe(extremes[section], "discharge", units),
      );
      const message =
        `${sentence(state.channel.describeSection(section, units))}: the discharge swung ${swings} times between ${least} and ${most}, more often than the boundaries explain. ` +
        "Unless that is a seiche or roll waves, do not trust the peaks there. A stage or a level junction at a narrow section can cause it: try equal energy, or an inflow.";
      return [{ code: "oscillation", message }];
    });
  }
}
