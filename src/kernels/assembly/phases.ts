/** Takes many reaches through one phase of a step. Each reads its two nodes, and writes only to itself and its link. */
import { BLOCK_HEAD_BYTES, CACHE_LINE_BYTES, Field, Method, ROW_LENGTH } from "../layout";
import { Job, OfLink, Phase } from "../records";
import { Block, Column } from "./block";
import { beginBoxes, commitBoxes, correctBoxes, judgeBoxes, lineariseBoxes } from "./box/reach";
import { followNodes } from "./ends/condensed";
import { firstEnd, lastEnd, linkOf } from "./ends/end";
import { countSwings, recordExtremes } from "./extremes";
import {
  beginStaggered,
  commitStaggered,
  correctStaggered,
  judgeStaggered,
  lineariseStaggered,
} from "./staggered/reach";

/** A reach of up to this many sections fits into the nearest cache. */
const SHORT_REACH = 32;

/** @param blocks the address of a list of blocks, of which those from `first` to before `end` are taken */
export function runPhase(job: Column, blocks: usize, first: i32, end: i32): void {
  const phase = i32(job[Job.Phase]);
  const begins = phase === Phase.Begin || (phase === Phase.Linearise && job[Job.Iteration] === 0);
  for (let index = first; index < end; index++) {
    const reach = changetype<Block>(load<usize>(blocks + 4 * usize(index)));
    if (phase === Phase.Linearise || phase === Phase.Correct) fetch(reach, phase === Phase.Linearise);
    if (phase === Phase.Record) {
      recordExtremes(reach, job[Job.Time]);
      countSwings(firstEnd(reach));
      countSwings(lastEnd(reach));
    }
    if (reach.is(Field.IsHosted)) continue;
    const isBox = reach[Field.Method] === Method.Box;
    if (begins && isBox) beginBoxes(reach, job);
    else if (begins) beginStaggered(reach, job);
    switch (phase) {
      case Phase.Linearise:
        if (isBox) lineariseBoxes(reach);
        else lineariseStaggered(reach, job);
        break;
      case Phase.Correct:
        followNodes(reach, firstEnd(reach));
        followNodes(reach, lastEnd(reach));
        linkOf(reach)[OfLink.Correction] = isBox ? correctBoxes(reach) : correctStaggered(reach);
        break;
      case Phase.Judge:
        linkOf(reach)[OfLink.LongestStep] = isBox ? judgeBoxes(reach, job) : judgeStaggered(reach, job);
        break;
      case Phase.Commit:
        if (isBox) commitBoxes(reach, job);
        else commitStaggered(reach, job);
        break;
    }
  }
}

/** A short reach's head and rows are read out of order. Read first from end to end, they arrive at once. */
function fetch(reach: Block, withRows: bool): void {
  if (reach.sections > SHORT_REACH) return;
  let bits = touch(changetype<usize>(reach), BLOCK_HEAD_BYTES);
  if (withRows) bits |= touch(reach.currentRows, 8 * ROW_LENGTH * usize(reach.sections));
  // Only so that the reading is not optimised away.
  reach[Field.Probe] = bits;
}

function touch(address: usize, bytes: usize): i32 {
  let bits = 0;
  for (let line = address; line < address + bytes; line += CACHE_LINE_BYTES) bits |= load<i32>(line);
  return bits;
}
