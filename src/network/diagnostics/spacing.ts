import { FRICTION_DEPTH_SHARE } from "../../kernels/layout.js";
import type { Model, Warning } from "../../model/types.js";
import { describe, UNITS } from "../../model/units.js";
import { velocityHead } from "../../sections/depths.js";
import { Wetted } from "../../sections/wetted.js";
import type { ReachOutcome } from "../outcome.js";
import { describeStretches, sectionsWhere, stretchesOf, worstOf } from "./wording.js";

/** The most that the spacing may leave a peak stage in doubt [m]: a good part of a levee's freeboard. */
const STAGE_DOUBT = 0.1;
/** The same for the share of a peak discharge that the spacing alone may take away. */
const DISCHARGE_DOUBT = 0.03;
/** The share of a change in velocity head that is lost or kept, according to how the change is shaped. */
const TRANSITION_LOSS = 0.5;
/** Water shallower than this [m] is no flood. */
const LEAST_DEPTH = 0.05;

/** What the spacing does to the peak in one interval. */
interface Interval {
  /** The stage [m] by which the way of averaging friction could move a long reach of such intervals. */
  readonly stageDoubt: number;
  /** The same for this interval alone, where the velocity changes sharply within it [m]. */
  readonly localDoubt: number;
  /** The share of an error in stage at one end that is still felt at the other. */
  readonly carried: number;
  /** The share of the peak discharge that is lost to the scheme's own diffusion. */
  readonly flattening: number;
  /** The longest interval [m] in which the schemes add none. */
  readonly resolvedLength: number;
}

/** Warns of sections too far apart, by an estimate of the error that they leave in the peaks. */
export function spacingWarnings(reach: ReachOutcome, { units, gravity }: Model): Warning[] {
  const { channel } = reach;
  const intervals = describeIntervals(reach, gravity);
  const doubts = accumulatedDoubts(intervals);
  const lengthOf = (interval: number): number => channel.chainages[interval + 1] - channel.chainages[interval];
  const flattening = intervals.reduce((sum, interval) => sum + interval.flattening, 0);
  const isFlattened = (index: number): boolean => flattening > DISCHARGE_DOUBT && intervals[index].flattening > 0;
  const coarse = sectionsWhere(
    channel,
    (index) => index < intervals.length && (doubts[index] > STAGE_DOUBT || isFlattened(index)),
  );
  if (coarse.length === 0) return [];

  // The error in stage falls at least as fast as the spacing.
  const wanted = coarse.map((index) =>
    Math.min(
      lengthOf(index) * Math.min(0.5, STAGE_DOUBT / (2 * doubts[index])),
      isFlattened(index)
        ? Math.max(intervals[index].resolvedLength, (lengthOf(index) * DISCHARGE_DOUBT) / (2 * flattening))
        : lengthOf(index),
    ),
  );
  const spacing = roundDown(wanted.reduce((a, b) => Math.min(a, b)) / UNITS[units].length.factor);
  const worst = worstOf(coarse, (index) => doubts[index]);
  const effects = [
    ...(doubts[worst] > STAGE_DOUBT
      ? [
          `The peak stage at section "${channel.sections[worst].name}" is in doubt by about ${describe(Number(doubts[worst].toPrecision(1)), "length", units)}.`,
        ]
      : []),
    ...(flattening > DISCHARGE_DOUBT
      ? [`They flatten the peak discharge by about ${Math.round(100 * flattening)}%.`]
      : []),
  ];
  const stretches = stretchesOf(channel, [...new Set(coarse.flatMap((index) => [index, index + 1]))]);
  const message = `Reach "${channel.reach.id}": the sections are too far apart at ${describeStretches(stretches, units)}. ${effects.join(" ")} Try spacing: ${spacing}, or survey more sections.`;
  return [{ code: "coarse-spacing", message, stretches }];
}

function describeIntervals(
  { channel, maxStage, maxDischarge, minDischarge }: ReachOutcome,
  gravity: number,
): Interval[] {
  const wetted = new Wetted();
  const peaks = channel.sections.map((section, index) => ({
    depth: maxStage[index] - section.sill,
    discharge: Math.max(maxDischarge[index], -minDischarge[index]),
    conveyance: section.at(maxStage[index], wetted).conveyance,
    head: velocityHead(wetted, Math.max(maxDischarge[index], -minDischarge[index]), gravity),
  }));
  return channel.intervals.map((_, index) => {
    const length = channel.chainages[index + 1] - channel.chainages[index];
    const fall = maxStage[index] - maxStage[index + 1];
    const [upper, lower] = fall >= 0 ? [peaks[index], peaks[index + 1]] : [peaks[index + 1], peaks[index]];
    const byConveyance = length * ((upper.discharge + lower.discharge) / (upper.conveyance + lower.conveyance)) ** 2;
    if (!(Math.min(upper.depth, lower.depth) > LEAST_DEPTH && byConveyance > 0)) {
      return { stageDoubt: 0, localDoubt: 0, carried: 0, flattening: 0, resolvedLength: length };
    }
    // The mean of the two friction slopes is the greatest of the usual averages, and that of conveyance the least.
    const bySlope =
      (length * ((upper.discharge / upper.conveyance) ** 2 + (lower.discharge / lower.conveyance) ** 2)) / 2;
    const loss = Math.min(Math.abs(fall), byConveyance);
    // A backwater fades by 1/e for each such loss. Past two of them, friction is weighted upstream.
    const response = FRICTION_DEPTH_SHARE * upper.depth;
    const addedDiffusion = Math.max(0, 1 - (2 * response) / loss);
    return {
      stageDoubt: response * Math.max(0, Math.log(bySlope / byConveyance)),
      localDoubt: Math.min(bySlope - byConveyance, TRANSITION_LOSS * Math.abs(upper.head - lower.head)),
      carried: Math.exp(-loss / response),
      flattening: addedDiffusion * (1 - lower.discharge / upper.discharge) * Number(lower.discharge < upper.discharge),
      resolvedLength: (length * 2 * response) / loss,
    };
  });
}

/** An error in one interval is carried upstream as a backwater. */
function accumulatedDoubts(intervals: readonly Interval[]): number[] {
  const doubts = intervals.map(() => 0);
  for (let index = intervals.length - 1, doubt = 0; index >= 0; index--) {
    const { carried, stageDoubt, localDoubt } = intervals[index];
    doubt = carried * doubt + (1 - carried) * stageDoubt;
    doubts[index] = Math.max(doubt, localDoubt);
  }
  return doubts;
}

/** To 1, 2 or 5 times a power of ten. */
function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * ([5, 2].find((step) => step * power <= value) ?? 1)).toPrecision(1));
}
