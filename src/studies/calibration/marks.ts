import { readGauges, type Targets } from "../../model/input/elements/gauge.js";
import { lookUp } from "../../model/input/names.js";
import type { Site } from "../../model/input/site.js";
import { NumberReader } from "../../model/input/tables/cells.js";
import { ColumnFinder } from "../../model/input/tables/columns.js";
import { isMissingCode, refuseMissingCode } from "../../model/input/tables/missing-codes.js";
import { forEachRow, type Sheet } from "../../model/input/tables/sheet.js";
import { listOf } from "../../model/input/wording.js";
import type { Model } from "../../model/types.js";
import { describe } from "../../model/units.js";
import { type ListOptions, nameIn, type Read, readTable } from "../lists.js";
import type { Probe } from "../plan.js";
import { findMarkColumns, PLACES } from "./mark-columns.js";

/** The highest stage of a flood at one place, or the stage of a steady profile. */
export interface Mark extends Pick<Probe, "at" | "profile"> {
  readonly name: string;
  /** [m] */
  readonly stage: number;
}

/** Throws an `InputError` that lists every problem. */
export function readMarks(file: string, model: Model, options: ListOptions): Promise<Read<Mark[]>> {
  return readTable(file, { ...options, isList: true }, model, (sheet, site) => marksIn(sheet, model, site));
}

function marksIn(sheet: Sheet, model: Model, site: Site): Mark[] | undefined {
  const columns = findMarkColumns(new ColumnFinder(sheet, site));
  if (!columns) return undefined;
  const { stage: stageColumn, chainage: chainageColumn, positions } = columns;
  const numbers = new NumberReader(sheet);
  const targets = targetsOf(model);
  const gauges = new Map(model.gauges.map((gauge) => [gauge.id, gauge]));
  const profiles = new Map((model.time ? [] : model.profiles).map((profile) => [profile.name, profile]));
  const marks: Mark[] = [];
  forEachRow(sheet, site, (cells, row) => {
    const text = (role: keyof typeof positions): string | undefined =>
      nameIn(cells[positions[role]] ?? "") || undefined;
    const [gauge, node, section, profile] = [text("gauge"), text("node"), text("section"), text("profile")];
    // HEC-RAS names a reach by its river too.
    const joined = `${text("river")}|${text("reach")}`;
    const reach = targets.reaches?.has(joined) ? joined : text("reach");
    const chainage = chainageColumn && cells[chainageColumn.index] ? numbers.si(cells, chainageColumn, row) : undefined;
    const written = numbers.read(cells, stageColumn, row);
    if (written !== undefined && isMissingCode(written)) refuseMissingCode(written, row);
    if (profile !== undefined) lookUp(profiles, profile, "profile", row);
    else if (profiles.size > 1)
      row.refuse(
        "missing-value",
        "The mark has no profile.",
        `Give a column "profile", with ${listOf([...profiles.keys()])}.`,
      );

    const isOnReach = reach !== undefined && (chainage === undefined) !== (section === undefined);
    const count = [gauge, node, reach].filter((name) => name !== undefined).length;
    if (count !== 1 || (!isOnReach && (reach ?? section ?? chainage) !== undefined)) {
      row.refuse("bad-row", "The mark must have one place.", PLACES);
      return;
    }
    const place = { node, reach, section, at: chainage === undefined ? undefined : chainage / row.si(1) };
    const at =
      gauge === undefined
        ? readGauges({ mark: place }, targets, row).get("mark")?.place
        : lookUp(gauges, gauge, "gauge", row)?.id;
    const where = gauge ?? node ?? `${reach} at ${section ?? describe(chainage ?? 0, "length", model.units)}`;
    const name = text("name") ?? (profile === undefined ? where : `${where}, ${profile}`);
    if (at && written !== undefined) marks.push({ name, at, profile, stage: written * stageColumn.size });
  });
  numbers.finish();
  return marks;
}

function targetsOf({ nodes, reaches, routedReaches }: Model): Targets {
  const surveyed = reaches.map(({ id, sections }) => {
    const span = [sections[0].chainage, sections[sections.length - 1].chainage] as const;
    return [id, { sections, span, isRouted: false }] as const;
  });
  return {
    nodes: new Map(nodes.map((node) => [node.id, node])),
    reaches: new Map<string, { readonly isRouted: boolean }>([
      ...surveyed,
      ...routedReaches.map(({ id }) => [id, { isRouted: true }] as const),
    ]),
  };
}
