// Writes a section's outline, as `kernels/shared/outline.ts` lays it out.
import { Form, GREATEST_DEPTH, Outline, Segment, Surveyed, Zone } from "../kernels/shared/outline.js";
import type { ConveyanceMethod, Ice, Survey, Trapezoid } from "../model/types.js";
import { cutsOf, type Face, groundPieces, WALL_HEIGHT } from "./ground.js";
import { facesOf, hasSteepChannel, NEVER, Part, type Zoning, zoningAt } from "./segments.js";
import { deckSlabs, outlineAround, type Slab, skylineOf } from "./slabs.js";
import { sortRising } from "./sort.js";

/** Stands in for n = 0. Its friction is below round-off, and conveyance stays finite. */
const FRICTIONLESS = 1e-10;
/** A lid's slot is this share of the width under it: enough for a level to be solved for, and too little to store much. */
const SLOT_SHARE = 0.01;
/** Ice floats with this share of its thickness under water. */
const ICE_DRAFT = 0.92;
/** Ground that slopes by less than this is level but for round-off. */
const LEVEL_SINE = 1e-12;
/** Stages closer than this [m] are one. */
export const SAME_STAGE = 5e-7;

export const NO_SLABS: readonly Slab[] = [];

export function followsHec(method: ConveyanceMethod): boolean {
  return method === "hec-ras" || method === "hec-2";
}

function resistanceOf(manning: number): number {
  const n = manning || FRICTIONLESS;
  return n * Math.sqrt(n);
}

/**
 * The left side meets the bed where `groundPieces` would have it, round-off included. A table's rows are spaced from that
 * toe, so they are those of the same trapezoid drawn as four points.
 */
export function trapezoidOutline({ bed, width, sideSlope, manning }: Trapezoid): number[] {
  const top = bed + WALL_HEIGHT;
  const run = sideSlope * WALL_HEIGHT;
  const toe = run > 0 ? top + ((bed - top) * run) / run : bed;
  return [Form.Trapezoid, Math.min(bed, toe), width, sideSlope, resistanceOf(manning), Math.max(bed, toe)];
}

export interface BuiltOutline {
  /** Without its `Holds`. */
  readonly numbers: number[];
  /** Whether its conveyance is known never to fall, so that it needs none. */
  readonly surelyRises: boolean;
}

/** The outline from left to right, walls included. */
export function buildOutline(
  survey: Survey,
  method: ConveyanceMethod,
  ice?: Ice,
  slabs: readonly Slab[] = NO_SLABS,
): BuiltOutline {
  const cuts = cutsOf(survey);
  const pieces = groundPieces(survey, cuts);
  const solids = survey.lid ? [...slabs, ...deckSlabs(survey.lid)] : slabs;
  const faces = solids.length > 0 ? outlineAround(pieces, solids) : facesOf(survey, pieces);
  const isHec = followsHec(method);
  const mergesChannel = isHec && hasSteepChannel(survey);
  const writer = new OutlineWriter(ice);

  let zoning = zoningAt(survey, faces[0].station);
  for (let index = 0, cut = 0; index < faces.length; index++) {
    const face = faces[index];
    const isLast = index === faces.length - 1;
    const nextStation = isLast ? face.station : faces[index + 1].station;
    while (cut < cuts.length && cuts[cut] < face.station) cut++;
    const next = cut < cuts.length && cuts[cut] <= nextStation ? zoningAt(survey, nextStation) : zoning;

    const inChannel = zoning.part === Part.Channel;
    const endsAtPoint = method === "hec-2" && !inChannel && nextStation !== face.station;
    const changesRoughness = next.manning !== zoning.manning || next.byStage !== zoning.byStage;
    let endsPanelUpTo =
      isHec && !inChannel ? Math.max(face.joinsAbove ?? face.rightElevation, zoning.conveysAbove) : NEVER;
    if (isLast || endsAtPoint || next.part !== zoning.part || (changesRoughness && !(inChannel && mergesChannel))) {
      endsPanelUpTo = Number.POSITIVE_INFINITY;
    }
    writer.add(face, zoning, endsPanelUpTo);
    zoning = next;
  }
  if (survey.lid) addSlot(survey, faces, writer);

  const levels = survey.lid ? skylineOf(pieces, solids).y : survey.elevations;
  const form = isHec ? Form.Hec : method === "debord" ? Form.Debord : Form.Panels;
  const numbers = writer.finish(form, survey, levels[0], levels[levels.length - 1]);
  return { numbers, surelyRises: form === Form.Panels && solids.length === 0 && !ice && writer.hasOnlyBowls };
}

/** Preissmann's slot, in which the water under a lid can rise to its pressure head. It conveys nothing. */
function addSlot(survey: Survey, faces: readonly Face[], writer: OutlineWriter): void {
  const ceilings = faces.filter(({ width }) => width < 0);
  if (ceilings.length === 0) return;
  const { station } = ceilings[0];
  const level = ceilings.reduce((lowest, face) => Math.min(lowest, face.leftElevation, face.rightElevation), Infinity);
  const width = -SLOT_SHARE * ceilings.reduce((sum, ceiling) => sum + ceiling.width, 0);
  const zoning = { ...zoningAt(survey, station), conveysAbove: Number.POSITIVE_INFINITY };
  writer.add({ width, leftElevation: level, rightElevation: level, station }, zoning, NEVER);
}

class OutlineWriter {
  /**
   * Whether every panel is a plain bowl, whose sides nowhere flatten to less than half of their sine further down. Its
   * perimeter P is then at least d·(dP/dz)/2 at a depth d, and with A ≤ T·d that makes K ∝ A^(5/3)/P^(2/3) rise.
   */
  hasOnlyBowls = true;
  /** The greatest sine of the ground's rise to the right, so far in this panel. */
  private steepest = -1;
  /** Up to `Surveyed.Zones`, with the levels as they are before any face is seen. */
  private readonly numbers = [0, Infinity, Infinity, 0, 0, NEVER, Infinity, 0, 0, 0, 0, 0];
  private readonly bends: number[] = [];
  private readonly jumps: number[] = [];
  private zoning: Zoning | undefined = undefined;
  /** Where the present zone begins. */
  private zone = 0;

  constructor(private readonly ice: Ice | undefined) {}

  /**
   * Under floating ice the stage is that in a hole in it, so the ground is as if higher by the draft; and the ice above
   * the ground adds its own resistance (Szymkiewicz 2010, eqs. 4.21 and 4.22).
   */
  add({ width, leftElevation, rightElevation }: Face, zoning: Zoning, endsPanelUpTo: number): void {
    const { numbers, ice, bends } = this;
    let low = leftElevation < rightElevation ? leftElevation : rightElevation;
    let high = leftElevation < rightElevation ? rightElevation : leftElevation;
    const length = Math.sqrt(width * width + (high - low) * (high - low));
    if (low < numbers[Surveyed.Bed]) numbers[Surveyed.Bed] = low;
    if (width < 0) {
      numbers[Surveyed.LowestCeiling] = Math.min(low, numbers[Surveyed.LowestCeiling]);
      numbers[Surveyed.Crown] = Math.max(high, numbers[Surveyed.Crown]);
    }

    if (this.hasOnlyBowls && length > SAME_STAGE) {
      const { steepest } = this;
      const sine = (rightElevation - leftElevation) / length;
      if (sine > steepest) this.steepest = sine;
      else if (sine + LEVEL_SINE < (steepest > 0 ? steepest / 2 : 2 * steepest)) this.hasOnlyBowls = false;
    }
    if (endsPanelUpTo > NEVER) this.steepest = -1;

    const draft = ice ? ICE_DRAFT * ice.thickness : 0;
    if (ice) this.beginZone(zoning, draft, (width / length) * ice.manning ** 1.5);
    else if (zoning !== this.zoning) this.beginZone(zoning, 0, 0);
    low += draft;
    high += draft;
    numbers.push(low, high, width, length, endsPanelUpTo + draft);
    numbers[this.zone + Zone.End] += Segment.Count;

    const { floodsAbove, conveysAbove } = zoning;
    const conveysFrom = Math.max(conveysAbove, low);
    if (conveysFrom < numbers[Outline.Sill]) numbers[Outline.Sill] = conveysFrom;
    // Most faces begin where the last one ended.
    const left = leftElevation + draft;
    if (bends.length === 0 || bends[bends.length - 1] !== left) bends.push(left);
    bends.push(rightElevation + draft);
    if (floodsAbove > low) this.jumps.push(floodsAbove);
    if (conveysAbove > low) this.jumps.push(conveysAbove);
  }

  finish(form: Form, { stations, roughness }: Survey, leftEnd: number, rightEnd: number): number[] {
    const { numbers, bends } = this;
    const sill = Math.min(numbers[Outline.Sill], numbers[Surveyed.Bed] + GREATEST_DEPTH);
    numbers[Outline.Form] = form;
    numbers[Outline.Sill] = sill;
    numbers[Surveyed.Top] = Math.min(leftEnd, rightEnd);
    numbers[Surveyed.HighestEnd] = Math.max(leftEnd, rightEnd);
    numbers[Surveyed.Breadth] = stations[stations.length - 1] - stations[0];

    const jumps = risingWithin(this.jumps, sill);
    append(bends, jumps);
    for (let strip = 0; strip < roughness.length; strip++) append(bends, roughness[strip].byStage?.x);
    numbers[Surveyed.Bends] = numbers.length;
    numbers[Surveyed.Jumps] = append(numbers, risingWithin(bends, sill));
    numbers[Surveyed.Holds] = numbers[Surveyed.End] = append(numbers, jumps);
    return numbers;
  }

  private beginZone(zoning: Zoning, draft: number, addedResistance: number): void {
    const { numbers } = this;
    const { part, manning, byStage, floodsAbove, conveysAbove, deadBelow } = zoning;
    if (byStage || conveysAbove > NEVER) this.hasOnlyBowls = false;
    this.zoning = zoning;
    this.zone = numbers.length;
    numbers.push(part, resistanceOf(manning) + addedResistance, floodsAbove, conveysAbove, deadBelow + draft, 0, 0);
    if (byStage) append(numbers, [...byStage.x, ...byStage.y.map((each) => each / manning)]);
    numbers[this.zone + Zone.Segments] = numbers[this.zone + Zone.End] = numbers.length;
  }
}

/** Returns the new length. */
function append(list: number[], more: ArrayLike<number> | undefined): number {
  for (let index = 0; more && index < more.length; index++) list.push(more[index]);
  return list.length;
}

/** The distinct ones of some stages that lie above a sill and within the greatest depth. Sorts its argument. */
export function risingWithin(stages: number[], sill: number): number[] {
  sortRising(stages);
  const kept: number[] = [];
  for (let index = 0, last = NEVER; index < stages.length; index++) {
    const stage = stages[index];
    if (!(stage > sill && stage <= sill + GREATEST_DEPTH)) continue;
    if (stage - last > SAME_STAGE) kept.push(stage);
    last = stage;
  }
  return kept;
}
