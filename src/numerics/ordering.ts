export type Edge = readonly [from: number, to: number];

export interface Elimination {
  /** The vertices in the order of their elimination. */
  readonly order: readonly number[];
  /** For each place in `order`, the vertices still joined to that vertex when its turn comes, fill included. */
  readonly neighbours: readonly (readonly number[])[];
}

/**
 * Eliminates the vertex with the fewest neighbours first (Tinney and Walker 1967).
 * A tree gets no fill at all, and a river network with loops gets little.
 */
export function minimumDegree(size: number, edges: readonly Edge[]): Elimination {
  const joined = Array.from({ length: size }, () => new Set<number>());
  for (const [from, to] of edges) {
    if (from === to) continue;
    joined[from].add(to);
    joined[to].add(from);
  }

  // A vertex is filed again whenever its degree may have changed; outdated entries are skipped.
  const byDegree: number[][] = [];
  let degree = 0;
  const file = (vertex: number): void => {
    const count = joined[vertex].size;
    while (byDegree.length <= count) byDegree.push([]);
    byDegree[count].push(vertex);
    degree = Math.min(degree, count);
  };
  for (let vertex = size - 1; vertex >= 0; vertex--) file(vertex);

  const done = new Uint8Array(size);
  const order: number[] = [];
  const neighbours: number[][] = [];
  while (order.length < size) {
    const vertex = byDegree[degree].pop();
    if (vertex === undefined) degree++;
    else if (!done[vertex] && joined[vertex].size === degree) {
      const remaining = [...joined[vertex]];
      for (const one of remaining) {
        joined[one].delete(vertex);
        for (const other of remaining) if (other !== one) joined[one].add(other);
        file(one);
      }
      done[vertex] = 1;
      order.push(vertex);
      neighbours.push(remaining);
    }
  }
  return { order, neighbours };
}
