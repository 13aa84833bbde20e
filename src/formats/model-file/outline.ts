import type { KeyPath } from "../../model/problems.js";

/** The line of every key and item of a document, in the order of its text. The first entry is the document itself. */
export class Outline {
  private readonly keys: (string | number)[] = [];
  private readonly lines: number[] = [];
  /** For each entry, the first that is not inside it. */
  private readonly ends: number[] = [];
  private readonly unclosed: number[] = [];

  open(key: string | number, line: number): void {
    this.unclosed.push(this.keys.length);
    this.keys.push(key);
    this.lines.push(line);
    this.ends.push(0);
  }

  close(): void {
    this.ends[this.unclosed.pop() ?? 0] = this.keys.length;
  }

  /** That of the entry at this path, or of its nearest parent. */
  lineOf(path: KeyPath): number {
    const { keys, ends } = this;
    let parent = 0;
    for (const key of path) {
      let entry = parent + 1;
      const wanted = typeof keys[entry] === "number" ? Number(key) : String(key);
      while (entry < ends[parent] && keys[entry] !== wanted) entry = ends[entry];
      if (entry >= ends[parent]) break;
      parent = entry;
    }
    return this.lines[parent];
  }
}
