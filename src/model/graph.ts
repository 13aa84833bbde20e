export interface Link {
  readonly id: string;
  readonly collection: "reaches" | "structures";
  /** `reach`, `hydrologic reach`, or a structure's type. */
  readonly type: string;
  readonly from: string;
  readonly to: string;
}

/** The reaches and structures at each node that has any. */
export type NetworkGraph = ReadonlyMap<string, readonly Link[]>;

export function buildGraph(links: Iterable<Link>): NetworkGraph {
  const graph = new Map<string, Link[]>();
  const attach = (node: string, link: Link): void => {
    const attached = graph.get(node);
    if (attached) attached.push(link);
    else graph.set(node, [link]);
  };
  for (const link of links) {
    attach(link.from, link);
    if (link.to !== link.from) attach(link.to, link);
  }
  return graph;
}
