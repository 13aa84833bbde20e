import type { Crossing, CrossingSide, Culvert } from "../../structures.js";
import type { Deck, Section, Table } from "../../types.js";
import { readDeck } from "../elements/deck.js";
import { readLoneSection } from "../elements/listed-sections.js";
import { type FieldsOf, readFields } from "../fields.js";
import * as schema from "../schema/crossing.js";
import type { Infer } from "../schema/forms.js";
import type { Site } from "../site.js";
import { ANY_MANNING, DECK_COEFFICIENT, SQUARE_PIER } from "./bridge.js";
import { readCulvert } from "./culvert.js";
import { readRatio } from "./drive.js";
import type { Placement } from "./placement.js";
import { readWeirCoefficient } from "./weir.js";

type CrossingFields = FieldsOf<typeof schema.crossing>;

const SIDES = ["upstream", "downstream"] as const;
/** The drag coefficient of a pier with a square nose, the worst of the plain shapes. */
const SQUARE_PIER_DRAG = 2;
/** A deck may pass the end of its stretch by this share, for the rounding of converted units. */
const LENGTH_SLACK = 1e-6;
/** Past this submergence a road is no weir, as HEC-RAS has it by default. */
const MOST_SUBMERGENCE = 0.95;

/** @param around the reach's sections at its two faces, if it is in line */
export function readCrossing(
  fields: CrossingFields,
  placement: Placement,
  around: readonly Section[] | undefined,
  site: Site,
): Crossing | undefined {
  if (fields.coupling === "energy")
    return site.at("coupling").refuse("conflict", "A crossing works from the stages at its faces.", "Remove this.");
  if (!placement.isInLine && fields.faces === undefined) {
    const remedy = "Give the river's sections above and below it, or put the crossing in line.";
    return site.refuse("missing-key", '"faces" is missing.', remedy);
  }
  return site.ifSound(() => {
    const faces = fields.faces?.flatMap(
      (face, side) => readLoneSection(face, ANY_MANNING, site.at("faces", side)) ?? [],
    );
    const [upper, lower] = SIDES.map((side, index) => readSide(fields, side, (faces ?? around)?.[index], site));
    const lengths = readLengths(fields, placement, site);
    if (!upper || !lower || !lengths) return undefined;
    const { momentum } = fields;
    return {
      type: "crossing",
      faces,
      ...lengths,
      sides: [upper, lower],
      culverts: readCulverts(fields, site.at("culverts")),
      lowFlow: [fields.lowFlow ?? "energy"].flat(),
      calibration: fields.calibration ?? 1,
      highFlow: fields.highFlow ?? "pressure",
      pressureBy: fields.pressureBy ?? "energy",
      momentum: {
        drag: momentum?.drag ?? SQUARE_PIER_DRAG,
        hasFriction: momentum?.friction ?? true,
        hasWeight: momentum?.weight ?? true,
      },
      pierCoefficient: fields.pierCoefficient ?? SQUARE_PIER,
      contraction: fields.contraction ?? (faces ? 0.3 : undefined),
      expansion: fields.expansion ?? (faces ? 0.5 : undefined),
      sluiceCoefficient: fields.sluiceCoefficient
        ? readRatio(fields.sluiceCoefficient, 0.5, site.at("sluiceCoefficient"))
        : undefined,
      orificeCoefficient: readRatio(fields.orificeCoefficient, 0.8, site.at("orificeCoefficient")),
      weirCoefficient: readWeirCoefficient(fields.weirCoefficient, DECK_COEFFICIENT, site.at("weirCoefficient")),
      weirFrom: site.optional(fields.weirFrom),
      mostSubmergence: fields.submergence ?? MOST_SUBMERGENCE,
    };
  });
}

/** In line, the deck lies within the stretch that the crossing takes the place of: by default all along it. */
function readLengths(
  fields: CrossingFields,
  { from, to, isInLine }: Placement,
  site: Site,
): Pick<Crossing, "distance" | "width" | "length"> | undefined {
  const [distance, width] = [site.optional(fields.distance), site.optional(fields.width)];
  if (!isInLine || "node" in from || "node" in to)
    return { distance: distance ?? 0, width: width ?? 0, length: (width ?? 0) + 2 * (distance ?? 0) };
  const length = to.to - from.from;
  const along = width ?? Math.max(0, length - 2 * (distance ?? 0));
  const before = distance ?? (length - along) / 2;
  if (before >= 0 && before + along <= length * (1 + LENGTH_SLACK)) return { distance: before, width: along, length };
  const message = `The deck does not fit between the crossing's faces, which are ${site.show(length)} apart.`;
  return site
    .at("width")
    .refuse("out-of-range", message, 'Give "at" as the chainages of the sections above and below it.');
}

/** What both sides share, or one side's own. */
function onSide<T>(value: T | Record<(typeof SIDES)[number], T>, side: (typeof SIDES)[number]): T {
  return typeof value === "object" && value !== null && "upstream" in value ? value[side] : value;
}

function readSide(
  fields: CrossingFields,
  side: (typeof SIDES)[number],
  river: Section | undefined,
  site: Site,
): CrossingSide | undefined {
  const deck = fields.deck && readDeck(onSide(fields.deck, side), site.at("deck"));
  const given = fields.inside?.[side];
  const inside = given && readLoneSection(given, undefined, site.at("inside", side));
  const abutments = (fields.abutments ?? []).flatMap(
    (points, index) => readDeck(onSide(points, side), site.at("abutments", index)) ?? [],
  );
  const piers = (fields.piers ?? []).map(({ station, width }, index) => ({
    station: site.si(onSide(station, side)),
    widths: readWidths(onSide(width, side), site.at("piers", index, "width")),
  }));
  if (deck) checkStations(deck, inside ?? river, site.at("deck"));
  return deck ? { deck, abutments, piers, inside } : undefined;
}

function readWidths(width: Infer<typeof schema.pierWidth>, site: Site): Table {
  if (typeof width === "number") return { x: [0], y: [site.si(width)] };
  const fall = width.findIndex(([level], row) => row > 0 && level < width[row - 1][0]);
  if (fall > 0)
    site.at(fall).refuse("table-order", "The elevation falls.", "List [elevation, width] from the foot up.");
  return { x: width.map(([level]) => site.si(level)), y: width.map(([, each]) => site.si(each)) };
}

function checkStations({ stations }: Deck, section: Section | undefined, site: Site): void {
  if (section?.shape.type !== "survey") return;
  const [first, last] = [section.shape.stations[0], section.shape.stations[section.shape.stations.length - 1]];
  if (stations[0] < last && stations[stations.length - 1] > first) return;
  const message = `The deck lies beside the section, which runs from ${site.show(first)} to ${site.show(last)}.`;
  site.refuse("out-of-range", message, "Use the section's own stations.");
}

function readCulverts({ culverts }: CrossingFields, site: Site): Culvert[] {
  return (culverts ?? []).flatMap((value, index) => {
    const fields = readFields(schema.barrels, value, site.at(index));
    return (fields && readCulvert(fields, site.at(index))) ?? [];
  });
}
