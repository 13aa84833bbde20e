import { BalancedNode } from "../coupling/balanced-node.js";
import { RunError } from "../coupling/run-error.js";
import { Step } from "../coupling/step.js";
import { valueAt, valueBefore } from "../model/table.js";
import type { Initial, Timing } from "../model/types.js";
import type { ReachState } from "../reaches/reach-state.js";
import type { Elements } from "./elements.js";
import type { FlowState } from "./flow-state.js";
import type { Layout } from "./layout.js";
import { NodeSystem } from "./node-system.js";
import { solveBackwater } from "./steady/backwater.js";
import { givenLevel, solveNetworkProfile } from "./steady/network-profile.js";

/** Steps this long [s] are all but steady ones, yet leave still water and frictionless reaches solvable. */
const SETTLING_STEP = 1e7;
/** The state is steady once such a step moves no stage by more than this [m]. */
const SETTLED = 1e-8;
const MOST_SETTLING_STEPS = 400;
const SETTLING_FACTOR = 4;

/** Puts every element into its state at time 0. */
export function startElements(layout: Layout, elements: Elements, timing: Timing): void {
  const initials = layout.reaches.map(({ channel }) => channel.reach.initial);
  const discharges = initials.flatMap((initial) => (initial.type === "backwater" ? [initial.discharge] : []));
  if (discharges.length > 0) {
    adopt(elements, solveBackwater(layout, discharges), () => true);
  } else {
    const isSteady = (reach: number): boolean => initials[reach].type === "steady";
    for (const [index, { state }] of elements.reaches.entries()) if (!isSteady(index)) lay(state, initials[index]);
    const held = levelsOfGivenReaches(layout, elements, isSteady);
    adopt(
      elements,
      solveNetworkProfile(layout, held, (reach) => !isSteady(reach)),
      isSteady,
    );
    settle(layout, elements, held, isSteady);
  }
  if (timing.warmUp > 0) warmUp(layout, elements, timing);
}

/** Writes the user's starting state into a reach. */
function lay({ channel, stages, discharges }: ReachState, initial: Initial): void {
  channel.sections.forEach(({ sill, chainage }, index) => {
    const sides =
      initial.type === "given"
        ? [valueBefore, valueAt].map((value) => ({
            stage: Math.max(sill, value(initial.stage, chainage)),
            discharge: value(initial.discharge, chainage),
          }))
        : [{ stage: sill, discharge: 0 }];
    const [before, after = before] = sides;
    stages[index] = (before.stage + after.stage) / 2;
    discharges[index] = stages[index] > sill ? (before.discharge + after.discharge) / 2 : 0;
  });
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

function heldStep(length: number): Step {
  const step = new Step();
  step.isHeld = step.isAbrupt = true;
  step.length = step.end = length;
  return step;
}

function adopt(elements: Elements, { levels, reaches }: FlowState, isAdopted: (reach: number) => boolean): void {
  elements.reaches.forEach(({ state }, index) => {
    if (!isAdopted(index)) return;
    state.stages.set(reaches[index].stages);
    state.discharges.set(reaches[index].discharges);
  });
  for (const node of elements.nodes) node.start(levels[node.index]);
  restart(elements);
}

/** Makes the present state a fresh start, with nothing remembered of how it came about. */
function restart({ nodes, reaches, passages }: Elements): void {
  for (const node of nodes) node.start(node.level);
  for (const reach of reaches) reach.start();
  for (const passage of passages) passage.start(heldStep(0));
}

/**
 * Goes from the energy profile to the steady state of the schemes' own equations, by ever longer implicit steps.
 * Started from any other state, constant input would set off a wave.
 */
function settle(
  layout: Layout,
  elements: Elements,
  held: ReadonlyMap<number, number>,
  isSteady: (reach: number) => boolean,
): void {
  const { nodes, passages } = elements;
  const reaches = elements.reaches.filter((_, index) => isSteady(index));
  const holding = nodes.filter(
    (node) =>
      node instanceof BalancedNode && (held.has(node.index) || givenLevel(layout.nodes[node.index].node) !== undefined),
  );
  for (const node of holding) node.isFixed = true;
  const system = new NodeSystem(nodes, [...reaches, ...passages]);
  const stages = (): number[] => [
    ...nodes.map(({ level }) => level),
    ...reaches.flatMap(({ state }) => [...state.stages]),
  ];

  let before = stages();
  for (let tries = 0, length = SETTLING_STEP; ; tries++) {
    if (tries === MOST_SETTLING_STEPS || length < 1e-3) throw unsettled(layout, system);
    const step = heldStep(length);
    if (!system.solve(step)) {
      length /= SETTLING_FACTOR ** 2;
      continue;
    }
    system.commit(step);
    const after = stages();
    if (length === SETTLING_STEP && !after.some((stage, index) => Math.abs(stage - before[index]) > SETTLED)) break;
    before = after;
    length = Math.min(SETTLING_STEP, SETTLING_FACTOR * length);
  }
  for (const node of holding) node.isFixed = false;
  restart(elements);
}

function warmUp(layout: Layout, elements: Elements, { warmUp: duration, step: longest, output }: Timing): void {
  const system = new NodeSystem(elements.nodes, [...elements.reaches, ...elements.passages]);
  for (let left = duration, length = longest ?? output; left > 0; ) {
    const step = heldStep(Math.min(left, length));
    if (system.solve(step)) {
      system.commit(step);
      left -= step.length;
      length = Math.min(longest ?? output, 2 * length);
    } else {
      length /= SETTLING_FACTOR;
      if (length < 1e-3) throw unsettled(layout, system);
    }
  }
  restart(elements);
}

function unsettled(layout: Layout, system: NodeSystem): RunError {
  const trouble = system.trouble((node) => layout.describeNode(node));
  return new RunError({ ...trouble, cause: `No starting state was found. ${trouble.cause}` }, 0);
}
