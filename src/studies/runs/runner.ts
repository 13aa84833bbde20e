import { readFileSync } from "node:fs";
import { digestOf } from "../digest.js";
import { encodePlan, type Plan } from "../plan.js";

/** The script of a worker's threads, as seen from the built command. */
export const THREAD_SCRIPT = new URL("../worker/thread-entry.js", import.meta.url);

/** Differs between any two builds that might compute differently: the script names its chunks by their content. */
export function buildDigest(): string {
  return digestOf(readFileSync(THREAD_SCRIPT));
}

export interface SealedPlan {
  readonly text: string;
  readonly digest: string;
}

export function seal(plan: Plan): SealedPlan {
  const text = encodePlan(plan);
  return { text, digest: planDigest(text) };
}

export function planDigest(text: string): string {
  return digestOf(buildDigest(), text);
}

/** Where the runs of one plan are done. */
export interface Runner {
  /** Whether it should be given another order now. */
  readonly hasRoom: boolean;
  /**
   * Gives the result's bytes, also of a run that failed. It rejects only if the run could not be done at all.
   * @param key the same for the same order of the same plan
   * @param order as JSON
   */
  run(key: string, order: string): Promise<Uint8Array>;
  close(): Promise<void>;
}
