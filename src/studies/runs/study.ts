import { digestOf } from "../digest.js";
import type { Job, Order } from "../plan.js";
import type { Journal } from "./journal.js";
import type { Runner, SealedPlan } from "./runner.js";

/** Does jobs, each once: one whose result is in the journal is not run again. */
export class Study {
  /** The results that an earlier attempt left, and that have been asked for. */
  readonly recalled = new Set<string>();
  /** How many runs this attempt has made. */
  made = 0;
  private readonly earlier: ReadonlySet<string>;

  constructor(
    private readonly plan: SealedPlan,
    readonly journal: Journal,
    private readonly runner: Runner,
  ) {
    this.earlier = new Set(journal.keys);
  }

  keyOf(job: Job): string {
    return keyOf(this.plan, job);
  }

  /**
   * Returns once the journal has all their results.
   * @param onResult is told how many runs are left, before the first and after each
   * @param orderOf adds a job's own files. They are read only when its turn comes
   */
  async finish(
    jobs: readonly Job[],
    onResult: (left: number) => void,
    orderOf: (job: Job) => Order = (job) => job,
  ): Promise<void> {
    const { journal, runner } = this;
    const keyed = [...new Map(jobs.map((job) => [this.keyOf(job), job]))];
    for (const [key] of keyed) if (this.earlier.has(key)) this.recalled.add(key);
    const waiting = keyed.filter(([key]) => !journal.has(key)).reverse();
    let left = waiting.length;
    onResult(left);
    await new Promise<void>((resolve, reject) => {
      const fail = (error: unknown): void => {
        waiting.length = 0;
        reject(error);
      };
      const feed = (): void => {
        if (left === 0) resolve();
        for (let next = waiting.at(-1); next && runner.hasRoom; next = waiting.at(-1)) {
          waiting.pop();
          const [key, job] = next;
          runner
            .run(key, JSON.stringify(orderOf(job)))
            .then((result) => {
              journal.add(key, result);
              this.made++;
              onResult(--left);
              feed();
            })
            .catch(fail);
        }
      };
      feed();
    });
  }
}

export function keyOf({ digest }: SealedPlan, { event, values, reads }: Job): string {
  return digestOf(digest, JSON.stringify([event, values, reads]));
}
