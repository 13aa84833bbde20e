import { grouped } from "../groups.js";
import type { RoutedReach } from "../routing.js";
import type { Structure } from "../structures.js";
import type { ModelNode, Reach } from "../types.js";
import { bedOf } from "./elements/section.js";
import type { Site } from "./site.js";
import { quote } from "./wording.js";

interface Network {
  readonly nodes: ReadonlyMap<string, ModelNode | undefined>;
  readonly reaches: readonly Reach[];
  readonly routedReaches: readonly RoutedReach[];
  readonly structures: readonly Structure[];
}

/** How water enters each hydrologic reach that has no `rating`. That is plain only if it is its node's one way out. */
export function settleInlets({ nodes, reaches, routedReaches, structures }: Network, site: Site): RoutedReach[] {
  if (routedReaches.length === 0) return [];
  const outlets = [
    ...[...reaches, ...routedReaches].map(({ from }) => from),
    ...structures.flatMap(({ from, device }) => ("node" in from && device.type !== "release" ? [from.node] : [])),
  ];
  const [waysOut, arriving] = [grouped(outlets, (node) => node), grouped(reaches, ({ to }) => to)];
  return routedReaches.map((reach) => {
    const { from } = reach;
    const inlet = {
      type: nodes.get(from)?.type,
      isShared: waysOut.get(from)?.length !== 1,
      arriving: arriving.get(from) ?? [],
    };
    return settleInlet(reach, inlet, site.at(reach.id));
  });
}

/** The node from which a hydrologic reach leaves. */
interface Inlet {
  readonly type: ModelNode["type"] | undefined;
  readonly isShared: boolean;
  readonly arriving: readonly Reach[];
}

function settleInlet(reach: RoutedReach, { type, isShared, arriving }: Inlet, site: Site): RoutedReach {
  const { from: id } = reach;
  if (reach.inlet !== "none" || type === undefined) return reach;
  const remedy = `Give "rating", the discharge into the reach against the stage at ${quote(id)}.`;
  if (isShared || (type !== "junction" && type !== "inflow" && type !== "closed")) {
    const message = `Nothing says how much of the water at ${quote(id)} enters this reach.`;
    site.refuse("missing-key", message, `${remedy} Or put a structure and a junction before it.`);
  }
  for (const { id: above, sections } of arriving) {
    if (bedOf(sections[0]) > bedOf(sections[sections.length - 1])) continue;
    site.refuse(
      "missing-key",
      `Reach ${quote(above)} has no fall, and so no normal depth at which to end here.`,
      remedy,
    );
  }
  return arriving.length > 0 ? { ...reach, inlet: "normal-depth" } : reach;
}
