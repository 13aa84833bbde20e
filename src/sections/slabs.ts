// Solids that stand in a section or span it: decks, lids, piers and abutments.
import { countUpTo } from "../model/table.js";
import type { Deck, Levee, Survey, Table } from "../model/types.js";
import { type Face, leveeCrest, type Piece, WALL_HEIGHT } from "./ground.js";
import { sortRising } from "./sort.js";

/** Elevations at a left and a right edge [m], straight between them. */
type Edge = readonly [left: number, right: number];

/** A solid between two stations, with a straight underside and top. */
export interface Slab {
  readonly left: number;
  readonly right: number;
  readonly underside: Edge;
  readonly top: Edge;
}

/** Water between a floor and a ceiling, over one strip of a section. */
interface Layer {
  readonly floor: Edge;
  readonly ceiling?: Edge;
}

interface Strip {
  readonly left: number;
  readonly right: number;
  readonly layers: readonly Layer[];
}

/** Below any ground [m], and small enough to interpolate without losing millimetres. */
const BURIED = -20_000;
/** Strips narrower than this, and gaps lower than this [m], are round-off. */
const SLIVER = 1e-7;

/** Between a point that has an underside and one that has none, the deck is solid. */
export function deckSlabs({ stations, tops, undersides }: Deck): Slab[] {
  return stations.slice(1).map((right, point) => {
    const isSolid = !Number.isFinite(undersides[point] + undersides[point + 1]);
    return {
      left: stations[point],
      right,
      underside: isSolid ? [BURIED, BURIED] : [undersides[point], undersides[point + 1]],
      top: [tops[point], tops[point + 1]],
    };
  });
}

/** @param widths against elevation. The first goes on down into the ground, and a single one up to `top` */
export function pierSlabs(station: number, { x: levels, y: widths }: Table, top: number): Slab[] {
  const shaft = (width: number, from: number, to: number): Slab => ({
    left: station - width / 2,
    right: station + width / 2,
    underside: [from, from],
    top: [to, to],
  });
  const tapers = levels.slice(1).flatMap((upper, row): Slab[] => {
    const lower = levels[row];
    const [inner, outer] = [Math.min, Math.max].map((pick) => pick(widths[row], widths[row + 1]) / 2);
    const widens = widths[row + 1] > widths[row];
    const [underside, over]: Edge[] = [
      [lower, widens ? upper : lower],
      [upper, widens ? upper : lower],
    ];
    return [
      shaft(2 * inner, lower, upper),
      { left: station + inner, right: station + outer, underside, top: over },
      { left: station - outer, right: station - inner, underside: [underside[1], lower], top: [over[1], upper] },
    ];
  });
  return [shaft(widths[0], BURIED, levels.length > 1 ? levels[0] : top), ...tapers];
}

/** The outline of the water over some ground with solids in it. A ceiling has a negative width, and so takes area away. */
export function outlineAround(ground: readonly Piece[], slabs: readonly Slab[]): Face[] {
  const strips = stripsOf(ground, slabs);
  return strips.flatMap(({ left, right, layers }, index) => {
    const station = (left + right) / 2;
    const face = (width: number, [leftElevation, rightElevation]: Edge): Face => {
      return { width, leftElevation, rightElevation, station, joinsAbove: Number.NEGATIVE_INFINITY };
    };
    const [own, before, after] = [
      [0, 1].map((side) => spansOf(layers, side)),
      spansOf(strips[index - 1]?.layers ?? [], 1),
      spansOf(strips[index + 1]?.layers ?? [], 0),
    ] as const;
    const faces = [
      ...layers.flatMap(({ floor, ceiling }) => [
        face(right - left, floor),
        ...(ceiling ? [face(left - right, ceiling)] : []),
      ]),
      ...[...without(own[0], before), ...without(own[1], after)].map((wall) => face(0, wall)),
    ];
    const shared = without(own[1], without(own[1], after));
    return faces.with(-1, { ...faces[faces.length - 1], joinsAbove: shared[0]?.[0] ?? Number.POSITIVE_INFINITY });
  });
}

/** The highest solid at each station, as a crest for water to flow over, without points that lie in line. */
export function skylineOf(ground: readonly Piece[], slabs: readonly Slab[]): Table {
  const strips = stripsOf(ground, slabs);
  const points = strips.flatMap(({ left, right, layers }) =>
    [left, right].map((x, side) => ({ x, y: layers[layers.length - 1].floor[side] })),
  );
  const kept = [points[0]];
  for (const [index, point] of points.entries()) {
    const [last, next] = [kept[kept.length - 1], points[index + 1]];
    const twiceArea = next && (point.x - last.x) * (next.y - last.y) - (next.x - last.x) * (point.y - last.y);
    if (!next || Math.abs(twiceArea) > SLIVER * Math.hypot(next.x - last.x, next.y - last.y)) kept.push(point);
  }
  return { x: kept.map(({ x }) => x), y: kept.map(({ y }) => y) };
}

/** The openings under the solids: their area [m²], their width in plan, and the highest point of their ceilings [m]. */
export function openingOf(ground: readonly Piece[], slabs: readonly Slab[]): Opening {
  const opening = { area: 0, width: 0, meanFloor: 0, soffit: Number.NEGATIVE_INFINITY };
  for (const { left, right, layers } of stripsOf(ground, slabs)) {
    const [width, covered] = [right - left, layers.length > 1];
    for (const { floor, ceiling } of layers) {
      if (!ceiling) continue;
      opening.area += (width * (ceiling[0] + ceiling[1] - floor[0] - floor[1])) / 2;
      opening.soffit = Math.max(opening.soffit, ...ceiling);
    }
    if (!covered) continue;
    opening.width += width;
    opening.meanFloor += (width * (layers[0].floor[0] + layers[0].floor[1])) / 2;
  }
  return { ...opening, meanFloor: opening.meanFloor / opening.width };
}

export interface Opening {
  readonly area: number;
  readonly width: number;
  readonly meanFloor: number;
  readonly soffit: number;
}

/** Cuts the ground wherever a slab ends or two lines cross, so that each strip has plain layers of water. */
function stripsOf(ground: readonly Piece[], slabs: readonly Slab[]): Strip[] {
  const solids = slabs.filter(({ left, right }) => right - left > SLIVER);
  const ends = solids.flatMap(({ left, right }) => [left, right]).sort((a, b) => a - b);
  const strips: Strip[] = [];
  for (const { left, right, leftElevation, rightElevation } of ground) {
    const earth: Slab = { left, right, underside: [BURIED, BURIED], top: [leftElevation, rightElevation] };
    const near = [earth].concat(solids.filter((slab) => slab.left < right && slab.right > left));
    forEachStretch(left, ends.slice(countUpTo(ends, left), countUpTo(ends, right)), right, (from, to) => {
      const here = near.filter((slab) => slab.left < (from + to) / 2 && slab.right > (from + to) / 2);
      forEachStretch(from, crossingsOf(here, from, to), to, (start, end) => {
        strips.push({ left: start, right: end, layers: layersOf(here, start, end) });
      });
    });
  }
  return strips;
}

/** The rising stations between two others at which the undersides and tops of some slabs cross. */
function crossingsOf(slabs: readonly Slab[], from: number, to: number): number[] {
  const lines: Edge[] = [];
  for (const slab of slabs) lines.push(cut(slab, slab.underside, from, to), cut(slab, slab.top, from, to));
  const crossings: number[] = [];
  for (let one = 1; one < lines.length; one++) {
    for (let other = 0; other < one; other++) {
      const first = lines[one][0] - lines[other][0];
      const last = lines[one][1] - lines[other][1];
      if (first * last < 0) crossings.push(from + ((to - from) * first) / (first - last));
    }
  }
  return sortRising(crossings);
}

/** Goes from one station to another by way of some between them, and passes over slivers. */
function forEachStretch(
  first: number,
  between: readonly number[],
  last: number,
  visit: (from: number, to: number) => void,
): void {
  for (let index = 0, from = first; index <= between.length; index++) {
    const to = index < between.length ? between[index] : last;
    if (to - from > SLIVER) visit(from, to);
    from = to;
  }
}

function cut({ left, right }: Slab, edge: Edge, from: number, to: number): Edge {
  const rise = edge[1] - edge[0];
  return [edge[0] + (rise * (from - left)) / (right - left), edge[0] + (rise * (to - left)) / (right - left)];
}

/** From the lowest up. The first slab is the ground. */
function layersOf(slabs: readonly Slab[], from: number, to: number): Layer[] {
  const middle = (edge: Edge): number => (edge[0] + edge[1]) / 2;
  const [earth, ...solids] = slabs.map((slab) => ({
    underside: cut(slab, slab.underside, from, to),
    top: cut(slab, slab.top, from, to),
  }));
  const layers: Layer[] = [];
  let floor = earth.top;
  for (const { underside, top } of solids.sort((a, b) => middle(a.underside) - middle(b.underside))) {
    if (middle(top) < Math.max(middle(floor), middle(underside) - SLIVER)) continue;
    if (middle(underside) > middle(floor) + SLIVER) layers.push({ floor, ceiling: underside });
    floor = top;
  }
  return [...layers, { floor }];
}

/** From where to where there is water at one side of a strip. */
function spansOf(layers: readonly Layer[], side: number): Edge[] {
  return layers.map(({ floor, ceiling }) => [floor[side], ceiling?.[side] ?? floor[side] + WALL_HEIGHT]);
}

function without(spans: readonly Edge[], others: readonly Edge[]): Edge[] {
  let left = spans.slice();
  for (const other of others) {
    const rest: Edge[] = [];
    for (const span of left) {
      const [under, over] = [Math.min(span[1], other[0]), Math.max(span[0], other[1])];
      if (under - span[0] > SLIVER) rest.push([span[0], under]);
      if (span[1] - over > SLIVER) rest.push([over, span[1]]);
    }
    left = rest;
  }
  return left;
}

/** The land behind a section's levees, which no water reaches below their crests. */
export function leveeSlabs(survey: Survey): Slab[] {
  const { stations, leftLevee, rightLevee } = survey;
  const behind = (levee: Levee, left: number, right: number): Slab => {
    const crest = leveeCrest(survey, levee);
    return { left, right, underside: [BURIED, BURIED], top: [crest, crest] };
  };
  return [
    ...(leftLevee ? [behind(leftLevee, stations[0], leftLevee.station)] : []),
    ...(rightLevee ? [behind(rightLevee, rightLevee.station, stations[stations.length - 1])] : []),
  ];
}
