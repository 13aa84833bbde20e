import type { Column } from "../../model/input/tables/cells.js";
import type { ColumnFinder } from "../../model/input/tables/columns.js";
import { listOf } from "../../model/input/wording.js";
import { isRemark } from "../lists.js";

/** The headings of each, without their units. A survey of marks has other levels too, so none is taken by a part of its name. */
const HEADINGS = {
  stage: "stage level waterlevel elevation wse wsel wl hwm highwatermark peakstage maxstage observedstage".split(" "),
  chainage: ["chainage", "distance", "at"],
  section: ["section", "riverstation", "rs"],
  gauge: ["gauge"],
  node: ["node"],
  river: ["river"],
  reach: ["reach"],
  profile: ["profile"],
  name: ["name", "mark", "id"],
};

export const PLACES = 'Give a "gauge", a "node", or a "reach" with a "chainage" or a "section".';

export interface MarkColumns {
  readonly stage: Column;
  readonly chainage?: Column;
  /** -1 for one that is not there. */
  readonly positions: Readonly<Record<keyof typeof HEADINGS, number>>;
}

export function findMarkColumns(finder: ColumnFinder): MarkColumns | undefined {
  const { headings, top } = finder;
  const entries = Object.entries(HEADINGS).map(([role, names]) => {
    const all = [...headings.keys()].filter((index) => names.includes(headings[index].name));
    const exact = all.filter((index) => headings[index].name === role);
    const found = exact.length > 0 ? exact : all;
    if (found.length > 1 && role !== "name")
      top.refuse(
        "bad-column",
        `${listOf(
          found.map((index) => headings[index].text),
          "and",
        )} could each be the ${role}.`,
        `Head only one of them "${role}".`,
      );
    return [role, found[0] ?? -1];
  });
  const positions: MarkColumns["positions"] = Object.fromEntries(entries);
  const unused = headings
    .filter(({ text }, index) => !Object.values(positions).includes(index) && !isRemark(text))
    .map(({ text }) => text);
  const others = unused.length > 0 ? ` These are not understood: ${listOf(unused, "and")}.` : "";
  const { stage, chainage, section, gauge, node, reach } = positions;
  if (stage < 0)
    return top.refuse("bad-column", `No column holds the marks' stage.${others}`, 'Head it "stage", with its unit.');
  if (Math.max(gauge, node, Math.min(reach, Math.max(chainage, section))) < 0)
    return top.refuse("bad-column", `No columns give the marks' places.${others}`, PLACES);
  if (unused.length > 0)
    top.warn(
      "unused-column",
      `The stage is read from "${headings[stage].text}". Not used: ${listOf(unused, "and")}.`,
      "Every row counts, and all alike.",
    );
  const stageColumn = finder.column(stage, "stage");
  return (
    stageColumn && {
      stage: stageColumn,
      chainage: chainage < 0 ? undefined : finder.column(chainage, "chainage"),
      positions,
    }
  );
}
