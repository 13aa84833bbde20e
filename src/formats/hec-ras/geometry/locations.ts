import { quote } from "../../../model/input/wording.js";
import type { Pair } from "../text/columns.js";
import { fields } from "../text/fields.js";
import { fault } from "../text/findings.js";
import type { RasRecord } from "../text/records.js";
import type { End, Geometry, RasReach, RasSection } from "./types.js";

/** `river|reach`, from a record's first two fields. */
export function reachId(record: RasRecord): string {
  const [river, reach = ""] = fields(record);
  return `${river}|${reach}`;
}

/** The id of the node at a reach's end. Each kind of node has its own last word, so ids cannot collide. */
export function nodeAt(reach: RasReach, end: End): string {
  return reach.joins[end] ?? `${reach.id} ${end}`;
}

/** A river station's place in the order of its reach; NaN if it has none. A star marks an interpolated section. */
export function stationValue(label: string): number {
  return /^[+-]?[\d.]+(e[+-]?\d+)? *\*?$/i.test(label) ? Number(label.replace("*", "")) : Number.NaN;
}

export function findReach(reaches: Geometry["reaches"], record: RasRecord): RasReach {
  const reach = reaches.get(reachId(record));
  if (reach) return reach;
  const message = `${quote(record.key)} names the reach ${quote(reachId(record))}, which is not in the geometry.`;
  throw fault(record, message, "Correct the name, or delete the entry.");
}

/** The section whose river station is in field `index`. Files write one station as `84816.` and as `84816`. */
export function findSection(reach: RasReach, record: RasRecord, index = 2): RasSection {
  const label = fields(record)[index] ?? "";
  const value = stationValue(label);
  const section =
    reach.sections.find(({ name }) => name === label) ??
    reach.sections.find(({ name }) => stationValue(name) === value);
  if (section) return section;
  const message = `${quote(record.key)} names river station ${quote(label)}, which is not a section of ${reach.id}.`;
  throw fault(record, message, "Move the entry to a section of the plan's geometry.");
}

/** The section's lowest and highest ground; NaN if it was refused. */
export function groundRange(section: RasSection | undefined): Pair {
  const elevations = section?.survey?.values.points.map(([, elevation]) => elevation) ?? [Number.NaN];
  return [elevations.reduce((a, b) => Math.min(a, b)), elevations.reduce((a, b) => Math.max(a, b))];
}

/** Discharge against chainage, from the flows at some sections. Each holds from its section down. */
export function dischargeSteps({ sections }: RasReach, flows: ReadonlyMap<RasSection, number>): Pair[] {
  const rows: Pair[] = [];
  for (const section of sections) {
    const before = rows.at(-1)?.[1];
    const after = flows.get(section) ?? before;
    if (after === undefined) continue;
    if (before !== undefined && before !== after) rows.push([section.chainage, before]);
    if (before !== after || section === sections.at(-1)) rows.push([section.chainage, after]);
  }
  return rows;
}
