import type { KernelLink } from "../../coupling/link.js";
import type { Memory } from "../../coupling/memory.js";
import type { Step } from "../../coupling/step.js";
import { Field, Method, Staggered } from "../../kernels/layout.js";
import { AtEnd } from "../../kernels/records.js";
import { CellReach } from "../cell-reach.js";
import { keepCrossings, keepHead, SIDES } from "../ends.js";
import type { ReachSetting, SchemeReach } from "../reach-link.js";

const END = { isFalling: AtEnd.WasFalling, isFilling: AtEnd.WasFilling, approachSpeed: AtEnd.ApproachSpeed };

/** A reach solved by implicit finite volumes on a staggered grid. Its steps are taken by the kernels in `staggered/`. */
export class StaggeredReach extends CellReach implements SchemeReach, KernelLink {
  readonly isHosted = false;

  constructor(setting: ReachSetting) {
    super(setting);
    const { block, run } = this.state;
    block.set(Field.Method, Method.Staggered);
    run.setUpStaggered(block.address);
  }

  get needsPreparing(): boolean {
    return this.state.sides !== undefined;
  }

  start(): void {
    this.state.run.startStaggered(this.state.block.address);
  }

  prepare(step: Step): void {
    this.state.sides?.actOnCells(step);
  }

  override keep(memory: Memory): void {
    const { state } = this;
    const { block } = state;
    super.keep(memory);
    state.keepColumns(
      memory,
      { oldFlows: Staggered.OldFlow, flowRates: Staggered.FlowRate, meanFlows: Staggered.OldFlux },
      1,
    );
    state.keepColumns(memory, { calmFlows: Staggered.CalmFlow });
    state.keepFields(memory, { isShaken: Field.IsShaken });
    keepCrossings(memory, block);
    SIDES.forEach((name, side) => {
      keepHead(memory.part(name), block, side);
      memory.part(name).record(block.kernels.numbers, block.endAddress(side) / 8, END);
    });
  }
}
