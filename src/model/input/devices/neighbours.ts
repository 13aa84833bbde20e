import { grouped } from "../../groups.js";
import {
  type Bank,
  type Breach,
  type Device,
  type End,
  MOST_SNAP,
  SAME_CHAINAGE,
  type Structure,
} from "../../structures.js";
import { valueAt } from "../../table.js";
import type { Section } from "../../types.js";
import { bedOf } from "../elements/section.js";
import type { Site } from "../site.js";
import { quote } from "../wording.js";

/** A sill may lie this far below the river's bed [m], as after scour. */
const LIKELY_SCOUR = 1;

/** Checks each structure against the others, and against the river beside it. */
export function checkNeighbours(
  structures: readonly Structure[],
  sectionsOf: (reach: string) => readonly Section[],
  site: Site,
): void {
  checkOverlaps(structures, site);
  checkCouplings(structures, site);
  checkBreaches(structures, site);
  for (const structure of structures) checkSill(structure, sectionsOf, site.at(structure.id));
}

/** Refuses what stands in the stretch that a structure in line takes the place of, unless it shares both faces. */
function checkOverlaps(structures: readonly Structure[], site: Site): void {
  const cuts = structures.flatMap(({ id, from, to, isInLine, coupling }) =>
    isInLine && "reach" in from && "reach" in to
      ? [{ id, reach: from.reach, from: from.from, to: to.to, coupling }]
      : [],
  );
  const cutsOn = grouped(cuts, ({ reach }) => reach);
  const banks = structures
    .filter(({ isInLine }) => !isInLine)
    .flatMap((structure) => {
      const reaches = [structure.from, structure.to].flatMap((end) => ("reach" in end ? [end.reach] : []));
      return [...new Set(reaches)].map((reach) => ({ reach, structure }));
    });
  const banksOn = grouped(banks, ({ reach }) => reach);
  for (const cut of cuts) {
    const isNear = ({ reach, from, to }: Bank): boolean =>
      reach === cut.reach && from < cut.to + 3 * SAME_CHAINAGE && cut.from < to + 3 * SAME_CHAINAGE;
    const first = cutsOn.get(cut.reach)?.find((each) => each === cut || isNear(each));
    const other = first === cut ? undefined : first;
    if (other && (other.from !== cut.from || other.to !== cut.to)) {
      const remedy = 'Give both the same "at" to set them side by side, or move them apart.';
      site.at(cut.id, "at").refuse("overlap", `It overlaps or touches ${quote(other.id)}.`, remedy);
    } else if (other && other.coupling !== cut.coupling) {
      const message = `It stands beside ${quote(other.id)}, whose coupling is ${other.coupling}.`;
      site.at(cut.id, "coupling").refuse("conflict", message, "Give both the same.");
    }
    for (const { structure } of banksOn.get(cut.reach) ?? []) {
      const { id, from, to } = structure;
      const isWithin = (end: End): boolean =>
        "reach" in end && isNear(end) && end.from > cut.from - SAME_CHAINAGE && end.to < cut.to + SAME_CHAINAGE;
      if (!isWithin(from) && !isWithin(to)) continue;
      site
        .at(id)
        .refuse("overlap", `It meets the reach where ${quote(cut.id)} stands.`, "Move it above or below that.");
    }
  }
}

/** Structures at one place on a bank share its level. */
function checkCouplings(structures: readonly Structure[], site: Site): void {
  const banks = structures.flatMap(({ id, from, to, isInLine, coupling }) =>
    [from, to].flatMap((end) => (!isInLine && "reach" in end ? [{ id, coupling, ...end }] : [])),
  );
  const byEnergy = grouped(
    banks.filter(({ coupling }) => coupling === "energy"),
    ({ reach }) => reach,
  );
  for (const { id, reach, from, to } of banks.filter(({ coupling }) => coupling === "level")) {
    const other = byEnergy.get(reach)?.find((bank) => bank.from < to + MOST_SNAP && from < bank.to + MOST_SNAP);
    if (!other) continue;
    const message = `It shares a place on reach ${quote(reach)} with ${quote(other.id)}, whose coupling is energy.`;
    site.at(id).refuse("conflict", message, "Give both the same coupling.");
  }
}

function checkBreaches(structures: readonly Structure[], site: Site): void {
  const breaches = structures.flatMap(({ id, device }) =>
    device.type === "breach" && device.embankment ? [{ id, ...device.embankment, reach: topWidth(device) / 2 }] : [],
  );
  const breachesIn = grouped(breaches, ({ weir }) => weir);
  for (const breach of breaches) {
    const { id, weir, crest, station, reach } = breach;
    const beyond = Math.max(crest.x[0] - (station - reach), station + reach - crest.x[crest.x.length - 1]);
    if (beyond > SAME_CHAINAGE) {
      const message = `The breach reaches ${site.show(beyond)} beyond the end of ${quote(weir)}. The embankment is taken to go on there.`;
      site.at(id).warn("unlikely-value", message, "Check its width and station.");
    }
    const other = breachesIn
      .get(weir)
      ?.find((each) => each === breach || Math.abs(each.station - station) < each.reach + reach);
    if (other && other !== breach) {
      const message = `It overlaps ${quote(other.id)}. If both form, the flow through what they share is counted twice.`;
      site.at(id).warn("unlikely-value", message, "Give each its own station.");
    }
  }
}

function topWidth({ width, sideSlope, crest, bottom }: Breach): number {
  return width + 2 * sideSlope * (crest - bottom);
}

/** The head over a sill that lies deep in the ground is not there. */
function checkSill({ from, device }: Structure, sectionsOf: (reach: string) => readonly Section[], site: Site): void {
  const sill = sillOf(device);
  const sections = "reach" in from ? sectionsOf(from.reach) : [];
  if (sill === undefined || "node" in from || sections.length === 0) return;
  const beds = { x: sections.map(({ chainage }) => chainage), y: sections.map(bedOf) };
  const between = beds.y.filter((_, index) => beds.x[index] > from.from && beds.x[index] < from.to);
  const bed = [valueAt(beds, from.from), valueAt(beds, from.to), ...between].reduce((a, b) => Math.min(a, b));
  if (sill >= bed - LIKELY_SCOUR) return;
  const message = `Its lowest point, at ${site.show(sill)}, lies ${site.show(bed - sill)} below the river's bed, so it will draw too much.`;
  site.warn("unlikely-value", message, "Give it as an elevation.");
}

function sillOf(device: Device): number | undefined {
  if (device.type === "weir") return device.crest.y.reduce((lowest, elevation) => Math.min(lowest, elevation));
  return device.type === "breach" ? device.bottom : device.type === "gate" ? device.sill : undefined;
}
