import { buildGraph, type Link, type NetworkGraph } from "../graph.js";
import type { JunctionNode, ModelNode, Section } from "../types.js";
import { entriesOf, isMapping, isRouted, type Mapping, valueIn } from "./document.js";
import type { Targets } from "./elements/gauge.js";
import { lookUp } from "./names.js";
import type { Site } from "./site.js";
import { nearest, quote } from "./wording.js";

type LinkCollections = Partial<Record<Link["collection"], Mapping | null>>;

/** Links that draw from `from` whatever the level at `to`. */
const ONE_WAY = ["rating", "release", "pump", "hydrologic reach"];
/** Stands for any place on a reach. No node has this name. */
const BANK = "";

/** Checks how nodes and links are joined. It goes by the document, so an element with other faults still counts. */
export class Connections {
  private readonly graph: NetworkGraph;
  /** Nodes that a refused link may have been meant for. Nothing is said about what they lack. */
  private readonly inDoubt = new Set<string>();
  private isAllInDoubt: boolean;

  constructor(
    collections: LinkCollections,
    private readonly targets: Targets,
    root: Site,
  ) {
    this.isAllInDoubt = collections.reaches === null || collections.structures === null;
    const links = (["reaches", "structures"] as const).flatMap((collection) =>
      entriesOf(collections[collection] ?? {}).flatMap(
        ([id, value]) => this.readLink(id, collection, value, root.at(collection, id)) ?? [],
      ),
    );
    this.graph = buildGraph(links);
  }

  /** Checks the links of a node that is written as `value`, and was read as `node` unless it has faults. */
  checkNode(id: string, value: unknown, node: ModelNode | undefined, site: Site): void {
    const type = valueIn(value, "type");
    const links = this.graph.get(id) ?? [];
    if (type === "free") checkFree(id, links, site);
    if (this.isAllInDoubt || this.inDoubt.has(id) || type === "reservoir" || (!node && !isBoundary(type))) return;
    if (links.length === 0) {
      const remedy = 'Name it as the "from" or "to" of a reach or structure, or remove it.';
      site.refuse("unattached-node", `Nothing is attached to node ${quote(id)}.`, remedy);
    } else if (type === "normal-depth") this.checkNormalDepth(id, links, site);
    else if (type === "junction" || type === "inflow" || type === "closed") checkLevelIsSettled(id, links, site);
    if (node?.type === "rating" && node.loopSlope !== undefined && !links.some((link) => link.type === "reach")) {
      site
        .at("looped")
        .refuse("bad-connection", "A looped rating takes its width from a reach, and has none.", 'Remove "looped".');
    }
    if (node?.type === "junction") this.checkLengths(node, links, site);
  }

  private readLink(id: string, collection: Link["collection"], value: unknown, site: Site): Link | undefined {
    const isStructure = collection === "structures";
    if (isStructure && ["reach", "at", "weir"].some((key) => valueIn(value, key) !== undefined)) return undefined;
    const [from, to] = ["from", "to"].map((key) => {
      const end = valueIn(value, key);
      return isStructure && isMapping(end) ? BANK : this.readEnd(end, site.at(key));
    });
    if (from !== undefined && to !== undefined && (from !== to || from === BANK)) {
      return { id, collection, type: typeOf(collection, value), from, to };
    }
    for (const end of [from, to]) if (end !== undefined) this.inDoubt.add(end);
    if (from === undefined || from !== to) return undefined;
    this.isAllInDoubt = true;
    const remedy = `Join two different nodes.${collection === "reaches" ? " For a ring, split the reach at a junction." : ""}`;
    return site.at("to").refuse("self-loop", `It runs from node ${quote(from)} back to the same node.`, remedy);
  }

  private readEnd(value: unknown, site: Site): string | undefined {
    const { nodes } = this.targets;
    if (!nodes || value === "" || (typeof value !== "string" && typeof value !== "number")) {
      this.isAllInDoubt = true;
      return undefined;
    }
    const id = String(value);
    if (nodes.has(id)) return id;
    lookUp(nodes, id, "node", site);
    this.isAllInDoubt ||= site.findings.isFull;
    const meant = this.isAllInDoubt ? undefined : nearest(id, nodes.keys());
    if (meant !== undefined) this.inDoubt.add(meant);
    return undefined;
  }

  private checkNormalDepth(id: string, links: readonly Link[], site: Site): void {
    const [link] = links;
    if (links.length > 1 || link.type !== "reach") {
      const found =
        links.length > 1 ? `${links.length} links` : link.collection === "reaches" ? "a hydrologic one" : "a structure";
      const message = `A normal-depth node takes its section from exactly one reach, but ${quote(id)} has ${found}.`;
      site.refuse(
        "bad-connection",
        message,
        "Join them at a junction and add a last reach, or use a rating, stage or free node.",
      );
      return;
    }
    const end = this.targets.reaches?.get(link.id)?.sections?.at(link.to === id ? -1 : 0);
    if (!end || !isFrictionless(end)) return;
    const message = `Reach ${quote(link.id)} is frictionless at this end, so it has no normal depth.`;
    site.refuse("bad-connection", message, "Give it an n above 0, or use a free or stage node.");
  }

  private checkLengths({ id, lengths }: JunctionNode, links: readonly Link[], site: Site): void {
    const reaches = new Map(links.filter((link) => link.type === "reach").map((link) => [link.id, link]));
    for (const [index, length] of lengths.entries()) {
      for (const [key, end, verb] of [
        ["from", "to", "end"],
        ["to", "from", "start"],
      ] as const) {
        const at = site.at("lengths", index, key);
        if (!lookUp(this.targets.reaches, length[key], "reach", at) || reaches.get(length[key])?.[end] === id) continue;
        const remedy = 'A length runs "from" a reach that ends here "to" one that starts here.';
        at.refuse("bad-connection", `Reach ${quote(length[key])} does not ${verb} at this junction.`, remedy);
      }
    }
  }
}

/** A structure's type, as far as it decides what the structure can be joined to. */
function typeOf(collection: Link["collection"], value: unknown): string {
  if (collection === "reaches") return isRouted(value) ? "hydrologic reach" : "reach";
  return valueIn(value, "curves") === undefined ? String(valueIn(value, "type")) : "rating in two levels";
}

/** Whether a node that has faults of its own is still known to need a link. */
function isBoundary(type: unknown): boolean {
  return type === "inflow" || type === "stage" || type === "rating" || type === "normal-depth";
}

function isFrictionless({ shape }: Section): boolean {
  return (shape.type === "trapezoid" ? shape.manning : shape.roughness[0].manning) === 0;
}

function checkFree(id: string, links: readonly Link[], site: Site): void {
  for (const link of links.filter(({ type, from }) => from === id && ONE_WAY.includes(type))) {
    const message = `The ${link.type} ${quote(link.id)} draws from the free node ${quote(id)}, which holds no water.`;
    site.refuse("bad-connection", message, 'Swap its "from" and "to", or make the node a reservoir or a stage.');
  }
}

function checkLevelIsSettled(id: string, links: readonly Link[], site: Site): void {
  if (!links.every(({ type, to }) => type === "release" || type === "pump" || (ONE_WAY.includes(type) && to === id)))
    return;
  const message = `Nothing settles the level at node ${quote(id)}: its links pass the same flow whatever it is.`;
  site.refuse("bad-connection", message, "Attach a reach or a weir, or make it a reservoir, stage or free node.");
}
