import type { Board } from "../coupling/board.js";
import type { Trouble } from "../coupling/link.js";
import type { Memory } from "../coupling/memory.js";
import type { NetworkNode } from "../coupling/node.js";
import { Step } from "../coupling/step.js";
import { Across, AtNode, OfLink } from "../kernels/records.js";
import { SparseSystem } from "../numerics/sparse-system.js";
import { Arrivals } from "./arrivals.js";
import type { Links } from "./links.js";

/** A smooth flood takes 1 to 3 solves, and a wetting front many more. Past this many, a shorter step is cheaper. */
const MOST_ITERATIONS = 60;
/** For this many, a junction follows the velocity of the trial state, so that a bore goes through. It is then held. */
const FOLLOWING_ITERATIONS = 4;
/** Stands in for the pivot [m²] of a node that no link responds to, such as one whose weirs are all dry. */
const LEAST_PIVOT = 1e-12;
/** Such a node balances only if what is over at it is no more than round-off [m³]. */
const SLIGHT_VOLUME = 1e-11;

/** Solves one step: Newton's method on the volume balances of the nodes, with each link condensed to its ends. */
export class NodeSystem {
  /** The net volume that the links brought to each node in the last committed step [m³]. */
  private readonly fromLinks: Float64Array;
  /** The volume that entered each node from outside in that step [m³]. */
  readonly fromOutside: Float64Array;
  /** Each link's two nodes, by index. */
  readonly ends: Int32Array;
  private readonly isFixed: Uint8Array;
  private readonly arrivals: Arrivals;
  private readonly system: SparseSystem;
  /** What was furthest from converging in the last iteration, by index; -1 for none. */
  private worstLink = -1;
  private worstNode = -1;

  constructor(
    readonly board: Board,
    readonly nodes: readonly NetworkNode[],
    readonly links: Links,
  ) {
    this.ends = new Int32Array(2 * links.all.length);
    links.all.forEach(({ from, to }, index) => {
      this.ends[2 * index] = from.index;
      this.ends[2 * index + 1] = to.index;
    });
    this.system = new SparseSystem(
      nodes.length,
      links.all.map(({ from, to }) => [from.index, to.index]),
    );
    this.fromLinks = new Float64Array(nodes.length);
    this.fromOutside = new Float64Array(nodes.length);
    this.isFixed = new Uint8Array(nodes.length);
    for (const node of nodes) board.introduce(node);
    this.arrivals = new Arrivals(board, nodes, this.ends);
  }

  /** Shows the nodes as they stand to reaches that are about to start. */
  postNodes(): void {
    const step = Step.held(0);
    for (const node of this.nodes) this.board.postNode(node, step);
  }

  /** Goes back to the last committed state, after a step that has failed. */
  goBack(step: Step): void {
    this.begin(step);
    this.links.goBack();
  }

  /** Tries a step, and returns whether it converged. Nothing is kept until `commit`. */
  solve(step: Step): boolean {
    this.begin(step);
    for (step.iteration = 0; step.iteration < MOST_ITERATIONS; step.iteration++) {
      if (!this.assemble(step)) break;
      this.system.solve(LEAST_PIVOT);
      const size = this.correct(step);
      if (size <= 1) return true;
      if (Number.isNaN(size)) break;
      if (step.iteration < FOLLOWING_ITERATIONS && !step.isHeld) this.arrivals.gather();
    }
    return false;
  }

  /** For a converged step: the longest [s] that would have kept every error within tolerance. */
  longestStep(step: Step): number {
    const { nodes } = this;
    const { links } = this.board;
    let longest = Number.POSITIVE_INFINITY;
    this.worstLink = this.worstNode = -1;
    for (let index = 0; index < nodes.length; index++) {
      const length = nodes[index].longestStep(step);
      if (length < longest) this.worstNode = index;
      longest = Math.min(longest, length);
    }
    this.links.judge(step);
    for (let index = 0, at = 0; at < links.length; index++, at += OfLink.Count) {
      const length = links[at + OfLink.LongestStep];
      if (length < longest) this.worstLink = index;
      longest = Math.min(longest, length);
    }
    return longest;
  }

  /** Counts a short step against whatever last failed to converge, or asked for the shortest. */
  noteCut(): void {
    if (this.worstLink >= 0) this.links.all[this.worstLink].noteCut();
    else if (this.worstNode >= 0) this.nodes[this.worstNode].cuts++;
  }

  /** After a step that did not converge: whether the link at fault has changed its method. */
  recover(step: Step): boolean {
    return this.links.all[this.worstLink]?.recover?.(step) ?? false;
  }

  commit(step: Step): void {
    const { nodes, ends, fromLinks, fromOutside } = this;
    const { links } = this.board;
    fromLinks.fill(0);
    for (let end = 0, at = 0; at < links.length; end += 2, at += OfLink.Count) {
      fromLinks[ends[end]] -= links[at + OfLink.Entering + Across.Volume];
      fromLinks[ends[end + 1]] += links[at + OfLink.Leaving + Across.Volume];
    }
    this.links.commit(step);
    this.arrivals.gather();
    this.arrivals.hold();
    for (let index = 0; index < nodes.length; index++) fromOutside[index] = nodes[index].commit(step, fromLinks[index]);
  }

  /** @param names of the nodes */
  keep(memory: Memory, names: readonly string[]): void {
    this.arrivals.keep(memory, names);
  }

  /** Why the last step did not converge. */
  trouble(describeNode: (index: number) => string): Trouble {
    if (this.worstLink >= 0) return this.links.all[this.worstLink].trouble();
    return {
      place: describeNode(Math.max(0, this.worstNode)),
      cause: "No level balances the water that comes and goes.",
      remedy: "Check that what is taken out here can be supplied, and that what comes in has a way out.",
    };
  }

  /** Goes back to the last committed state, and makes the first guess for a step. */
  private begin(step: Step): void {
    const { nodes, board, isFixed } = this;
    this.arrivals.restore();
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      node.begin(step);
      board.postNode(node, step);
      isFixed[index] = node.isFixed ? 1 : 0;
    }
    this.links.begin(step);
  }

  /** Returns false if a link has no finite answer. The solve would spread that to all, and hide whose it was. */
  private assemble(step: Step): boolean {
    const { nodes, ends, isFixed, system } = this;
    const { links } = this.board;
    const { diagonal, values } = system;
    system.clear();
    this.links.linearise(step);
    for (let edge = 0; 2 * edge < ends.length; edge++) {
      const from = ends[2 * edge];
      const to = ends[2 * edge + 1];
      const entering = OfLink.Count * edge + OfLink.Entering;
      const leaving = OfLink.Count * edge + OfLink.Leaving;
      if (!Number.isFinite(links[entering + Across.Volume] + links[leaving + Across.Volume])) {
        this.worstLink = edge;
        return false;
      }
      values[from] -= links[entering + Across.Volume];
      values[to] += links[leaving + Across.Volume];
      diagonal[from] += links[entering + Across.ByFrom];
      diagonal[to] -= links[leaving + Across.ByTo];
      if (isFixed[from] === 0 && isFixed[to] === 0)
        system.couple(edge, links[entering + Across.ByTo], -links[leaving + Across.ByFrom]);
    }
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      node.linearise();
      values[index] = node.isFixed ? 0 : values[index] + node.surplus;
      diagonal[index] = node.isFixed ? 1 : diagonal[index] + node.capacity;
    }
    return true;
  }

  /** Hands the solution out, and returns the largest correction in tolerances. */
  private correct(step: Step): number {
    const { nodes, board } = this;
    const { diagonal, values } = this.system;
    let nodeSize = 0;
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      const isLoose = diagonal[index] === LEAST_PIVOT;
      const unbalanced = isLoose ? Math.abs(LEAST_PIVOT * values[index]) / SLIGHT_VOLUME : 0;
      const size = Math.max(unbalanced, node.correct(isLoose && unbalanced <= 1 ? 0 : values[index]));
      board.nodes[AtNode.Count * index + AtNode.Level] = node.level;
      board.nodes[AtNode.Count * index + AtNode.Change] = node.change;
      if (!(size <= nodeSize)) this.worstNode = index;
      nodeSize = Math.max(nodeSize, size);
    }
    this.links.correct(step);
    const { links } = board;
    let linkSize = 1;
    this.worstLink = -1;
    for (let index = 0, at = 0; at < links.length; index++, at += OfLink.Count) {
      const size = links[at + OfLink.Correction];
      if (!(size <= linkSize) && !Number.isNaN(linkSize)) this.worstLink = index;
      linkSize = Math.max(linkSize, size);
    }
    return Math.max(nodeSize, linkSize);
  }
}
