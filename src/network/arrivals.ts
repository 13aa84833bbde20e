import type { Board } from "../coupling/board.js";
import type { Memory } from "../coupling/memory.js";
import type { NetworkNode } from "../coupling/node.js";
import { Across, AtNode, OfLink } from "../kernels/records.js";

/** Tells each junction how its main stream arrives, so that the reaches which leave it can carry the momentum on. */
export class Arrivals {
  private readonly junctions: Int32Array;
  /** Where each junction's crossings begin in `crossings`. */
  private readonly firstCrossing: Int32Array;
  /** The places of their records on the board, and the sign of a volume that arrives by each. */
  private readonly crossings: Int32Array;
  private readonly signs: Int8Array;
  /** Each junction's speed, Froude number and surge at the end of the last step. */
  private readonly kept: Float64Array;

  /** @param ends each link's two nodes */
  constructor(
    private readonly board: Board,
    nodes: readonly NetworkNode[],
    ends: Int32Array,
  ) {
    this.junctions = Int32Array.from(nodes.filter((node) => node.carriesMomentum).map(({ index }) => index));
    const next = new Int32Array(nodes.length);
    for (const node of ends) next[node]++;
    this.firstCrossing = new Int32Array(this.junctions.length + 1);
    this.junctions.forEach((node, junction) => {
      this.firstCrossing[junction + 1] = this.firstCrossing[junction] + next[node];
      next[node] = this.firstCrossing[junction];
    });
    this.crossings = new Int32Array(this.firstCrossing[this.junctions.length]);
    this.signs = new Int8Array(this.crossings.length);
    ends.forEach((node, end) => {
      if (!nodes[node].carriesMomentum) return;
      this.crossings[next[node]] = OfLink.Count * (end >> 1) + (end & 1 ? OfLink.Leaving : OfLink.Entering);
      this.signs[next[node]++] = end & 1 ? 1 : -1;
    });
    this.kept = new Float64Array(3 * this.junctions.length);
    this.hold();
  }

  /** From the links' crossings, weighted by the square of the volume: a small tributary hardly slows the main stream. */
  gather(): void {
    const { junctions, firstCrossing, crossings, signs } = this;
    const { nodes, links } = this.board;
    for (let junction = 0; junction < junctions.length; junction++) {
      let weight = 0;
      let speed = 0;
      let froude = 0;
      let surge = 1;
      for (let port = firstCrossing[junction]; port < firstCrossing[junction + 1]; port++) {
        const crossing = crossings[port];
        const volume = signs[port] * links[crossing + Across.Volume];
        if (!(volume > 0)) continue;
        weight += volume * volume;
        const share = (volume * volume) / weight || 0;
        speed += share * (Math.abs(links[crossing + Across.Velocity]) - speed);
        froude += share * (links[crossing + Across.Froude] - froude);
        surge += share * (links[crossing + Across.Surge] - surge);
      }
      const at = AtNode.Count * junctions[junction];
      nodes[at + AtNode.ArrivalSpeed] = speed;
      nodes[at + AtNode.ArrivalFroude] = froude;
      nodes[at + AtNode.ArrivalSurge] = surge;
    }
  }

  keep(memory: Memory, names: readonly string[]): void {
    this.junctions.forEach((node, junction) => {
      memory.part(names[node]).array("arrival", this.kept.subarray(3 * junction, 3 * junction + 3));
    });
  }

  hold(): void {
    const { junctions, kept } = this;
    const { nodes } = this.board;
    for (let junction = 0; junction < junctions.length; junction++) {
      const at = AtNode.Count * junctions[junction] + AtNode.ArrivalSpeed;
      for (let part = 0; part < 3; part++) kept[3 * junction + part] = nodes[at + part];
    }
  }

  restore(): void {
    const { junctions, kept } = this;
    const { nodes } = this.board;
    for (let junction = 0; junction < junctions.length; junction++) {
      const at = AtNode.Count * junctions[junction] + AtNode.ArrivalSpeed;
      for (let part = 0; part < 3; part++) nodes[at + part] = kept[3 * junction + part];
    }
  }
}
