import { SAME_TIME } from "../kernels/tolerances.js";
import type { Table } from "../model/types.js";

/** A setting that is wanted at a time [s]. */
export interface Aim {
  readonly time: number;
  readonly setting: number;
}

/**
 * The way of something that stands at `position`, and goes after an aim as fast as it can. The aim moves in a straight
 * line from `first` to `last`; if it never gets there, it stands still.
 * @param speed [1/s], perhaps `Infinity`
 */
export function travel(position: number, speed: number, first: Aim, last: Aim): Table {
  const span = last.time - first.time;
  const drift = Number.isFinite(span) ? (last.setting - first.setting) / span : 0;
  const gap = first.setting - position;
  const closing = speed - Math.sign(gap) * drift;
  const chase = gap === 0 ? 0 : closing > 0 ? Math.abs(gap) / closing : Number.POSITIVE_INFINITY;
  if (chase >= span - SAME_TIME)
    return { x: [first.time, last.time], y: [position, position + Math.sign(gap) * speed * span] };

  // A way too short to be a step of its own is a jump.
  const caught = { time: first.time + (chase > 2 * SAME_TIME ? chase : 0), setting: first.setting + drift * chase };
  const [x, y] = [
    [first.time, caught.time],
    [position, caught.setting],
  ];
  if (drift === 0) return { x, y };
  const end = Math.abs(drift) <= speed ? last.setting : caught.setting + Math.sign(drift) * speed * (span - chase);
  return { x: [...x, last.time], y: [...y, end] };
}
