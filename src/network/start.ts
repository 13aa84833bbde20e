import { Step } from "../coupling/step.js";
import type { Timing, Warning } from "../model/types.js";
import { layInitialState } from "../reaches/initial-state.js";
import type { Elements } from "./elements.js";
import type { FlowState } from "./flow-state.js";
import type { Layout } from "./layout.js";
import { settle, warmUp } from "./settle.js";
import { solveBackwater } from "./steady/backwater.js";
import { givenLevel, solveNetworkProfile } from "./steady/network-profile.js";

/** Puts every element into its state at time 0. Returns what is doubtful about that state. */
export function startElements(layout: Layout, elements: Elements, timing: Timing): Warning[] {
  let warnings: Warning[] = [];
  const initials = layout.reaches.map(({ channel }) => channel.reach.initial);
  const discharges = initials.flatMap((initial) => (initial.type === "backwater" ? [initial.discharge] : []));
  if (discharges.length > 0) {
    adopt(elements, solveBackwater(layout, discharges), () => true);
  } else {
    const isSteady = (reach: number): boolean => initials[reach].type === "steady";
    for (const [index, { state }] of elements.reaches.entries()) if (!isSteady(index)) layInitialState(state);
    const held = levelsOfGivenReaches(layout, elements, isSteady);
    adopt(
      elements,
      solveNetworkProfile(layout, held, (reach) => !isSteady(reach)),
      isSteady,
    );
    warnings = settleSteadyParts(layout, elements, held, isSteady);
  }
  if (timing.warmUp > 0) warmUp(layout, elements, timing);
  restart(elements);
  return warnings;
}

/** A node at the end of a reach with a given state starts at that end's stage; the steady parts lean on it. */
function levelsOfGivenReaches(
  layout: Layout,
  { reaches }: Elements,
  isSteady: (reach: number) => boolean,
): Map<number, number> {
  const held = new Map<number, number>();
  layout.nodes.forEach(({ node, reaches: ports }, nodeIndex) => {
    const given = ports.filter(({ index }) => !isSteady(index));
    if (given.length === 0 || givenLevel(node) !== undefined) return;
    const wet = given.filter((port) => reaches[port.index].state.stages[port.section] > layout.sectionAt(port).sill);
    const stages = wet.map(({ index, section }) => reaches[index].state.stages[section]);
    held.set(nodeIndex, stages.length > 0 ? stages.reduce((a, b) => Math.min(a, b)) : layout.floor(nodeIndex));
  });
  return held;
}

function adopt(elements: Elements, { levels, reaches }: FlowState, isAdopted: (reach: number) => boolean): void {
  elements.reaches.forEach(({ state }, index) => {
    if (!isAdopted(index)) return;
    state.stages.set(reaches[index].stages);
    state.discharges.set(reaches[index].discharges);
  });
  for (const node of elements.nodes) node.start(levels[node.index]);
  for (const reach of elements.reaches) reach.start();
  restart(elements);
}

/** Makes the nodes and passages start afresh from their present levels. Reaches do so after every held step. */
function restart({ nodes, passages }: Elements): void {
  for (const node of nodes) node.start(node.level);
  for (const passage of passages) passage.start(Step.held(0));
}

/** From the energy profile on to the steady state of the schemes' own equations, with given levels held. */
function settleSteadyParts(
  layout: Layout,
  elements: Elements,
  held: ReadonlyMap<number, number>,
  isSteady: (reach: number) => boolean,
): Warning[] {
  const isHeld = (node: number): boolean => held.has(node) || givenLevel(layout.nodes[node].node) !== undefined;
  const holding = elements.nodes.filter((node) => !node.isFixed && isHeld(node.index));
  for (const node of holding) node.isFixed = true;
  const reaches = elements.reaches.filter((_, index) => isSteady(index));
  if (reaches.some((reach) => reach.standIn)) {
    settle(layout, { ...elements, reaches: reaches.map((reach) => reach.standIn?.() ?? reach) });
    for (const reach of reaches) if (reach.standIn) reach.start();
  }
  const warnings = settle(layout, { ...elements, reaches });
  for (const node of holding) node.isFixed = false;
  return warnings;
}
