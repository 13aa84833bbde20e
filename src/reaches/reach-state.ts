import type { Trouble } from "../coupling/link.js";
import type { Memory } from "../coupling/memory.js";
import { Step } from "../coupling/step.js";
import type { Block } from "../kernels/block.js";
import type { KernelFunctions } from "../kernels/kernels.js";
import { Common, Field } from "../kernels/layout.js";
import type { Channel } from "../sections/channel.js";
import { Part } from "../sections/segments.js";
import type { Property } from "../sections/tabulated.js";
import { Sides } from "./sides.js";

/** The greatest and least values at each section of a reach, over every step. */
export interface Extremes {
  readonly maxStage: Float64Array;
  /** [s] */
  readonly timeOfMaxStage: Float64Array;
  readonly maxDischarge: Float64Array;
  readonly minDischarge: Float64Array;
  readonly maxFroudeSquared: Float64Array;
}

export interface ReachView extends Extremes {
  readonly channel: Channel;
  readonly stages: Float64Array;
  readonly discharges: Float64Array;
}

/** What every scheme keeps of a reach: its tables, stages, discharges and extremes, in the kernels' memory. */
export class ReachState {
  readonly stages: Float64Array;
  readonly discharges: Float64Array;
  readonly sides: Sides | undefined;
  /** When [s], where and why the Preissmann scheme gave the reach up, if it did. */
  handOver: (Trouble & { readonly time: number }) | undefined;

  /** @param cursors the first word of each section's cursor into its property table */
  constructor(
    readonly channel: Channel,
    readonly block: Block,
    cursors: ArrayLike<number>,
    gravity: number,
  ) {
    block.set(Field.Gravity, gravity);
    layGeometry(block, channel, cursors);
    this.stages = block.column(Common.Stage);
    this.discharges = block.column(Common.Discharge);
    this.sides = Sides.of(this);
    this.sides?.setWind(Step.held(0));
    this.run.forgetExtremes(block.address);
  }

  get run(): KernelFunctions {
    return this.block.kernels.run;
  }

  get gravity(): number {
    return this.block.get(Field.Gravity);
  }

  /** What withdrawals asked of the reach and did not get [m³]. */
  get shortfall(): number {
    return this.block.get(Field.TotalShortfall);
  }

  /** A live view of the reach as it stands. */
  view(): ReachView {
    const { channel, stages, discharges, block } = this;
    return {
      channel,
      stages,
      discharges,
      maxStage: block.column(Common.MaxStage),
      timeOfMaxStage: block.column(Common.TimeOfMaxStage),
      maxDischarge: block.column(Common.MaxDischarge),
      minDischarge: block.column(Common.MinDischarge),
      maxFroudeSquared: block.column(Common.MaxFroudeSquared),
    };
  }

  /** By section: how often it kept a step short, or how often a step was taken without its having converged. */
  tally(of: "cuts" | "unconverged"): Uint32Array {
    const { block } = this;
    const address = block.columnAddress(Common.Tallies) + (of === "cuts" ? 0 : 4 * block.sections);
    return new Uint32Array(block.kernels.buffer, address, block.sections);
  }

  /** Counts a short step against the section that was furthest from its tolerance. */
  noteCut(): void {
    this.run.noteCut(this.block.address);
  }

  /** Saves or restores what every scheme has. */
  keep(memory: Memory): void {
    this.keepColumns(memory, {
      stages: Common.Stage,
      discharges: Common.Discharge,
      oldStages: Common.OldStage,
      stageRates: Common.StageRate,
    });
    this.keepFields(memory, { largestFroudeSquared: Field.LargestFroudeSquared });
    const results = memory.results();
    if (!results) return;
    this.keepColumns(results, {
      maxStage: Common.MaxStage,
      timeOfMaxStage: Common.TimeOfMaxStage,
      maxDischarge: Common.MaxDischarge,
      minDischarge: Common.MinDischarge,
      maxFroudeSquared: Common.MaxFroudeSquared,
    });
    for (const key of ["cuts", "unconverged"] as const) results.array(key, this.tally(key));
    this.keepFields(results, { shortfall: Field.TotalShortfall });
  }

  keepFields(memory: Memory, fields: Readonly<Record<string, Field>>): void {
    memory.record(this.block.kernels.numbers, this.block.fieldsAt, fields);
  }

  /** @param more how many more entries than sections the columns have */
  keepColumns(memory: Memory, columns: Readonly<Record<string, number>>, more = 0): void {
    for (const [key, column] of Object.entries(columns))
      memory.array(key, this.block.column(column, this.block.sections + more));
  }

  /** Looks one section up at any stage, for `probed` and `probedSlope` to read. */
  probe(section: number, stage: number): void {
    this.run.probe(this.block.address, section, stage);
  }

  probed(property: Property): number {
    return this.block.get(Field.Probe + 2 * property - (property & 1));
  }

  /** The derivative by stage. */
  probedSlope(property: Property): number {
    return this.block.get(Field.Probe + 2 * property - (property & 1) + 2);
  }
}

function layGeometry(block: Block, { sections, intervals }: Channel, cursors: ArrayLike<number>): void {
  const { numbers, words } = block.kernels;
  const at = (column: Common): number => block.columnAddress(column) / 8;
  const [sills, rows, lengths] = [at(Common.Sill), at(Common.Row), at(Common.Length)];
  const floodplainLengths = at(Common.FloodplainLength);
  const count = sections.length;
  // Kernels go by pairs, so after the last section comes a dummy: a copy of the first, with still water in it.
  for (let section = 0; section <= count; section++) {
    numbers[sills + section] = sections[section % count].sill;
    words[2 * (rows + section)] = cursors[section % count];
  }
  numbers[at(Common.Stage) + count] = numbers[at(Common.OldStage) + count] = sections[0].sill + 1;
  for (let interval = 0; interval < count - 1; interval++) {
    const own = intervals[interval].lengths;
    numbers[lengths + interval] = own[Part.Channel];
    numbers[floodplainLengths + interval] = (own[Part.LeftBank] + own[Part.RightBank]) / 2;
  }
}

/** Whether a section has passed a Froude number. In the band above a jump, the tables' width is no real one. */
export function hasPassed(
  reach: Extremes & { readonly channel: Channel },
  section: number,
  froude: number,
  gravity: number,
): boolean {
  if (!(reach.maxFroudeSquared[section] > froude ** 2)) return false;
  const { jumps } = reach.channel.sections[section];
  if (!(jumps[0] < reach.maxStage[section])) return true;
  const { area, topWidth } = reach.channel.sections[section].at(reach.maxStage[section]);
  const discharge = Math.max(reach.maxDischarge[section], -reach.minDischarge[section]);
  return discharge ** 2 * topWidth > froude ** 2 * gravity * area ** 3;
}
