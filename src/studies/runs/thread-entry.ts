// What each thread of a pool runs. It is bundled by itself, into dist/worker.
import { decodePlan } from "../plan.js";
import { Workshop } from "../workshop.js";

export interface ThreadTask {
  readonly digest: string;
  /** The plan's text, in memory that all threads share. */
  readonly plan: Uint8Array;
  /** An `Order`, as JSON. */
  readonly order: string;
}

/** A queue's worker may serve several studies in turn. */
const MOST_PLANS = 3;

const workshops = new Map<string, Workshop>();

export default function work({ digest, plan, order }: ThreadTask): Promise<Buffer> {
  const workshop = workshops.get(digest) ?? new Workshop(decodePlan(Buffer.from(plan).toString()));
  workshops.delete(digest);
  workshops.set(digest, workshop);
  for (const old of [...workshops.keys()].slice(0, -MOST_PLANS)) workshops.delete(old);
  return workshop.do(JSON.parse(order));
}
