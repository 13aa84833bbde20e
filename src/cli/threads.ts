import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Assignment, Threads } from "../kernels/phases.js";
import { Crew, EndWord } from "../kernels/records.js";

/** A helper that waits for another's request to be met looks again after this long [ms]. */
const PATIENCE = 0.2;

/**
 * A helper runs nothing but the kernels, so it needs no file of ours. Only the main thread has the sections, so a helper
 * asks it for an end's ratings. It waits here, not in the kernels: V8's first tier compiles a wait at a wrong address.
 */
const HELPER = `
const { module, memory, crew: address } = require("node:worker_threads").workerData;
const crew = new Int32Array(memory.buffer, address, ${Crew.Count});
function rateEnd(end) {
  const words = new Int32Array(memory.buffer, end >>> 0);
  while (Atomics.load(words, ${EndWord.Ratings}) === 0) {
    const pending = Atomics.compareExchange(crew, ${Crew.Request}, 0, end);
    Atomics.notify(crew, ${Crew.Unfinished}, 1);
    Atomics.wait(crew, ${Crew.Request}, pending || end, ${PATIENCE});
  }
}
const { takeShare } = new WebAssembly.Instance(module, { env: { memory, rateEnd } }).exports;
try {
  while (Atomics.load(crew, ${Crew.Waiting}) >= 0) if (!takeShare(address)) Atomics.wait(crew, ${Crew.Waiting}, 0);
} catch {
  Atomics.store(crew, ${Crew.HasFailed}, 1);
}`;

/** More threads than the machine has cores would only wait for each other. */
export function threadsUpTo(count: number): Threads {
  return { count: Math.min(count, availableParallelism()), hire };
}

/** Starts a helper thread. One that cannot start is not missed: the others take its share. */
export function hire(assignment: Assignment): void {
  new Worker(`{${HELPER}}`, { eval: true, workerData: assignment }).on("error", () => {}).unref();
}
