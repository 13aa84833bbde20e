// Measured hydrographs: those that the model names, and those of the command line, which take their place.
import { existsSync } from "node:fs";
import { refusal } from "../../formats/refusal.js";
import type { Site } from "../../model/input/site.js";
import { toColumn } from "../../model/input/tables/cells.js";
import { ColumnFinder } from "../../model/input/tables/columns.js";
import { readFileRows } from "../../model/input/tables/file-rows.js";
import { parseHeading, SUBJECTS } from "../../model/input/tables/headings.js";
import { sizeOf } from "../../model/input/tables/measures.js";
import { readObserved } from "../../model/input/tables/observed.js";
import { checkOrder, toTable, withoutRepeats } from "../../model/input/tables/rows.js";
import { forEachRow, type Sheet } from "../../model/input/tables/sheet.js";
import { listOf, quote, suggestion } from "../../model/input/wording.js";
import type { Gauge, Measured, Model, Table, Warning } from "../../model/types.js";
import { type ListOptions, nameIn, type Read, readTable } from "../lists.js";
import type { EventSettings } from "./events-table.js";

export interface GaugeRecord {
  readonly gauge: string;
  readonly measured: Measured;
  readonly table: Table;
}

export async function readRecords(
  model: Model,
  settings: EventSettings,
  options: ListOptions,
): Promise<Read<GaugeRecord[]>> {
  const gauges = model.gauges.map(({ id }) => id);
  const keyOf = ({ measured, gauge }: GaugeRecord): string => `${measured} of gauge ${quote(gauge)}`;
  const own = model.gauges.flatMap(({ id, observed }) => recordsOf(id, observed));
  const given = new Map<string, GaugeRecord>();
  const warnings: Warning[] = [];
  const add = async (file: string, read: (sheet: Sheet, site: Site) => GaugeRecord[] | undefined): Promise<void> => {
    const found = await readTable(file, options, model, read);
    for (const record of found.value) {
      if (given.has(keyOf(record)))
        throw refusal(
          { file },
          "conflict",
          `The ${keyOf(record)} is given twice.`,
          "Keep one, or join them in one column.",
        );
      given.set(keyOf(record), record);
    }
    warnings.push(...found.warnings);
  };
  for (const written of settings.observed ?? []) {
    const [, gauge, file] = (!existsSync(written) && /^(.+?)=(.+)$/.exec(written.normalize("NFC"))) || [];
    if (gauge === undefined) await add(written, (sheet, site) => byRows(sheet, gauges, site));
    else if (gauges.includes(gauge)) await add(file, (_, site) => recordsOf(gauge, readObserved(file, gauge, site)));
    else
      throw refusal(
        { file: "--observed" },
        "unknown-gauge",
        `There is no gauge ${quote(gauge)}.`,
        suggestion(gauge, gauges),
      );
  }
  for (const [file, measured] of [
    [settings.stages, "stage"],
    [settings.discharges, "discharge"],
  ] as const)
    if (file !== undefined) await add(file, (sheet, site) => byColumns(sheet, measured, gauges, site));
  return { value: [...own.filter((record) => !given.has(keyOf(record))), ...given.values()], warnings };
}

function recordsOf(gauge: string, observed: Gauge["observed"]): GaugeRecord[] {
  return (["stage", "discharge"] as const).flatMap((measured) => {
    const table = observed?.[measured];
    return table ? { gauge, measured, table } : [];
  });
}

/** A table such as `gauges.csv`, with a column that names each row's gauge. */
function byRows(sheet: Sheet, gauges: readonly string[], site: Site): GaugeRecord[] | undefined {
  const { headings, top } = new ColumnFinder(sheet, site);
  const index = headings.findIndex(({ name }) => name === "gauge");
  if (index < 0) {
    const remedy =
      "Write --observed GAUGE=FILE. For a table with a column for each gauge, use --stages or --discharges.";
    return top.refuse("bad-column", 'No column is headed "gauge".', remedy);
  }
  const names = new Set<string>();
  forEachRow(sheet, site, (cells) => names.add(cells[index]));
  names.delete("");
  const known = knownAmong([...names], (name) => gauges.includes(nameIn(name)), gauges, top);
  return known?.flatMap((name) => recordsOf(nameIn(name), readObserved(sheet.file, name, site)));
}

/** A table with a column for each gauge, headed by its name, and perhaps by a unit. */
function byColumns(sheet: Sheet, measured: Measured, gauges: readonly string[], site: Site): GaugeRecord[] | undefined {
  const finder = new ColumnFinder(sheet, site);
  const texts = (sheet.headings ?? []).map(nameIn);
  const partsOf = (text: string): (string | undefined)[] => {
    const [, name, unit] = /^(.*?)\s*[([]([^([]*)[)\]]$/.exec(text) ?? /^(.*)_([^_]+)$/.exec(text) ?? [];
    const hasUnit = name !== undefined && (!text.endsWith(unit) || sizeOf(unit, SUBJECTS[measured].measure));
    return hasUnit && !gauges.includes(text) ? [name, unit] : [text];
  };
  const isGauge = (text: string): boolean => gauges.includes(partsOf(text)[0] ?? "");
  const times = finder.holding("time").filter((index) => !isGauge(texts[index] ?? ""));
  const time = finder.column(times[0] ?? 0, "time");
  const others = texts.filter(
    (_, index) => index !== time?.index && finder.headings[index].subject !== "time" && !finder.split?.covers(index),
  );
  const known = knownAmong(others, isGauge, gauges, finder.top);
  return known?.flatMap((text) => {
    const [gauge = text, unit] = partsOf(text);
    const heading = { ...parseHeading(unit === undefined ? measured : `${measured} (${unit})`), text };
    const column = toColumn(texts.indexOf(text), heading, SUBJECTS[measured].measure, finder.top);
    const rows = time && column && readFileRows(finder, { subject: "time", columns: [time, column], gauge }, site);
    return rows?.x.length && checkOrder(rows, "time", site)
      ? { gauge, measured, table: toTable(withoutRepeats(rows)) }
      : [];
  });
}

/** The names that are gauges'. A file may serve several models, so the others only give a warning. */
function knownAmong(
  names: readonly string[],
  isKnown: (name: string) => boolean,
  gauges: readonly string[],
  site: Site,
): string[] | undefined {
  const unknown = names.filter((name) => !isKnown(name));
  const remedy = suggestion(unknown[0] ?? "", gauges);
  if (unknown.length === names.length)
    return site.refuse("unknown-gauge", "The file names none of the model's gauges.", remedy);
  if (unknown.length > 0)
    site.warn("unknown-gauge", `The model has no gauge ${listOf(unknown)}, so that is not used.`, remedy);
  return names.filter(isKnown);
}
