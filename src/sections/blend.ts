import { valueAt } from "../model/table.js";
import type { Block, Deck, Levee, Roughness, Survey, Trapezoid } from "../model/types.js";
import { Chords, LEFT_BANK, RIGHT_BANK, RIGHT_END } from "./chords.js";
import { highestGround, leveeCrest, trapezoidSurvey } from "./ground.js";

/** Positions across a section that differ by less than this share of a zone are one position. */
const SAME_POSITION = 1e-9;

export function mix(a: number, b: number, share: number): number {
  return a === b ? a : (1 - share) * a + share * b;
}

/** Gives the shape that lies a `share` of the way from one to another. */
export type Blender = (share: number) => Trapezoid | Survey;

export function blender(a: Trapezoid | Survey, b: Trapezoid | Survey): Blender {
  if (a.type === "survey") return surveyBlender(a, b.type === "survey" ? b : asTallAs(b, a));
  if (b.type === "survey") return surveyBlender(asTallAs(a, b), b);
  return (share) => ({
    type: "trapezoid",
    bed: mix(a.bed, b.bed, share),
    width: mix(a.width, b.width, share),
    sideSlope: mix(a.sideSlope, b.sideSlope, share),
    manning: mix(a.manning, b.manning, share),
  });
}

/** The shape that lies a `share` of the way from `a` to `b`. */
export function blendShapes(a: Trapezoid | Survey, b: Trapezoid | Survey, share: number): Trapezoid | Survey {
  return blender(a, b)(share);
}

function asTallAs(trapezoid: Trapezoid, { elevations }: Survey): Survey {
  const sorted = elevations.toSorted((a, b) => a - b);
  return trapezoidSurvey(trapezoid, sorted[sorted.length - 1] - sorted[0] || 1);
}

function risingPositions(positions: readonly number[]): number[] {
  const sorted = positions.toSorted((a, b) => a - b);
  return sorted.filter((position, index) => index === 0 || position - sorted[index - 1] > SAME_POSITION);
}

function surveyBlender(upper: Survey, lower: Survey): Blender {
  const banked = upper.banks !== undefined || lower.banks !== undefined;
  const [a, b] = [new Chords(upper), new Chords(lower)];
  const positions = risingPositions([...a.station.x, ...b.station.x]);
  const [upperStations, lowerStations, upperElevations, lowerElevations] = [
    a.station,
    b.station,
    a.elevation,
    b.elevation,
  ].map((line) => positions.map((position) => valueAt(line, position)));
  const strips = pairedStrips(a, b);
  const isBare = [upper, lower].every(
    (each) =>
      each.ineffective.length + each.obstructions.length === 0 && !(each.leftLevee || each.rightLevee || each.lid),
  );

  return (share) => {
    const stationAt = (position: number): number =>
      mix(valueAt(a.station, position), valueAt(b.station, position), share);
    const stations = upperStations.slice();
    const elevations = upperElevations.slice();
    for (let point = 0, last = Number.NEGATIVE_INFINITY; point < positions.length; point++) {
      stations[point] = last = Math.max(last, mix(upperStations[point], lowerStations[point], share));
      elevations[point] = mix(upperElevations[point], lowerElevations[point], share);
    }
    const ground: Survey = {
      type: "survey",
      stations,
      elevations,
      banks: banked ? [stationAt(LEFT_BANK), stationAt(RIGHT_BANK)] : undefined,
      roughness: blendRoughness(strips, share, stationAt),
      ineffective: [],
      obstructions: [],
    };
    return isBare ? ground : withDetails(ground, a, b, share, stationAt);
  };
}

/** The blended ground with the blocks, levees and lid of the two surveys. */
function withDetails(
  ground: Survey,
  a: Chords,
  b: Chords,
  share: number,
  stationAt: (position: number) => number,
): Survey {
  const carry: Carry = (from, station) => {
    const [first, last] = from.positionsOf(station);
    return stationAt((first + last) / 2);
  };
  const sides = [
    { chords: a, weight: 1 - share },
    { chords: b, weight: share },
  ] as const;
  const bedOf = ({ elevations }: Survey): number => elevations.reduce((least, next) => Math.min(least, next));
  const blend = { sides, carry, ground, rise: (from: Chords): number => bedOf(ground) - bedOf(from.survey) };
  return {
    ...ground,
    ineffective: blendBlocks(blend, (survey) => survey.ineffective),
    obstructions: blendBlocks(blend, (survey) => survey.obstructions),
    leftLevee: blendLevee(blend, (survey) => survey.leftLevee),
    rightLevee: blendLevee(blend, (survey) => survey.rightLevee),
    lid: carriedLid(blend),
  };
}

/** The roughness of two surveys between two positions at which neither changes. */
interface PairedStrip {
  readonly from: number;
  readonly to: number;
  readonly upper: Roughness;
  readonly lower: Roughness;
}

function pairedStrips(a: Chords, b: Chords): PairedStrip[] {
  const breaks = [a, b].flatMap((chords) =>
    chords.survey.roughness.flatMap(({ station }) => chords.positionsOf(station)),
  );
  const edges = risingPositions([0, RIGHT_END, ...breaks]);
  return edges.slice(1).map((to, index) => {
    const middle = (edges[index] + to) / 2;
    return { from: edges[index], to, upper: a.roughnessAt(middle), lower: b.roughnessAt(middle) };
  });
}

function blendRoughness(
  strips: readonly PairedStrip[],
  share: number,
  stationAt: (position: number) => number,
): Roughness[] {
  const zones: Roughness[] = [];
  for (const { from, to, upper, lower } of strips) {
    const station = stationAt(from);
    const strip = blendStrips(upper, lower, share);
    const last = zones.at(-1);
    const isSame =
      last?.manning === strip.manning &&
      (last.byStage === strip.byStage || JSON.stringify(last.byStage) === JSON.stringify(strip.byStage));
    if (stationAt(to) > station && !isSame) zones.push({ station, ...strip });
  }
  return zones;
}

function blendStrips(a: Roughness, b: Roughness, share: number): Omit<Roughness, "station"> {
  const manning = mix(a.manning, b.manning, share);
  if (!a.byStage && !b.byStage) return { manning };
  const x = [...new Set([a, b].flatMap(({ byStage }) => byStage?.x ?? []))].sort((one, other) => one - other);
  const at = ({ manning, byStage }: Roughness, stage: number): number => (byStage ? valueAt(byStage, stage) : manning);
  return { manning, byStage: { x, y: x.map((stage) => mix(at(a, stage), at(b, stage), share)) } };
}

/** Follows the chord from a station in one of the surveyed sections to the section between them. */
type Carry = (from: Chords, station: number) => number;

interface Blend {
  readonly sides: readonly { readonly chords: Chords; readonly weight: number }[];
  readonly carry: Carry;
  readonly ground: Survey;
  /** How far the new bed lies above that of a surveyed section [m]. */
  rise(from: Chords): number;
}

/** Blocks are paired from left to right if both sections have as many; else each narrows away from the channel. */
function blendBlocks<T extends Block>(
  { sides, carry, ground, rise }: Blend,
  pick: (survey: Survey) => readonly T[],
): T[] {
  const [upper, lower] = sides.map(({ chords }) =>
    pick(chords.survey)
      .map((block) => ({ ...block, left: carry(chords, block.left), right: carry(chords, block.right) }))
      .sort((one, other) => one.left - other.left),
  );
  const share = sides[1].weight;
  const overlap = (block: T, index: number): boolean =>
    block.left < lower[index].right && lower[index].left < block.right;
  if (upper.length === lower.length && upper.every(overlap)) {
    return upper.map((block, index) => ({
      ...(share < 0.5 ? block : lower[index]),
      left: mix(block.left, lower[index].left, share),
      right: mix(block.right, lower[index].right, share),
      elevation: mix(block.elevation, lower[index].elevation, share),
    }));
  }
  const thalweg = ground.stations[ground.elevations.indexOf(ground.elevations.reduce((a, b) => Math.min(a, b)))];
  return [upper, lower].flatMap((blocks, side) =>
    blocks.map((block) => {
      const width = sides[side].weight * (block.right - block.left);
      const left = block.left + block.right < 2 * thalweg ? block.left : block.right - width;
      return { ...block, left, right: left + width, elevation: block.elevation + rise(sides[side].chords) };
    }),
  );
}

/** Between two lids, the nearer is carried over. Beside an open section there is none. */
function carriedLid({ sides, carry, rise }: Blend): Deck | undefined {
  const { chords } = sides[Number(sides[1].weight > 0.5)];
  const { lid } = chords.survey;
  if (!lid || sides.some((side) => !side.chords.survey.lid)) return undefined;
  const raised = (levels: readonly number[]): number[] => levels.map((level) => level + rise(chords));
  return {
    stations: lid.stations.map((station) => carry(chords, station)),
    tops: raised(lid.tops),
    undersides: raised(lid.undersides),
  };
}

/** A levee that only one of the sections has sinks towards the ground. */
function blendLevee({ sides, carry, ground }: Blend, pick: (survey: Survey) => Levee | undefined): Levee | undefined {
  const found = sides.flatMap(({ chords, weight }) => {
    const levee = pick(chords.survey);
    if (!levee) return [];
    const crest = leveeCrest(chords.survey, levee);
    const height = weight * (crest - highestGround(chords.survey, levee.station));
    return [{ station: carry(chords, levee.station), crest, height }];
  });
  if (found.length === 0) return undefined;
  const [one, other] = found;
  if (!other) return { station: one.station, elevation: highestGround(ground, one.station) + one.height };
  const share = sides[1].weight;
  return { station: mix(one.station, other.station, share), elevation: mix(one.crest, other.crest, share) };
}
