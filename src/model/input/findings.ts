import type { KeyPath, Place, Problem } from "../problems.js";
import type { Warning } from "../types.js";

/** A fault that repeats down one table, or a kind of warning, is listed this many times. */
const MOST_ALIKE = 10;
const MOST_PROBLEMS = 200;

/** Everything found wrong or doubtful in a model. Each is worded only if it will be listed. */
export class Findings {
  /** How many problems there are, listed or not. */
  count = 0;
  private unlisted = 0;
  private readonly listed = new Map<string, Problem>();
  private readonly alike = new Map<string, number>();
  private readonly doubts: Warning[] = [];
  private readonly doubtCounts = new Map<string, number>();

  constructor(readonly locate: (path: KeyPath) => Place) {}

  get isFull(): boolean {
    return this.listed.size >= MOST_PROBLEMS;
  }

  refuse(code: string, path: KeyPath, word: () => Problem): void {
    this.count++;
    const group = JSON.stringify([code, path.filter((key) => typeof key === "string")]);
    if (this.isFull || tally(this.alike, group) > MOST_ALIKE) {
      this.unlisted++;
      return;
    }
    const problem = word();
    // A file that several keys name has each of its faults listed once.
    const owner = problem.file === this.locate(path).file ? path : [];
    const identity = JSON.stringify([problem.file, problem.line, problem.message, owner]);
    if (!this.listed.has(identity)) this.listed.set(identity, problem);
  }

  warn(code: string, word: () => string): void {
    if (tally(this.doubtCounts, code) <= MOST_ALIKE) this.doubts.push({ code, message: word() });
  }

  /** What `read` returns, with the code of each warning that it gave. */
  noting<T>(read: () => T): { value: T; codes: string[] } {
    const before = new Map(this.doubtCounts);
    const value = read();
    const codes = [...this.doubtCounts].flatMap(([code, count]) =>
      Array<string>(count - (before.get(code) ?? 0)).fill(code),
    );
    return { value, codes };
  }

  /** Counts warnings without their words, and returns true, if none of them would be listed. */
  countUnlisted(codes: readonly string[]): boolean {
    if (codes.some((code) => (this.doubtCounts.get(code) ?? 0) < MOST_ALIKE)) return false;
    for (const code of codes) tally(this.doubtCounts, code);
    return true;
  }

  /** File by file, in the order of their lines. */
  problems(): Problem[] {
    const problems = [...this.listed.values()];
    const files = [this.locate([]).file, ...problems.map(({ file }) => file)];
    problems.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0));
    if (this.unlisted === 0) return problems;
    const message = `Further problems are not listed: ${this.unlisted}.`;
    return [...problems, { code: "more-problems", message, remedy: "Correct those above and check again." }];
  }

  warnings(): Warning[] {
    const rest = [...this.doubtCounts]
      .filter(([, count]) => count > MOST_ALIKE)
      .map(([code, count]) => ({ code, message: `Further "${code}" warnings are not listed: ${count - MOST_ALIKE}.` }));
    return [...this.doubts, ...rest];
  }
}

function tally(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}
