/**
 * A section's outline as one list of numbers. Both TypeScript and AssemblyScript compile the files of this folder, so
 * that the exact geometry and the tables come from the same arithmetic. Their functions are generic in what they read
 * and write: arrays and objects in one language, and places in the kernels' memory in the other.
 */

/** The greatest depth [m] that the engine deals with: more than any river, or the pool behind any dam. */
export const GREATEST_DEPTH: number = 512;
/** The jump where a levee or ineffective area is overtopped is spread over this height [m], so that flow can stand in it. */
export const OVERTOPPING_BAND: number = 0.1;

export enum Part {
  LeftBank,
  Channel,
  RightBank,
}

/** How an outline is measured. */
export enum Form {
  Trapezoid,
  Panels,
  /** As `Panels`, with α from the three parts alone. */
  Hec,
  Debord,
}

/** What every outline begins with. */
export enum Outline {
  Form,
  Sill,
  Count,
}

/** The rest of a trapezoid's. */
export enum Sides {
  Width = Outline.Count,
  Slope,
  /** Manning's n to the power 1.5, as it weights the wetted perimeter. */
  Resistance,
  /** Its one bend: the sill, or within round-off above it. */
  Toe,
  Count,
}

/** The rest of any other: a few levels, then where each of its lists begins. The zones come first. */
export enum Surveyed {
  Bed = Outline.Count,
  /** The lower and the higher of its two ends. */
  Top,
  HighestEnd,
  /** The highest and lowest points of a lid's underside; `-Infinity` and `Infinity` without one. */
  Crown,
  LowestCeiling,
  /** No water surface is wider [m]. */
  Breadth,
  /** Rising stages above the sill at which the outline bends or changes. */
  Bends,
  /** Rising stages at which a levee or an ineffective area is overtopped, so that the properties jump. */
  Jumps,
  /** Rising stages, then as many conveyances: the greatest at or below each. None if conveyance surely never falls. */
  Holds,
  End,
  Zones,
}

/** A run of segments that have all this in common. */
export enum Zone {
  Part,
  Resistance,
  /** Dry up to this stage, behind a levee. */
  FloodsAbove,
  /** Ineffective up to this stage. */
  ConveysAbove,
  /** The water below this elevation never conveys. */
  DeadBelow,
  /** Where its segments begin, and where they end. */
  Segments,
  End,
  /** If n varies with the stage: rising stages, then as many multiples of the n in `Resistance`. */
  Roughening,
}

/** A straight length of the outline. A wall has no width, and a ceiling a negative one. */
export enum Segment {
  Low,
  High,
  Width,
  /** Along the ground [m]. */
  Length,
  /** Up to this stage, the conveyance panel ends with this segment. */
  EndsPanelUpTo,
  Count,
}

export function isTrapezoid<List extends Shared.Numbers>(outline: List): boolean {
  return (outline[Outline.Form] as i32) === Form.Trapezoid;
}

/** The index of the first number above `value` in a rising stretch of a list, or `end` if there is none. */
export function firstAbove<List extends Shared.Numbers>(list: List, start: i32, end: i32, value: number): i32 {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (list[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The foot of the band that a stage lies in, if it lies just above a jump; else `Infinity`. */
export function jumpUnder<List extends Shared.Numbers>(outline: List, stage: number): number {
  if (isTrapezoid(outline)) return Infinity;
  for (let index = outline[Surveyed.Jumps] as i32; index < (outline[Surveyed.Holds] as i32); index++) {
    if (stage > outline[index] && stage < outline[index] + OVERTOPPING_BAND) return outline[index];
  }
  return Infinity;
}
