/** How threads share a phase: each takes the next share of the reaches until none is left. `crew` is the address of a `Crew`. */
import { Crew } from "../records";
import { Column } from "./block";
import { runPhase } from "./phases";

function word(crew: usize, index: i32): usize {
  return crew + 4 * usize(index);
}

/** Does one share of the job. Returns false if none was left. */
export function takeShare(crew: usize): bool {
  const waiting = word(crew, Crew.Waiting);
  let left = atomic.load<i32>(waiting);
  while (left > 0 && atomic.cmpxchg<i32>(waiting, left, left - 1) !== left) left = atomic.load<i32>(waiting);
  if (left <= 0) return false;
  // The job stays as it is until this share is done.
  const bounds = load<usize>(word(crew, Crew.Bounds)) + 4 * usize(load<i32>(word(crew, Crew.Shares)) - left);
  const job = changetype<Column>(load<usize>(word(crew, Crew.Job)));
  runPhase(job, load<usize>(word(crew, Crew.Blocks)), load<i32>(bounds), load<i32>(bounds, 4));
  if (atomic.sub<i32>(word(crew, Crew.Unfinished), 1) === 1) atomic.notify(word(crew, Crew.Unfinished), 1);
  return true;
}
