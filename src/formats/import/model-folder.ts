import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isRecord } from "../gis/vector/layer.js";
import { filesInTheWay, type Overwriting, writeFiles } from "./write-files.js";

/** Holds a digest of each file that the last import wrote, by which an edited one is told. */
const RECORD = ".thalweg-import.json";
/** The only files that a later import may remove. */
const OWN_PATH = /^(sections|reservoirs|tables)\/[^/\\]+\.csv$/;

function digestOf(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex");
}

function readRecord(folder: string): Map<string, unknown> {
  try {
    const record: unknown = JSON.parse(readFileSync(join(folder, RECORD), "utf8"));
    return new Map(isRecord(record) ? Object.entries(record) : []);
  } catch {
    return new Map();
  }
}

function overwritingBy(record: ReadonlyMap<string, unknown>, mayOverwrite: boolean): Required<Overwriting> {
  return {
    mayOverwrite,
    isOwn: (path, content) => path === RECORD || digestOf(content) === record.get(path),
    objection: "This file has been edited, or Thalweg did not write it.",
  };
}

/** Throws the `InputError` that writing would, and changes nothing. */
export function checkModelFolder(folder: string, files: ReadonlyMap<string, string>, mayOverwrite: boolean): void {
  filesInTheWay(folder, files, overwritingBy(readRecord(folder), mayOverwrite));
}

/**
 * Writes a model's files. Unless `mayOverwrite`, it refuses to replace any that an import did not write, or that has
 * been edited since, and then changes nothing. With it, such a file is kept as `NAME.bak`.
 * @returns the files that were kept so
 */
export function writeModelFolder(folder: string, files: ReadonlyMap<string, string>, mayOverwrite: boolean): string[] {
  const record = readRecord(folder);
  const digests = Object.fromEntries([...files].map(([path, text]) => [path, digestOf(text)]));
  const overwriting = overwritingBy(record, mayOverwrite);
  const { isOwn } = overwriting;
  const kept = writeFiles(folder, new Map([...files, [RECORD, JSON.stringify(digests, undefined, 1)]]), overwriting);
  // An edited model that was kept may still name the files that are no longer needed.
  for (const path of kept.length === 0 ? record.keys() : []) {
    const file = join(folder, path);
    if (!files.has(path) && OWN_PATH.test(path) && existsSync(file) && isOwn(path, readFileSync(file))) rmSync(file);
  }
  return kept;
}
