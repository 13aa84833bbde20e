import { entriesOf, isMapping, isRouted, valueIn } from "../model/input/document.js";
import { SCHEME_NAMES } from "../model/input/elements/scheme.js";
import { quote, suggestion } from "../model/input/wording.js";
import { InputError, type KeyPath, type Place, type Problem } from "../model/problems.js";
import { edited, valueAt } from "./edits.js";
import { YamlDocument } from "./model-file/yaml-document.js";
import { refusal } from "./refusal.js";
import type { ModelSource } from "./source.js";
import { assigned, targetOf } from "./target.js";

export interface Overrides {
  /** Each as `PATH=VALUE`, with the value in YAML. `null` removes a key. `PATH*=` multiplies, and `PATH+=` adds. */
  readonly set?: readonly string[];
  /** The scheme of every reach that has sections. */
  readonly scheme?: string;
  /** `time.step`. */
  readonly step?: string;
}

/** The source with the overrides applied. A fault in a value that one of them gave is reported against that option. */
export function applyOverrides(original: ModelSource, { set = [], scheme, step }: Overrides): ModelSource {
  if (!isMapping(original.document)) return original;
  const problems: Problem[] = [...original.problems];
  let source = original;
  const attempt = (change: () => ModelSource): void => {
    try {
      source = change();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems.map((problem) => ({ ...problem, line: undefined })));
    }
  };
  // The scheme comes first, so that its options can be set.
  if (scheme !== undefined) attempt(() => withScheme(source, scheme));
  for (const assignment of set) attempt(() => withAssignment(source, assignment.normalize("NFC")));
  if (scheme !== undefined && SCHEME_NAMES.includes(scheme)) source = withScheme(source, scheme);
  if (step !== undefined) source = withStep(source, step);
  return { ...source, problems };
}

function withAssignment(source: ModelSource, assignment: string): ModelSource {
  const equals = assignment.indexOf("=");
  const place = { file: `--set ${equals < 0 ? assignment : assignment.slice(0, equals)}`.slice(0, 200) };
  const text = assignment.slice(equals + 1).trim();
  if (equals < 0 || text === "") {
    throw refusal(place, "bad-override", "There is no value.", "Write PATH=VALUE, as in reaches.upper.manning=0.035.");
  }
  const target = targetOf(assignment.slice(0, equals).trim(), source.document, place);
  const paths = target.slots.map(({ path }) => path);
  if (text === "null" && target.operation === "=" && !target.slots.some(({ parts }) => parts)) {
    const present = paths.filter((path) => valueAt(source.document, path) !== undefined);
    if (present.length === 0)
      throw refusal(place, "bad-override", "There is no such value to remove.", "Check the path.");
    return withValues(source, present, undefined, place);
  }
  const { value, problems } = new YamlDocument(text, place.file, paths[0]);
  if (problems.length > 0) throw new InputError(problems);
  const changed = changedAt(source, assigned(source.document, target, value, place), paths, place);
  if (target.warning === undefined) return changed;
  return { ...changed, warnings: [...source.warnings, { code: "no-effect", message: target.warning }] };
}

function withStep(source: ModelSource, step: string): ModelSource {
  if (isMapping(valueIn(source.document, "time")))
    return withValues(source, [["time", "step"]], step, { file: "--step" });
  const warning = { code: "no-effect", message: '--step has no effect, since the model has no "time".' };
  return { ...source, warnings: [...source.warnings, warning] };
}

function withScheme(source: ModelSource, scheme: string): ModelSource {
  if (!SCHEME_NAMES.includes(scheme)) {
    throw refusal(
      { file: "--scheme" },
      "unknown-choice",
      `There is no scheme ${quote(scheme)}.`,
      suggestion(scheme, SCHEME_NAMES),
    );
  }
  const reaches = valueIn(source.document, "reaches");
  if (!isMapping(reaches)) return source;
  const edits = entriesOf(reaches)
    .filter(([, reach]) => isMapping(reach) && !isRouted(reach) && valueIn(valueIn(reach, "scheme"), "type") !== scheme)
    .map(([id]) => ({ path: ["reaches", id, "scheme"], value: scheme }));
  return { ...source, document: edited(source.document, edits) };
}

/** The source with another document, in which the values at some paths come from `place`. */
export function changedAt(
  source: ModelSource,
  document: unknown,
  paths: readonly KeyPath[],
  place: Place,
): ModelSource {
  // A key that the override added on its way is its doing too.
  const isAffected = (at: KeyPath, path: KeyPath): boolean =>
    at.length > 0 &&
    at.every((key, depth) => depth >= path.length || key === path[depth]) &&
    (at.length >= path.length || valueAt(source.document, at) === undefined);
  return {
    ...source,
    document,
    locate: (at) => (paths.some((path) => isAffected(at, path)) ? place : source.locate(at)),
  };
}

function withValues(source: ModelSource, paths: readonly KeyPath[], value: unknown, place: Place): ModelSource {
  const edits = paths.map((path) => ({ path, value }));
  return changedAt(source, edited(source.document, edits), paths, place);
}
