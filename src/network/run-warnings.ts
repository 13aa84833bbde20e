import type { Warning } from "../model/types.js";
import { describe, describeDuration } from "../model/units.js";
import { Reservoir } from "../reservoirs/reservoir.js";
import { linearLevels } from "../sections/tabulated.js";
import type { Elements } from "./elements.js";
import type { Layout } from "./layout.js";
import type { Balance } from "./ledger.js";
import type { ReachOutcome } from "./outcome.js";
import { alsoAt, sentence } from "./warnings.js";

/** A shortfall below this volume [m³] is round-off. */
const SLIGHT_VOLUME = 1e-6;
/** A free fall stands at a Froude number of 1, give or take the tables' error. Above this, flow is supercritical. */
const SUPERCRITICAL = 1.05;
/** The balance closes to round-off. An error above this share is a fault. */
const UNBALANCED = 1e-9;

/** What an unsteady run should own up to. */
export function runWarnings(
  layout: Layout,
  elements: Elements,
  reaches: readonly ReachOutcome[],
  volume: Balance,
): Warning[] {
  const warnings = [...shortfalls(layout, elements), ...reaches.flatMap((reach) => schemeLimits(layout, reach))];
  if (!(Math.abs(volume.relativeError) <= UNBALANCED)) {
    const message = `The volume balance is out by ${volume.relativeError.toExponential(1)} of the water. Do not rely on these results; summary.json shows which elements are out.`;
    warnings.push({ code: "volume-balance", message });
  }
  return warnings;
}

function shortfalls(layout: Layout, { nodes, passages }: Elements): Warning[] {
  const amount = (volume: number): string => describe(volume, "volume", layout.model.units);
  const messages = [
    ...passages
      .filter(({ shortfall }) => shortfall > SLIGHT_VOLUME)
      .map(
        ({ options, shortfall, firstShortfall, from }) =>
          `${sentence(options.place)} passed ${amount(shortfall)} less than it asked for, because ${layout.describeNode(from.index)} was empty, first at ${describeDuration(firstShortfall)}.`,
      ),
    ...nodes.flatMap((node) =>
      node instanceof Reservoir && node.shortfall > SLIGHT_VOLUME
        ? [
            `${sentence(layout.describeNode(node.index))} ran empty, and its withdrawal fell short by ${amount(node.shortfall)}.`,
          ]
        : [],
    ),
  ];
  return messages.map((message) => ({ code: "shortfall", message }));
}

function schemeLimits({ model }: Layout, { channel, maxFroudeSquared, maxStage }: ReachOutcome): Warning[] {
  const { scheme } = channel.reach;
  const indices = channel.sections.map((_, index) => index);
  const warnings: Warning[] = [];
  const fast = indices.filter((index) => maxFroudeSquared[index] > SUPERCRITICAL ** 2);
  if (fast.length > 0) {
    const worst = fast.reduce((best, index) => (maxFroudeSquared[index] > maxFroudeSquared[best] ? index : best));
    const message =
      `${sentence(channel.describeSection(worst, model.units))}: the flow was supercritical, up to a Froude number of ${Math.sqrt(maxFroudeSquared[worst]).toFixed(2)}.` +
      `${alsoAt(fast.length - 1)} The Preissmann scheme gives only rough stages there, and takes no inlet stage.`;
    warnings.push({ code: "supercritical", message });
  }
  if (scheme.type === "preissmann" && scheme.tables === "linear") {
    const beyond = indices.filter((index) => maxStage[index] > (linearLevels(channel.sections[index]).at(-1) ?? 0));
    if (beyond.length > 0) {
      const message = `${sentence(channel.describeSection(beyond[0], model.units))}: the water rose above the last level of its property table, which was carried on straight.${alsoAt(beyond.length - 1)} Give the table more levels.`;
      warnings.push({ code: "beyond-table", message });
    }
  }
  return warnings;
}
