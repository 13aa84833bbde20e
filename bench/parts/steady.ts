// The two scaling cases of Goffin and others (2020): a steady profile on a longer reach, and on a finer grid.
import type { Settings } from "../part.js";
import { weigh } from "../rounds.js";
import { count, digits, printTable } from "../table.js";
import type { Target } from "../targets.js";
import { modelFolder, thalweg } from "../thalweg.js";

const SIZES = [200, 2000, 20_000, 200_000];
/** Time counts as linear if a section of the largest size costs at most this many times one of the size before. */
const MOST_GROWTH = 1.5;

function river(outletStage: number, reach: object): object {
  return {
    format: 1,
    nodes: { source: { type: "inflow", discharge: 1 }, outlet: { type: "stage", stage: outletStage } },
    reaches: { river: { from: "source", to: "outlet", sections: "sections.csv", ...reach } },
  };
}

function trapezoids(sections: number, rowOf: (index: number) => readonly number[]): Record<string, string> {
  const rows = Array.from({ length: sections }, (_, index) =>
    rowOf(index)
      .map((value) => value.toFixed(6))
      .join(),
  );
  return { "sections.csv": `chainage,bed,width,side_slope\n${rows.join("\n")}\n` };
}

const CASES: Readonly<Record<string, (sections: number, scratch: string) => string>> = {
  /** A frictionless flume 1 m wide, with a wave of its bed in every metre and a section every 0.1 m. */
  "longer reach"(sections, scratch) {
    const rowOf = (index: number): number[] => [index / 10, 0.05 * Math.sin((2 * Math.PI * index) / 10) + 0.05, 1, 0];
    return modelFolder(river(0.65, { manning: 0 }), scratch, trapezoids(sections, rowOf));
  },
  /** 100 km of a trapezoid at a slope of 0.025%, along which 4 m³/s come in. */
  "finer grid"(sections, scratch) {
    const length = 100_000;
    const rowOf = (index: number): number[] => {
      const chainage = (length * index) / (sections - 1);
      return [chainage, 0.000_25 * (length - chainage), 1, 2];
    };
    const reach = { manning: 0.03, laterals: [{ from: 0, to: length, discharge: 4 }] };
    return modelFolder(river(1, reach), scratch, trapezoids(sections, rowOf));
  },
};

export function benchSteady({ scratch, rounds, mostSections }: Settings): Target[] {
  const sizes = SIZES.filter((size) => size <= mostSections);
  return Object.entries(CASES).map(([name, modelOf]) => {
    const runs = sizes.map((size) => thalweg(count(size), ["steady", modelOf(size, scratch), "--no-report"], scratch));
    const results = weigh(runs, rounds);
    const microseconds = results.map((result, index) => (1e6 * result.median("solveSeconds")) / sizes[index]);
    printTable(
      `Steady profile: ${name}`,
      results.map((result, index) => ({
        sections: result.name,
        "process, s": result.spread("processSeconds"),
        "tables and solver, s": result.spread("solveSeconds"),
        "µs a section": digits(microseconds[index]),
        "peak MB": digits(result.megabytes),
      })),
    );
    const last = SIZES.length - 1;
    return {
      name: `Steady time a section, ${name}: ${count(SIZES[last])} sections against ${count(SIZES[last - 1])}`,
      measured: microseconds[last] / microseconds[last - 1],
      most: MOST_GROWTH,
    };
  });
}
