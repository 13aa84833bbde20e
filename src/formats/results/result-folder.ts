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

/** Text is gathered in this many bytes before it is written. As strings it would outlive collections, and the heap grow. */
const BUFFER_BYTES = 1 << 16;
/** In UTF-8, for one unit of a string's length. */
const MOST_BYTES_A_UNIT = 3;
const OWN_LAYER = /^\{"type":"FeatureCollection","name":"[\w-]+","generator":"Thalweg"/;
/** Files that only some runs write, and how each begins. One left by an earlier run would pass for this run's. */
const OCCASIONAL = new Map([
  ["structures.csv", /^structure,time,elapsed_s,/],
  ["reservoirs.csv", /^reservoir,time,elapsed_s,/],
  ["rules.csv", /^structure,time,elapsed_s,/],
  ["report.html", /^<!doctype html>\s*<!-- Written by Thalweg/i],
  ["gauges.nc", /^CDF.*Thalweg/s],
  ["gauges.xml", /^<\?xml[^>]*>\s*<!-- Written by Thalweg/],
  ["sections.geojson", OWN_LAYER],
  ["gauges.geojson", OWN_LAYER],
  ["flood-outline.geojson", OWN_LAYER],
  ["flood-depth.tif", /^II.{6}Written by Thalweg/s],
]);
const BEGINNING_BYTES = 100;
export const RESULT_FILES = ["gauges.csv", "profile.csv", "summary.json", ...OCCASIONAL.keys()];
const DRAFT = /^\..+\.(\d+)\.partial$/;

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

/** A folder of results. Earlier results in it stay whole until all the new ones are, and are then replaced at once. */
export class ResultFolder {
  readonly gauges: Draft;
  readonly profile: Draft;
  readonly summary: Draft;
  private readonly others: Draft[] = [];
  private readonly scratches: Draft[] = [];

  constructor(readonly path: string) {
    try {
      mkdirSync(path, { recursive: true });
      removeAbandonedDrafts(path);
      this.gauges = new Draft(path, "gauges.csv");
      this.profile = new Draft(path, "profile.csv");
      this.summary = new Draft(path, "summary.json");
    } catch (error) {
      const message = `Results cannot be written there (${(error as NodeJS.ErrnoException).code}).`;
      throw new InputError([{ code: "output-folder", file: path, message, remedy: "Name another folder with --out." }]);
    }
  }

  /** Begins one of the occasional files. */
  add(name: string, header: string | Uint8Array): Draft {
    if (existsSync(join(this.path, name)) && !this.holdsResult(name)) {
      const message = "A result would replace this file, which no run wrote.";
      throw new InputError([
        { code: "output-file", file: join(this.path, name), message, remedy: "Name another folder with --out." },
      ]);
    }
    const draft = new Draft(this.path, name);
    this.others.push(draft);
    draft.write(header);
    return draft;
  }

  /** Begins a file that is never published. */
  scratch(name: string): Draft {
    const draft = new Draft(this.path, name);
    this.scratches.push(draft);
    return draft;
  }

  publish(): void {
    for (const draft of this.drafts()) {
      draft.flush();
      draft.close();
    }
    for (const draft of this.drafts()) renameSync(draft.path, join(this.path, draft.name));
    for (const name of OCCASIONAL.keys()) {
      if (!this.others.some((draft) => draft.name === name) && this.holdsResult(name)) rmSync(join(this.path, name));
    }
  }

  /** Removes whatever has not been published. */
  discard(): void {
    for (const draft of [...this.drafts(), ...this.scratches]) {
      draft.close();
      rmSync(draft.path, { force: true });
    }
  }

  private drafts(): Draft[] {
    return [this.gauges, this.profile, ...this.others, this.summary];
  }

  private holdsResult(name: string): boolean {
    try {
      const [descriptor, head] = [openSync(join(this.path, name), "r"), Buffer.alloc(BEGINNING_BYTES)];
      readSync(descriptor, head);
      closeSync(descriptor);
      return OCCASIONAL.get(name)?.test(head.toString("latin1")) ?? false;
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

function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing; it only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
