import { describeCount, LIMITS } from "../../limits.js";
import type { RoutedReach } from "../../routing.js";
import type { Initial, Reach, Section } from "../../types.js";
import { isRouted, type Mapping } from "../document.js";
import { atMostOne, type FieldsOf, readEntries, readFields } from "../fields.js";
import * as schema from "../schema/network.js";
import type { Site } from "../site.js";
import { listOf } from "../wording.js";
import { readIce, readWind } from "./cover.js";
import { readInitial } from "./initial.js";
import { readKeptSections } from "./kept-sections.js";
import { readLateral } from "./lateral.js";
import { readListedSections } from "./listed-sections.js";
import { adjustRoughness } from "./roughness-zones.js";
import { readRoutedReach } from "./routed-reach.js";
import { readScheme } from "./scheme.js";
import { SectionList } from "./section.js";
import { DetailedSections } from "./section-details.js";
import type { Span } from "./span.js";

/** As much of a reach as could be read, for checking what refers to it. */
export interface ReachReading {
  readonly span?: Span;
  readonly sections?: readonly Section[];
  readonly initial?: Initial;
  readonly reach?: Reach;
  /** Whether it is hydrologic. It is then `routed`, unless it has faults. */
  readonly isRouted?: boolean;
  readonly routed?: RoutedReach;
}

export type ReachReadings = ReadonlyMap<string, ReachReading | undefined>;

/** The sections of the reaches read so far, with those that `spacing` adds. */
interface Tally {
  sections: number;
}

export function readReaches(collection: Mapping | null | undefined, site: Site): ReachReadings {
  const tally = { sections: 0 };
  const readings = readEntries(collection, site, (id, value, at) => readReach(id, value, tally, at));
  const starts = [...readings].flatMap(([id, reading]) =>
    reading?.initial || reading?.isRouted ? [{ id, type: reading.initial?.type }] : [],
  );
  const backwater = starts.find(({ type }) => type === "backwater");
  const others = starts.filter(({ type }) => type !== "backwater").map(({ id }) => id);
  if (backwater && others.length > 0) {
    const message = `A start from a discharge alone needs one in every reach, but ${listOf(others, "and")} start otherwise.`;
    const remedy = "Give every reach initial: { discharge }, or add a stage or depth here.";
    site.at(backwater.id, "initial").refuse("mixed-start", message, remedy);
  }
  return readings;
}

function readReach(id: string, value: unknown, tally: Tally, site: Site): ReachReading | undefined {
  if (isRouted(value)) return { isRouted: true, routed: readRoutedReach(id, value, site) };
  const fields = readFields(schema.reach, value, site);
  if (!fields) return undefined;
  const scheme = readScheme(fields.scheme, site.at("scheme"));
  const hasLinearTables = scheme?.type === "preissmann" && scheme.tables === "linear";
  const { manning, contraction, expansion } = fields;
  const list = new SectionList({ manning, contraction, expansion, hasLinearTables }, site);
  const spacing = fields.spacing ? site.si(fields.spacing) : undefined;
  const surveyed = tally.sections > LIMITS.sections ? undefined : readSections(fields, list, site);
  const sections = surveyed && adjustRoughness(surveyed, fields, site);
  if (list.count > 0) countSections(list, spacing, tally, site);

  const { span } = list;
  const laterals = fields.laterals?.flatMap(
    (lateral, index) => readLateral(lateral, span, site.at("laterals", index)) ?? [],
  );
  const start = fields.initial === undefined ? "steady" : fields.initial;
  const initial = start === null ? undefined : readInitial(start, list.sections, span, site.at("initial"));
  atMostOne(fields, ["ice", "wind"], site);
  const wind = fields.wind ? readWind(fields.wind, site.at("wind")) : undefined;
  const ice = fields.ice && span ? readIce(fields.ice, span, site.at("ice")) : undefined;
  if (scheme?.type === "godunov" && sections?.some(({ shape }) => shape.type === "survey" && shape.lid))
    site
      .at("scheme")
      .refuse("conflict", "godunov cannot follow the pressure under a lid.", "Choose another scheme for this reach.");
  if (!sections || !scheme || !initial) return { span, sections, initial };
  const reach: Reach = {
    id,
    from: String(fields.from),
    to: String(fields.to),
    sections,
    spacing,
    scheme,
    friction: fields.friction ?? "adaptive",
    conveyance: fields.conveyance ?? "panels",
    regime: fields.regime ?? "mixed",
    laterals: laterals ?? [],
    initial,
    wind,
    ice,
  };
  return { span, sections, initial, reach };
}

function readSections(
  { sections: source, details }: FieldsOf<typeof schema.reach>,
  list: SectionList,
  reach: Site,
): Section[] | undefined {
  if (source === null) return undefined;
  const site = reach.at("sections");
  if (details && Array.isArray(source)) {
    const remedy = "Write these keys in the listed sections themselves.";
    reach.at("details").refuse("conflict", '"details" is only for sections in a file.', remedy);
  }
  const sections = site.ifSound(() => {
    if (Array.isArray(source)) readListedSections(source, list, site);
    else {
      const detailed = details ? new DetailedSections(details, list, reach.at("details")) : undefined;
      readKeptSections(typeof source === "string" ? { file: source } : source, detailed ?? list, site);
      detailed?.checkNames();
    }
    // A list that has grown keeps room for more, and a copy does not.
    return list.sections.slice();
  });
  if (sections?.length !== list.count) return undefined;
  if (sections.length < 2) {
    const message = `The reach has ${sections.length === 0 ? "no sections" : "only one section"}.`;
    return site.refuse("too-few-sections", message, "Give at least two, one at each end.");
  }
  list.warnOfUnusedDefaults();
  return sections;
}

function countSections({ sections, count }: SectionList, spacing: number | undefined, tally: Tally, site: Site): void {
  let added = 0;
  for (let index = 1; spacing !== undefined && index < sections.length; index++) {
    added += Math.max(0, Math.ceil((sections[index].chainage - sections[index - 1].chainage) / spacing) - 1);
  }
  tally.sections += count + added;
  if (tally.sections <= LIMITS.sections) return;
  const message = `The model would have at least ${describeCount(tally.sections)} sections; the limit is ${describeCount(LIMITS.sections)}.`;
  const remedy = added > 0 ? "Use a wider spacing." : "Use fewer sections, or split the model.";
  site.at(added > 0 ? "spacing" : "sections").refuse("limit", message, remedy);
}
