import { valueBefore } from "../model/table.js";
import type { Table } from "../model/types.js";
import { NetworkNode } from "./node.js";
import type { Step } from "./step.js";

/** A node at a given stage or, without one, a free outfall. */
export class FixedNode extends NetworkNode {
  constructor(
    index: number,
    id: string,
    private readonly stage: Table | undefined,
  ) {
    super(index, id, Number.NEGATIVE_INFINITY, "level");
    this.isFixed = true;
  }

  start(level: number): void {
    this.level = level;
  }

  begin(step: Step): void {
    this.level = this.stage ? step.valueAtEnd(this.stage) : Number.NEGATIVE_INFINITY;
  }

  levelAt(step: Step, time: number): number {
    return this.stage && !step.isHeld ? valueBefore(this.stage, time) : this.level;
  }

  linearise(): void {}

  correct(): number {
    return 0;
  }

  commit(_step: Step, fromLinks: number): number {
    return -fromLinks;
  }
}
