import type { KernelLink, Trouble } from "../../coupling/link.js";
import type { Memory } from "../../coupling/memory.js";
import type { NetworkNode } from "../../coupling/node.js";
import type { Step } from "../../coupling/step.js";
import { Box, Cell, Common, DRY_DEPTH, Field } from "../../kernels/layout.js";
import type { PreissmannScheme } from "../../model/types.js";
import { Property } from "../../sections/tabulated.js";
import { StaggeredReach } from "../implicit-fv/reach.js";
import type { ReachSetting, SchemeReach } from "../reach-link.js";
import { hasPassed, type ReachState } from "../reach-state.js";
import { diagnose } from "./diagnose.js";
import { PreissmannReach } from "./reach.js";

/** The reach is handed over once it has made this many steps fail, less those that it has been forgiven. */
const MOST_FAILURES = 2.5;
/** Without partial inertia the box scheme is ill-posed in supercritical flow. Past this Froude number it shows. */
const MOST_FROUDE = 1.2;

/** A Preissmann reach that goes on as an implicit finite-volume one if it has to. */
export class HandOverReach implements SchemeReach, KernelLink {
  readonly isHosted = false;
  readonly needsPreparing = true;
  readonly state: ReachState;
  readonly from: NetworkNode;
  readonly to: NetworkNode;
  readonly theta: number;
  private active: PreissmannReach | StaggeredReach;

  constructor(
    private readonly setting: ReachSetting,
    private readonly scheme: PreissmannScheme,
  ) {
    const box = new PreissmannReach(setting, scheme);
    ({ state: this.state, from: this.from, to: this.to, theta: this.theta } = box);
    this.active = box;
  }

  storage(): number {
    return this.active.storage();
  }

  start(): void {
    const { stages, channel, run, block } = this.state;
    this.active.start();
    if (this.state.handOver) return;
    run.recordExtremes(block.address, 0);
    const isDry = channel.sections.some(({ sill }, index) => stages[index] <= sill + DRY_DEPTH);
    if (isDry || this.isSupercritical()) this.handOver(0);
    run.forgetExtremes(block.address);
  }

  prepare(step: Step): void {
    const isDue = !this.state.handOver && (this.setting.run.isHandedOver || (!step.isHeld && this.isSupercritical()));
    if (isDue) this.handOver(step.start);
    this.active.prepare(step);
  }

  trialDischarges(discharges: Float64Array): void {
    this.active.trialDischarges(discharges);
  }

  keep(memory: Memory): void {
    const { state } = this;
    if (memory.isRestoring ? memory.has("handOver") : state.handOver) {
      const event = memory.part("handOver");
      const [place, cause, remedy] = (["place", "cause", "remedy"] as const).map((key) =>
        event.text(key, state.handOver?.[key] ?? ""),
      );
      state.handOver = { time: event.time("time", state.handOver?.time ?? 0), place, cause, remedy };
      if (memory.isRestoring) this.useCells();
    } else {
      state.keepFields(memory, { failures: Field.Failures });
    }
    this.active.keep(memory);
  }

  noteCut(): void {
    this.active.noteCut();
  }

  recover(step: Step): boolean {
    const { block, handOver } = this.state;
    if (handOver) return false;
    block.set(Field.Failures, block.get(Field.Failures) + 1);
    if (block.get(Field.Failures) < MOST_FAILURES) return false;
    this.handOver(step.start);
    return true;
  }

  trouble(): Trouble {
    return this.active.trouble();
  }

  /** The ends are left out: one that falls freely is at critical flow by rights. */
  private isSupercritical(): boolean {
    const { block } = this.state;
    if (this.scheme.partialInertia || !(block.get(Field.LargestFroudeSquared) > MOST_FROUDE ** 2)) return false;
    const [first, last] = this.setting.runsOn;
    const view = this.state.view();
    for (let section = first ? 0 : 1; section < block.sections - (last ? 0 : 1); section++) {
      if (hasPassed(view, section, MOST_FROUDE, this.state.gravity)) return true;
    }
    return false;
  }

  private handOver(time: number): void {
    const { state } = this;
    const { block } = state;
    // A piece that only follows another is not the one to name.
    state.handOver = {
      time: this.setting.run.isHandedOver ? Number.POSITIVE_INFINITY : time,
      ...diagnose(this.setting),
    };
    state.stages.set(block.column(Common.OldStage));
    const boxVolumes = block.column(Box.Volume, block.sections - 1).slice();
    this.useCells().start();
    // Each box's water goes to its two cells as its areas lie, so that none is lost and the stages stay as they are.
    const storage = (section: number, box: number): number => {
      state.probe(section, state.stages[section]);
      return (
        block.column(Common.Length)[box] * state.probed(Property.ChannelStorage) +
        block.column(Common.FloodplainLength)[box] * state.probed(Property.FloodplainStorage)
      );
    };
    const volumes = block.column(Cell.Volume).fill(0);
    boxVolumes.forEach((volume, box) => {
      const upperShare = storage(box, box) / (storage(box, box) + storage(box + 1, box)) || 0;
      volumes[box] += upperShare * volume;
      volumes[box + 1] += (1 - upperShare) * volume;
    });
  }

  private useCells(): StaggeredReach {
    this.setting.run.isHandedOver = true;
    this.state.block.clearFrom(Common.Count);
    this.active = new StaggeredReach(this.setting);
    return this.active;
  }
}
