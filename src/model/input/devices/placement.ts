import { type Bank, type End, SAME_CHAINAGE, type Structure } from "../../structures.js";
import type { Coupling } from "../../types.js";
import type { Targets } from "../elements/gauge.js";
import { within } from "../elements/span.js";
import { atMostOne, type FieldsOf, isGiven } from "../fields.js";
import { lookUpSurveyed } from "../names.js";
import type { Infer } from "../schema/forms.js";
import type * as schema from "../schema/parts.js";
import type { Site } from "../site.js";
import { quote } from "../wording.js";

export type Placement = Pick<Structure, "from" | "to" | "isInLine" | "coupling">;
type PlacementFields = FieldsOf<typeof schema.placement>;

/** Where a structure stands. The names of nodes are checked with the rest of the network's connections. */
export function readPlacement(
  fields: PlacementFields & { readonly type: string },
  targets: Targets,
  site: Site,
): Placement | undefined {
  if (fields.reach !== undefined || fields.at !== undefined)
    return readInLine(fields, targets, fields.type === "crossing" ? "level" : "energy", site);
  const [from, to] = (["from", "to"] as const).map((key): End | undefined => {
    const end = fields[key];
    if (end === undefined) {
      const remedy = 'Give "from" and "to"; or, to put the structure in line, "reach" and "at".';
      return site.at(key).refuse("missing-key", `${quote(key)} is missing.`, remedy);
    }
    if (end === null) return undefined;
    return typeof end === "object" ? readBank(end, false, targets, site.at(key)) : { node: String(end) };
  });
  if (!from || !to) return undefined;
  if (fields.coupling && "node" in from && "node" in to) {
    return site.at("coupling").refuse("conflict", "Between two nodes, the nodes set the coupling.", "Give it there.");
  }
  if ("reach" in from && "reach" in to && from.reach === to.reach && from.from <= to.to && to.from <= from.to) {
    return site.at("to").refuse("self-loop", "It runs from a place on a reach back to that place.", "Move one end.");
  }
  return { from, to, isInLine: false, coupling: fields.coupling ?? "level" };
}

function readInLine(fields: PlacementFields, targets: Targets, usual: Coupling, site: Site): Placement | undefined {
  const { reach, at } = fields;
  if (!atMostOne(fields, ["reach", "from"], site) || !atMostOne(fields, ["reach", "to"], site)) return undefined;
  if (reach === undefined || at === undefined) {
    return site.refuse("missing-key", 'A structure in line needs both "reach" and "at".', "Give the other too.");
  }
  const bank = isGiven(reach) && isGiven(at) ? readBank({ reach, at }, true, targets, site) : undefined;
  if (!bank) return undefined;
  const [from, to] = [bank.from, bank.to].map((face) => ({ reach: bank.reach, from: face, to: face }));
  return { from, to, isInLine: true, coupling: fields.coupling ?? usual };
}

function readBank(
  fields: Infer<typeof schema.bank>,
  isInLine: boolean,
  targets: Targets,
  site: Site,
): Bank | undefined {
  const reach = String(fields.reach);
  const span = lookUpSurveyed(targets.reaches, reach, site.at("reach"))?.span;
  const ends = typeof fields.at === "number" ? [fields.at] : fields.at;
  const places = ends.map((at) => span && within(span, site.si(at), "structure", "reach", site.at("at")));
  const [first, last] = [places[0], places.at(-1)];
  if (!span || first === undefined || last === undefined) return undefined;
  const isReversed = !isInLine && last < first;
  const [from, to] = isReversed ? [last, first] : [first, last];
  const isPoint = to - from < 2 * SAME_CHAINAGE;
  if ((isInLine || isPoint) && from <= to && (from < span[0] + 2 * SAME_CHAINAGE || to > span[1] - 2 * SAME_CHAINAGE)) {
    const remedy = 'Move it inwards, or name the node there as its "from" or "to".';
    return site.at("at").refuse("out-of-range", "The structure needs some of its reach on both sides.", remedy);
  }
  if (fields.via) return readVia({ reach, from, to }, fields.via, isReversed, site.at("via"));
  if (from <= to) return isReversed ? { reach, from, to, isReversed } : { reach, from, to };
  const message = `The stretch runs backwards, from ${site.show(from)} to ${site.show(to)}.`;
  return site.at("at").refuse("out-of-range", message, "Give the lower chainage first.");
}

function readVia(bank: Bank, via: readonly number[][], isReversed: boolean, site: Site): Bank | undefined {
  const shares = {
    x: [bank.from, ...via.map(([at]) => site.si(at)), bank.to],
    y: [0, ...via.map(([, share]) => share), 1],
  };
  const rises = (values: number[]): boolean => values.every((value, row) => !(value < values[row - 1]));
  if (!isReversed && rises(shares.x) && rises(shares.y)) return { ...bank, shares };
  return site.refuse(
    "table-order",
    "Its rows do not run downstream within the stretch.",
    "Give rising chainages, with shares from 0 to 1.",
  );
}

/** The length of bank along which a structure lies [m]; 0 if both of its ends are points. */
export function bankLength({ from, to }: Placement): number {
  const lengthOf = (end: End): number => ("reach" in end ? end.to - end.from : 0);
  return lengthOf(from) || lengthOf(to);
}
