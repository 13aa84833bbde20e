import type { Roughness, Section, Survey } from "../../types.js";
import { exactlyOne, type FieldsOf, isGiven, readEntries, readFields } from "../fields.js";
import * as schema from "../schema/network.js";
import type { Site } from "../site.js";
import { quote } from "../wording.js";
import type { Span } from "./span.js";

/** A section may lie this far outside a zone and still be in it [m], for the rounding of converted units. */
const ZONE_SLACK = 1e-3;

type Parts = readonly [left: number, channel: number, right: number];
type ByPart = number | Parts;

interface Zone {
  readonly name: string;
  readonly span: Span;
  readonly manning?: ByPart;
  readonly factor?: ByPart;
  readonly site: Site;
}

/** The sections with the n of their zones, times the zone's factor and then the reach's. */
export function adjustRoughness(
  sections: readonly Section[],
  { manningFactor, manningZones }: Pick<FieldsOf<typeof schema.reach>, "manningFactor" | "manningZones">,
  site: Site,
): readonly Section[] {
  if (!isGiven(manningFactor) && !isGiven(manningZones)) return sections;
  const zones = [...readEntries(manningZones, site.at("manningZones"), readZone).values()]
    .filter((zone) => zone !== undefined)
    .sort((a, b) => a.span[0] - b.span[0]);
  checkApart(zones);
  const unused = new Set(zones);
  const adjusted = sections.map((section) => {
    // A section on the border of two zones belongs to the one that starts there.
    const zone = zones.findLast(({ span }) => holds(span, section.chainage));
    if (zone) unused.delete(zone);
    const own = zone?.manning === undefined ? section : withManning(section, zone.manning, zone.site);
    return scaled(scaled(own, zone?.factor ?? 1), manningFactor ?? 1);
  });
  for (const zone of unused) {
    const [first, last] = [sections[0], sections[sections.length - 1]].map(({ chainage }) => site.show(chainage));
    const remedy = `Widen it. The reach's sections lie from ${first} to ${last}; those that "spacing" adds follow their neighbours.`;
    zone.site.at("at").refuse("empty-zone", "The zone holds no section of its own.", remedy);
  }
  return adjusted;
}

function readZone(name: string, value: unknown, site: Site): Zone | undefined {
  const fields = readFields(schema.manningZone, value, site);
  if (!fields?.at) return undefined;
  if (!isGiven(fields.manning) && !exactlyOne(fields, ["factor", "manning"], site)) return undefined;
  const span = [site.si(fields.at[0]), site.si(fields.at[1])] as const;
  if (span[0] > span[1])
    return site.at("at").refuse("out-of-range", "The zone ends before it starts.", "Swap the two.");
  return { name, span, manning: fields.manning ?? undefined, factor: fields.factor ?? undefined, site };
}

function checkApart(zones: readonly Zone[]): void {
  for (let index = 1; index < zones.length; index++) {
    const [before, zone] = [zones[index - 1], zones[index]];
    if (zone.span[0] >= before.span[1] - ZONE_SLACK) continue;
    const remedy = `Start it at ${zone.site.show(before.span[1])} or later.`;
    zone.site.at("at").refuse("conflict", `The zone overlaps ${quote(before.name)}.`, remedy);
  }
}

function holds([start, end]: Span, chainage: number): boolean {
  return chainage >= start - ZONE_SLACK && chainage <= end + ZONE_SLACK;
}

function partsOf(value: ByPart): Parts {
  return typeof value === "number" ? [value, value, value] : value;
}

function withManning(section: Section, manning: ByPart, site: Site): Section {
  const { shape } = section;
  const [left, channel, right] = partsOf(manning);
  if (shape.type === "trapezoid") return { ...section, shape: { ...shape, manning: channel } };
  if (!shape.banks && (left !== channel || right !== channel)) {
    const message = `Section ${quote(section.name)} has no banks, so all of it takes the channel's n of ${channel}.`;
    site.at("manning").warn("no-banks", message, "Mark its banks to use the left and right values.");
  }
  return scaled({ ...section, shape: { ...shape, roughness: [{ station: shape.stations[0], manning: 1 }] } }, manning);
}

/** A section without banks is all channel. */
function scaled(section: Section, factor: ByPart): Section {
  const { shape } = section;
  const [left, channel, right] = partsOf(factor);
  if (left === 1 && channel === 1 && right === 1) return section;
  if (shape.type === "trapezoid") return { ...section, shape: { ...shape, manning: shape.manning * channel } };
  const banks = typeof factor === "number" ? undefined : shape.banks;
  if (!banks)
    return { ...section, shape: { ...shape, roughness: shape.roughness.map((strip) => times(strip, channel)) } };
  const roughness = splitAt(shape, [left === channel ? [] : banks[0], right === channel ? [] : banks[1]].flat()).map(
    (strip) => times(strip, strip.station < banks[0] ? left : strip.station < banks[1] ? channel : right),
  );
  return { ...section, shape: { ...shape, roughness } };
}

/** The strips from the section's first station on, with one starting at each of the cuts that lie inside it. */
function splitAt({ roughness, stations }: Survey, cuts: readonly number[]): Roughness[] {
  const [first, last] = [stations[0], stations[stations.length - 1]];
  const inside = [...roughness.slice(1).map(({ station }) => station), ...cuts].filter((at) => at > first && at < last);
  return [first, ...new Set(inside.sort((a, b) => a - b))].map((station) => ({
    ...(roughness.findLast((strip) => strip.station <= station) ?? roughness[0]),
    station,
  }));
}

function times({ station, manning, byStage }: Roughness, factor: number): Roughness {
  const strip = { station, manning: manning * factor };
  return byStage ? { ...strip, byStage: { ...byStage, y: byStage.y.map((n) => n * factor) } } : strip;
}
