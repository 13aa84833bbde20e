// Tables whose rows are things: members, high-water marks, events.
import { openTable } from "../formats/table-file.js";
import { Findings } from "../model/input/findings.js";
import { Site } from "../model/input/site.js";
import { openSheet, type Sheet, type TableOptions } from "../model/input/tables/sheet.js";
import { InputError } from "../model/problems.js";
import type { Model, Warning } from "../model/types.js";

/** What settles a table of the command line's that could be read in more than one way. */
export type ListOptions = Pick<TableOptions, "encoding" | "decimal">;

export interface Read<T> {
  readonly value: T;
  readonly warnings: readonly Warning[];
}

/**
 * What `read` makes of a table, with the model's units and clock. Throws an `InputError` that lists every problem.
 * @param model absent for a table that has neither
 */
export async function readTable<T>(
  file: string,
  { encoding, decimal, isList }: TableOptions,
  model: Model | undefined,
  read: (sheet: Sheet, site: Site) => T | undefined,
): Promise<Read<T>> {
  const sheet = await openTable(file, { encoding, decimal, isList });
  const findings = new Findings(() => ({ file: sheet.file }));
  const site = new Site(findings, {
    units: model?.units ?? "si",
    gravity: model?.gravity ?? Number.NaN,
    start: model?.time?.start,
    begin: 0,
    horizon: model?.time?.duration ?? 0,
    readSheet: () => sheet,
  });
  // This gives the warnings of what was passed over.
  openSheet({ file }, site);
  const value = read(sheet, site);
  if (value === undefined || findings.count > 0) throw new InputError(findings.problems());
  return { value, warnings: findings.warnings() };
}

/** Whether a heading is that of a column for people to read. */
export function isRemark(heading: string): boolean {
  return /^(remarks?|comments?|notes?|description)$/i.test(heading);
}

/** A name as the user meant it: results put an apostrophe before one that a spreadsheet would run. */
export function nameIn(cell: string): string {
  return cell.replace(/^'(?=\s*[=+\-@])/, "").normalize("NFC");
}
