import type { Site } from "../../model/input/site.js";
import { isGap, isNumeral, NumberReader } from "../../model/input/tables/cells.js";
import { forEachRow, type Sheet } from "../../model/input/tables/sheet.js";
import { quote } from "../../model/input/wording.js";
import type { Place } from "../../model/problems.js";
import { isRemark, type ListOptions, nameIn, type Read, readTable } from "../lists.js";

/** Headings of a column that names the members, the best first. An index that pandas or R wrote has none. */
const NAMES = ["member", "members", "name", "label", "scenario", "run", "id", "no", "no.", "#", ""];
/** What `members.csv` adds, so that it can be given back. */
const OUTCOME = /^(status|message)$/i;

export interface MemberRow {
  readonly name: string;
  readonly cells: readonly (number | string)[];
  readonly place: Place;
}

export interface MembersTable {
  /** A path for each cell of a row. */
  readonly headings: readonly string[];
  readonly top: Place;
  readonly rows: readonly MemberRow[];
}

/** A row for each member, and a column for each path. Throws an `InputError` that lists every problem. */
export function readMembers(file: string, options: ListOptions): Promise<Read<MembersTable>> {
  return readTable(file, { ...options, isList: true }, undefined, membersIn);
}

function membersIn(sheet: Sheet, site: Site): MembersTable | undefined {
  const { file, line } = sheet;
  const all = (sheet.headings ?? []).map((heading, index) => ({ heading: nameIn(heading), index }));
  const names = NAMES.flatMap((name) =>
    all.filter(({ heading, index }) => heading.toLowerCase() === name && (name !== "" || index === 0)),
  );
  const [naming] = names;
  const columns = all.filter(
    (column) => !names.includes(column) && !OUTCOME.test(column.heading) && !isRemark(column.heading),
  );
  const blank = columns.find(({ heading }) => heading === "" || isNumeral(heading));
  if (blank || columns.length === 0) {
    const message = blank ? `Column ${blank.index + 1} has no path as its heading.` : "No heading is a path.";
    return site.on(file, line).refuse("bad-column", message, "Head each column as in reaches.upper.manning.");
  }
  const numbers = new NumberReader(sheet);
  const lines = new Map<string, number>();
  const rows: MemberRow[] = [];
  forEachRow(sheet, site, (cells, row, at) => {
    const name = (naming && nameIn(cells[naming.index])) || String(rows.length + 1);
    if (lines.has(name))
      row.refuse("conflict", `Line ${lines.get(name)} has a member ${quote(name)} too.`, "Give each its own name.");
    lines.set(name, at);
    const values = columns.map(({ heading, index }) =>
      isNumeral(cells[index]) || isGap(cells[index])
        ? (numbers.read(cells, { index, title: `column ${quote(heading)}`, size: 1 }, row) ?? Number.NaN)
        : nameIn(cells[index]),
    );
    rows.push({ name, cells: values, place: { file, line: at } });
  });
  numbers.finish();
  return { headings: columns.map(({ heading }) => heading), top: { file, line }, rows };
}
