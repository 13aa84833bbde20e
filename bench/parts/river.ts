// The long river, on Thalweg and on each peer.
import { join } from "node:path";
import type { Settings } from "../part.js";
import { type Engine, MASCARET, peersOn, SWMM } from "../peers.js";
import { timeProcess } from "../process.js";
import { type Result, race } from "../rounds.js";
import { count, digits, percent, printTable } from "../table.js";
import type { Target } from "../targets.js";
import { type ThalwegRun, thalweg } from "../thalweg.js";

/** How many times faster than MASCARET's Preissmann kernel each scheme's section-step is to be. */
const SCHEMES = { preissmann: 15, "implicit-fv": 7, godunov: 20 };
const USUAL = "Thalweg";
/** Runs in a round, of those that take about a second or less. */
const REPEATS = 3;
/** [s] The longest step of a converged run, as for MASCARET's. */
const SMALL_STEP = 15;
/** [%] Speeds are compared only at this accuracy of the outlet's peak. */
const MOST_PEAK_ERROR = 0.5;

function engine(name: string, river: string, flags: readonly string[], scratch: string): Engine {
  const args = ["run", river, "--no-report", ...flags];
  const peakOf = (run: ThalwegRun): number => run.summary().gauges.km200.peakDischarge.discharge_m3s;
  const [run, converged] = [args, [...args, "--step", String(SMALL_STEP)]].map((each) => thalweg(name, each, scratch));
  return {
    ...run,
    peakError() {
      timeProcess(converged.command);
      return peakOf(run) / peakOf(converged) - 1;
    },
  };
}

export function benchRiver({ cases, scratch, rounds }: Settings): Target[] {
  const river = join(cases, "long-river");
  const own = [
    engine(USUAL, river, [], scratch),
    ...Object.keys(SCHEMES).map((scheme) => engine(`${USUAL}, ${scheme}`, river, ["--scheme", scheme], scratch)),
  ];
  const engines = [...own, ...peersOn(river, scratch)].map((each) => ({
    ...each,
    repeats: each.name.startsWith(SWMM) ? 1 : REPEATS,
  }));
  const results = race(engines, rounds);
  const errors = engines.map((each) => each.peakError());
  const named = (name: string): Result | undefined => results.find((result) => result.name === name);
  const timesUsual = (result: Result | undefined): number =>
    (result?.median("processSeconds") ?? Number.NaN) / results[0].median("processSeconds");

  printTable(
    "Long river: 1,001 sections, 10 days",
    results.map((result, index) => ({
      engine: result.name,
      "process, s": result.spread("processSeconds"),
      "times Thalweg's": digits(timesUsual(result)),
      "solver, s": result.spread("solveSeconds"),
      steps: count(result.median("steps")),
      "ns a section-step": digits(result.sectionStep),
      "peak error": percent(errors[index]),
      "peak MB": digits(result.megabytes),
    })),
  );
  return [
    { name: "Long river, whole process: times faster than MASCARET", measured: timesUsual(named(MASCARET)), least: 3 },
    { name: "Long river, whole process: times faster than native SWMM", measured: timesUsual(named(SWMM)), least: 50 },
    ...Object.entries(SCHEMES).map(([scheme, least], index) => ({
      name: `A section-step of ${scheme}: times faster than MASCARET's`,
      measured: (named(MASCARET)?.sectionStep ?? Number.NaN) / results[1 + index].sectionStep,
      least,
    })),
    {
      name: "Long river: the largest peak error of any engine, %",
      measured: 100 * Math.max(...errors.map(Math.abs)),
      most: MOST_PEAK_ERROR,
    },
  ];
}
