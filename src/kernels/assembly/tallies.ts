import { Common } from "../layout";
import { Block } from "./block";

/** The two halves of `Common.Tallies`. */
export const CUTS = 0;
export const UNCONVERGED = 1;

/** The section that was furthest from its tolerance when a step was last judged. */
export function hardestSection(reach: Block): i32 {
  const difficulties = reach.column(Common.Difficulty);
  let hardest = 0;
  for (let section = 1; section < reach.sections; section++) {
    if (difficulties[section] > difficulties[hardest]) hardest = section;
  }
  return hardest;
}

/** Counts one more in a tally against that section. */
export function blame(reach: Block, tally: i32): void {
  const count = reach.column(Common.Tallies).address(0) + 4 * usize(tally * reach.sections + hardestSection(reach));
  store<u32>(count, load<u32>(count) + 1);
}

export function noteCut(reach: Block): void {
  blame(reach, CUTS);
}
