import type { KeyPath } from "../problems.js";

/**
 * What files gave when a model was read, for reading it again with other numbers. Each key of the model keeps only
 * its latest, so that it does not grow with the number of readings. The files must not change meanwhile, and their
 * warnings are given only the first time.
 */
export class Kept {
  private readonly entries = new Map<string, { readonly request: string; readonly value: unknown }>();

  /**
   * A key has one reader, so what it gets is of the kind that it set.
   * @param request all that the result depends on, but the file's content
   */
  get<T>(path: KeyPath, request: string): T | undefined {
    const entry = this.entries.get(JSON.stringify(path));
    return entry?.request === request ? (entry.value as T) : undefined;
  }

  set(path: KeyPath, request: string, value: unknown): void {
    this.entries.set(JSON.stringify(path), { request, value });
  }
}
