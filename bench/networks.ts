// Synthetic networks of any size, as model documents. No two of their sections are alike.
import { type Random, seeded } from "../scripts/networks/random.js";

export interface NetworkPlan {
  /** A `chain` is one reach. */
  readonly kind: "tree" | "braided" | "chain";
  readonly sections: number;
  /** Sections in each reach. */
  readonly perReach?: number;
  /** Surveyed sections of 8 points with floodplains, in place of trapezoids. */
  readonly isCompound?: boolean;
  /** How many floods of a day each pass. */
  readonly days?: number;
}

const SPACING = 200;
const SLOPE = 3e-4;
/** The base flow of a headwater [m³/s], and the flood's peak over it. */
const BASE_FLOW = 10;
const PEAK_RATIO = 3;
/** How many channels of a braided river run side by side. */
const LANES = 16;
const DAY = 86_400;

const rounded = (value: number): number => Number(value.toFixed(2));

class Builder {
  readonly nodes: Record<string, object> = {};
  readonly reaches: Record<string, object> = {};
  readonly random: Random = seeded(1);
  readonly length: number;
  private count = 0;

  constructor(
    private readonly plan: NetworkPlan,
    perReach: number,
  ) {
    this.length = SPACING * (perReach - 1);
  }

  source(id: string): void {
    const days = Array.from({ length: this.plan.days ?? 1 }, (_, day) => day * DAY);
    const rows = days.flatMap((start) => [
      [start, BASE_FLOW],
      [start + DAY / 3, PEAK_RATIO * BASE_FLOW],
    ]);
    this.nodes[id] = { type: "inflow", discharge: [...rows, [days.length * DAY, BASE_FLOW]] };
  }

  /**
   * @param rank how many reaches lie between its lower end and the sea
   * @param sources how many headwaters' flow it carries. Its width grows with that, so that depths are alike
   */
  reach(from: string, to: string, rank: number, sources: number): void {
    const { length } = this;
    const sections = [0, length].map((chainage) => {
      const bed = rounded(SLOPE * (rank * length + length - chainage));
      const width = rounded(12 * sources * this.random(0.85, 1.15));
      if (!this.plan.isCompound) return { chainage, bed, width, sideSlope: 2 };
      const stations = [0, 10, 10 + width, 14 + width, 14 + 2 * width, 18 + 2 * width, 18 + 3 * width, 28 + 3 * width];
      const heights = [6, 2.3, 1.8, 0, 0, 1.8, 2.3, 6];
      const points = stations.map((station, point) => [rounded(station), rounded(bed + heights[point])]);
      return { chainage, points, banks: [points[2][0], points[5][0]] };
    });
    this.reaches[`r${this.count++}`] = { from, to, manning: 0.035, spacing: SPACING, sections };
  }
}

/** Every junction splits the headwaters above it at random between its two tributaries. */
function growTree(builder: Builder, reaches: number): void {
  const waiting = [{ to: "sea", rank: 0, sources: Math.ceil(reaches / 2) }];
  for (let count = 0, next = waiting.pop(); next; next = waiting.pop()) {
    const { to, rank, sources } = next;
    const from = `n${count++}`;
    builder.reach(from, to, rank, sources);
    if (sources === 1) {
      builder.source(from);
      continue;
    }
    builder.nodes[from] = { type: "junction" };
    const left = Math.max(1, Math.min(sources - 1, Math.round(sources * builder.random(0.1, 0.9))));
    waiting.push(...[left, sources - left].map((share) => ({ to: from, rank: rank + 1, sources: share })));
  }
}

/** A lattice in which every channel splits and joins its neighbours, so that half of all the reaches close a loop. */
function braid(builder: Builder, reaches: number): void {
  const rows = Math.max(1, Math.round((reaches - LANES) / (2 * LANES)));
  const name = (row: number, lane: number): string => `n${row}_${lane}`;
  for (let lane = 0; lane < LANES; lane++) {
    builder.source(`s${lane}`);
    builder.reach(`s${lane}`, name(rows - 1, lane), rows, 1);
  }
  for (let row = rows - 1; row >= 0; row--) {
    for (let lane = 0; lane < LANES; lane++) {
      builder.nodes[name(row, lane)] = { type: "junction" };
      const beside = Math.max(0, Math.min(LANES - 1, lane + (row % 2 === 0 ? 1 : -1)));
      for (const onto of [lane, beside])
        builder.reach(name(row, lane), row > 0 ? name(row - 1, onto) : "sea", row, 0.5);
    }
  }
}

export function generateNetwork(plan: NetworkPlan): object {
  const { kind, sections, days = 1 } = plan;
  const perReach = kind === "chain" ? sections : (plan.perReach ?? 10);
  const builder = new Builder(plan, perReach);
  (kind === "braided" ? braid : growTree)(builder, Math.round(sections / perReach));
  return {
    format: 1,
    name: `Synthetic ${kind}`,
    time: { duration: days * DAY, output: 900 },
    nodes: { ...builder.nodes, sea: { type: "stage", stage: 1.5 } },
    reaches: builder.reaches,
    gauges: { sea: { node: "sea" } },
  };
}
