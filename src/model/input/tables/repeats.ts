/**
 * Keeps what is asked for again and again. What is asked for once is soon let go, since a model may name a file for
 * each of 100,000 reaches.
 */
export class Repeats<T> {
  private readonly seen = new Set<string>();
  private readonly kept = new Map<string, T>();
  private last?: { readonly key: string; readonly value: T };

  get(key: string): T | undefined {
    if (this.last?.key === key) this.kept.set(key, this.last.value);
    return this.kept.get(key);
  }

  set(key: string, value: T): void {
    if (this.seen.has(key)) this.kept.set(key, value);
    this.seen.add(key);
    this.last = { key, value };
  }
}
