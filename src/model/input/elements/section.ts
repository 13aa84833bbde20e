import { describeCount, LIMITS } from "../../limits.js";
import type { Block, Section, Survey, Trapezoid } from "../../types.js";
import { FOOT } from "../../units.js";
import type { Site } from "../site.js";
import { type Manning, ReachRoughness } from "./roughness.js";
import { type Span, within } from "./span.js";

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export type TrapezoidDraft = Omit<Trapezoid, "manning">;

export interface SurveyDraft extends Omit<Survey, "roughness"> {
  siteOfPoint(point: number): Site;
}

/** A section as a list or a file gives it: in SI, but not yet checked or completed from its reach. */
export interface SectionDraft extends Partial<Omit<Section, "shape">> {
  readonly chainage: number;
  readonly shape: TrapezoidDraft | SurveyDraft;
  /** Null if it was refused. */
  readonly manning?: Manning | null;
}

export interface SectionDefaults {
  readonly manning?: Manning | null;
  readonly contraction?: number | null;
  readonly expansion?: number | null;
  readonly hasLinearTables: boolean;
}

/** Checks a reach's sections as they arrive, and completes them from the reach's own values. */
export class SectionList {
  readonly sections: Section[] = [];
  /** How many have arrived, sound or not. */
  count = 0;
  /** The span of their chainages, if the first and last are known and they are in order. */
  private chainages: { first?: number; last?: number; isInOrder: boolean } = { isInOrder: true };
  private previous = Number.NEGATIVE_INFINITY;
  private readonly roughness: ReachRoughness;
  private readonly usesDefault = { contraction: false, expansion: false };

  constructor(
    private readonly defaults: SectionDefaults,
    private readonly reach: Site,
  ) {
    this.roughness = new ReachRoughness(defaults.manning, reach.at("manning"));
  }

  /** The first and last chainage, where those can be trusted. */
  get span(): readonly [number, number] | undefined {
    const { first, last, isInOrder } = this.chainages;
    return isInOrder && first !== undefined && last !== undefined && first < last ? [first, last] : undefined;
  }

  /** Counts a section that was refused, or notes the chainage of one that is being added. */
  pass(chainage: number | undefined, site: Site): void {
    if (++this.count === 1) this.chainages.first = chainage;
    this.chainages.last = chainage;
    if (chainage === undefined) return;
    if (chainage <= this.previous) {
      const message = `Chainage must rise, but ${site.show(chainage)} follows ${site.show(this.previous)}.`;
      const remedy =
        'List the sections from the "from" node to the "to" node, each at its own distance along the reach.';
      site.at("chainage").refuse("chainage-order", message, remedy);
      this.chainages.isInOrder = false;
    }
    this.previous = chainage;
  }

  add(draft: SectionDraft, site: Site): void {
    const { name, chainage, floodplainLengths, contraction, expansion, tableLevels } = draft;
    this.pass(chainage, site);
    const shape = this.shapeOf(draft, site);
    if (!shape) return;
    if (tableLevels || this.defaults.hasLinearTables) checkTableLevels(tableLevels?.count ?? feetDeep(shape), site);
    this.usesDefault.contraction ||= contraction === undefined;
    this.usesDefault.expansion ||= expansion === undefined;
    const section: Writable<Section> = {
      name: name ?? String(this.count),
      chainage,
      shape,
      contraction: contraction ?? this.defaults.contraction ?? 0,
      expansion: expansion ?? this.defaults.expansion ?? 0,
    };
    if (floodplainLengths) section.floodplainLengths = floodplainLengths;
    if (tableLevels) section.tableLevels = tableLevels;
    this.sections.push(section);
  }

  /** Warns of the reach's values that no section took. */
  warnOfUnusedDefaults(): void {
    const { contraction, expansion } = this.usesDefault;
    const used = { manning: this.roughness.isUsed, contraction, expansion };
    for (const key of ["manning", "contraction", "expansion"] as const) {
      if (used[key] || this.defaults[key] === undefined) continue;
      const message = `The reach's ${key} has no effect, since every section has its own.`;
      this.reach.at(key).warn("no-effect", message, "Change the sections' values instead.");
    }
  }

  private shapeOf({ shape, manning }: SectionDraft, site: Site): Trapezoid | Survey | undefined {
    if (shape.type === "trapezoid") {
      const { type, bed, width, sideSlope } = shape;
      const n = this.roughness.ofTrapezoid(manning, site);
      if (width > 0 || sideSlope > 0) return n === undefined ? undefined : { type, bed, width, sideSlope, manning: n };
      return site
        .at("width")
        .refuse("bad-section", "The section has no width.", "Give a width or a side slope above 0.");
    }
    const survey = hasGround(shape, site) ? site.ifSound(() => placeFeatures(shape, site)) : undefined;
    const roughness = survey && this.roughness.ofSurvey(manning, survey, site);
    if (!roughness) return undefined;
    survey.roughness = roughness;
    return survey;
  }
}

export function bedOf({ shape }: Section): number {
  return shape.type === "trapezoid" ? shape.bed : shape.elevations.reduce((a, b) => Math.min(a, b));
}

/** The number of levels in a `linear` table that has no `tableLevels`. */
function feetDeep(shape: Trapezoid | Survey): number {
  if (shape.type === "trapezoid") return 0;
  return (shape.elevations.reduce((a, b) => Math.max(a, b)) - shape.elevations.reduce((a, b) => Math.min(a, b))) / FOOT;
}

function checkTableLevels(count: number, site: Site): void {
  if (count <= LIMITS.tableLevels) return;
  const message = `The section's table would have ${describeCount(count)} levels; the limit is ${describeCount(LIMITS.tableLevels)}.`;
  site.at("tableLevels").refuse("limit", message, "Use fewer levels, or fitted tables.");
}

function hasGround({ stations, siteOfPoint }: SurveyDraft, site: Site): boolean {
  const fall = stations.findIndex((station, point) => point > 0 && station < stations[point - 1]);
  if (fall > 0) {
    const message = `Stations must not fall, but ${site.show(stations[fall])} follows ${site.show(stations[fall - 1])}.`;
    siteOfPoint(fall).refuse("station-order", message, "List the points from left to right, without overhangs.");
    return false;
  }
  if (stations[stations.length - 1] > stations[0]) return true;
  const message = stations.length < 2 ? "The section has fewer than two points." : "The section has no width.";
  site.at("points").refuse("bad-section", message, "Give at least two points at different stations.");
  return false;
}

/** The survey, with its banks and levees checked against its ground. It has no roughness yet. */
function placeFeatures(draft: SurveyDraft, site: Site): Writable<Survey> {
  const { type, stations, elevations, ineffective, obstructions, banks, leftLevee, rightLevee, lid } = draft;
  const span = [stations[0], stations[stations.length - 1]] as const;
  const survey: Writable<Survey> = { type, stations, elevations, ineffective, obstructions, roughness: [] };
  const place = (station: number, what: string, key: string, side: string | number): number =>
    station >= span[0] && station <= span[1]
      ? station
      : (within(span, station, what, "section", site.at(key, side)) ?? station);
  if (banks) survey.banks = [place(banks[0], "left bank", "banks", 0), place(banks[1], "right bank", "banks", 1)];
  if (leftLevee) survey.leftLevee = { ...leftLevee, station: place(leftLevee.station, "left levee", "levees", "left") };
  if (rightLevee)
    survey.rightLevee = { ...rightLevee, station: place(rightLevee.station, "right levee", "levees", "right") };
  if (lid) survey.lid = lid;
  if (survey.banks) checkSides({ left: survey.banks[0], right: survey.banks[1] }, "bank", site.at("banks"));
  if (survey.leftLevee && survey.rightLevee)
    checkSides({ left: survey.leftLevee.station, right: survey.rightLevee.station }, "levee", site.at("levees"));
  if (ineffective.length > 0) checkBlocks(ineffective, span, "ineffective", site);
  if (obstructions.length > 0) checkBlocks(obstructions, span, "obstructions", site);
  return survey;
}

function checkBlocks(blocks: readonly Block[], span: Span, key: string, site: Site): void {
  for (const [index, block] of blocks.entries()) {
    checkSides(block, "edge", site.at(key, index));
    if (block.right > span[0] && block.left < span[1]) continue;
    site.at(key, index).warn("no-effect", "The block lies wholly outside its section.", "Check its stations.");
  }
}

function checkSides({ left, right }: Pick<Block, "left" | "right">, what: string, site: Site): void {
  if (left < right) return;
  const message = `The left ${what}, at ${site.show(left)}, is not left of the right ${what}, at ${site.show(right)}.`;
  site.refuse("bad-section", message, "Stations rise from left to right: swap or move them.");
}
