import type { EndCoupling } from "../coupling/node.js";
import type { Model, ModelNode, Table } from "../model/types.js";
import { Channel } from "../sections/channel.js";
import type { CrossSection } from "../sections/cross-section.js";
import { Wetted } from "../sections/wetted.js";
import type { DischargeLaw } from "../structures/law.js";
import { normalDepthLaw } from "../structures/normal-depth.js";
import { ratingLaw } from "../structures/rating.js";
import { structureLaw } from "../structures/registry.js";

/** A link's two nodes, by index. */
export interface Ends {
  readonly from: number;
  readonly to: number;
}

export interface PlacedReach extends Ends {
  readonly channel: Channel;
}

/** A link without storage: a structure, or the way out of the network at a `normal-depth` or `rating` node. */
export interface Passage extends Ends {
  readonly id: string;
  readonly isOutlet: boolean;
  readonly law: DischargeLaw;
}

/** One end of a link, seen from its node. */
export interface Port {
  /** Into `reaches` or `passages`. */
  readonly index: number;
  /** 1 if the link ends at the node, -1 if it starts there. Times a discharge, it gives what arrives. */
  readonly sign: 1 | -1;
}

export interface ReachPort extends Port {
  readonly section: number;
}

export interface PlacedNode {
  readonly node: ModelNode;
  readonly reaches: ReachPort[];
  readonly passages: Port[];
}

/** A model with its names resolved to indices and its sections built: what steady and unsteady flow both need. */
export class Layout {
  readonly nodes: readonly PlacedNode[];
  readonly reaches: readonly PlacedReach[];
  readonly passages: readonly Passage[];
  /** The index of one more node, a free one, into which the outlets discharge. */
  readonly outside: number;
  private readonly nodeIndices: ReadonlyMap<string, number>;

  /** @param channels those of another layout of the same reaches, to save building them again */
  constructor(
    readonly model: Model,
    channels: readonly Channel[] = model.reaches.map((reach) => new Channel(reach)),
  ) {
    const outside: ModelNode = { type: "free", id: "" };
    this.nodes = [...model.nodes, outside].map((node) => ({ node, reaches: [], passages: [] }));
    this.outside = model.nodes.length;
    this.nodeIndices = new Map(model.nodes.map(({ id }, index) => [id, index]));
    this.reaches = channels.map((channel) => ({ channel, ...this.ends(channel.reach) }));
    this.reaches.forEach(({ channel, from, to }, index) => {
      this.nodes[from].reaches.push({ index, sign: -1, section: 0 });
      this.nodes[to].reaches.push({ index, sign: 1, section: channel.intervals.length });
    });

    const structures = model.structures.map((structure) => ({
      id: structure.id,
      isOutlet: false,
      law: structureLaw(structure),
      ...this.ends(structure),
    }));
    const outlets = model.nodes.flatMap(({ id }, from) => {
      const law = this.outletLaw(from);
      return law ? [{ id, isOutlet: true, law, from, to: this.outside }] : [];
    });
    this.passages = [...structures, ...outlets];
    this.passages.forEach(({ from, to }, index) => {
      this.nodes[from].passages.push({ index, sign: -1 });
      this.nodes[to].passages.push({ index, sign: 1 });
    });
  }

  nodeIndex(id: string): number {
    const index = this.nodeIndices.get(id);
    if (index === undefined) throw new RangeError(`The model has no node "${id}".`);
    return index;
  }

  sectionAt({ index, section }: ReachPort): CrossSection {
    return this.reaches[index].channel.sections[section];
  }

  /** The level at which a node is empty [m]: a pool's floor, or the lowest sill of its links. */
  floor(index: number): number {
    const { node, reaches, passages } = this.nodes[index];
    if (node.type === "reservoir") return node.storage.table.x[0];
    if (node.type === "stage" || node.type === "free") return Number.NEGATIVE_INFINITY;
    let floor = Number.POSITIVE_INFINITY;
    for (const port of reaches) floor = Math.min(floor, this.sectionAt(port).sill);
    for (const { index: passage, sign } of passages) {
      const { law } = this.passages[passage];
      if (sign < 0 || law.feelsTailwater) floor = Math.min(floor, law.sill);
    }
    return Number.isFinite(floor) ? floor : 0;
  }

  coupling(index: number): EndCoupling {
    const { node } = this.nodes[index];
    if (node.type === "reservoir") return node.coupling === "energy" ? "pool" : "level";
    return node.type === "junction" ? node.coupling : "level";
  }

  /** What enters a node from outside, against time. */
  inflow(index: number): Table | undefined {
    const { node } = this.nodes[index];
    if (node.type === "inflow") return node.discharge;
    return node.type === "junction" || node.type === "reservoir" ? node.inflow : undefined;
  }

  describeNode(index: number): string {
    const { node } = this.nodes[index];
    return `${node.type === "reservoir" ? "reservoir" : "node"} "${node.id}"`;
  }

  describePassage({ id, isOutlet }: Passage): string {
    return `${isOutlet ? "node" : "structure"} "${id}"`;
  }

  private ends({ from, to }: { readonly from: string; readonly to: string }): Ends {
    return { from: this.nodeIndex(from), to: this.nodeIndex(to) };
  }

  private outletLaw(index: number): DischargeLaw | undefined {
    const { node, reaches } = this.nodes[index];
    if (node.type === "rating") return ratingLaw(node.discharge);
    if (node.type !== "normal-depth") return undefined;
    const section = this.sectionAt(reaches[0]);
    const wetted = new Wetted();
    return normalDepthLaw(section.sill, node.slope, (stage) => section.eased(stage, wetted).conveyance);
  }
}
