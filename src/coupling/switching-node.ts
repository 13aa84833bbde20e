import { SAME_TIME } from "../kernels/tolerances.js";
import { valueBefore } from "../model/table.js";
import type { Table } from "../model/types.js";
import { BalancedNode } from "./balanced-node.js";
import type { Step } from "./step.js";

/** A node at a given stage for as long as that is known, and then an inflow: a forecast that goes on from measurements. */
export class SwitchingNode extends BalancedNode {
  private readonly switchesAt: number;

  constructor(
    index: number,
    id: string,
    floor: number,
    private readonly stage: Table,
    inflow: Table,
  ) {
    super(index, id, floor, "level", inflow);
    this.switchesAt = stage.x[stage.x.length - 1];
    this.isFixed = true;
  }

  override begin(step: Step): void {
    super.begin(step);
    this.isFixed = step.isHeld || step.end < this.switchesAt + SAME_TIME;
    this.takesFalls = this.isFixed || !this.soleSupply;
    if (this.isFixed) this.level = step.valueAtEnd(this.stage);
  }

  override levelAt(step: Step, time: number): number {
    return this.isFixed && !step.isHeld ? valueBefore(this.stage, time) : super.levelAt(step, time);
  }

  override correct(change: number): number {
    if (this.isFixed) this.change = 0;
    return this.isFixed ? 0 : super.correct(change);
  }

  override commit(step: Step, fromLinks: number): number {
    const inflow = super.commit(step, fromLinks);
    return this.isFixed ? -fromLinks : inflow;
  }
}
