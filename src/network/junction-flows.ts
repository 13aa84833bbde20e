import { NEGLIGIBLE_DISCHARGE } from "../kernels/tolerances.js";
import { valueAt, valueBefore } from "../model/table.js";
import type { Table } from "../model/types.js";
import type { FlowState } from "./flow-state.js";
import type { Layout } from "./layout.js";

/** A node whose discharges at the start are out by more than this share of themselves gives the run a jolt. */
const JOLT = 1e-4;

/**
 * The discharges at the nodes that store nothing. Steps balance volumes there, and a scheme's discharge at the end
 * of a step then trails an inflow series by a fraction of the step. What is reported is made to add up at the instant.
 */
export class JunctionFlows {
  private readonly inflows: (Table | undefined)[] = [];
  /** Where each junction's ports begin: those of its reaches, then those of its passages. */
  private readonly bounds: Int32Array;
  /** By port: the place of a reach's discharge in `numbers`, or a passage's index; and the port's sign. */
  private readonly places: Int32Array;
  private readonly signs: Int8Array;
  /** The sum of the sizes of the reaches' discharges at the node last looked at [m³/s]. */
  private carried = 0;

  /** @param numbers the memory in which the state's reaches lie */
  constructor(
    layout: Layout,
    private readonly state: FlowState,
    private readonly numbers: Float64Array,
  ) {
    const [bounds, places, signs]: number[][] = [[0], [], []];
    layout.nodes.forEach(({ node, reaches, passages }, index) => {
      if (node.type === "reservoir" || node.type === "stage" || node.type === "free") return;
      this.inflows.push(layout.inflow(index));
      for (const port of reaches) places.push(state.reaches[port.index].discharges.byteOffset / 8 + port.section);
      bounds.push(places.length);
      for (const port of passages) places.push(port.index);
      bounds.push(places.length);
      for (const { sign } of [...reaches, ...passages]) signs.push(sign);
    });
    this.bounds = Int32Array.from(bounds);
    this.places = Int32Array.from(places);
    this.signs = Int8Array.from(signs);
  }

  /** Whether the starting discharges fail to add up somewhere. */
  isJolted(): boolean {
    return this.inflows.some((inflow, junction) => {
      const surplus = this.surplus(junction, inflow ? valueAt(inflow, 0) : 0);
      return Math.abs(surplus) > JOLT * this.carried + NEGLIGIBLE_DISCHARGE;
    });
  }

  /** Shares what is over at each node among its reaches' ends, in proportion to what they carry. */
  reconcile(time: number): void {
    const { inflows, bounds, places, signs, numbers } = this;
    for (let junction = 0; junction < inflows.length; junction++) {
      const inflow = inflows[junction];
      const surplus = this.surplus(junction, inflow ? valueBefore(inflow, time) : 0);
      const first = bounds[2 * junction];
      const end = bounds[2 * junction + 1];
      for (let port = first; port < end; port++) {
        const share = this.carried > 0 ? Math.abs(numbers[places[port]]) / this.carried : 1 / (end - first);
        numbers[places[port]] -= signs[port] * share * surplus;
      }
    }
  }

  private surplus(junction: number, inflow: number): number {
    const { bounds, places, signs, numbers, state } = this;
    let surplus = inflow;
    let carried = 0;
    let port = bounds[2 * junction];
    for (; port < bounds[2 * junction + 1]; port++) {
      surplus += signs[port] * numbers[places[port]];
      carried += Math.abs(numbers[places[port]]);
    }
    for (; port < bounds[2 * junction + 2]; port++) {
      surplus += signs[port] > 0 ? state.delivered[places[port]] : -state.passages[places[port]];
    }
    this.carried = carried;
    return surplus;
  }
}
