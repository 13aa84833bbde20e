import type { Board } from "../coupling/board.js";
import type { HostedLink, KernelLink, Link } from "../coupling/link.js";
import type { Step } from "../coupling/step.js";
import type { Block } from "../kernels/block.js";
import { Field } from "../kernels/layout.js";
import type { Phases } from "../kernels/phases.js";
import { Job, OfLink, Phase } from "../kernels/records.js";

/**
 * Takes all of a network's links through each phase of a step: the implicit reaches together in the kernels, and the
 * rest one by one. Either way, what comes of it is on the board.
 */
export class Links {
  /** The reaches, then the passages. */
  all: readonly Link[] = [];
  private hosted: readonly { readonly index: number; readonly link: HostedLink }[] = [];
  private toPrepare: readonly KernelLink[] = [];

  /** @param blocks of the reaches */
  constructor(
    private readonly board: Board,
    private readonly phases: Phases,
    private readonly blocks: readonly Block[],
    links: readonly Link[],
  ) {
    this.use(links);
  }

  /** Lets other links stand in for the present ones, place by place. */
  use(links: readonly Link[]): void {
    this.all = links;
    this.hosted = links.flatMap((link, index) => (link.isHosted ? [{ index, link }] : []));
    this.toPrepare = links.filter((link): link is KernelLink => !link.isHosted && link.needsPreparing);
    this.blocks.forEach((block, index) => {
      block.set(Field.IsHosted, Number(links[index].isHosted));
    });
  }

  /** The reaches in the kernels put their own beginning off until `linearise` or `goBack`, and so are read once less. */
  begin(step: Step): void {
    const { hosted, toPrepare } = this;
    const { job } = this.phases;
    job[Job.Length] = step.length;
    job[Job.PreviousLength] = step.previousLength;
    job[Job.Ahead] = step.ahead;
    job[Job.Gamma] = step.gamma;
    job[Job.IsAbrupt] = step.isAbrupt ? 1 : 0;
    job[Job.IsHeld] = step.isHeld ? 1 : 0;
    for (let next = 0; next < toPrepare.length; next++) toPrepare[next].prepare(step);
    for (let next = 0; next < hosted.length; next++) hosted[next].link.begin(step);
  }

  goBack(): void {
    this.phases.run(Phase.Begin);
  }

  linearise(step: Step): void {
    const { hosted, board } = this;
    this.phases.job[Job.Iteration] = step.iteration;
    this.phases.run(Phase.Linearise);
    for (let next = 0; next < hosted.length; next++) {
      const { index, link } = hosted[next];
      link.linearise(step);
      board.postLink(index, link);
    }
  }

  correct(step: Step): void {
    const { hosted, board } = this;
    this.phases.run(Phase.Correct);
    for (let next = 0; next < hosted.length; next++) {
      const { index, link } = hosted[next];
      link.entering.follow(link.from, link.to);
      link.leaving.follow(link.from, link.to);
      board.links[OfLink.Count * index + OfLink.Correction] = link.correct(step);
      board.postLink(index, link);
    }
  }

  judge(step: Step): void {
    const { hosted, board } = this;
    this.phases.run(Phase.Judge);
    for (let next = 0; next < hosted.length; next++) {
      const { index, link } = hosted[next];
      board.links[OfLink.Count * index + OfLink.LongestStep] = link.longestStep(step);
    }
  }

  commit(step: Step): void {
    const { hosted, board } = this;
    this.phases.run(Phase.Commit);
    for (let next = 0; next < hosted.length; next++) {
      const { index, link } = hosted[next];
      link.commit(step);
      board.postLink(index, link);
    }
  }

  /** Updates every reach's extremes with the state at a time [s]. */
  record(time: number): void {
    this.phases.job[Job.Time] = time;
    this.phases.run(Phase.Record);
  }

  dismissHelpers(): void {
    this.phases.dismiss();
  }
}
