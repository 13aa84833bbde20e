import type { Memory } from "../coupling/memory.js";
import { Across, OfLink } from "../kernels/records.js";
import type { Layout } from "./layout.js";
import type { NodeSystem } from "./node-system.js";

/** Volumes over a run [m³]. Inflow and outflow are never negative. */
export interface Balance {
  readonly inflow: number;
  readonly outflow: number;
  readonly initial: number;
  readonly final: number;
  /** (final − initial − inflow + outflow) / (initial + inflow); 0 where there has been no water. */
  readonly relativeError: number;
}

export interface ElementBalance extends Balance {
  readonly id: string;
  readonly kind: "node" | "reach" | "structure";
}

/** The accounts of the whole network, and of what belongs to no element. Those of the elements come after them. */
const NETWORK = 0;
const NOBODY = 1;

/** Books every volume that moves, for each element of the model and for the network as a whole. */
export class Ledger {
  private readonly elements: Pick<ElementBalance, "id" | "kind">[] = [];
  /** The account of each node and each link of the system. A joint belongs to its reach. */
  private readonly nodes: Int32Array;
  private readonly links: Int32Array;
  /** By account [m³]. */
  private readonly inflows: Float64Array;
  private readonly outflows: Float64Array;
  private readonly initials: Float64Array;

  constructor(
    layout: Layout,
    private readonly system: NodeSystem,
  ) {
    const accounts: Record<ElementBalance["kind"], Map<string, number>> = {
      node: new Map(),
      reach: new Map(),
      structure: new Map(),
    };
    const accountOf = (kind: ElementBalance["kind"], id: string): number => {
      const account = accounts[kind].get(id) ?? NOBODY + this.elements.push({ id, kind });
      accounts[kind].set(id, account);
      return account;
    };
    const { nodes, reaches, routedReaches } = layout.model;
    for (const { id } of nodes) accountOf("node", id);
    for (const { id } of [...reaches, ...routedReaches]) accountOf("reach", id);
    this.nodes = Int32Array.from(layout.nodes, ({ node, joint }, index) => {
      if (index === layout.outside) return NOBODY;
      return joint ? accountOf("reach", joint.reach) : accountOf("node", node.id);
    });
    this.links = Int32Array.from([
      ...layout.reaches.map(({ channel }) => accountOf("reach", channel.reach.id)),
      ...layout.passages.map(({ kind, id }) => (kind === "node" ? NOBODY : accountOf(kind, id))),
    ]);
    this.inflows = new Float64Array(NOBODY + 1 + this.elements.length);
    this.outflows = new Float64Array(this.inflows.length);
    this.initials = this.storages();
  }

  /** Books the step that was last committed. */
  book(): void {
    const { nodes, ends, fromOutside, board } = this.system;
    const { links } = board;
    for (let index = 0, at = 0; at < links.length; index++, at += OfLink.Count) {
      const account = this.links[index];
      const from = this.nodes[ends[2 * index]];
      const to = this.nodes[ends[2 * index + 1]];
      this.cross(from, account, links[at + OfLink.Entering + Across.Volume], from === to);
      this.cross(to, account, -links[at + OfLink.Leaving + Across.Volume], from === to);
      this.exchange(account, links[at + OfLink.SideInflow], links[at + OfLink.SideOutflow]);
    }
    for (let index = 0; index < fromOutside.length; index++) {
      const volume = fromOutside[index];
      const { turnover } = nodes[index];
      this.exchange(this.nodes[index], Math.max(0, volume), Math.max(0, -volume));
      this.exchange(this.nodes[index], turnover, turnover);
    }
  }

  ofNetwork(): Balance {
    return this.balance(NETWORK, this.storages());
  }

  ofElements(): ElementBalance[] {
    const finals = this.storages();
    return this.elements.map(({ id, kind }, index) => {
      const { inflow, outflow, initial, final, relativeError } = this.balance(NOBODY + 1 + index, finals);
      return { id, kind, inflow, outflow, initial, final, relativeError };
    });
  }

  keep(memory: Memory): void {
    this.keepAccount(memory.part("network"), NETWORK);
    this.elements.forEach(({ id, kind }, index) => {
      this.keepAccount(memory.part(`${kind}:${id}`), NOBODY + 1 + index);
    });
  }

  private keepAccount(memory: Memory, account: number): void {
    this.inflows[account] = memory.number("inflow", this.inflows[account]);
    this.outflows[account] = memory.number("outflow", this.outflows[account]);
    this.initials[account] = memory.number("initial", this.initials[account]);
  }

  private balance(account: number, finals: Float64Array): Balance {
    const [inflow, outflow] = [this.inflows[account], this.outflows[account]];
    const [initial, final] = [this.initials[account], finals[account]];
    const relativeError = initial + inflow > 0 ? (final - initial - inflow + outflow) / (initial + inflow) : 0;
    return { inflow, outflow, initial, final, relativeError };
  }

  /** The water in each account now [m³]. */
  private storages(): Float64Array {
    const storages = new Float64Array(this.inflows.length);
    const count = (holders: readonly { storage(): number }[], accounts: Int32Array): void => {
      holders.forEach((holder, index) => {
        const storage = holder.storage();
        storages[accounts[index]] += storage;
        storages[NETWORK] += storage;
      });
    };
    count(this.system.nodes, this.nodes);
    count(this.system.links.all, this.links);
    return storages;
  }

  /** Books water that comes from outside the network, and that which leaves it. */
  private exchange(account: number, inflow: number, outflow: number): void {
    if (inflow === 0 && outflow === 0) return;
    this.inflows[account] += inflow;
    this.outflows[account] += outflow;
    this.inflows[NETWORK] += inflow;
    this.outflows[NETWORK] += outflow;
  }

  /** @param isInner whether what passes the link stays within the account of its nodes */
  private cross(node: number, link: number, volume: number, isInner: boolean): void {
    if (node === link) return;
    if (volume > 0) this.inflows[link] += volume;
    else this.outflows[link] -= volume;
    if (isInner) return;
    if (volume > 0) this.outflows[node] += volume;
    else this.inflows[node] -= volume;
  }
}
