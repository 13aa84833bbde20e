import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../model/problems.js";
import { refusal } from "../refusal.js";

/** What becomes of a file that is there already, with other content. */
export interface Overwriting {
  /** Whether it is replaced, and kept as `NAME.bak`. Otherwise it is refused, and nothing changes. */
  readonly mayOverwrite: boolean;
  /** Why it is refused, as a sentence. */
  readonly objection: string;
  /** Whether it holds nothing of the user's, and so is simply replaced. */
  isOwn?(path: string, content: Buffer): boolean;
}

/**
 * Writes all of the files in full before any takes its name.
 * @returns the copies that were kept of the user's files
 */
export function writeFiles(folder: string, files: ReadonlyMap<string, string>, overwriting: Overwriting): string[] {
  const draftOf = (path: string): string => join(folder, dirname(path), `.${basename(path)}.${process.pid}.partial`);
  try {
    const edited = filesInTheWay(folder, files, overwriting);
    for (const [path, text] of files) {
      mkdirSync(dirname(draftOf(path)), { recursive: true });
      writeFileSync(draftOf(path), text);
    }
    const kept = edited.map(keepCopy);
    for (const path of files.keys()) renameSync(draftOf(path), join(folder, path));
    return kept;
  } catch (error) {
    if (error instanceof InputError) throw error;
    for (const path of files.keys()) if (existsSync(draftOf(path))) rmSync(draftOf(path));
    const message = `The model cannot be written there (${(error as NodeJS.ErrnoException).code}).`;
    throw refusal({ file: folder }, "output-folder", message, "Name another folder with --out.");
  }
}

/** The user's files that would be replaced. Throws an `InputError` if there are any, and they may not be. */
export function filesInTheWay(folder: string, files: ReadonlyMap<string, string>, overwriting: Overwriting): string[] {
  const isInTheWay = ([path, text]: readonly [string, string]): boolean => {
    const content = existsSync(join(folder, path)) && readFileSync(join(folder, path));
    return content && !content.equals(Buffer.from(text)) && !overwriting.isOwn?.(path, content);
  };
  const edited = [...files].filter(isInTheWay).map(([path]) => join(folder, path));
  if (edited.length === 0 || overwriting.mayOverwrite) return edited;
  const [message, remedy] = [overwriting.objection, "Name another folder with --out, or replace it with --force."];
  throw new InputError(edited.map((file) => ({ code: "would-overwrite", file, message, remedy })));
}

function keepCopy(file: string): string {
  let copy = `${file}.bak`;
  for (let count = 2; existsSync(copy); count++) copy = `${file}.bak${count}`;
  renameSync(file, copy);
  return copy;
}
