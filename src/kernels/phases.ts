import type { Block } from "./block.js";
import { aligned, type Kernels } from "./kernels.js";
import { Crew, Job, type Phase } from "./records.js";

/** A thread takes reaches of about this many sections at a time: a tenth of a millisecond's work. */
const SHARE_SECTIONS = 1000;
/** With fewer sections than this for each thread, waking a helper costs more than it saves. */
const LEAST_SECTIONS = 4000;
/** The main thread looks for a helper's request at least this often [ms]. */
const PATIENCE = 1;

/** What a helper thread needs. It instantiates the module on the memory, and calls `takeShare(crew)` while there are any. */
export interface Assignment {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly crew: number;
}

/** The threads that a run may use, its own included, and the way to start one. */
export interface Threads {
  readonly count: number;
  hire(assignment: Assignment): void;
}

/** How many helpers are worth their cost, for reaches of these numbers of sections. */
export function helpersFor(sections: readonly number[], threads: Threads | undefined): number {
  const total = sections.reduce((sum, count) => sum + count, 0);
  return Math.max(0, Math.min(threads?.count ?? 1, sections.length, Math.floor(total / LEAST_SECTIONS)) - 1);
}

export function phaseBytes(reaches: number): number {
  return aligned(8 * Job.Count) + aligned(4 * Crew.Count) + 2 * aligned(4 * (reaches + 1));
}

/**
 * Takes all reaches through a phase of a step. No reach reads what another writes in the same phase, so the result
 * is the same bit for bit, whichever thread takes which.
 */
export class Phases {
  /** A `Job`. */
  readonly job: Float64Array;
  private readonly blocks: number;
  private readonly count: number;
  /** A `Crew`, while there are helpers. */
  private crew: Int32Array | undefined;

  constructor(
    private readonly kernels: Kernels,
    blocks: readonly Block[],
    helpers: number,
    threads: Threads | undefined,
  ) {
    this.job = new Float64Array(kernels.buffer, kernels.allocate(8 * Job.Count), Job.Count);
    this.blocks = kernels.storeWords(blocks.map(({ address }) => address));
    this.count = blocks.length;
    if (helpers === 0) return;

    const bounds = boundsOfShares(blocks);
    const crew = new Int32Array(kernels.buffer, kernels.allocate(4 * Crew.Count), Crew.Count);
    crew[Crew.Shares] = bounds.length - 1;
    crew[Crew.Job] = this.job.byteOffset;
    crew[Crew.Blocks] = this.blocks;
    crew[Crew.Bounds] = kernels.storeWords(bounds);
    this.crew = crew;
    const { module, memory } = kernels;
    for (let helper = 0; helper < helpers; helper++) threads?.hire({ module, memory, crew: crew.byteOffset });
  }

  run(phase: Phase): void {
    this.job[Job.Phase] = phase;
    if (this.crew) this.share(this.crew);
    else this.kernels.run.runPhase(this.job.byteOffset, this.blocks, 0, this.count);
  }

  /** Lets the helpers go. The run can go on without them. */
  dismiss(): void {
    if (!this.crew) return;
    Atomics.store(this.crew, Crew.Waiting, -1);
    Atomics.notify(this.crew, Crew.Waiting);
    this.crew = undefined;
  }

  /** A helper that is slow to start holds nothing up, since this thread takes whatever is left. */
  private share(crew: Int32Array): void {
    Atomics.store(crew, Crew.Unfinished, crew[Crew.Shares]);
    Atomics.store(crew, Crew.Waiting, crew[Crew.Shares]);
    Atomics.notify(crew, Crew.Waiting);
    while (this.kernels.run.takeShare(crew.byteOffset)) this.serve(crew);
    for (let left = Atomics.load(crew, Crew.Unfinished); left > 0; left = Atomics.load(crew, Crew.Unfinished)) {
      this.serve(crew);
      Atomics.wait(crew, Crew.Unfinished, left, PATIENCE);
    }
  }

  private serve(crew: Int32Array): void {
    if (Atomics.load(crew, Crew.HasFailed) !== 0) throw new Error("A helper thread failed. Run with one thread.");
    const end = Atomics.load(crew, Crew.Request) >>> 0;
    if (end === 0) return;
    this.kernels.rateEnd?.(end);
    Atomics.store(crew, Crew.Request, 0);
    Atomics.notify(crew, Crew.Request);
  }
}

function boundsOfShares(blocks: readonly Block[]): number[] {
  const bounds = [0];
  for (let index = 0, sections = 0; index < blocks.length; index++) {
    sections += blocks[index].sections;
    if (sections < SHARE_SECTIONS && index + 1 < blocks.length) continue;
    bounds.push(index + 1);
    sections = 0;
  }
  return bounds;
}
