import type { Worker } from "bullmq";
import { type Contact, NO_PLAN, planKey, type QueuedOrder } from "./redis.js";
import { planDigest } from "./runner.js";
import { type Pool, poolOf, type SharedPlan, shared } from "./threads.js";

/** [ms] A worker renews its hold on a job at half of this. The job of one that has died goes to another soon after. */
const HOLD = 6000;
const STALL_CHECK_INTERVAL = 2000;
/** So many workers may die over one job before it counts as having crashed. */
const MOST_STALLS = 10;

/** Does a queue's jobs on the threads of this machine, until it is closed. */
export class QueueWorker {
  /** How many runs it has done. */
  count = 0;
  private readonly worker: Worker<QueuedOrder, string>;
  private readonly pool: Pool;
  private plan: SharedPlan | undefined;

  constructor(
    private readonly contact: Contact,
    threads: number,
  ) {
    this.pool = poolOf(threads);
    this.worker = new contact.bullmq.Worker(contact.queue, ({ data }) => this.work(data), {
      connection: contact.redis,
      concurrency: threads,
      lockDuration: HOLD,
      stalledInterval: STALL_CHECK_INTERVAL,
      maxStalledCount: MOST_STALLS,
    });
    // It connects again by itself, and the coordinator sends again what was lost.
    this.worker.on("error", () => {});
  }

  /** Finishes the runs that it has begun. */
  async close(): Promise<void> {
    await this.worker.close(this.contact.redis.status !== "ready");
    await this.pool.destroy();
    this.contact.redis.disconnect();
  }

  private async work({ plan: digest, order }: QueuedOrder): Promise<string> {
    const result = await this.pool.run({ ...(await this.planOf(digest)), order });
    this.count++;
    return Buffer.from(result).toString("base64");
  }

  private async planOf(digest: string): Promise<SharedPlan> {
    const { redis } = this.contact;
    const { plan } = this;
    if (plan?.digest === digest && (await redis.exists(planKey(digest))) > 0) return plan;
    const text = await redis.get(planKey(digest));
    if (text === null) throw new Error(NO_PLAN);
    if (planDigest(text) !== digest) throw new Error("The study's plan in Redis is damaged.");
    this.plan = shared({ text, digest });
    return this.plan;
  }
}
