import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { COLLECTIONS, entriesOf, isMapping, valueIn } from "../model/input/document.js";
import type { Instant } from "../model/instant.js";
import { formatProblem, InputError } from "../model/problems.js";
import type { Model, Warning } from "../model/types.js";
import { guessWarnings } from "./encodings/decode.js";
import { readModelFile } from "./model-file/index.js";
import type { Overrides } from "./overrides.js";
import { refusal } from "./refusal.js";
import type { ModelSource, ReadOptions } from "./source.js";
import { withSheets } from "./table-file.js";
import { decodeFile, readBytes } from "./text-file.js";
import { validate } from "./validate.js";

export interface LoadOptions extends Overrides, ReadOptions {
  /** The saved state from which the model will be run. Its series need not reach back before that. */
  readonly from?: Instant;
}

const FOLDER_MODELS = ["model.yaml", "model.yml", "model.json"];
const SUPPORTED =
  "Give a .yaml or .json model, a folder that holds model.yaml, a HEC-RAS .prj or plan, a Flood Modeller .ief or .dat, or a SWMM .inp.";

type Reader = (file: string, options: ReadOptions) => ModelSource;

/** The readers of other tools' models, by extension. Each is loaded only when it is needed. */
const FOREIGN: readonly (readonly [RegExp, () => Promise<Reader>])[] = [
  [/\.(prj|p\d\d)$/i, async () => (await import("./hec-ras/index.js")).readHecRas],
  [/\.(ief|dat)$/i, async () => (await import("./flood-modeller/index.js")).readFloodModeller],
  [/\.inp$/i, async () => (await import("./swmm/index.js")).readSwmm],
];

/**
 * Reads and validates a model. Throws an `InputError` that lists every problem.
 * @param path a YAML or JSON model, a folder that holds `model.yaml`, or a model of HEC-RAS, Flood Modeller or SWMM
 */
export async function loadModel(path: string, options: LoadOptions = {}): Promise<Model> {
  const source = await readSource(modelFileAt(path), options);
  return validate(source, { ...options, name: nameOf(source.file) }, (read) => withSheets(dirname(source.file), read));
}

/** The name of a model that gives itself none. */
export function nameOf(file: string): string {
  const stem = basename(file, extname(file));
  return stem === "model" ? basename(dirname(resolve(file))) : stem;
}

/** The model's own file, where a path may name its folder. */
export function modelFileAt(path: string): string {
  if (!existsSync(path) || !statSync(path).isDirectory()) return path;
  const file = FOLDER_MODELS.map((name) => join(path, name)).find((candidate) => existsSync(candidate));
  if (file !== undefined) return file;
  throw refusal({ file: path }, "missing-file", "The folder holds no model.yaml.", SUPPORTED);
}

/** Whether a file is, by its name, the model of another tool. */
export function isForeignModel(file: string): boolean {
  return FOREIGN.some(([extension]) => extension.test(file));
}

/** A model's file as a document of Thalweg's, not yet validated. */
export async function readSource(file: string, options: ReadOptions = {}): Promise<ModelSource> {
  if (options.plan !== undefined && !/\.prj$/i.test(file))
    throw refusal({ file: "--plan" }, "bad-option", "It chooses among the plans of a HEC-RAS .prj.", "Leave it out.");
  const reader = FOREIGN.find(([extension]) => extension.test(file))?.[1];
  if (reader) {
    const source = (await reader())(file, options);
    // What is left of a project with faults would only be refused again, in other words.
    if (source.problems.length > 0) throw new InputError(source.problems);
    return { ...source, warnings: [...source.warnings, ...doubtfulNames(source)] };
  }
  if (/\.(ya?ml|json)$/i.test(file) || !existsSync(file)) return readModelFile(file);
  throw refusal({ file }, "unsupported", "This kind of file is not a model.", SUPPORTED);
}

/** A warning if an element's name comes from a file whose code page was a guess. */
function doubtfulNames({ document, locate }: ModelSource): Warning[] {
  for (const key of COLLECTIONS) {
    const collection = valueIn(document, key);
    const [name] = (isMapping(collection) && entriesOf(collection).find(([id]) => /[^ -~]/.test(id))) || [];
    const file = name && locate([key, name]).file;
    if (!file) continue;
    const doubts = guessWarnings(decodeFile(readBytes(file), file), file);
    return doubts.map((doubt) => ({ code: doubt.code, message: formatProblem(doubt) }));
  }
  return [];
}
