// Contestants run in turn, so that all meet the same machine.
import { type Command, type Cost, timeProcess, weighProcess } from "./process.js";
import { digits } from "./table.js";

/** What a program says of its own run. */
export interface Effort {
  readonly solveSeconds: number;
  /** Before the first step: tables and the steady start. */
  readonly setupSeconds?: number;
  readonly steps?: number;
  /** Sections times steps, with sub-steps. */
  readonly sectionSteps?: number;
}

export interface Contestant {
  readonly name: string;
  readonly command: Command;
  /** Runs in each round. Short runs are noisier, and get several. */
  readonly repeats?: number;
  /** Called after each run, while its files are there. */
  effort?(cost: Cost): Effort;
}

type Run = Omit<Cost, "stdout"> & Partial<Effort>;

export class Result {
  readonly runs: Run[] = [];
  /** The highest peak of the runs that were weighed. */
  megabytes = Number.NaN;

  constructor(readonly name: string) {}

  median(key: keyof Run): number {
    const sorted = this.sorted(key);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  }

  /** The median, with the least and the most. */
  spread(key: keyof Run): string {
    const sorted = this.sorted(key);
    const range = sorted.length > 1 ? ` (${digits(sorted[0])} to ${digits(sorted[sorted.length - 1])})` : "";
    return digits(this.median(key)) + range;
  }

  /** [ns] of the solver's time for a section and a step. */
  get sectionStep(): number {
    return (1e9 * this.median("solveSeconds")) / this.median("sectionSteps");
  }

  private sorted(key: keyof Run): number[] {
    return this.runs.flatMap((run) => run[key] ?? []).sort((a, b) => a - b);
  }
}

/** For the time of whole processes. A first run of each is weighed and fills the file cache; only the rest are timed. */
export function race(contestants: readonly Contestant[], rounds: number): Result[] {
  const weights = contestants.map(({ command }) => weighProcess(command).megabytes);
  const results = inTurn(contestants, rounds, timeProcess);
  for (const [index, result] of results.entries()) result.megabytes = weights[index];
  return results;
}

/** For long runs, and for the solver's own time. Every run is weighed. */
export function weigh(contestants: readonly Contestant[], rounds: number): Result[] {
  const results = inTurn(contestants, rounds, weighProcess);
  for (const result of results) result.megabytes = Math.max(...result.runs.map(({ megabytes }) => megabytes));
  return results;
}

function inTurn(contestants: readonly Contestant[], rounds: number, run: (command: Command) => Cost): Result[] {
  const results = contestants.map(({ name }) => new Result(name));
  if (contestants.length === 0) return [];
  const mostRepeats = Math.max(...contestants.map(({ repeats = 1 }) => repeats));
  for (let round = 1; round <= rounds; round++) {
    console.error(`  round ${round} of ${rounds}`);
    for (let repeat = 0; repeat < mostRepeats; repeat++) {
      for (const [index, { command, repeats = 1, effort }] of contestants.entries()) {
        if (repeat >= repeats) continue;
        const cost = run(command);
        results[index].runs.push({ processSeconds: cost.processSeconds, megabytes: cost.megabytes, ...effort?.(cost) });
      }
    }
  }
  return results;
}
