import { Piscina } from "piscina";
import { type Runner, type SealedPlan, THREAD_SCRIPT } from "./runner.js";
import type { ThreadTask } from "./thread-entry.js";

/** Each thread has its next order waiting. */
const ORDERS_A_THREAD = 2;

export type SharedPlan = Omit<ThreadTask, "order">;
export type Pool = Piscina<ThreadTask, Uint8Array>;

/** Threads start as they are needed, and stay, with the models that they have read. */
export function poolOf(threads: number): Pool {
  return new Piscina({
    filename: THREAD_SCRIPT.href,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: Number.POSITIVE_INFINITY,
    recordTiming: false,
  });
}

export function shared({ text, digest }: SealedPlan): SharedPlan {
  const plan = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  plan.write(text);
  return { digest, plan };
}

/** Runs on this machine. */
export class ThreadRunner implements Runner {
  private readonly pool: Pool;
  private readonly plan: SharedPlan;
  private running = 0;

  constructor(
    plan: SealedPlan,
    private readonly threads: number,
  ) {
    this.pool = poolOf(threads);
    this.plan = shared(plan);
  }

  get hasRoom(): boolean {
    return this.running < ORDERS_A_THREAD * this.threads;
  }

  async run(_key: string, order: string): Promise<Uint8Array> {
    this.running++;
    try {
      return await this.pool.run({ ...this.plan, order });
    } finally {
      this.running--;
    }
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
