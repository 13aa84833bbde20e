import type { Place } from "../../../model/problems.js";
import { valueAt } from "../../../model/table.js";
import type { Fields } from "../document.js";
import type { End, RasSection } from "../geometry/types.js";
import { type Pair, readPairs, toTable } from "../text/columns.js";
import { optionalNumber, quote, requiredNumber } from "../text/fields.js";
import { fault, RESAVE, unsupported } from "../text/findings.js";
import type { RasRecord } from "../text/records.js";
import type { Entries, Vocabulary } from "../text/vocabulary.js";

/** The records below a `Boundary for River Rch & Prof#`. */
export const BOUNDARY = {
  read: {
    "Up Type": "value",
    "Up Known WS": "value",
    "Up Slope": "value",
    "Up Rating Curve # Pts": "table",
    "Dn Type": "value",
    "Dn Known WS": "value",
    "Dn Slope": "value",
    "Dn Rating Curve # Pts": "table",
  },
  refused: [],
  harmless: [],
} as const satisfies Vocabulary<string>;

export type BoundaryEntries = Entries<keyof typeof BOUNDARY.read>;

/** What fixes the stage at one end of a reach in one profile. */
export type Control = { readonly place: Place } & (
  | { readonly type: "stage"; readonly stage: number }
  | { readonly type: "free" }
  | { readonly type: "normal-depth"; readonly slope: number }
  | { readonly type: "rating"; readonly discharge: readonly Pair[] }
);

/** The control at an end; nothing if its type is 0, as at a junction. */
export function readControl({ find, need }: BoundaryEntries, end: End, section?: RasSection): Control | undefined {
  const side = end === "upstream" ? "Up" : "Dn";
  const type = optionalNumber(find(`${side} Type`));
  if (!type) return undefined;
  if (type === 1) {
    const place = need(`${side} Known WS`);
    return { place, type: "stage", stage: requiredNumber(place, "water surface") };
  }
  if (type === 2) return { place: need(`${side} Type`), type: "free" };
  if (type === 3) {
    const place = need(`${side} Slope`);
    return { place, type: "normal-depth", slope: requiredNumber(place, "slope") };
  }
  if (type === 4) {
    const place = need(`${side} Rating Curve # Pts`);
    return { place, type: "rating", discharge: readRating(place, section) };
  }
  const remedy = "Choose a known water surface, critical depth, normal depth or a rating curve.";
  throw unsupported(need(`${side} Type`), `boundary type ${type}`, remedy);
}

/** Rows of stage and flow. A steady flow file puts the flow first, unlike an unsteady one. */
function readRating(record: RasRecord, section: RasSection | undefined): Pair[] {
  const rows = readPairs(record).map(([flow, stage]): Pair => [stage, flow]);
  if (rows.length < 2) throw fault(record, `${quote(record.key)} has ${rows.length} point(s).`, "Enter at least two.");
  const ground = section?.survey?.values.points.map(([, elevation]) => elevation);
  if (!ground) return rows;
  const bed = ground.reduce((a, b) => Math.min(a, b));
  const top = ground.reduce((a, b) => Math.max(a, b));
  const [[lowest], [highest]] = [rows[0], rows[rows.length - 1]];
  // Stages that miss the section by more than its own depth betray swapped columns.
  if (highest > bed && lowest >= 2 * bed - top && lowest <= 2 * top - bed) return rows;
  const message = `The rating's stages run from ${lowest} to ${highest}, but its section from ${bed} to ${top}.`;
  throw fault(record, message, `Each pair is a flow, then a stage. ${RESAVE}`);
}

/** The node at a reach's head. Only the mixed regime gives it a `control`. */
export function inletNode(discharge: number, control: Control | undefined): Fields {
  const node = { type: "inflow", discharge };
  if (control?.type === "stage") return { ...node, stage: control.stage };
  if (control?.type === "normal-depth") return { ...node, slope: control.slope };
  if (control?.type !== "rating") return node;
  const { x: stages, y: flows } = toTable(control.discharge);
  const rises = flows.every((flow, row) => row === 0 || flow > flows[row - 1]);
  if (rises && discharge >= flows[0] && discharge <= flows[flows.length - 1]) {
    return { ...node, stage: valueAt({ x: flows, y: stages }, discharge) };
  }
  const remedy = "Give a curve whose flows rise and cover the profile's.";
  throw fault(control.place, `The rating curve gives no single stage for a flow of ${discharge}.`, remedy);
}

export function outletNode({ place: _, ...node }: Control): Fields {
  return node;
}
