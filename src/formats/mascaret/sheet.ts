import type { Sheet } from "../../model/input/tables/sheet.js";
import { listOf, quote, suggestion } from "../../model/input/wording.js";
import type { Problem } from "../../model/problems.js";
import { refusal } from "../refusal.js";
import { type MascaretSection, parseGeometry } from "./geometry.js";

const HEADINGS = ["section", "chainage_m", "station_m", "elevation_m", "marker"];

/** Splits `river.geo#Bief_2` into the file's name and the bief's. Nothing if it names no MASCARET geometry. */
export function geometryNamed(name: string): { file: string; reach?: string } | undefined {
  const [, file, reach] = /^(.*\.geo(?:ref)?)(?:#([^/\\]+))?$/i.exec(name) ?? [];
  return file === undefined ? undefined : { file, reach };
}

/**
 * One bief of a MASCARET geometry, as the rows of a section file, so that the same checks apply to both.
 * @param reach the bief's name; needed only if the file has several
 */
export function geometrySheet(text: string, file: string, reach?: string): Sheet {
  const sections = sectionsOfReach(parseGeometry(text, file), file, reach);
  return {
    file,
    headings: HEADINGS,
    line: sections[0].points[0].line,
    width: HEADINGS.length,
    decimalMark: ".",
    titles: [],
    warnings: sections.flatMap(overhangs),
    forEachRow(visit): void {
      const uses = new Map<string, number>();
      for (const { name, chainage, points, banks } of sections) {
        // MASCARET lets sections share a name, which in a section file would join them.
        const use = (uses.get(name) ?? 0) + 1;
        uses.set(name, use);
        const label = use === 1 ? name : `${name} (${use})`;
        for (const [index, { station, elevation, line }] of points.entries()) {
          const markers = ["left-bank", "right-bank"].filter((_, side) => banks?.[side] === index);
          visit([label, String(chainage), String(station), String(elevation), markers.join(" ")], line);
        }
      }
    },
  };
}

function overhangs({ name, points }: MascaretSection): Problem[] {
  return points.flatMap(({ station, movedFrom, line }) => {
    if (movedFrom === undefined) return [];
    const message = `Section ${quote(name)} overhangs: station ${movedFrom} m follows ${station} m, and is moved there.`;
    return { code: "overhang", line, message, remedy: "If it is a slip, correct it." };
  });
}

function sectionsOfReach(sections: MascaretSection[], file: string, reach: string | undefined): MascaretSection[] {
  const names = [...new Set(sections.map((section) => section.reach))];
  if (reach === undefined) {
    if (names.length === 1) return sections;
    const message = `The file has several biefs: ${listOf(names, "and")}.`;
    throw refusal({ file }, "ambiguous-reach", message, `Choose one: add #${names[0]} to the file's name.`);
  }
  if (names.includes(reach)) return sections.filter((section) => section.reach === reach);
  throw refusal({ file }, "unknown-reach", `The file has no bief ${quote(reach)}.`, suggestion(reach, names));
}
