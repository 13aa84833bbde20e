import { parseSheet } from "../formats/csv/sheet.js";
import { readPlainYaml } from "../formats/model-file/plain-source.js";
import { readModelText } from "../formats/model-file/text.js";
import { refusal } from "../formats/refusal.js";
import type { ModelSource } from "../formats/source.js";
import { validate } from "../formats/validate.js";
import type { SheetReader } from "../model/input/tables/sheet.js";
import { nearest, quote } from "../model/input/wording.js";
import { InputError } from "../model/problems.js";
import { checkOptions, refuse } from "./arguments.js";
import type { ModelInput } from "./input/model.js";
import type { Model } from "./model.js";
import type { BuildOptions } from "./options.js";
import { MODEL_OPTIONS, readWith } from "./read-with.js";

const BYTE_ORDER_MARK = /^\uFEFF/;

/** Checks a model that is given as a plain object. Is rejected with an `InputError` that lists every problem. */
export async function buildModel(input: ModelInput, options: BuildOptions = {}): Promise<Model> {
  return fromSource({ file: "", document: input, locate: () => ({}), problems: [], warnings: [] }, options);
}

/** The same for the text of a model, in YAML or JSON. Problems carry their lines. */
export async function parseModel(text: string, options: BuildOptions = {}): Promise<Model> {
  if (typeof text !== "string") refuse("bad-value", "The model is not text.", "Give an object to buildModel.");
  const bare = text.replace(BYTE_ORDER_MARK, "");
  return fromSource(readPlainYaml(bare, "model") ?? readModelText(bare, "model"), options);
}

function fromSource(source: ModelSource, options: BuildOptions): Promise<Model> {
  checkOptions(options, ...MODEL_OPTIONS, "files");
  return readWith(options, (reading) => validate(source, reading, (read) => withTexts(options.files ?? {}, read)));
}

/** What `read` makes of the files. It must finish in one go, so it starts again once those that it asked for have come. */
async function withTexts<T>(
  files: NonNullable<BuildOptions["files"]>,
  read: (readSheet: SheetReader) => T,
): Promise<T> {
  const texts = new Map<string, unknown>(typeof files === "function" ? [] : Object.entries(files));
  for (;;) {
    const missing = new Set<string>();
    try {
      return read((file, options) => {
        const text = texts.get(file);
        if (typeof text === "string") return parseSheet(text.replace(BYTE_ORDER_MARK, ""), file, options);
        if (texts.has(file))
          throw refusal({ file }, "bad-value", 'What "files" gives for it is not text.', "Give its text, as a string.");
        missing.add(file);
        const near = nearest(file, texts.keys());
        const remedy = near === undefined ? 'Give its text in the option "files".' : `Did you mean ${quote(near)}?`;
        throw refusal({ file }, "missing-file", "It is not among the files given.", remedy);
      });
    } catch (error) {
      if (!(error instanceof InputError) || typeof files !== "function" || missing.size === 0) throw error;
      await Promise.all([...missing].map(async (name) => texts.set(name, await files(name))));
    }
  }
}
