/** How threads share a phase: each takes the next share of the reaches until none is left. `crew` is the address of a `Crew`. */
import { Crew, EndWord } from "../records";
import { Column } from "./block";
import { runPhase } from "./phases";

/** A helper that waits for another's request to be met looks again after this long [ns]. */
const PATIENCE: i64 = 200_000;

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

/** A helper's whole life. */
export function help(crew: usize): void {
  const waiting = word(crew, Crew.Waiting);
  while (atomic.load<i32>(waiting) >= 0) {
    if (!takeShare(crew)) atomic.wait<i32>(waiting, 0, -1);
  }
}

/** Only the main thread has the sections, so a helper asks it for an end's ratings, and waits. */
export function requestRatings(crew: usize, end: usize): void {
  const request = word(crew, Crew.Request);
  while (atomic.load<u32>(word(end, EndWord.Ratings)) === 0) {
    const pending = atomic.cmpxchg<i32>(request, 0, i32(end));
    atomic.notify(word(crew, Crew.Unfinished), 1);
    atomic.wait<i32>(request, pending === 0 ? i32(end) : pending, PATIENCE);
  }
}

export function reportFailure(crew: usize): void {
  atomic.store<i32>(word(crew, Crew.HasFailed), 1);
}
