import type { Trouble } from "../../coupling/link.js";
import { Box, Common } from "../../kernels/layout.js";
import { describe } from "../../model/units.js";
import { Property } from "../../sections/tabulated.js";
import type { ReachSetting } from "../reach-link.js";

/** A section counts as drying below this depth [m]. */
const DRYING_DEPTH = 0.02;

/** Looks through the last good state of a reach that failed for the likeliest cause. */
export function diagnose({ state, units }: ReachSetting): Trouble {
  const { block, channel, gravity } = state;
  const stages = block.column(Common.OldStage);
  const flows = block.column(Box.OldFlow);
  const depths = channel.sections.map(({ sill }, index) => stages[index] - sill);
  const froudes = channel.sections.map((_, index) => {
    state.probe(index, stages[index]);
    const area = state.probed(Property.Area);
    return Math.abs(flows[index]) / area / Math.sqrt((gravity * area) / state.probedSlope(Property.Area)) || 0;
  });
  const place = (index: number): string => channel.describeSection(index, units);

  const shallowest = indexOfGreatest(depths.map((depth) => -depth));
  if (!(depths[shallowest] > DRYING_DEPTH)) {
    return {
      place: place(shallowest),
      cause: `The bed is running dry (${describe(Math.max(0, depths[shallowest]), "length", units)} deep), which the Preissmann scheme cannot follow.`,
      remedy: "Use the implicit-fv scheme, or let the reach hand over to it.",
    };
  }
  const fastest = indexOfGreatest(froudes);
  if (froudes[fastest] > 1) {
    return {
      place: place(fastest),
      cause: `The flow is supercritical (Froude number ${froudes[fastest].toFixed(2)}), which the Preissmann scheme cannot follow.`,
      remedy: "Use the implicit-fv scheme, or set partialInertia: true in this one.",
    };
  }
  return {
    place: place(indexOfGreatest(Array.from(block.column(Common.StageChange), Math.abs))),
    cause: "The iteration does not converge, however short the step.",
    remedy: "Check the sections there for sudden changes, and try a closer spacing or a larger theta.",
  };
}

function indexOfGreatest(values: readonly number[]): number {
  return values.reduce((best, value, index) => (value > values[best] ? index : best), 0);
}
