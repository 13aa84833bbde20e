import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Assignment, Threads } from "../kernels/phases.js";

/** A helper runs nothing but the kernels, so it needs no file of ours. */
const HELPER = `
const { module, memory, crew } = require("node:worker_threads").workerData;
const rateEnd = (end) => exports.requestRatings(crew, end);
const { exports } = new WebAssembly.Instance(module, { env: { memory, rateEnd } });
try {
  exports.help(crew);
} catch {
  exports.reportFailure(crew);
}`;

/** More threads than the machine has cores would only wait for each other. */
export function threadsUpTo(count: number): Threads {
  return { count: Math.min(count, availableParallelism()), hire };
}

/** Starts a helper thread. One that cannot start is not missed: the others take its share. */
export function hire(assignment: Assignment): void {
  new Worker(`{${HELPER}}`, { eval: true, workerData: assignment }).on("error", () => {}).unref();
}
