import type { Link } from "../coupling/link.js";
import { RunError } from "../coupling/run-error.js";
import { Step } from "../coupling/step.js";
import type { Timing, Warning } from "../model/types.js";
import { layInitialState } from "../reaches/initial-state.js";
import type { ReachLink } from "../reaches/reach-link.js";
import type { Control } from "./control.js";
import { startFarOff } from "./diagnostics/schemes.js";
import type { Elements } from "./elements.js";
import type { FlowState } from "./flow-state.js";
import { GivenReaches, HeldFlow } from "./given-reaches.js";
import type { Layout } from "./layout.js";
import { settle, warmUp } from "./settle.js";
import { solveAssuming } from "./steady/assumptions.js";
import { solveBackwater } from "./steady/backwater.js";
import { givenLevel } from "./steady/network-profile.js";

/** Puts every element into its state at time 0. Returns what is doubtful about that state. */
export function startElements(layout: Layout, elements: Elements, control: Control, timing: Timing): Warning[] {
  const initials = layout.reaches.map(({ channel }) => channel.reach.initial);
  const discharges = initials.flatMap((initial) => (initial.type === "backwater" ? [initial.discharge] : []));
  if (discharges.length > 0)
    adopt(
      elements,
      control.settle(() =>
        solveBackwater(
          layout,
          discharges,
          initials.map((initial) => (initial.type === "backwater" ? initial.knownStages : undefined)),
        ),
      ),
      () => true,
    );
  const warnings = discharges.length > 0 ? [] : startSteadily(layout, elements, control);
  if (timing.warmUp > 0) warmUp(layout, elements, timing);
  restart(elements);
  return warnings;
}

function startSteadily(layout: Layout, elements: Elements, control: Control): Warning[] {
  for (const { state } of elements.reaches) layInitialState(state);
  const given = new GivenReaches(layout, elements.reaches);
  const isSteady = (reach: number): boolean => !given.has(reach);
  const solve = (): FlowState => {
    const profile = solveAssuming(layout, given, true);
    return {
      ...profile,
      reaches: profile.reaches.map((reach, index) => (isSteady(index) ? reach : elements.reaches[index].state)),
    };
  };
  try {
    adopt(elements, control.settle(solve), isSteady);
  } catch (error) {
    const warnings = error instanceof RunError ? fillFromDry(layout, elements, given) : undefined;
    if (!warnings) throw error;
    return warnings;
  }
  return settleSteadyParts(layout, elements, given).warnings;
}

/**
 * The energy profile knows no withdrawal that falls short, for one. The schemes do, and may yet come to rest.
 * Returns nothing if they do not.
 */
function fillFromDry(layout: Layout, elements: Elements, given: GivenReaches): Warning[] | undefined {
  const levels = Float64Array.from(
    layout.nodes,
    ({ node }, index) => givenLevel(node) ?? given.levels.get(index) ?? layout.floor(index),
  );
  try {
    adopt(elements, { levels, reaches: [] }, () => false);
    const { isFound, warnings } = settleSteadyParts(layout, elements, given);
    return isFound ? warnings : undefined;
  } catch (error) {
    if (error instanceof RunError) return undefined;
    throw error;
  }
}

function adopt(
  elements: Elements,
  { levels, reaches }: Pick<FlowState, "levels" | "reaches">,
  isAdopted: (reach: number) => boolean,
): void {
  elements.reaches.forEach(({ state }, index) => {
    if (!isAdopted(index)) return;
    state.stages.set(reaches[index].stages);
    state.discharges.set(reaches[index].discharges);
  });
  for (const node of elements.nodes) node.start(levels[node.index]);
  elements.system.postNodes();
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
  given: GivenReaches,
): { isFound: boolean; warnings: Warning[] } {
  const isHeld = (node: number): boolean => given.levels.has(node) || givenLevel(layout.nodes[node].node) !== undefined;
  const holding = elements.nodes.filter((node) => !node.isFixed && isHeld(node.index));
  for (const node of holding) node.isFixed = true;
  const reaches = elements.reaches.filter((_, index) => !given.has(index));
  const settleAs = (standIn: (reach: ReachLink) => Link): Warning[] => {
    const links = elements.reaches.map((reach, index) => (given.has(index) ? new HeldFlow(reach) : standIn(reach)));
    return settle(layout, elements, links);
  };
  let isFound = false;
  const subStepped = reaches.filter((reach) => reach.standIn);
  if (subStepped.length > 0) {
    isFound = settleAs((reach) => reach.standIn?.() ?? reach).length === 0;
    elements.system.postNodes();
    for (const reach of subStepped) reach.start();
  }
  const references = subStepped.map(({ state }) => state.stages.slice());
  const warnings = settleAs((reach) => reach);
  for (const node of holding) node.isFixed = false;
  const doubts = subStepped.flatMap(({ state }, index) => startFarOff(state, references[index], layout.model.units));
  return { isFound: isFound || warnings.length === 0, warnings: [...warnings, ...doubts] };
}
