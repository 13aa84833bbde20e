import type { End } from "../../model/structures.js";
import type { Model, Place, Warning } from "../../model/types.js";
import type { ReachData, Remark, Spot } from "../data.js";
import { MOST_SPOTS } from "./budget.js";

/** The word before a name says which kind it is, where several kinds share it. */
const KINDS = new Map<string, Spot["kind"]>([
  ["reach", "reach"],
  ["node", "node"],
  ["reservoir", "node"],
  ["junction", "node"],
  ["gauge", "gauge"],
  ["structure", "structure"],
  ["rule", "structure"],
]);
/** A name may hold this many quotation marks of its own, and still be found. */
const MOST_INNER_QUOTES = 4;

export function spotOfEnd(end: End): Spot {
  return "node" in end ? { kind: "node", id: end.node } : { kind: "reach", id: end.reach, from: end.from, to: end.to };
}

export function spotOfPlace(place: Place): Spot {
  if ("node" in place) return { kind: "node", id: place.node };
  if ("structure" in place) return { kind: "structure", id: place.structure };
  return { kind: "reach", id: place.reach, from: place.chainage };
}

/** Finds the places that a warning is about: its stretches, and the names that its message quotes. */
export class SpotFinder {
  private readonly named = new Map<string, Spot[]>();
  private readonly reaches: ReadonlyMap<string, ReachData>;
  /** Those of the reaches that a warning has named. */
  private readonly sections = new Map<string, ReachData["sections"]>();

  constructor(model: Model, reaches: readonly ReachData[]) {
    const add = (name: string, spot: Spot): unknown => this.named.set(name, [...(this.named.get(name) ?? []), spot]);
    for (const { id } of model.structures) add(id, { kind: "structure", id });
    for (const { id } of [...model.reaches, ...model.routedReaches]) add(id, { kind: "reach", id });
    for (const { id } of model.nodes) add(id, { kind: "node", id });
    for (const { id } of model.gauges) add(id, { kind: "gauge", id });
    for (const { id, structure } of model.rules) add(id, { kind: "structure", id: structure });
    this.reaches = new Map(reaches.map((reach) => [reach.id, reach]));
  }

  remark({ code, message, stretches = [] }: Warning): Remark {
    const covered = new Set(stretches.map(({ reach }) => reach));
    const quoted = this.quotedIn(message).filter(
      ({ kind, id, from }) => kind !== "reach" || from !== undefined || !covered.has(id),
    );
    const all = [...quoted, ...stretches.map(({ reach, from, to }): Spot => ({ kind: "reach", id: reach, from, to }))];
    const keyOf = ({ kind, id, from, to = from }: Spot): string =>
      `${kind} ${from?.toFixed(2)} ${to?.toFixed(2)} ${id}`;
    return { code, message, spots: [...new Map(all.map((spot) => [keyOf(spot), spot])).values()].slice(0, MOST_SPOTS) };
  }

  private quotedIn(message: string): Spot[] {
    const parts = message.split('"');
    const spots: Spot[] = [];
    for (let part = 1; part < parts.length - 1; part++) {
      const word = /(\w+) $/.exec(parts[part - 1])?.[1].toLowerCase() ?? "";
      for (let end = Math.min(parts.length - 1, part + 1 + MOST_INNER_QUOTES); end > part; end--) {
        const name = parts.slice(part, end).join('"');
        const spot = word === "section" ? this.sectionOf(spots.at(-1), name) : this.elementOf(word, name);
        if (!spot) continue;
        if (word === "section" && spots.at(-1)?.from === undefined) spots.pop();
        spots.push(spot);
        part = end;
        break;
      }
    }
    return spots;
  }

  private elementOf(word: string, name: string): Spot | undefined {
    const spots = this.named.get(name);
    return spots?.find(({ kind }) => kind === KINDS.get(word)) ?? spots?.[0];
  }

  private sectionOf(reach: Spot | undefined, name: string): Spot | undefined {
    if (reach?.kind !== "reach") return undefined;
    const sections = this.sections.get(reach.id) ?? this.reaches.get(reach.id)?.sections ?? [];
    this.sections.set(reach.id, sections);
    const section = sections.find((one) => one.name === name);
    return section && { kind: "reach", id: reach.id, from: section.chainage };
  }
}
