// What a coordinator and its workers agree on, and how either reaches Redis.
import type { Redis } from "ioredis";
import { refusal } from "../../formats/refusal.js";
import { buildDigest } from "./runner.js";

/** [ms] A server that has not answered by then is taken to be out of reach. */
const FIRST_CONTACT = 4000;
/** [ms] between attempts to reach one that has gone away. */
const RETRY_INTERVAL = 250;
/** Why a worker hands back a job whose study is no longer there. */
export const NO_PLAN = "The study's plan is not in Redis.";

export interface QueuedOrder {
  /** The plan's digest. */
  readonly plan: string;
  readonly order: string;
}

export interface Contact {
  readonly bullmq: typeof import("bullmq");
  /** It connects again by itself, and holds commands back meanwhile. */
  readonly redis: Redis;
  /** Without a password. */
  readonly address: string;
  /** Each build has its own queue, so that no study mixes the results of two. */
  readonly queue: string;
}

export function planKey(digest: string): string {
  return `thalweg:plan:${digest}`;
}

/** Throws an `InputError`, and soon, if the address is bad, a package is missing or the server does not answer. */
export async function contact(url: string): Promise<Contact> {
  const refuse = (code: string, message: string, remedy: string): Error =>
    refusal({ file: "--queue" }, code, message, remedy);
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.hostname || !/^rediss?:$/.test(parsed.protocol) || !/^\/?\d*$/.test(parsed.pathname)) {
    const remedy = "Write it as redis://HOST:6379, or redis://:PASSWORD@HOST:6379; rediss:// uses TLS.";
    throw refuse("bad-option", "This is not the address of a Redis server.", remedy);
  }
  const [bullmq, { Redis }] = await optionalPackages().catch((error: NodeJS.ErrnoException) => {
    if (!/MODULE_NOT_FOUND$/.test(error.code ?? "")) throw error;
    const remedy =
      "Run npm install bullmq ioredis where Thalweg is installed, or leave out --queue to use this machine's cores.";
    throw refuse(
      "missing-package",
      "A queue needs the optional packages BullMQ and ioredis, which are not installed.",
      remedy,
    );
  });
  const address = `${parsed.protocol}//${parsed.host}`;
  const redis = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => RETRY_INTERVAL });
  const fault = await new Promise<string | undefined>((resolve) => {
    setTimeout(resolve, FIRST_CONTACT, "no answer").unref();
    redis.on("error", (error: NodeJS.ErrnoException) => resolve(error.code ?? error.message));
    redis.ping().then(
      () => resolve(undefined),
      (error: Error) => resolve(error.message),
    );
  });
  if (fault === undefined) return { bullmq, redis, address, queue: `thalweg-${buildDigest()}` };
  redis.disconnect();
  const remedy = /NOAUTH|WRONGPASS/.test(fault)
    ? "Give its password, as in redis://:PASSWORD@HOST:6379."
    : "Start redis-server there, or check the host, the port and the firewall.";
  throw refuse("no-redis", `Redis cannot be reached at ${address} (${fault.replace(/\.$/, "")}).`, remedy);
}

async function optionalPackages(): Promise<[typeof import("bullmq"), typeof import("ioredis")]> {
  return [await import("bullmq"), await import("ioredis")];
}
