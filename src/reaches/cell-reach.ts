import { Crossing, type Trouble } from "../coupling/link.js";
import type { NetworkNode } from "../coupling/node.js";
import { Cells } from "./cells.js";
import type { ReachSetting } from "./reach-link.js";
import type { ReachState } from "./reach-state.js";

/** The part of a link that is the same for every finite-volume scheme. */
export abstract class CellReach {
  readonly state: ReachState;
  readonly from: NetworkNode;
  readonly to: NetworkNode;
  readonly theta = undefined;
  readonly entering = new Crossing();
  readonly leaving = new Crossing();
  sideOutflow = 0;
  protected readonly cells: Cells;

  constructor(protected readonly setting: ReachSetting) {
    ({ state: this.state, from: this.from, to: this.to } = setting);
    this.cells = new Cells(this.state);
  }

  get sideInflow(): number {
    return this.cells.laterals.inflow;
  }

  storage(): number {
    return this.cells.storage();
  }

  noteCut(): void {
    this.state.blame(this.state.cuts);
  }

  trouble(): Trouble {
    return {
      place: this.state.channel.describeSection(this.state.hardestSection(), this.setting.units),
      cause: "The iteration does not converge, however short the step.",
      remedy: "Check that what is taken from the reach can be supplied, and the sections there for errors.",
    };
  }
}
