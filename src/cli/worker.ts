import { availableParallelism } from "node:os";
import { QueueWorker } from "../studies/runs/queue-worker.js";
import { contact } from "../studies/runs/redis.js";
import { INTERRUPTS, onInterrupt } from "./interrupts.js";
import { ExitStatus } from "./options.js";
import { counted } from "./terminal.js";
import { answer, complain, say, Tone } from "./voice.js";

export interface WorkerCommand {
  readonly queue: string;
  readonly threads?: number;
}

/** Works until it is interrupted. It then finishes the runs that it has begun, unless it is interrupted again. */
export async function work({ queue, threads = availableParallelism() }: WorkerCommand): Promise<ExitStatus> {
  const reached = await contact(queue);
  const { redis, address } = reached;
  const worker = new QueueWorker(reached, threads);
  let isLost = false;
  redis.on("reconnecting", () => {
    if (!isLost) complain(`Redis at ${address} has gone away. Waiting for it.`, Tone.Warning);
    isLost = true;
  });
  redis.on("ready", () => {
    if (isLost) say("Redis is back.");
    isLost = false;
  });
  const stopped = new Promise((resolve) => {
    for (const signal of INTERRUPTS) process.once(signal, resolve);
  });
  say(`Listening at ${address}, with ${counted(threads, "thread")}. Stop it with Ctrl+C.`);
  await stopped;
  onInterrupt(() => {}, "Another worker will make the runs that this one had begun.");
  await worker.close();
  say(`Stopped after ${counted(worker.count, "run")}.`);
  answer({ runs: worker.count });
  return ExitStatus.Done;
}
