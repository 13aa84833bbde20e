// Where a published scheme is too coarse for a reach. Many are of first order, or were made for flumes.
import { DRY_DEPTH } from "../../kernels/layout.js";
import { sentence } from "../../model/input/wording.js";
import { isPublished } from "../../model/published.js";
import type { UnitSystem, Warning } from "../../model/types.js";
import { describe } from "../../model/units.js";
import { publishedSchemes } from "../../reaches/published/load.js";
import type { Channel } from "../../sections/channel.js";
import type { ReachOutcome } from "../outcome.js";
import { sectionsWhere, stretchesOf, worstOf } from "./wording.js";

/** A stage is doubtful if it may be out by more than a share of the depth, or a height [m]; but never by less than a gauge shows. */
const DOUBTFUL = { share: 0.05, height: 0.1, least: 0.01 };

interface Profile {
  readonly channel: Channel;
  readonly stages: Float64Array;
}

/** By how much a stage may be out at a depth, without a warning [m]. */
export function bearableError(depth: number): number {
  return Math.max(DOUBTFUL.least, Math.min(DOUBTFUL.height, DOUBTFUL.share * depth));
}

/** @param what is said of the worst section, given its error as text */
function warningAt(
  channel: Channel,
  sections: readonly number[],
  error: (section: number) => number,
  units: UnitSystem,
  what: (height: string) => string,
): Warning[] {
  if (sections.length === 0) return [];
  const worst = worstOf(sections, error);
  const height = describe(Number(error(worst).toPrecision(2)), "length", units);
  const message = `${sentence(channel.describeSection(worst, units))}: ${what(height)}. Give the reach a closer \`spacing\`, or use implicit-fv.`;
  return [{ code: "scheme-accuracy", message, stretches: stretchesOf(channel, sections) }];
}

/** @param reference the steady stages of `implicit-fv`, from which the scheme has settled to its own */
export function startFarOff({ channel, stages }: Profile, reference: Float64Array, units: UnitSystem): Warning[] {
  const { scheme } = channel.reach;
  if (!isPublished(scheme)) return [];
  const gap = (section: number): number => Math.abs(stages[section] - reference[section]);
  const isFar = (section: number): boolean =>
    gap(section) > bearableError(reference[section] - channel.sections[section].sill);
  const what = (height: string): string => `the steady stage by ${scheme.type} is ${height} from that of implicit-fv`;
  return warningAt(channel, sectionsWhere(channel, isFar), gap, units, what);
}

/** A scheme that diffuses the depth, and not the stage, is out by about a quarter of the bed's second difference. */
export function unbalancedBed({ channel, stages }: Profile, units: UnitSystem): Warning[] {
  const { sections, chainages, reach } = channel;
  if (!isPublished(reach.scheme) || publishedSchemes().abilitiesOf(reach.scheme.type).stillWater) return [];
  const error = (section: number): number => {
    if (section === 0 || section === sections.length - 1) return 0;
    const [above, own, below] = [section - 1, section, section + 1].map((each) => sections[each].sill);
    const share = (chainages[section] - chainages[section - 1]) / (chainages[section + 1] - chainages[section - 1]);
    return Math.abs(above + share * (below - above) - own) / 2;
  };
  const isFar = (section: number): boolean => {
    const depth = stages[section] - sections[section].sill;
    return depth > DRY_DEPTH && error(section) > bearableError(depth);
  };
  const what = (height: string): string =>
    `the bed bends so sharply that ${reach.scheme.type}, which does not keep still water level, may be out by ${height} or more`;
  return warningAt(channel, sectionsWhere(channel, isFar), error, units, what);
}

/**
 * For a reach that has no steady start to be judged by. Where the section changes within one interval, a scheme may
 * lose all of the change in velocity head, or none.
 */
export function abruptSections(outcome: ReachOutcome, units: UnitSystem, gravity: number): Warning[] {
  const { channel, maxStage, maxDischarge, minDischarge } = outcome;
  const { sections, reach } = channel;
  if (!isPublished(reach.scheme) || reach.initial.type === "steady") return [];
  const depthAt = (section: number): number => maxStage[section] - sections[section].sill;
  const errors = sections.map((own, section) => {
    const next = sections[section + 1];
    if (!next || !(depthAt(section) > DRY_DEPTH)) return 0;
    // At the same depth, over the bed as it would run on from the interval before.
    const fallBefore =
      section > 0 ? slopeAbove(channel, section) * (next.chainage - own.chainage) : own.sill - next.sill;
    const { area } = own.at(maxStage[section]);
    const nextArea = next.at(maxStage[section] - fallBefore).area;
    const head = (Math.max(maxDischarge[section], -minDischarge[section]) / area) ** 2 / (2 * gravity);
    return head * Math.min(1, Math.abs(1 - (area / nextArea) ** 2));
  });
  const isFar = (section: number): boolean => errors[section] > bearableError(depthAt(section));
  const what = (height: string): string =>
    `the channel changes so abruptly that ${reach.scheme.type} may be out by ${height} or more`;
  return warningAt(channel, sectionsWhere(channel, isFar), (section) => errors[section], units, what);
}

function slopeAbove({ sections, chainages }: Channel, section: number): number {
  return (sections[section - 1].sill - sections[section].sill) / (chainages[section] - chainages[section - 1]);
}
