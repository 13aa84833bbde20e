import { changedAt } from "../formats/overrides.js";
import { refusal } from "../formats/refusal.js";
import type { ModelSource } from "../formats/source.js";
import { type Files, fileNamed, withSheetsOf } from "../formats/table-file.js";
import { assigned, assignedFile, type Target } from "../formats/target.js";
import { validate } from "../formats/validate.js";
import { Kept } from "../model/input/kept.js";
import type { ParseOptions } from "../model/parse.js";
import type { Place } from "../model/problems.js";
import type { Model } from "../model/types.js";
import type { OwnFile, Value } from "./plan.js";

/** Where the value for a target was written, and the content of a file that a value names. */
export interface Origin {
  placeOf(target: Target): Place;
  bytesOf?(file: OwnFile): { readonly file: string; readonly bytes: Buffer } | undefined;
}

/** Makes variants of one model. The files that they share are read once. */
export class Variants {
  private readonly kept = new Kept();

  constructor(
    private readonly source: ModelSource,
    private readonly files: Files,
    private readonly options: Pick<ParseOptions, "purpose" | "from" | "name">,
  ) {}

  /** Throws an `InputError` if the model does not take the values. */
  with(targets: readonly (Target | null)[], values: readonly Value[], origin: Origin): Promise<Model> {
    const own = new Map(values.filter(isOwnFile).map((file) => [fileNamed(aliasOf(file)), file]));
    const files: Files = (name) => {
      const file = own.get(name);
      return file ? (origin.bytesOf?.(file) ?? refuseFile(file.name)) : this.files(name);
    };
    const source = withValues(this.source, targets, values, origin);
    return validate(source, { ...this.options, kept: this.kept }, (read) => withSheetsOf(files, read));
  }
}

/** Values are set before any is multiplied or shifted, whatever the order of the targets. */
export function withValues(
  original: ModelSource,
  targets: readonly (Target | null)[],
  values: readonly Value[],
  { placeOf }: Origin,
): ModelSource {
  let source = original;
  for (const operation of ["=", "*", "+"]) {
    for (const [index, value] of values.entries()) {
      const target = targets[index];
      if (target?.operation !== operation) continue;
      const place = placeOf(target);
      const document = isOwnFile(value)
        ? assignedFile(source.document, target, aliasOf(value))
        : assigned(source.document, target, value, place);
      source = changedAt(
        source,
        document,
        target.slots.map(({ path }) => path),
        place,
      );
    }
  }
  return source;
}

export function isOwnFile(value: Value): value is OwnFile {
  return typeof value === "object";
}

export function refuseFile(name: string): never {
  throw refusal({ file: name }, "missing-file", "The file is not among the study's.", "A run can read no other.");
}

/** What the model calls the file. Files of one name may differ, and must not be taken for each other. */
function aliasOf({ name, digest }: OwnFile): string {
  return `${digest}/${name}`;
}
