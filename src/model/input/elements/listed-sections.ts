import type { Block, Levee, Roughness, Section } from "../../types.js";
import { entriesOf, type Mapping, valueIn } from "../document.js";
import { type FieldsOf, isGiven, readFields } from "../fields.js";
import * as schema from "../schema/network.js";
import type { Site } from "../site.js";
import { isMissingCode, refuseMissingCode } from "../tables/missing-codes.js";
import { readDeck } from "./deck.js";
import type { Manning } from "./roughness.js";
import { type SectionDraft, SectionList, type SurveyDraft, type TrapezoidDraft } from "./section.js";

type SurveyFields = FieldsOf<typeof schema.survey>;
type TrapezoidFields = FieldsOf<typeof schema.trapezoid>;

/** Reads the sections that are written in the model itself. */
export function readListedSections(values: readonly unknown[], list: SectionList, parent: Site): void {
  for (const [index, value] of values.entries()) readSection(value, list, parent.at(index));
}

/** The `section` of something that has only one, and so gives it no chainage. */
export function readLoneSection(value: Mapping, manning: Manning | null | undefined, owner: Site): Section | undefined {
  const list = new SectionList({ manning, hasLinearTables: false }, owner);
  readSection({ chainage: 0, ...Object.fromEntries(entriesOf(value)) }, list, owner.at("section"));
  return list.sections[0];
}

/** @param known what the section has, but `value` could not say */
export function readSection(value: unknown, list: SectionList, site: Site, known?: Partial<SectionDraft>): void {
  const has = (key: string): boolean => valueIn(value, key) !== undefined;
  const isSurvey = has("points") || !(has("bed") || has("width") || has("sideSlope"));
  const fields = isSurvey ? readFields(schema.survey, value, site) : readFields(schema.trapezoid, value, site);
  const shape = fields && ("points" in fields ? toSurvey(fields, site) : toTrapezoid(fields, site));
  const chainage = site.optional(fields?.chainage);
  if (fields && shape && chainage !== undefined)
    list.add(Object.assign(toDraft(chainage, shape, fields, site), known), site);
  else list.pass(chainage, site);
}

function toDraft(
  chainage: number,
  shape: SectionDraft["shape"],
  fields: SurveyFields | TrapezoidFields,
  site: Site,
): SectionDraft {
  const { name, floodplainLengths: lengths, tableLevels: levels } = fields;
  const pair = typeof lengths === "number" ? [lengths, lengths] : lengths;
  return {
    chainage,
    shape,
    name: isGiven(name) ? String(name) : undefined,
    manning: toManning(fields.manning, site.at("manning")),
    floodplainLengths: pair ? [site.si(pair[0]), site.si(pair[1])] : undefined,
    contraction: fields.contraction ?? undefined,
    expansion: fields.expansion ?? undefined,
    tableLevels: levels ? { start: site.si(levels.start), step: site.si(levels.step), count: levels.count } : undefined,
  };
}

function toManning(given: SurveyFields["manning"], site: Site): Manning | null | undefined {
  if (!Array.isArray(given) || !isPairs(given)) return given;
  const fall = given.findIndex(([station], index) => index > 0 && station < given[index - 1][0]);
  if (fall < 0)
    return {
      strips: given.map(([station, manning], strip) => ({
        station: site.si(station),
        ...stripOf(manning, site.at(strip)),
      })),
      isPartial: false,
    };
  const message = `The stations of n must rise, but ${given[fall][0]} follows ${given[fall - 1][0]}.`;
  return site.at(fall).refuse("station-order", message, "List each [station, n] from left to right.") ?? null;
}

function stripOf(given: number | number[][], site: Site): Omit<Roughness, "station"> {
  if (typeof given === "number") return { manning: given };
  if (given.some(([stage], row) => row > 0 && stage <= given[row - 1][0]))
    site.refuse("table-order", "The stages of n do not rise.", "List each [stage, n] from the lowest up.");
  return { manning: given[0][1], byStage: { x: given.map(([stage]) => site.si(stage)), y: given.map(([, n]) => n) } };
}

function isPairs(list: readonly unknown[]): list is [number, number | number[][]][] {
  return Array.isArray(list[0]);
}

function toTrapezoid({ bed, width, sideSlope }: TrapezoidFields, site: Site): TrapezoidDraft | undefined {
  if (bed === null || width === null || sideSlope === null) return undefined;
  if (isMissingCode(bed)) return refuseMissingCode(bed, site.at("bed"));
  return { type: "trapezoid", bed: site.si(bed), width: site.si(width), sideSlope: sideSlope ?? 0 };
}

function toSurvey(
  { points, banks, ineffective, obstructions, levees, lid }: SurveyFields,
  site: Site,
): SurveyDraft | undefined {
  if (points === null) return undefined;
  const siteOfPoint = (point: number): Site => site.at("points", point);
  const missing = points.findIndex(([, elevation]) => isMissingCode(elevation));
  if (missing >= 0) return refuseMissingCode(points[missing][1], siteOfPoint(missing));
  const toBlock = ({ left, right, elevation }: { left: number; right: number; elevation?: number }): Block => ({
    left: site.si(left),
    right: site.si(right),
    elevation: site.si(elevation ?? Number.POSITIVE_INFINITY),
  });
  const toLevee = (levee: Levee | undefined): Levee | undefined =>
    levee && {
      station: site.si(levee.station),
      ...(isGiven(levee.elevation) && { elevation: site.si(levee.elevation) }),
    };
  return {
    type: "survey",
    stations: points.map(([station]) => site.si(station)),
    elevations: points.map(([, elevation]) => site.si(elevation)),
    banks: banks ? [site.si(banks[0]), site.si(banks[1])] : undefined,
    ineffective: (ineffective ?? []).map((area) => ({ ...toBlock(area), permanent: area.permanent ?? false })),
    obstructions: (obstructions ?? []).map(toBlock),
    leftLevee: toLevee(levees?.left),
    rightLevee: toLevee(levees?.right),
    lid: lid ? readDeck(lid, site.at("lid")) : undefined,
    siteOfPoint,
  };
}
