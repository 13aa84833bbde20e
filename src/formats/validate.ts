import { loadExpressionParser, usesExpressions } from "../model/input/operation/load-parser.js";
import type { SheetReader } from "../model/input/tables/sheet.js";
import { type ParseOptions, parseModel } from "../model/parse.js";
import { InputError } from "../model/problems.js";
import { isPublished } from "../model/published.js";
import type { Model } from "../model/types.js";
import { loadPublishedSchemes } from "../reaches/published/load.js";
import type { Overrides } from "./overrides.js";
import type { ModelSource } from "./source.js";

/**
 * The model of a source, with its overrides. Throws an `InputError` that lists every problem. It uses no files itself.
 * @param withSheets calls its argument with a way to open the tables that the model names
 */
export async function validate(
  source: ModelSource,
  options: Overrides & Pick<ParseOptions, "purpose" | "from" | "name" | "kept">,
  withSheets: (read: (readSheet: SheetReader) => Model) => Promise<Model>,
): Promise<Model> {
  const hasOverrides = (options.set ?? options.scheme ?? options.step) !== undefined;
  const { document, locate, problems, warnings } = hasOverrides
    ? (await import("./overrides.js")).applyOverrides(source, options)
    : source;
  const expressionParser = usesExpressions(document) ? await loadExpressionParser() : undefined;
  const { purpose, from, name, kept } = options;
  let model: Model;
  try {
    model = await withSheets((readSheet) =>
      parseModel(document, { purpose, from, name, kept, expressionParser, locate, readSheet }),
    );
  } catch (error) {
    throw error instanceof InputError ? new InputError([...problems, ...error.problems]) : error;
  }
  if (problems.length > 0) throw new InputError(problems);
  if (model.reaches.some(({ scheme }) => isPublished(scheme))) {
    const misfits = (await loadPublishedSchemes()).misfitsOf(model, purpose);
    if (misfits.length > 0)
      throw new InputError(misfits.map((problem) => ({ ...locate(problem.path ?? []), ...problem })));
  }
  return { ...model, warnings: [...warnings, ...model.warnings] };
}
