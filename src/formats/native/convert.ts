import { basename, dirname, extname, isAbsolute, relative, resolve } from "node:path";
import { entriesOf, isMapping } from "../../model/input/document.js";
import { loadExpressionParser, usesExpressions } from "../../model/input/operation/load-parser.js";
import type { SheetReader } from "../../model/input/tables/sheet.js";
import { type ParseOptions, parseModel } from "../../model/parse.js";
import { InputError, SKIPPED } from "../../model/problems.js";
import type { Model } from "../../model/types.js";
import { YamlDocument } from "../model-file/yaml-document.js";
import { refusal } from "../refusal.js";
import type { ModelSource, ReadOptions } from "../source.js";
import { withSheets } from "../table-file.js";
import { MODEL_FILE } from "./file-names.js";
import { Filing } from "./filing.js";
import { headerOf, withoutFolder } from "./header.js";
import { readerOf } from "./read-back.js";
import { withShorthand } from "./shorthand.js";
import { isSame, rewrite } from "./values.js";
import { yamlText } from "./yaml-text.js";

export interface ConvertOptions extends ReadOptions, Pick<ParseOptions, "from"> {
  /** The first lines of the model's comment, if it is not an import. */
  readonly origin?: readonly string[];
}

export interface Converted {
  /** The text of each file, by its path in the model's folder. */
  readonly files: ReadonlyMap<string, string>;
  /** What both the source and those files stand for. */
  readonly model: Model;
  /** The keys of the sections and tables that a file would have changed, and which are in the model itself. */
  readonly keptInLine: readonly string[];
}

/**
 * Any reader's document as the files of a native model, which is checked to be the same to the last bit.
 * Throws an `InputError` if the source has faults.
 * @param folder where the files will be
 */
export async function convert(source: ModelSource, folder: string, options: ConvertOptions = {}): Promise<Converted> {
  const { from } = options;
  const expressionParser = usesExpressions(source.document) ? await loadExpressionParser() : undefined;
  const { model, document } = await readWhole(source, folder, { expressionParser, from });
  const header = headerOf(source, options, options.origin);
  return withSheets(folder, (readSheet) => {
    const written = (form: unknown, files: ReadonlyMap<string, string>): Map<string, string> | undefined => {
      const text = yamlText(new Map(isMapping(form) ? entriesOf(form) : []), header);
      const isFaithful = standsFor(text, model, { expressionParser, from, readSheet: readerOf(files, readSheet) });
      return isFaithful ? new Map([...files, [MODEL_FILE, text]]) : undefined;
    };
    const filing = new Filing(model, readSheet);
    const withSections = filing.withSectionFiles(document);
    const [sectionFiles, inLine] = [new Map(filing.files), [...filing.keptInLine]];
    const withTables = filing.withTableFiles(withShorthand(withSections, model));
    // Each file has been read back alone. Should the whole still differ, a plainer form is tried.
    const forms = [
      [withTables, filing.files, filing.keptInLine],
      [withSections, sectionFiles, [...inLine, "every table"]],
      [document, new Map<string, string>(), ["every section and table"]],
    ] as const;
    for (const [form, sheets, keptInLine] of forms) {
      const files = written(form, sheets);
      if (files) return { files, model, keptInLine };
    }
    const message = "Written as a native model, this would not read back the same.";
    throw refusal({ file: source.file }, "unsupported", message, "Run it as it is, with thalweg run.");
  });
}

/** The source's model, and its document with a name and with the files that it names as seen from `folder`. */
async function readWhole(
  { file, document, locate, warnings }: ModelSource,
  folder: string,
  options: ParseOptions,
): Promise<{ model: Model; document: unknown }> {
  const named = new Set<unknown>();
  const model = await withSheets(dirname(file), (open) => {
    const readSheet: SheetReader = (name, settings) => {
      named.add(name);
      return open(name, settings);
    };
    return parseModel(document, { ...options, name: basename(file, extname(file)), locate, readSheet });
  });
  const moved = (value: unknown): string | undefined =>
    named.has(value) && !isAbsolute(String(value))
      ? relative(folder, resolve(dirname(file), String(value))).replaceAll("\\", "/")
      : undefined;
  const relocated = named.size > 0 ? rewrite(document, moved) : document;
  const entries = isMapping(relocated) ? entriesOf(relocated) : [];
  const skipped = warnings.filter(({ code }) => code === SKIPPED).map(({ message }) => withoutFolder(message, file));
  const marks = skipped.length > 0 ? [["skipped", skipped] as const] : [];
  return { model, document: new Map<string, unknown>([["format", 1], ["name", model.name], ...marks, ...entries]) };
}

function standsFor(text: string, model: Model, options: ParseOptions): boolean {
  try {
    const read = parseModel(new YamlDocument(text, MODEL_FILE).value, options);
    return isSame({ ...read, warnings: [] }, { ...model, warnings: [] });
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
