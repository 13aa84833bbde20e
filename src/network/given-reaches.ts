import { Crossing, type HostedLink, type Trouble } from "../coupling/link.js";
import type { NetworkNode } from "../coupling/node.js";
import type { Step } from "../coupling/step.js";
import { valueAt } from "../model/table.js";
import type { ReachLink } from "../reaches/reach-link.js";
import type { Layout } from "./layout.js";
import type { CompiledReach } from "./steady/leg.js";
import { givenLevel } from "./steady/network-profile.js";

/** What the reaches that have an `initial` state of their own mean for the steady start of the rest. */
export class GivenReaches {
  /** By node: the level [m] at which it is held, because the steady flow could not settle it. */
  readonly levels = new Map<number, number>();
  /** By node: what the given reaches bring to it [m³/s]. */
  readonly inflows: Float64Array;

  /** Their states must have been laid. */
  constructor(
    private readonly layout: Layout,
    private readonly reaches: readonly ReachLink[],
  ) {
    this.inflows = Float64Array.from(layout.nodes, ({ reaches: ports }) =>
      ports.reduce(
        (sum, { index, sign, section }) =>
          sum + (this.has(index) ? sign * reaches[index].state.discharges[section] : 0),
        0,
      ),
    );
    const touched = layout.nodes.flatMap(({ node, reaches: ports }, index) =>
      givenLevel(node) === undefined && ports.some((port) => this.has(port.index)) ? [index] : [],
    );
    const isEnclosed = (index: number): boolean =>
      layout.nodes[index].node.type !== "reservoir" &&
      layout.nodes[index].reaches.every((port) => this.has(port.index));
    for (const node of touched.filter(isEnclosed)) this.levels.set(node, this.lowestWetEnd(node));
    const drains = this.drainingNodes();
    for (const node of touched) if (!drains.has(node)) this.levels.set(node, this.lowestWetEnd(node));
  }

  has(reach: number): boolean {
    return this.layout.reaches[reach].channel.reach.initial.type !== "steady";
  }

  compiled(reach: number): CompiledReach {
    return this.reaches[reach].state;
  }

  private lowestWetEnd(node: number): number {
    const { layout, reaches } = this;
    const stages = layout.nodes[node].reaches.flatMap((port) => {
      const stage = reaches[port.index].state.stages[port.section];
      return this.has(port.index) && stage > layout.sectionAt(port).sill ? [stage] : [];
    });
    return stages.length > 0 ? Math.min(...stages) : layout.floor(node);
  }

  /** The nodes from which structures and steady reaches lead down to a known level. */
  private drainingNodes(): Set<number> {
    const { layout } = this;
    const drains = new Set(
      layout.nodes.flatMap(({ node }, index) =>
        givenLevel(node) !== undefined || this.levels.has(index) ? [index] : [],
      ),
    );
    for (const node of drains) {
      for (const { index, sign } of layout.nodes[node].passages) {
        const { from, law, actuator } = layout.passages[index];
        const isShut = actuator !== undefined && valueAt(actuator.path, 0) === 0;
        if (sign > 0 && law.demand === undefined && !isShut) drains.add(from);
      }
      for (const { index, sign } of layout.nodes[node].reaches) {
        const { from, to, channel } = layout.reaches[index];
        const isDrawnUphill = channel.sections[0].sill < channel.sections[channel.intervals.length].sill;
        if (!this.has(index) && (sign > 0 || isDrawnUphill)) drains.add(sign > 0 ? from : to);
      }
    }
    return drains;
  }
}

/** Stands for a given reach while the rest settles: it keeps the discharges which that has at its ends. */
export class HeldFlow implements HostedLink {
  readonly isHosted = true;
  readonly from: NetworkNode;
  readonly to: NetworkNode;
  readonly entering = new Crossing();
  readonly leaving = new Crossing();
  readonly sideInflow = 0;
  readonly sideOutflow = 0;

  constructor(private readonly reach: ReachLink) {
    ({ from: this.from, to: this.to } = reach);
  }

  storage(): number {
    return 0;
  }

  begin(step: Step): void {
    const { discharges } = this.reach.state;
    this.entering.volume = step.length * discharges[0];
    this.leaving.volume = step.length * discharges[discharges.length - 1];
  }

  linearise(): void {}

  correct(): number {
    return 0;
  }

  longestStep(): number {
    return Number.POSITIVE_INFINITY;
  }

  commit(): void {}

  noteCut(): void {}

  trouble(): Trouble {
    return this.reach.trouble();
  }
}
