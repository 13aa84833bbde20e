import { dirname } from "node:path";
import { pathOf } from "../../formats/table-file.js";
import { forEachRow } from "../../model/input/tables/sheet.js";
import { listOf, quote, suggestion } from "../../model/input/wording.js";
import type { Place } from "../../model/problems.js";
import type { Role } from "../../report/study-data.js";
import { isRemark, type ListOptions, nameIn, type Read, readTable } from "../lists.js";

/** What belongs to one event. The options of the command line have the same names as the table's columns. */
export interface EventSettings {
  /** Each a file with a `gauge` column, or `GAUGE=FILE`. */
  readonly observed?: readonly string[];
  readonly stages?: string;
  readonly discharges?: string;
  readonly marks?: string;
  readonly plan?: string;
  readonly fromState?: string;
  readonly warmUp?: string;
  readonly validateFrom?: string;
}

export interface EventRequest extends EventSettings {
  readonly model: string;
  readonly name?: string;
  readonly role: Role;
  /** Of its row, if it has one. */
  readonly place?: Place;
}

const COLUMNS = [
  "model",
  "name",
  "role",
  "plan",
  "observed",
  "stages",
  "discharges",
  "marks",
  "from-state",
  "warm-up",
  "validate-from",
];
const ROLES: readonly Role[] = ["calibration", "validation"];

/** A row for each event. Files are relative to the table. Throws an `InputError` that lists every problem. */
export function readEvents(file: string, options: ListOptions): Promise<Read<EventRequest[]>> {
  return readTable(file, { ...options, isList: true }, undefined, (sheet, site) => {
    const headings = (sheet.headings ?? []).map((heading) => heading.toLowerCase().replace(/[\s_]/g, "-"));
    const top = site.on(sheet.file, sheet.line);
    for (const [index, heading] of headings.entries()) {
      if (isRemark(heading)) continue;
      if (!COLUMNS.includes(heading))
        top.refuse("bad-column", `There is no column ${quote(heading)}.`, suggestion(heading, COLUMNS));
      else if (headings.indexOf(heading) < index)
        top.refuse("bad-column", `Two columns are headed ${quote(heading)}.`, "Keep one of them.");
    }
    const events: EventRequest[] = [];
    forEachRow(sheet, site, (cells, row, line) => {
      const text = (column: string): string | undefined => nameIn(cells[headings.indexOf(column)] ?? "") || undefined;
      const path = (column: string): string | undefined => text(column) && pathOf(text(column) ?? "", dirname(file));
      const [model, observed] = [path("model"), path("observed")];
      const role = ROLES.find((each) => each === (text("role")?.toLowerCase() ?? "calibration"));
      if (model === undefined) row.refuse("missing-value", "The event has no model.", 'Name it in a column "model".');
      else if (!role)
        row.refuse("unknown-choice", `There is no role ${quote(text("role") ?? "")}.`, `Use ${listOf(ROLES)}.`);
      else
        events.push({
          model,
          role,
          name: text("name"),
          plan: text("plan"),
          observed: observed === undefined ? undefined : [observed],
          stages: path("stages"),
          discharges: path("discharges"),
          marks: path("marks"),
          fromState: path("from-state"),
          warmUp: text("warm-up"),
          validateFrom: text("validate-from"),
          place: { file: sheet.file, line },
        });
    });
    return events;
  });
}
