import { grouped } from "../groups.js";
import type { Model, ModelNode } from "../types.js";

/**
 * The nodes, with a start for each pool that has no `initialStage` and no steady level. One that no river or inflow
 * feeds starts empty, and one that only pumps keep starts where they stop.
 */
export function startStorageAreas({
  nodes,
  reaches,
  routedReaches,
  structures,
}: Pick<Model, "nodes" | "reaches" | "routedReaches" | "structures">): ModelNode[] {
  if (!nodes.some((node) => node.type === "reservoir" && node.initialStage === undefined)) return [...nodes];
  const fed = new Set([
    ...nodes.flatMap((node) =>
      node.type !== "reservoir" || node.inflow || node.initialStage !== undefined ? [node.id] : [],
    ),
    ...reaches.flatMap(({ from, to }) => [from, to]),
    ...routedReaches.map(({ to }) => to),
  ]);
  const ways = structures.flatMap(({ from, to }) =>
    "node" in from && "node" in to ? [{ from: from.node, to: to.node }] : [],
  );
  const waysFrom = grouped(ways, ({ from }) => from);
  for (const id of fed) for (const { to } of waysFrom.get(id) ?? []) fed.add(to);
  const drained = new Set([
    ...reaches.flatMap(({ from, to }) => [from, to]),
    ...routedReaches.map(({ from }) => from),
    ...structures.flatMap(({ from, device }) => ("node" in from && device.type !== "pump" ? [from.node] : [])),
  ]);
  const stops = pumpStops(structures);
  return nodes.map((node) => {
    if (node.type !== "reservoir" || node.initialStage !== undefined) return node;
    const [floor] = node.storage.table.x;
    if (!fed.has(node.id)) return { ...node, initialStage: floor };
    const stop = drained.has(node.id) ? undefined : stops.get(node.id);
    return stop === undefined ? node : { ...node, initialStage: Math.max(floor, stop) };
  });
}

/** For each pool that pumps watch, the level at which the last of them stops [m]. */
function pumpStops(structures: Model["structures"]): Map<string, number> {
  const stops = structures.flatMap((structure) => {
    const stop = structure.device.type === "pump" ? structure.device.stops : undefined;
    const end = stop && structure[stop.end];
    return stop && end && "node" in end ? [{ ...stop, pool: end.node }] : [];
  });
  return new Map(
    [...grouped(stops, ({ pool }) => pool)].map(([pool, own]) => {
      const last = own[0].end === "from" ? Math.min : Math.max;
      return [pool, own.reduce((level, { stage }) => last(level, stage), own[0].stage)];
    }),
  );
}
