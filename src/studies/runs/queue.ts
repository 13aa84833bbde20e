import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { type Contact, NO_PLAN, planKey, type QueuedOrder } from "./redis.js";
import type { Runner, SealedPlan } from "./runner.js";

/** Redis holds no more of a study's orders than this, by number and by size [characters]. */
const MOST_ORDERS = 1000;
const MOST_TEXT = 64e6;
/** Nobody reads BullMQ's log of events, in which it keeps a copy of every result. */
const MOST_EVENTS = 10;
/** [ms] between looks for results, and between checks that Redis still has all that it was given. */
const POLL_INTERVAL = 25;
const SWEEP_INTERVAL = 1000;
/** [s] The plan lapses this long after its coordinator has gone, and workers then drop the study's jobs. */
const PLAN_LIFE = 60;
/** [s] Results wait this long for a coordinator to come back for them. */
const RESULT_LIFE = 24 * 3600;
/** [ms] without Redis after which the study stops, and without a worker after which the user is told. */
const PATIENCE = 60_000;
const LONELY_AFTER = 3000;
/** A run that has brought down this many workers' threads would bring down the rest. */
const MOST_CRASHES = 3;

interface Pending {
  readonly order: string;
  readonly resolve: (result: Uint8Array) => void;
  readonly reject: (error: Error) => void;
  isSent: boolean;
  crashes: number;
}

/**
 * Runs on the workers of a BullMQ queue. Redis is trusted with nothing: what it loses is sent again, and a result
 * counts only once the coordinator has it.
 */
export class QueueRunner implements Runner {
  private readonly queue: Queue<QueuedOrder, string>;
  private readonly pending = new Map<string, Pending>();
  private text = 0;
  private isClosed = false;
  private readonly watchdog: NodeJS.Timeout;
  private readonly last = { sweep: 0, contact: Date.now(), company: Date.now() };
  private readonly hasTold = { ofLoss: false, ofNoWorker: false };

  constructor(
    private readonly plan: SealedPlan,
    private readonly contact: Contact,
    private readonly tell: (news: string) => void,
  ) {
    this.queue = new contact.bullmq.Queue(contact.queue, {
      connection: contact.redis,
      streams: { events: { maxLen: MOST_EVENTS } },
    });
    this.queue.on("error", () => {});
    this.watchdog = setInterval(() => this.watchContact(), SWEEP_INTERVAL);
    void this.serve();
  }

  get hasRoom(): boolean {
    return this.pending.size < MOST_ORDERS && this.text < MOST_TEXT;
  }

  run(key: string, order: string): Promise<Uint8Array> {
    this.text += order.length;
    return new Promise((resolve, reject) =>
      this.pending.set(key, { order, resolve, reject, isSent: false, crashes: 0 }),
    );
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.watchdog);
    this.contact.redis.disconnect();
  }

  private async serve(): Promise<void> {
    while (!this.isClosed) {
      try {
        if (Date.now() - this.last.sweep > SWEEP_INTERVAL) await this.sweep();
        await this.send();
        await this.collect();
      } catch (error) {
        // Redis refuses all while it loads its data, and for other reasons only if it is full or may not be written.
        const { name, message } = error as Error;
        if (name === "ReplyError" && !/^(LOADING|NOSCRIPT|BUSY)/.test(message)) this.stop(`Redis refused: ${message}`);
      }
      await sleep(POLL_INTERVAL);
    }
  }

  private async sweep(): Promise<void> {
    const { redis } = this.contact;
    const key = planKey(this.plan.digest);
    if ((await redis.expire(key, PLAN_LIFE)) === 0) await redis.set(key, this.plan.text, "EX", PLAN_LIFE);
    const sent = [...this.pending].filter(([, { isSent }]) => isSent);
    const found = await Promise.all(sent.map(([id]) => redis.exists(this.queue.toKey(id))));
    for (const [index, [, job]] of sent.entries()) job.isSent = found[index] > 0;
    this.last.sweep = Date.now();
    await this.watchCompany();
  }

  private async send(): Promise<void> {
    const unsent = [...this.pending].filter(([, { isSent }]) => !isSent);
    if (unsent.length === 0) return;
    const keep = { removeOnComplete: { age: RESULT_LIFE }, removeOnFail: { age: PLAN_LIFE } };
    // A job that is there already, from before the coordinator was stopped, is not added again.
    await this.queue.addBulk(
      unsent.map(([jobId, { order }]) => ({
        name: "run",
        data: { plan: this.plan.digest, order },
        opts: { jobId, ...keep },
      })),
    );
    for (const [, job] of unsent) job.isSent = true;
  }

  private async collect(): Promise<void> {
    const ended = await this.queue.getRanges(["completed", "failed"], 0, -1);
    for (const id of ended) {
      const pending = this.pending.get(id);
      const job = pending && (await this.queue.getJob(id));
      if (!pending || !job) continue;
      await job.remove();
      if (typeof job.returnvalue === "string") {
        this.pending.delete(id);
        this.text -= pending.order.length;
        pending.resolve(Buffer.from(job.returnvalue, "base64"));
      } else if (job.failedReason !== NO_PLAN && ++pending.crashes >= MOST_CRASHES)
        this.stop(`One run has stopped ${MOST_CRASHES} workers: ${job.failedReason}`);
      pending.isSent = false;
    }
  }

  private async watchCompany(): Promise<void> {
    // A server that keeps its clients secret may well have workers.
    if ((await this.queue.getWorkersCount().catch(() => 1)) > 0) this.last.company = Date.now();
    const isLonely = Date.now() - this.last.company > LONELY_AFTER;
    if (isLonely && !this.hasTold.ofNoWorker)
      this.tell(
        `Waiting: no worker of this build of Thalweg is listening. Start one with thalweg worker --queue ${this.contact.address}`,
      );
    this.hasTold.ofNoWorker = isLonely;
  }

  private watchContact(): void {
    const { redis, address } = this.contact;
    const isLost = redis.status !== "ready";
    if (isLost && !this.hasTold.ofLoss) this.tell(`Redis at ${address} has gone away. Waiting for it.`);
    this.hasTold.ofLoss = isLost;
    if (isLost) this.last.company = Date.now();
    else this.last.contact = Date.now();
    if (Date.now() - this.last.contact > PATIENCE) this.stop(`Redis at ${address} has not come back.`);
  }

  private stop(reason: string): void {
    for (const { reject } of this.pending.values()) reject(new Error(reason));
  }
}
