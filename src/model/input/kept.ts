import type { KeyPath } from "../problems.js";

/**
 * What files gave when a model was read, for reading it again with other numbers. Each key of the model keeps only
 * its latest, so that it does not grow with the number of readings. The files must not change meanwhile, and their
 * warnings are given only the first time.
 */
export class Kept<T> {
  private readonly entries = new Map<string, { readonly request: string; readonly value: T }>();

  /** @param request all that the result depends on, but the file's content */
  get(path: KeyPath, request: string): T | undefined {
    const entry = this.entries.get(JSON.stringify(path));
    return entry?.request === request ? entry.value : undefined;
  }

  set(path: KeyPath, request: string, value: T): void {
    this.entries.set(JSON.stringify(path), { request, value });
  }
}

/** One `Kept` for each kind of reading. A reader names its kind by an object of its own. */
export class Memory {
  private readonly shelves = new Map<object, Kept<unknown>>();

  of<T>(kind: Shelf<T>): Kept<T> {
    const shelf = this.shelves.get(kind) ?? new Kept<unknown>();
    this.shelves.set(kind, shelf);
    return shelf as Kept<T>;
  }
}

/** Names a kind of reading, and says what it keeps. */
export interface Shelf<T> {
  readonly holds?: T;
}
