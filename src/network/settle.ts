import type { Link } from "../coupling/link.js";
import { RunError } from "../coupling/run-error.js";
import { Step } from "../coupling/step.js";
import type { Timing, Warning } from "../model/types.js";
import { describe } from "../model/units.js";
import type { ReachLink } from "../reaches/reach-link.js";
import type { Elements } from "./elements.js";
import type { Layout } from "./layout.js";
import { NodeSystem } from "./node-system.js";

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
  private place = (): string => "";
  private readonly levels: number[];
  private readonly stages: Float64Array[];

  constructor(
    private readonly layout: Layout,
    private readonly elements: Elements,
  ) {
    this.levels = elements.nodes.map(({ level }) => level);
    this.stages = elements.reaches.map(({ state }) => state.stages.slice());
  }

  look(): void {
    const { layout, elements } = this;
    this.change = 0;
    const compare = (
      before: number[] | Float64Array,
      index: number,
      now: number,
      place: (index: number) => string,
    ): void => {
      if (Math.abs(now - before[index]) > this.change) {
        this.change = Math.abs(now - before[index]);
        this.place = (): string => place(index);
      }
      before[index] = now;
    };
    for (const { index, level } of elements.nodes)
      compare(this.levels, index, level, (node) => layout.describeNode(node));
    elements.reaches.forEach(({ state: { stages, channel } }, reach) => {
      const place = (section: number): string => channel.describeSection(section, layout.model.units);
      for (let section = 0; section < stages.length; section++)
        compare(this.stages[reach], section, stages[section], place);
    });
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
 */
export function settle(layout: Layout, elements: Elements, otherLinks: readonly Link[]): Warning[] {
  const system = new NodeSystem(elements.nodes, [...elements.reaches, ...elements.passages, ...otherLinks]);
  const watch = new Watch(layout, elements);
  const explicit = elements.reaches.filter((reach) => reach.longestHeldStep);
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
export function warmUp(layout: Layout, elements: Elements, { warmUp: duration, step, output }: Timing): void {
  const system = new NodeSystem(elements.nodes, [...elements.reaches, ...elements.passages]);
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
