import type { Elements } from "../elements.js";
import type { Layout } from "../layout.js";
import type { StepCut } from "../outcome.js";

/** The places that made a step fail, or held it to under half of the longest allowed; the most frequent first. */
export function stepCuts(layout: Layout, { nodes, reaches, passages }: Elements): StepCut[] {
  const found: StepCut[] = [];
  for (const { state } of reaches) {
    state.tally("cuts").forEach((count, section) => {
      if (count > 0) found.push({ place: state.channel.describeSection(section, layout.model.units), count });
    });
  }
  for (const { index, cuts } of nodes) if (cuts > 0) found.push({ place: layout.describeNode(index), count: cuts });
  for (const { options, cuts } of passages) if (cuts > 0) found.push({ place: options.place, count: cuts });
  return found.sort((a, b) => b.count - a.count);
}
