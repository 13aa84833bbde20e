import type { Memory } from "../../coupling/memory.js";
import { AtEnd } from "../../kernels/records.js";
import { sentence } from "../../model/input/wording.js";
import type { UnitSystem, Warning } from "../../model/types.js";
import { describe } from "../../model/units.js";
import { SIDES } from "../../reaches/ends.js";
import type { ReachState } from "../../reaches/reach-state.js";

/** Waves run to and fro a few times after each turn of the boundaries. More swings than this are the model's own. */
const SWINGS_PER_TURN = 2;
const FREE_SWINGS = 20;

const COUNT = { swings: AtEnd.Swings, direction: AtEnd.Direction, farthest: AtEnd.Farthest };

/** Saves or restores the kernels' count of how often the discharge at each end of a reach has turned back. */
export function keepSwings({ block }: ReachState, memory: Memory): void {
  SIDES.forEach((name, side) => {
    memory.part(name).record(block.kernels.numbers, block.endAddress(side) / 8, COUNT);
  });
}

/**
 * Where a reach's end has swung more often than the boundaries explain.
 * @param turns how often the boundaries and the rules turn
 */
export function swingWarnings(reaches: readonly ReachState[], units: UnitSystem, turns: number): Warning[] {
  const liveliest = new Map<string, { state: ReachState; section: number; swings: number }>();
  for (const state of reaches) {
    const { block, channel } = state;
    for (let side = 0; side < 2; side++) {
      const swings = block.kernels.numbers[block.endAddress(side) / 8 + AtEnd.Swings];
      if (swings > (liveliest.get(channel.reach.id)?.swings ?? FREE_SWINGS + SWINGS_PER_TURN * turns))
        liveliest.set(channel.reach.id, { state, section: side * (block.sections - 1), swings });
    }
  }
  return [...liveliest.values()].map(({ state, section, swings }) => {
    const { minDischarge, maxDischarge } = state.view();
    const [least, most] = [minDischarge, maxDischarge].map((extremes) =>
      describe(extremes[section], "discharge", units),
    );
    const message =
      `${sentence(state.channel.describeSection(section, units))}: the discharge swung ${swings} times between ${least} and ${most}, more often than the boundaries explain. ` +
      "Unless that is a seiche or roll waves, do not trust the peaks there. A stage or a level junction at a narrow section can cause it: try equal energy, or an inflow.";
    return { code: "oscillation", message };
  });
}
