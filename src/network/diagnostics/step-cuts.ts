import type { Elements } from "../elements.js";
import type { Layout } from "../layout.js";
import type { StepCut } from "../outcome.js";

/** The places that made a step fail, or held it to under half of the longest allowed; the most frequent first. */
export function stepCuts(layout: Layout, { nodes, reaches, passages }: Elements): StepCut[] {
  const inReaches = reaches.flatMap(({ state: { channel, cuts } }) =>
    channel.sections.flatMap((_, section) =>
      cuts[section] > 0 ? [{ place: channel.describeSection(section, layout.model.units), count: cuts[section] }] : [],
    ),
  );
  return [
    ...inReaches,
    ...nodes.map(({ index, cuts }) => ({ place: layout.describeNode(index), count: cuts })),
    ...passages.map(({ options, cuts }) => ({ place: options.place, count: cuts })),
  ]
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
}
