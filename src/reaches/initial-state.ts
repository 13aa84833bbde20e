import { valueAt, valueBefore } from "../model/table.js";
import { rootBetween } from "../numerics/roots.js";
import type { CrossSection } from "../sections/cross-section.js";
import { STAGE_PRECISION } from "../sections/depths.js";
import type { ReachState } from "./reach-state.js";

/** Writes the user's starting state into a reach. A section on a step, such as a dam, holds water from both sides. */
export function layInitialState({ channel, stages, discharges }: ReachState): void {
  const { initial } = channel.reach;
  const { chainages } = channel;
  channel.sections.forEach((section, index) => {
    const { sill, chainage } = section;
    stages[index] = sill;
    discharges[index] = 0;
    if (initial.type !== "given") return;
    const lengthAbove = chainage - (chainages[index - 1] ?? chainage);
    const shareAbove = lengthAbove / (lengthAbove + (chainages[index + 1] ?? chainage) - chainage);
    const [above, below] = [valueBefore, valueAt].map((value) => Math.max(sill, value(initial.stage, chainage)));
    stages[index] = above === below ? above : stageOfMeanArea(section, above, below, shareAbove);
    if (stages[index] === sill) return;
    const flowBelow = valueAt(initial.discharge, chainage);
    discharges[index] = flowBelow + shareAbove * (valueBefore(initial.discharge, chainage) - flowBelow);
  });
}

function stageOfMeanArea(section: CrossSection, above: number, below: number, shareAbove: number): number {
  const stored = (stage: number): number => {
    const { channelStorage, floodplainStorage } = section.at(stage);
    return channelStorage + floodplainStorage;
  };
  const mean = shareAbove * stored(above) + (1 - shareAbove) * stored(below);
  const excess = (stage: number): number => stored(stage) - mean;
  return rootBetween(excess, above, excess(above), below, excess(below), STAGE_PRECISION);
}
