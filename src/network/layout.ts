import type { EndCoupling } from "../coupling/node.js";
import type { RoutedReach, Routing } from "../model/routing.js";
import type { Model, ModelNode, Table } from "../model/types.js";
import { describe } from "../model/units.js";
import { NO_LEVEL, OPEN_INLET } from "../reaches/hydrologic/inlet.js";
import { type Channel, joinChannels } from "../sections/channel.js";
import type { CrossSection } from "../sections/cross-section.js";
import { Wetted } from "../sections/wetted.js";
import { type Gap, gapsOf } from "../structures/gap.js";
import { Actuator, type DischargeLaw } from "../structures/law.js";
import { normalDepthLaw } from "../structures/normal-depth.js";
import { ratingLaw } from "../structures/rating.js";
import { structureLaw } from "../structures/registry.js";
import type { Joint, Terminal } from "./divided-reach.js";
import { Division } from "./division.js";

/** A link's two nodes, by index. */
export interface Ends {
  readonly from: number;
  readonly to: number;
}

/** A reach with sections, or the piece of one between two structures. */
export interface PlacedReach extends Ends {
  readonly channel: Channel;
}

/**
 * A link whose discharge follows from levels: a structure or a strip of one, a hydrologic reach, or the way out of
 * the network at a `normal-depth` or `rating` node.
 */
export interface Passage extends Ends {
  /** What it belongs to. */
  readonly kind: "structure" | "reach" | "node";
  readonly id: string;
  readonly law: DischargeLaw;
  readonly actuator?: Actuator;
  readonly routing?: Routing;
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
  /** If the model does not name the node. */
  readonly joint?: Joint;
  readonly reaches: ReachPort[];
  readonly passages: Port[];
}

/** A model with its names resolved to indices and its sections built: what steady and unsteady flow both need. */
export class Layout {
  /** The model's own, then `outside`, then the joints. */
  readonly nodes: readonly PlacedNode[];
  readonly reaches: readonly PlacedReach[];
  readonly passages: readonly Passage[];
  /** The index of one more node, a free one, into which the outlets discharge. */
  readonly outside: number;
  /** Of all the reaches together. */
  readonly sectionCount: number;
  private readonly nodeIndices: ReadonlyMap<Terminal, number>;
  private readonly strips = new Map<string, number[]>();

  /** The division and the passages may be those of another layout, to save building them again. */
  constructor(
    readonly model: Model,
    readonly division: Pick<Division, "pieces" | "joints" | "strips"> = new Division(model),
    passages?: readonly Passage[],
  ) {
    const outside: ModelNode = { type: "free", id: "" };
    this.outside = model.nodes.length;
    this.nodes = [
      ...[...model.nodes, outside].map((node) => ({ node, reaches: [], passages: [] })),
      ...division.joints.map((joint) => {
        const node: ModelNode = { type: "junction", id: "", coupling: joint.coupling, lengths: [] };
        return { node, joint, reaches: [], passages: [] };
      }),
    ];
    this.nodeIndices = new Map(this.nodes.map(({ node, joint }, index) => [joint ?? node.id, index]));
    this.reaches = division.pieces.map((piece) => ({ channel: piece.channel, ...this.ends(piece) }));
    this.sectionCount = this.reaches.reduce((sum, { channel }) => sum + channel.sections.length, 0);
    this.reaches.forEach(({ channel, from, to }, index) => {
      this.nodes[from].reaches.push({ index, sign: -1, section: 0 });
      this.nodes[to].reaches.push({ index, sign: 1, section: channel.intervals.length });
    });

    this.passages = passages ?? this.createPassages();
    this.passages.forEach(({ kind, id, from, to }, index) => {
      this.nodes[from].passages.push({ index, sign: -1 });
      this.nodes[to].passages.push({ index, sign: 1 });
      if (kind !== "structure") return;
      if (!this.strips.has(id)) this.strips.set(id, []);
      this.strips.get(id)?.push(index);
    });
  }

  /** The same network, with each of these pieces joined to those after it, up to the next of them. Nodes keep their indices. */
  withRuns(firsts: readonly number[]): Layout {
    const { joints, strips } = this.division;
    const pieces = firsts.map((first, run) => {
      const parts = this.division.pieces.slice(first, firsts[run + 1]);
      return {
        from: parts[0].from,
        to: parts[parts.length - 1].to,
        channel: joinChannels(parts.map(({ channel }) => channel)),
      };
    });
    return new Layout(this.model, { pieces, joints, strips }, this.passages);
  }

  nodeIndex(terminal: Terminal): number {
    const index = this.nodeIndices.get(terminal);
    if (index === undefined) throw new RangeError(`The model has no node "${terminal}".`);
    return index;
  }

  /** A structure's passages, by index. */
  stripsOf(structure: string): readonly number[] {
    return this.strips.get(structure) ?? [];
  }

  /** The passage whose levels stand for a structure's. */
  middleOf(structure: string): Passage {
    const strips = this.stripsOf(structure);
    return this.passages[strips[strips.length >> 1]];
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
      if (sign < 0 || law.flowsBack) floor = Math.min(floor, law.sill);
    }
    return Number.isFinite(floor) ? floor : 0;
  }

  /** The level below which structures draw nothing from a node [m]. */
  lowestDraw(index: number): number {
    const { node } = this.nodes[index];
    return (node.type === "reservoir" ? node.deadStage : undefined) ?? this.floor(index);
  }

  /** Whether a node lies on a reach's bank, so that the river runs on through it. */
  isTap(index: number): boolean {
    return this.nodes[index].joint?.kind === "tap";
  }

  /** Whether a node's level is real, and not made up for a hydrologic reach. */
  hasLevel(index: number): boolean {
    return this.floor(index) !== NO_LEVEL;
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
    const { node, joint } = this.nodes[index];
    if (!joint) return `${node.type === "reservoir" ? "reservoir" : "node"} "${node.id}"`;
    const place = `reach "${joint.reach}" at ${describe(joint.chainage, "length", this.model.units)}`;
    return `${place}, ${joint.kind === "tap" ? "beside" : `the ${joint.kind} of`} "${joint.structure}"`;
  }

  describePassage({ id, kind }: Passage): string {
    return `${kind} "${id}"`;
  }

  private ends({ from, to }: { readonly from: Terminal; readonly to: Terminal }): Ends {
    return { from: this.nodeIndex(from), to: this.nodeIndex(to) };
  }

  private createPassages(): Passage[] {
    const { model } = this;
    const routed = model.routedReaches.map((reach): Passage => {
      return { kind: "reach", id: reach.id, law: this.inletLaw(reach), routing: reach.routing, ...this.ends(reach) };
    });
    const outlets = model.nodes.flatMap(({ id }, from): Passage[] => {
      const law = this.outletLaw(from);
      return law ? [{ kind: "node", id, law, from, to: this.outside }] : [];
    });
    return [...this.createStrips(), ...routed, ...outlets];
  }

  private createStrips(): Passage[] {
    const { structures, gravity } = this.model;
    const actuators = new Map(structures.map(({ id, drive }) => [id, drive && new Actuator(drive.setting)]));
    const breaches = structures.flatMap(({ id, device }) =>
      device.type === "breach"
        ? [{ weir: device.embankment?.weir, gapAt: gapsOf(device), actuator: actuators.get(id) }]
        : [],
    );
    return this.division.strips.map((strip) => {
      const { id, isInLine } = strip.structure;
      const ends = this.ends(strip);
      const faces = isInLine
        ? [ends.from, ends.to].map((end) => this.sectionAt(this.nodes[end].reaches[0]))
        : undefined;
      const own = breaches.filter(({ weir }) => weir === id);
      const gaps =
        own.length > 0 ? (): Gap[] => own.map(({ gapAt, actuator }) => gapAt(actuator?.trial ?? 0)) : undefined;
      const law = structureLaw(strip.device, gravity, { faces, gaps });
      return { kind: "structure", id, law, actuator: actuators.get(id), ...ends };
    });
  }

  private inletLaw({ inlet, from }: RoutedReach): DischargeLaw {
    if (inlet === "none") return OPEN_INLET;
    if (inlet !== "normal-depth") return ratingLaw(inlet);
    const wetted = new Wetted();
    const ends = this.nodes[this.nodeIndex(from)].reaches.map((port) => {
      const { id } = this.reaches[port.index].channel.reach;
      // A reach's pieces follow one another.
      let first = port.index;
      while (this.reaches[first - 1]?.channel.reach.id === id) first--;
      const [top] = this.reaches[first].channel.sections;
      const section = this.sectionAt(port);
      return { section, rootSlope: Math.sqrt((top.bed - section.bed) / (section.chainage - top.chainage)) };
    });
    return normalDepthLaw(Math.min(...ends.map(({ section }) => section.sill)), 1, (stage) =>
      ends.reduce((sum, { section, rootSlope }) => sum + rootSlope * section.eased(stage, wetted).conveyance, 0),
    );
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
