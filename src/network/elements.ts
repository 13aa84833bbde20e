import { BalancedNode } from "../coupling/balanced-node.js";
import { FixedNode } from "../coupling/fixed-node.js";
import type { NetworkNode } from "../coupling/node.js";
import { SwitchingNode } from "../coupling/switching-node.js";
import type { Threads } from "../kernels/phases.js";
import { STAGE_CONVERGENCE } from "../kernels/tolerances.js";
import { createRouter } from "../reaches/hydrologic/methods.js";
import { RoutedLink } from "../reaches/hydrologic/routed-link.js";
import type { ReachLink } from "../reaches/reach-link.js";
import { Reservoir } from "../reservoirs/reservoir.js";
import { Part } from "../sections/segments.js";
import { Property } from "../sections/tabulated.js";
import type { DischargeLaw } from "../structures/law.js";
import { type Loop, LoopedOutlet } from "../structures/looped-outlet.js";
import { normalDepthLaw } from "../structures/normal-depth.js";
import { StructureLink } from "../structures/structure-link.js";
import type { Layout, Passage } from "./layout.js";
import { Links } from "./links.js";
import { NodeSystem } from "./node-system.js";
import { createReaches } from "./reaches.js";

/** The parts of an unsteady run, in the order of their `Layout`. */
export interface Elements {
  readonly nodes: readonly NetworkNode[];
  readonly reaches: readonly ReachLink[];
  readonly passages: readonly StructureLink[];
  readonly system: NodeSystem;
}

export function createElements(layout: Layout, threads: Threads | undefined): Elements {
  const nodes = layout.nodes.map((_, index) => createNode(layout, index));
  const { reaches, board, phases } = createReaches(layout, nodes, threads);

  /** The θ of the reaches at a node that have one. */
  const thetaAt = (node: number): number | undefined => {
    const thetas = layout.nodes[node].reaches.flatMap(({ index }) => reaches[index].theta ?? []);
    return thetas.length > 0 ? thetas.reduce((a, b) => Math.max(a, b)) : undefined;
  };
  const isBare = (node: number): boolean =>
    !nodes[node].isFixed &&
    !(nodes[node] instanceof Reservoir) &&
    layout.nodes[node].reaches.length === 0 &&
    layout.hasLevel(node);
  const passages = layout.passages.map((passage) => {
    const { from, to, kind, id, actuator, routing } = passage;
    const passesMeanFlow = isBare(from) || (isBare(to) && !routing);
    const theta = passesMeanFlow ? 1 : (thetaAt(from) ?? (routing ? undefined : thetaAt(to)));
    const followsReach =
      (kind === "node" && !passesMeanFlow) || (kind === "structure" && layout.stripsOf(id).length > 1);
    const options = { place: layout.describePassage(passage), theta, passesMeanFlow, followsReach, actuator };
    const law = tabulatedLaw(layout, passage, reaches);
    if (routing) return new RoutedLink(nodes[from], nodes[to], law, options, createRouter(routing));
    const [node, loop] = [nodes[from], kind === "node" ? loopAt(layout, from, reaches) : undefined];
    if (loop && node instanceof BalancedNode) return new LoopedOutlet(node, nodes[to], law, options, loop);
    return new StructureLink(node, nodes[to], law, options);
  });

  for (const node of nodes) {
    const { node: described, reaches: ports } = layout.nodes[node.index];
    node.carriesMomentum = described.type === "junction";
    if (!(node instanceof BalancedNode)) continue;
    node.takesFalls = node instanceof Reservoir || ports.length + layout.nodes[node.index].passages.length > 1;
    if (!node.takesFalls) node.soleSupply = node.inflow ?? { x: [0], y: [0] };
    if (layout.isTap(node.index)) {
      const lengths = ports.map(
        ({ index, sign }) => layout.reaches[index].channel.intervals.at(sign > 0 ? -1 : 0)?.lengths[Part.Channel] ?? 0,
      );
      node.surgeLength = Math.min(...lengths);
    }
    node.maySink = ports.length > 0;
    // Between implicit reaches alone, the level is a stage like any of theirs, and they judge it by its depth too.
    const isInRiver = layout.nodes[node.index].passages.length === 0 && !(node instanceof Reservoir);
    if (isInRiver && ports.every(({ index }) => !reaches[index].isHosted)) node.convergence = STAGE_CONVERGENCE;
    if (layout.model.time?.inflowVolume === "weighted") node.inflowWeight = thetaAt(node.index);
  }
  const blocks = reaches.map(({ state }) => state.block);
  const links = new Links(board, phases, blocks, [...reaches, ...passages]);
  return { nodes, reaches, passages, system: new NodeSystem(board, nodes, links) };
}

function createNode(layout: Layout, index: number): NetworkNode {
  const { node } = layout.nodes[index];
  if (node.type === "reservoir") return new Reservoir(index, node, layout.coupling(index));
  if (node.type === "stage" && node.discharge) {
    const floor = Math.min(...node.stage.y, ...layout.nodes[index].reaches.map((port) => layout.sectionAt(port).sill));
    return new SwitchingNode(index, node.id, floor, node.stage, node.discharge);
  }
  if (node.type === "stage") return new FixedNode(index, node.id, node.stage);
  if (node.type === "free") return new FixedNode(index, node.id, undefined);
  const balanced = new BalancedNode(index, node.id, layout.floor(index), layout.coupling(index), layout.inflow(index));
  if (node.type === "inflow") balanced.inlet = node;
  return balanced;
}

/** A normal-depth outlet takes its conveyance from the reach's own table, so that the two agree exactly. */
function tabulatedLaw(layout: Layout, { law, kind, from }: Passage, reaches: readonly ReachLink[]): DischargeLaw {
  const { node, reaches: ports } = layout.nodes[from];
  if (kind !== "node" || node.type !== "normal-depth") return law;
  const [{ index, section }] = ports;
  const { state } = reaches[index];
  return normalDepthLaw(law.sill, node.slope, (stage) => {
    state.probe(section, stage);
    return state.probed(Property.Conveyance);
  });
}

function loopAt(layout: Layout, index: number, reaches: readonly ReachLink[]): Loop | undefined {
  const { node, reaches: ports } = layout.nodes[index];
  const slope =
    node.type === "rating" ? node.loopSlope : node.type === "normal-depth" && node.isLooped ? node.slope : undefined;
  const width = (stage: number): number =>
    ports.reduce((sum, { index: reach, section }) => {
      const { state } = reaches[reach];
      state.probe(section, stage);
      return sum + state.probedSlope(Property.ChannelStorage) + state.probedSlope(Property.FloodplainStorage);
    }, 0);
  return slope === undefined ? undefined : { slope, width };
}
