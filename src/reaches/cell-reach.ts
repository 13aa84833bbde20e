import type { Trouble } from "../coupling/link.js";
import type { Memory } from "../coupling/memory.js";
import type { NetworkNode } from "../coupling/node.js";
import { Cell } from "../kernels/layout.js";
import type { ReachSetting } from "./reach-link.js";
import type { ReachState } from "./reach-state.js";

/** The part of a link that is the same for every finite-volume scheme. */
export abstract class CellReach {
  readonly state: ReachState;
  readonly from: NetworkNode;
  readonly to: NetworkNode;
  readonly theta = undefined;

  constructor(protected readonly setting: ReachSetting) {
    ({ state: this.state, from: this.from, to: this.to } = setting);
    this.state.run.halveLengths(this.state.block.address);
  }

  storage(): number {
    const { block } = this.state;
    return block.sum(Cell.Volume, block.sections);
  }

  trialDischarges(discharges: Float64Array): void {
    const { state } = this;
    // The kernel writes the reported discharges, which must stay those of the last committed step.
    discharges.set(state.discharges);
    state.run.interpolateDischarges(state.block.address);
    for (let section = 0; section < discharges.length; section++) {
      [discharges[section], state.discharges[section]] = [state.discharges[section], discharges[section]];
    }
  }

  keep(memory: Memory): void {
    this.state.keep(memory);
    this.state.keepColumns(memory, { volumes: Cell.Volume });
    this.state.keepColumns(memory, { flows: Cell.Flow }, 1);
  }

  noteCut(): void {
    this.state.noteCut();
  }

  trouble(): Trouble {
    const { channel, run, block } = this.state;
    return {
      place: channel.describeSection(run.hardestSection(block.address), this.setting.units),
      cause: "The iteration does not converge, however short the step.",
      remedy: "Check that what is taken from the reach can be supplied, and the sections there for errors.",
    };
  }
}
