import type { Scratch } from "../../formats/results/column-store.js";
import type { Model } from "../../model/types.js";
import type { ReachFlow } from "../../network/flow-state.js";
import type { Simulation } from "../../network/simulation.js";
import type { Frame } from "../data.js";
import { packFlows, packLevels } from "../packed.js";
import { framesFor, isFavoured, rowsFor } from "./budget.js";
import { Tracks } from "./tracks.js";

const GAUGE = { stage: packLevels, discharge: packFlows };
const RESERVOIR = { stage: packLevels, inflow: packFlows, outflow: packFlows };
const STRUCTURE = { headwater: packLevels, tailwater: packLevels, discharge: packFlows, setting: packFlows };

function endToEnd(reaches: readonly ReachFlow[], key: keyof ReachFlow): Float64Array {
  const all = new Float64Array(reaches.reduce((sum, reach) => sum + reach[key].length, 0));
  let next = 0;
  for (const reach of reaches) {
    all.set(reach[key], next);
    next += reach[key].length;
  }
  return all;
}

export function frameOf(reaches: readonly ReachFlow[], time: number, name?: string): Frame {
  return {
    time,
    name,
    stages: packLevels(endToEnd(reaches, "stages")),
    discharges: packFlows(endToEnd(reaches, "discharges")),
  };
}

/** Keeps what the report needs of each output time, in memory that does not grow with the run's length. */
export class Recorder {
  readonly gauges: Tracks<keyof typeof GAUGE>;
  readonly reservoirs: Tracks<keyof typeof RESERVOIR>;
  readonly structures: Tracks<keyof typeof STRUCTURE>;

  readonly frames: Frame[] = [];
  private outputs = 0;
  /** A frame is kept at every so many output times. */
  private stride = 1;

  constructor(model: Model, newScratch: (name: string) => Scratch) {
    const { plain, favoured } = rowsFor(model);
    const gaugeRows = model.gauges.map((gauge) => (isFavoured(gauge) ? favoured : plain));
    const poolRows = model.nodes.filter(({ type }) => type === "reservoir").map(() => favoured);
    const structureRows = model.structures.map(() => plain);
    this.gauges = new Tracks(GAUGE, gaugeRows, () => newScratch("gauge-tracks"));
    this.reservoirs = new Tracks(RESERVOIR, poolRows, () => newScratch("reservoir-tracks"));
    this.structures = new Tracks(STRUCTURE, structureRows, () => newScratch("structure-tracks"));
  }

  look(simulation: Simulation, time: number): void {
    this.gauges.add(time, simulation.gauges);
    this.reservoirs.add(time, simulation.reservoirs());
    this.structures.add(time, simulation.structures());
    if (this.outputs++ % this.stride !== 0) return;
    const frame = frameOf(simulation.flows(), time);
    this.frames.push(frame);
    if (this.frames.length > 1) return;
    const { duration, output } = simulation.timing;
    this.stride = Math.max(1, Math.ceil((duration - time) / output / framesFor(frame.stages.changes.length)));
  }
}
