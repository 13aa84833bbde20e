import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { InputError } from "../../model/problems.js";
import { refusal } from "../refusal.js";

/** Text is gathered in this many bytes before it is written. As strings it would outlive collections, and the heap grow. */
const BUFFER_BYTES = 1 << 16;
/** In UTF-8, for one unit of a string's length. */
const MOST_BYTES_A_UNIT = 3;
const BEGINNING_BYTES = 100;
const DRAFT = /^\..+\.(\d+)\.partial$/;
export const OWN_REPORT = /^<!doctype html>\s*<!-- Written by Thalweg/i;

/** A result file that is still being written, under another name. */
export class Draft {
  readonly path: string;
  private descriptor: number | undefined;
  private readonly pending = Buffer.allocUnsafe(BUFFER_BYTES);
  private used = 0;

  constructor(
    folder: string,
    readonly name: string,
  ) {
    this.path = join(folder, `.${name}.${process.pid}.partial`);
    this.descriptor = openSync(this.path, "w+");
  }

  write(content: string | Uint8Array): void {
    const mostBytes = typeof content === "string" ? MOST_BYTES_A_UNIT * content.length : Number.POSITIVE_INFINITY;
    if (this.used + mostBytes > BUFFER_BYTES) this.flush();
    if (typeof content === "string" && mostBytes <= BUFFER_BYTES) this.used += this.pending.write(content, this.used);
    else if (this.descriptor !== undefined) writeFileSync(this.descriptor, content);
  }

  /** Fills `bytes` with what was written from a position on. */
  read(bytes: Uint8Array, position: number): void {
    if (this.descriptor !== undefined) readSync(this.descriptor, bytes, 0, bytes.length, position);
  }

  flush(): void {
    if (this.descriptor !== undefined) writeFileSync(this.descriptor, this.pending.subarray(0, this.used));
    this.used = 0;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

/** A folder in which earlier results stay whole until all the new ones are, and are then replaced at once. */
export class DraftFolder {
  private readonly drafts: Draft[] = [];
  private readonly scratches: Draft[] = [];

  /**
   * @param known how each result begins. A file of that name that begins otherwise is the user's, and is never replaced.
   *   One that an earlier run left is removed, since it would pass for this run's
   */
  constructor(
    readonly path: string,
    private readonly known: ReadonlyMap<string, RegExp>,
  ) {
    this.writing(() => {
      mkdirSync(path, { recursive: true });
      removeAbandonedDrafts(path);
    });
  }

  /** Throws an `InputError` if a result would replace a file of the user's. */
  checkFree(name: string): void {
    const file = join(this.path, name);
    if (!this.known.has(name) || !existsSync(file) || this.holdsResult(name)) return;
    const message = "A result would replace this file, which no run wrote.";
    throw refusal({ file }, "output-file", message, "Name another folder with --out.");
  }

  /** Begins a result. */
  add(name: string, header: string | Uint8Array = ""): Draft {
    this.checkFree(name);
    const draft = this.writing(() => new Draft(this.path, name));
    this.drafts.push(draft);
    draft.write(header);
    return draft;
  }

  /** Begins a file that is never published. */
  scratch(name: string): Draft {
    const draft = new Draft(this.path, name);
    this.scratches.push(draft);
    return draft;
  }

  /** @param last the one that tells a reader that the others are there */
  publish(last?: Draft): void {
    for (const draft of this.drafts) {
      draft.flush();
      draft.close();
    }
    const inOrder = this.drafts.toSorted((a, b) => Number(a === last) - Number(b === last));
    for (const draft of inOrder) renameSync(draft.path, join(this.path, draft.name));
    for (const name of this.known.keys()) {
      if (!this.drafts.some((draft) => draft.name === name) && this.holdsResult(name)) rmSync(join(this.path, name));
    }
  }

  /** Removes whatever has not been published. */
  discard(): void {
    for (const draft of [...this.drafts, ...this.scratches]) {
      draft.close();
      rmSync(draft.path, { force: true });
    }
  }

  /** What `work` returns. If it fails, that is the folder's fault. */
  writing<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError) throw error;
      const message = `Results cannot be written there (${(error as NodeJS.ErrnoException).code}).`;
      throw refusal({ file: this.path }, "output-folder", message, "Name another folder with --out.");
    }
  }

  private holdsResult(name: string): boolean {
    try {
      const [descriptor, head] = [openSync(join(this.path, name), "r"), Buffer.alloc(BEGINNING_BYTES)];
      readSync(descriptor, head);
      closeSync(descriptor);
      return this.known.get(name)?.test(head.toString("latin1")) ?? false;
    } catch {
      return false;
    }
  }
}

/** A run that was killed outright leaves its drafts behind. */
function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const owner = DRAFT.exec(name)?.[1];
    if (owner !== undefined && !isRunning(Number(owner))) rmSync(join(folder, name), { force: true });
  }
}

export function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing; it only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
