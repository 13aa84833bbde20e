import { countUpTo } from "../model/table.js";
import type { Lateral, Reach, Section, UnitSystem } from "../model/types.js";
import { describe } from "../model/units.js";
import { CrossSection } from "./cross-section.js";
import { interpolateSections, shapesInTurn } from "./interpolate.js";

/** The way between two neighbouring sections. */
export interface Interval {
  /** Lengths [m] by `Part`: left bank, channel, right bank. */
  readonly lengths: readonly [number, number, number];
  readonly contraction: number;
  readonly expansion: number;
}

/** It holds no numbers of its own, since a model may have a million. */
class IntervalBetween implements Interval {
  constructor(
    private readonly upper: Section,
    private readonly lower: Section,
  ) {}

  get lengths(): Interval["lengths"] {
    const length = this.lower.chainage - this.upper.chainage;
    const banks = this.upper.floodplainLengths;
    return banks ? [banks[0], length, banks[1]] : [length, length, length];
  }

  get contraction(): number {
    return this.upper.contraction;
  }

  get expansion(): number {
    return this.upper.expansion;
  }
}

/** The geometry of a reach at its computational points. Steady and unsteady solvers both start from it. */
export class Channel {
  readonly sections: readonly CrossSection[];
  readonly intervals: readonly Interval[];
  readonly chainages: Float64Array;

  /** @param built its computational sections, if they exist already */
  constructor(
    readonly reach: Reach,
    built: readonly CrossSection[] = buildSections(reach),
  ) {
    this.sections = built;
    this.chainages = new Float64Array(built.length);
    for (let index = 0; index < built.length; index++) this.chainages[index] = built[index].source.chainage;
    this.intervals = built.slice(1).map((lower, index) => new IntervalBetween(built[index].source, lower.source));
  }

  /** A section as a message names it. */
  describeSection(index: number, units: UnitSystem): string {
    return describeSection(this.reach, this.sections[index], units);
  }

  /** The interval that holds a chainage. A section belongs to the interval below it, the last to the one above. */
  intervalAt(chainage: number): number {
    return Math.min(this.intervals.length, Math.max(1, countUpTo(this.chainages, chainage))) - 1;
  }

  /** The share of a lateral that has entered above a chainage [-]. At the reach's end, all of it has. */
  shareAbove({ from, to }: Lateral, chainage: number): number {
    if (chainage >= this.chainages[this.intervals.length]) return 1;
    if (chainage <= from) return 0;
    return chainage >= to ? 1 : (chainage - from) / (to - from);
  }
}

export function describeSection(reach: Reach, { name, chainage }: CrossSection, units: UnitSystem): string {
  return `reach "${reach.id}", section "${name}" (chainage ${describe(chainage, "length", units)})`;
}

function buildSections({ sections, spacing, conveyance, ice }: Reach): CrossSection[] {
  const shapeOf = shapesInTurn();
  return (spacing === undefined ? sections : interpolateSections(sections, spacing)).map((section) => {
    const isCovered = ice && section.chainage >= ice.from && section.chainage <= ice.to;
    return new CrossSection(section, conveyance, isCovered ? ice : undefined, undefined, shapeOf(section));
  });
}

/** Channels of which each begins with the last section of the one before, as one. */
export function joinChannels(channels: readonly Channel[]): Channel {
  if (channels.length === 1) return channels[0];
  const sections = [
    ...channels.flatMap((channel) => channel.sections.slice(0, -1)),
    ...channels[channels.length - 1].sections.slice(-1),
  ];
  const reach = {
    ...channels[0].reach,
    sections: sections.map(({ source }) => source),
    laterals: channels.flatMap((channel) => channel.reach.laterals),
  };
  return new Channel(reach, sections);
}
