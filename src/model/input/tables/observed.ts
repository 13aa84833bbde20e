import type { Gauge, Measured, Table } from "../../types.js";
import type { FileSource } from "../schema/values.js";
import type { Site } from "../site.js";
import { ColumnFinder } from "./columns.js";
import { readFileRows } from "./file-rows.js";
import { subjectOfHeading } from "./headings.js";
import { checkOrder, toTable, withoutRepeats } from "./rows.js";
import { openSheet, seriesRequest } from "./sheet.js";

const MEASURED = ["stage", "discharge"] as const;

interface Layout {
  readonly time: number;
  readonly values: readonly (readonly [Measured, number])[];
}

/** A gauge's measurements. The headings say what they are; rows without a value are left out. */
export function readObserved(source: string | FileSource, gauge: string, site: Site): Gauge["observed"] {
  const options: FileSource = typeof source === "string" ? { file: source } : source;
  const { columns: chosen, dates } = options;
  const sheet = openSheet(options, site, { ...seriesRequest(options, MEASURED, site), gauge });
  const finder = sheet && new ColumnFinder(sheet, site);
  const layout = finder && (chosen ? chosenLayout(finder, chosen) : findLayout(finder));
  if (!finder || !layout) return undefined;
  if (layout.values.length === 0) {
    const remedy = 'Head the column "stage" or "discharge", with its unit: stage_m, discharge_m3s.';
    return finder.top.refuse("bad-column", "No heading says that its column holds stage or discharge.", remedy);
  }
  const time = finder.column(layout.time, "time", chosen !== undefined);
  const observed: Partial<Record<Measured, Table>> = {};
  for (const [subject, index] of layout.values) {
    const column = finder.column(index, subject, chosen !== undefined);
    const rows =
      time && column && readFileRows(finder, { subject: "time", columns: [time, column], gauge, dates }, site);
    if (!rows || !checkOrder(rows, "time", site)) continue;
    if (rows.x.length > 0) observed[subject] = toTable(withoutRepeats(rows));
    const { horizon } = site.settings;
    if (horizon > 0 && !rows.x.some((at) => at >= 0 && at <= horizon)) {
      finder.top.warn(
        "observed-outside",
        `No measured ${subject} lies within the run.`,
        "Check the times and their unit.",
      );
    }
  }
  return observed;
}

function chosenLayout(finder: ColumnFinder, chosen: readonly (string | number)[]): Layout | undefined {
  const [time, index] = finder.chosen(chosen) ?? [];
  if (time === undefined) return undefined;
  const heading = finder.headings[index];
  const subjects = MEASURED.filter((subject) => heading && subjectOfHeading(heading) === subject);
  return { time, values: subjects.map((subject) => [subject, index]) };
}

function findLayout(finder: ColumnFinder): Layout | undefined {
  const values = MEASURED.flatMap((subject) => finder.holding(subject).map((index) => [subject, index] as const));
  const named = finder.holding("time");
  const times = named.length === 0 && values.every(([, index]) => index > 0) ? [0] : named;
  const isRepeated = new Set(values.map(([subject]) => subject)).size < values.length;
  if (times.length === 1 && !isRepeated) return { time: times[0], values };
  return finder.askForColumns("It is not clear which columns hold the time and the measurements.");
}
