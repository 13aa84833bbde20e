import type { Section } from "../model/types.js";
import { type Blender, blender, blendShapes, mix } from "./blend.js";

/** An interval may exceed the spacing by this share, so that rounded chainages do not double the sections. */
const SPACING_SLACK = 1e-6;

/** Two sections, and the number of equal parts into which the way between them is divided. */
interface Gap {
  readonly upper: Section;
  readonly lower: Section;
  readonly parts: number;
}

/** A section between two others. A model may have a million, so it holds only its place, and works the rest out when asked. */
class Interpolated implements Section {
  constructor(
    readonly gap: Gap,
    private readonly part: number,
  ) {}

  get share(): number {
    return this.part / this.gap.parts;
  }

  get name(): string {
    return `${this.gap.upper.name}+${this.part}*`;
  }

  get chainage(): number {
    return mix(this.gap.upper.chainage, this.gap.lower.chainage, this.share);
  }

  get shape(): Section["shape"] {
    return blendShapes(this.gap.upper.shape, this.gap.lower.shape, this.share);
  }

  get floodplainLengths(): Section["floodplainLengths"] {
    return this.gap.upper.floodplainLengths;
  }

  get contraction(): number {
    return this.gap.upper.contraction;
  }

  get expansion(): number {
    return this.gap.upper.expansion;
  }
}

/** Gives the shapes of sections that are asked for in their order, and prepares each blend only once. */
export function shapesInTurn(): (section: Section) => Section["shape"] {
  let latest: { readonly gap: Gap; readonly blend: Blender } | undefined;
  return (section) => {
    if (!(section instanceof Interpolated)) return section.shape;
    const { gap } = section;
    if (latest?.gap !== gap) latest = { gap, blend: blender(gap.upper.shape, gap.lower.shape) };
    return latest.blend(section.share);
  };
}

/** A section with some changes. Spreading would lose what an interpolated one works out. */
export function changed(section: Section, changes: Partial<Section>): Section {
  const { name, chainage, floodplainLengths, contraction, expansion, tableLevels } = section;
  const shape = changes.shape ?? section.shape;
  return { name, chainage, shape, floodplainLengths, contraction, expansion, tableLevels, ...changes };
}

/** The sections with others between them, evenly spaced and at most `spacing` [m] apart. Their names end in `*`. */
export function interpolateSections(sections: readonly Section[], spacing: number): Section[] {
  const all: Section[] = [];
  sections.forEach((section, index) => {
    const lower = sections[index + 1];
    const parts = lower ? Math.ceil((lower.chainage - section.chainage) / spacing - SPACING_SLACK) : 1;
    const lengths = parts > 1 ? section.floodplainLengths : undefined;
    const upper = lengths ? changed(section, { floodplainLengths: [lengths[0] / parts, lengths[1] / parts] }) : section;
    all.push(upper);
    const gap = { upper, lower, parts };
    for (let part = 1; part < parts; part++) all.push(new Interpolated(gap, part));
  });
  // A copy has no room to spare.
  return all.slice();
}

/** The sections with one more at a chainage between them, unless one lies within `slack` [m] of it. */
export function withSectionAt(
  sections: readonly Section[],
  chainage: number,
  name: string,
  slack: number,
): readonly Section[] {
  const next = sections.findIndex((section) => section.chainage > chainage);
  const [upper, lower] = [sections[next - 1], sections[next]];
  if (next < 1 || Math.min(chainage - upper.chainage, lower.chainage - chainage) <= slack) return sections;
  const share = (chainage - upper.chainage) / (lower.chainage - upper.chainage);
  const lengths = upper.floodplainLengths;
  const part = (of: number): Section =>
    changed(upper, { floodplainLengths: lengths && [of * lengths[0], of * lengths[1]] });
  const added = {
    ...part(1 - share),
    name,
    chainage,
    shape: blendShapes(upper.shape, lower.shape, share),
    tableLevels: undefined,
  };
  return sections.toSpliced(next - 1, 1, part(share), added);
}
