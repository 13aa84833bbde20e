import type { Link } from "../coupling/link.js";
import { RunError } from "../coupling/run-error.js";
import { Step } from "../coupling/step.js";
import type { Timing, Warning } from "../model/types.js";
import { describe } from "../model/units.js";
import type { ReachLink } from "../reaches/reach-link.js";
import type { Elements } from "./elements.js";
import type { Layout } from "./layout.js";
import type { NodeSystem } from "./node-system.js";

/** Steps this long [s] are all but steady ones, yet leave still water and frictionless reaches solvable. */
const LONGEST_STEP = 1e7;
const SHORTEST_STEP = 1e-3;
/** The state is steady once a step moves no stage by more than this [m], and none faster than this [m/s]. */
const SETTLED_CHANGE = 1e-8;
const SETTLED_RATE = 1e-11;
/** A start that still moves by more than this [m] in a step, when the steps run out, is worth a warning. */
const NOTICEABLE_CHANGE = 1e-3;
const MOST_STEPS = 1500;
const MOST_EXPLICIT_STEPS = 150;
/** Explicit steps are dear, so they end once this many have not cut the change to this share. */
const EXPLICIT_PATIENCE = 20;
const PROGRESS = 0.7;
const MOST_PACE_RATIO = 8;
/** By how much a step is cut when it fails, and grows when it does not. */
const CUT = 8;
const GROWTH = 1.5;

/** Finds the largest change of stage between two looks at a network. */
class Watch {
  change = 0;
  /** Where that was: in a reach, or with -1 for that, at a node. */
  private reach = -1;
  private index = 0;
  /** The nodes' levels, then the reaches' stages. */
  private readonly before: Float64Array;

  constructor(
    private readonly layout: Layout,
    private readonly elements: Elements,
  ) {
    const { nodes, reaches } = elements;
    this.before = new Float64Array(reaches.reduce((sum, { state }) => sum + state.stages.length, nodes.length));
    this.look();
  }

  look(): void {
    const { nodes, reaches } = this.elements;
    this.change = 0;
    this.compare(-1, Float64Array.from(nodes.map(({ level }) => level)), 0);
    for (let reach = 0, at = nodes.length; reach < reaches.length; reach++) {
      const { stages } = reaches[reach].state;
      this.compare(reach, stages, at);
      at += stages.length;
    }
  }

  private compare(reach: number, now: Float64Array, at: number): void {
    const { before } = this;
    for (let index = 0; index < now.length; index++) {
      if (Math.abs(now[index] - before[at + index]) > this.change) {
        this.change = Math.abs(now[index] - before[at + index]);
        this.reach = reach;
        this.index = index;
      }
      before[at + index] = now[index];
    }
  }

  private place(): string {
    const { layout, reach, index } = this;
    return reach < 0
      ? layout.describeNode(index)
      : layout.reaches[reach].channel.describeSection(index, layout.model.units);
  }

  warnings(): Warning[] {
    if (this.change < NOTICEABLE_CHANGE) return [];
    const message = `The start is not quite steady: at ${this.place()} the stage kept moving by ${describe(this.change, "length", this.layout.model.units)}. Closer sections there may settle it.`;
    return [{ code: "unsettled-start", message }];
  }
}

/**
 * Takes implicit steps with the boundaries held, as long as they can be, until nothing moves.
 * Started from any state but the schemes' own steady one, constant input would set off a wave.
 * @param reaches what takes the place of each reach meanwhile
 */
export function settle(layout: Layout, elements: Elements, reaches: readonly Link[]): Warning[] {
  const { links } = elements.system;
  const own = links.all;
  links.use([...reaches, ...elements.passages]);
  try {
    const explicit = elements.reaches.filter((reach, index) => reach === reaches[index] && reach.longestHeldStep);
    return comeToRest(layout, elements, explicit);
  } finally {
    links.use(own);
  }
}

function comeToRest(layout: Layout, elements: Elements, explicit: readonly ReachLink[]): Warning[] {
  const { system } = elements;
  const watch = new Watch(layout, elements);
  const [mostSteps, patience] =
    explicit.length > 0 ? [MOST_EXPLICIT_STEPS, EXPLICIT_PATIENCE] : [MOST_STEPS, MOST_STEPS];
  let least = { change: Number.POSITIVE_INFINITY, step: 0 };
  for (let step = 0, length = LONGEST_STEP; step < Math.min(mostSteps, least.step + patience); step++) {
    length = takeHeldStep(layout, system, Math.min(length, bearableStep(explicit)));
    watch.look();
    if (watch.change <= Math.min(SETTLED_CHANGE, SETTLED_RATE * length)) break;
    if (watch.change < PROGRESS * least.change) least = { change: watch.change, step };
    length = Math.min(LONGEST_STEP, GROWTH * length);
  }
  return watch.warnings();
}

/** The reach with the longest cells sets the pace, or it would never settle; as far as the shortest can keep up. */
function bearableStep(explicit: readonly ReachLink[]): number {
  const steps = explicit.map((reach) => reach.longestHeldStep?.() ?? Number.POSITIVE_INFINITY).filter(Number.isFinite);
  if (steps.length === 0) return LONGEST_STEP;
  return Math.min(
    steps.reduce((a, b) => Math.max(a, b)),
    MOST_PACE_RATIO * steps.reduce((a, b) => Math.min(a, b)),
  );
}

/** Runs for the warm-up time with the boundaries held. */
export function warmUp(layout: Layout, { system }: Elements, { warmUp: duration, step, output }: Timing): void {
  for (let left = duration, length = step ?? output; left > SHORTEST_STEP; ) {
    length = takeHeldStep(layout, system, Math.min(left, GROWTH * length, step ?? output));
    left -= length;
  }
}

/** Takes a step of the given length, or the longest below it that converges, and returns its length. */
function takeHeldStep(layout: Layout, system: NodeSystem, longest: number): number {
  for (let length = longest; length >= SHORTEST_STEP; ) {
    const step = Step.held(length);
    if (system.solve(step)) {
      system.commit(step);
      return length;
    }
    if (!system.recover(step)) length /= CUT;
  }
  const trouble = system.trouble((node) => layout.describeNode(node));
  throw new RunError({ ...trouble, cause: `No starting state was found. ${trouble.cause}` }, 0);
}
