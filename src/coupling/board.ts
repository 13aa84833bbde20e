import { aligned, type Kernels } from "../kernels/kernels.js";
import { Across, AtNode, OfLink, Tie } from "../kernels/records.js";
import type { Crossing, HostedLink } from "./link.js";
import type { EndCoupling, NetworkNode } from "./node.js";
import type { Step } from "./step.js";

const TIES: Readonly<Record<EndCoupling, Tie>> = { level: Tie.Level, energy: Tie.Energy, pool: Tie.Pool };

export function boardBytes(nodes: number, links: number): number {
  return aligned(8 * AtNode.Count * nodes) + aligned(8 * OfLink.Count * links);
}

/** Where nodes and links post what the others need to know: a record for each, side by side in the kernels' memory. */
export class Board {
  /** `AtNode` records and `OfLink` records. */
  readonly nodes: Float64Array;
  readonly links: Float64Array;

  constructor(kernels: Kernels, nodes: number, links: number) {
    const records = (length: number): Float64Array =>
      new Float64Array(kernels.buffer, kernels.allocate(8 * length), length);
    this.nodes = records(AtNode.Count * nodes);
    this.links = records(OfLink.Count * links);
    for (let node = 0; node < nodes; node++) this.nodes[AtNode.Count * node + AtNode.ArrivalSurge] = 1;
    for (let at = 0; at < this.links.length; at += OfLink.Count) {
      this.links[at + OfLink.Entering + Across.Surge] = this.links[at + OfLink.Leaving + Across.Surge] = 1;
    }
  }

  nodeAddress(index: number): number {
    return this.nodes.byteOffset + 8 * AtNode.Count * index;
  }

  /** @param side 0 for the link's first end, and 1 for its last */
  crossingAddress(link: number, side: number): number {
    return this.links.byteOffset + 8 * (OfLink.Count * link + Across.Count * side);
  }

  /** Posts what never changes of a node. */
  introduce(node: NetworkNode): void {
    const { nodes } = this;
    const at = AtNode.Count * node.index;
    nodes[at + AtNode.InletStage] = Number.NaN;
    nodes[at + AtNode.InletSlope] = node.inlet?.slope ?? Number.NaN;
    nodes[at + AtNode.Floor] = node.floor;
    nodes[at + AtNode.CarriesMomentum] = node.carriesMomentum ? 1 : 0;
    nodes[at + AtNode.SurgeLength] = node.surgeLength;
    nodes[at + AtNode.Coupling] = TIES[node.coupling];
  }

  /** Posts how a node stands as a step begins. */
  postNode(node: NetworkNode, step: Step): void {
    const { nodes } = this;
    const at = AtNode.Count * node.index;
    nodes[at + AtNode.Level] = node.level;
    nodes[at + AtNode.IsOpenWater] = node.isFixed || node.storage() > 0 ? 1 : 0;
    nodes[at + AtNode.TakesFalls] = node.takesFalls ? 1 : 0;
    if (node.inlet?.stage) nodes[at + AtNode.InletStage] = step.valueAtEnd(node.inlet.stage);
  }

  postLink(index: number, link: HostedLink): void {
    const at = OfLink.Count * index;
    this.postCrossing(at + OfLink.Entering, link.entering);
    this.postCrossing(at + OfLink.Leaving, link.leaving);
    this.links[at + OfLink.SideInflow] = link.sideInflow;
    this.links[at + OfLink.SideOutflow] = link.sideOutflow;
  }

  private postCrossing(at: number, crossing: Crossing): void {
    const { links } = this;
    links[at + Across.Volume] = crossing.volume;
    links[at + Across.ByFrom] = crossing.byFrom;
    links[at + Across.ByTo] = crossing.byTo;
    links[at + Across.Velocity] = crossing.velocity;
    links[at + Across.Froude] = crossing.froude;
    links[at + Across.Surge] = crossing.surge;
  }
}
