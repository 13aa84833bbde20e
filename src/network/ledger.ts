import type { Link } from "../coupling/link.js";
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

class Account {
  inflow = 0;
  outflow = 0;

  constructor(readonly initial: number) {}

  book(volume: number): void {
    if (volume > 0) this.inflow += volume;
    else this.outflow -= volume;
  }

  balance(final: number): Balance {
    const { inflow, outflow, initial } = this;
    const relativeError = initial + inflow > 0 ? (final - initial - inflow + outflow) / (initial + inflow) : 0;
    return { inflow, outflow, initial, final, relativeError };
  }
}

/** Books every volume that moves, for each node and link and for the network as a whole. */
export class Ledger {
  private readonly nodes: readonly Account[];
  private readonly links: readonly Account[];
  private readonly network: Account;

  constructor(private readonly system: NodeSystem) {
    this.nodes = system.nodes.map((node) => new Account(node.storage()));
    this.links = system.links.map((link) => new Account(link.storage()));
    this.network = new Account(this.storage());
  }

  /** Books the step that was last committed. */
  book(): void {
    const { links, fromOutside } = this.system;
    for (let index = 0; index < links.length; index++) {
      const link = links[index];
      this.links[index].book(link.entering.volume);
      this.links[index].book(-link.leaving.volume);
      this.nodes[link.from.index].book(-link.entering.volume);
      this.nodes[link.to.index].book(link.leaving.volume);
      bookSides(link, this.links[index]);
      bookSides(link, this.network);
    }
    for (let index = 0; index < fromOutside.length; index++) {
      this.nodes[index].book(fromOutside[index]);
      this.network.book(fromOutside[index]);
    }
  }

  ofNetwork(): Balance {
    return this.network.balance(this.storage());
  }

  ofNode(index: number): Balance {
    return this.nodes[index].balance(this.system.nodes[index].storage());
  }

  ofLink(index: number): Balance {
    return this.links[index].balance(this.system.links[index].storage());
  }

  private storage(): number {
    return [...this.system.nodes, ...this.system.links].reduce((sum, element) => sum + element.storage(), 0);
  }
}

function bookSides(link: Link, account: Account): void {
  account.inflow += link.sideInflow;
  account.outflow += link.sideOutflow;
}
