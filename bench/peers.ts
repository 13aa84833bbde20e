// The other engines on the long river. The native ones are built outside the project, and named in the environment.
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { csvParse } from "d3-dsv";
import { buildSync } from "esbuild";
import type { Contestant, Effort } from "./rounds.js";

export const [MASCARET, SWMM, SWMM_WASM] = ["MASCARET", "SWMM", "SWMM in WebAssembly"];
const SECTIONS = 1001;
/** [s] and [m] */
const [DURATION, OUTLET_CHAINAGE] = [864_000, 200_000];
/** SWMM's results end with six integers. Each of their periods ends with the last link's values and the system's. */
const [CLOSING_BYTES, LINK_BYTES, SYSTEM_BYTES] = [24, 4 * 5, 4 * 15];

export interface Engine extends Contestant {
  /** The share by which the last run's peak at the outlet misses the engine's own converged one. */
  peakError(): number;
}

export function peersOn(river: string, scratch: string): Engine[] {
  const { MASCARET_BIN, SWMM_BIN } = process.env;
  return [
    ...(MASCARET_BIN ? [mascaret(resolve(MASCARET_BIN), join(river, "mascaret"), scratch)] : []),
    ...(SWMM_BIN ? [nativeSwmm(resolve(SWMM_BIN), join(river, "swmm"), scratch)] : []),
    webSwmm(join(river, "swmm"), scratch),
  ];
}

function effortOf(solveSeconds: number, steps: number): Effort {
  return { solveSeconds, steps, sectionSteps: SECTIONS * steps };
}

function errorOf(discharges: readonly number[], input: string): number {
  const converged = csvParse(readFileSync(join(input, "gauges.csv"), "utf8")).map((row) => Number(row.flow_200km_m3s));
  return Math.max(...discharges) / Math.max(...converged) - 1;
}

function mascaret(program: string, input: string, scratch: string): Engine {
  // It writes beside its input.
  const cwd = mkdtempSync(join(scratch, "mascaret-"));
  for (const name of readdirSync(input)) {
    copyFileSync(join(input, name), join(cwd, name));
    chmodSync(join(cwd, name), 0o644);
  }
  return {
    name: MASCARET,
    command: { program, args: [], cwd },
    effort: ({ stdout }) =>
      effortOf(Number(/successfully in\s+(\S+)/.exec(stdout)?.[1]), Number(/time steps\s*=\s*(\d+)/.exec(stdout)?.[1])),
    peakError() {
      const rows = readFileSync(join(cwd, "river.opt"), "latin1")
        .split("\n")
        .map((line) => line.split(";").map(Number));
      return errorOf(
        rows.filter((row) => row[3] === OUTLET_CHAINAGE).map((row) => row[row.length - 1]),
        input,
      );
    },
  };
}

function nativeSwmm(program: string, input: string, scratch: string): Engine {
  const [model, results] = [join(input, "river.inp"), join(scratch, "native.out")];
  const step = Number(/^ROUTING_STEP\s+(\S+)/m.exec(readFileSync(model, "utf8"))?.[1]);
  return {
    name: SWMM,
    command: { program, args: [model, join(scratch, "native.rpt"), results] },
    // Its own clock counts whole seconds, and it spends next to none of them outside the solver.
    effort: ({ processSeconds }) => effortOf(processSeconds, DURATION / step),
    peakError: () => errorOf(lastLinkFlows(results), input),
  };
}

function webSwmm(input: string, scratch: string): Engine {
  const [script, results] = [join(scratch, "swmm.mjs"), join(scratch, "web.out")];
  // Its process is not to pay for compiling TypeScript.
  buildSync({ entryPoints: ["bench/swmm-wasm.ts"], outfile: script });
  return {
    name: SWMM_WASM,
    command: { args: [script, join(input, "river.inp"), results] },
    effort({ stdout }) {
      const { solveSeconds, steps } = JSON.parse(stdout);
      return effortOf(solveSeconds, steps);
    },
    peakError: () => errorOf(lastLinkFlows(results), input),
  };
}

/** From SWMM's binary results. */
function lastLinkFlows(file: string): number[] {
  const bytes = readFileSync(file);
  const end = bytes.length - CLOSING_BYTES;
  const [start, periods] = [bytes.readInt32LE(end + 8), bytes.readInt32LE(end + 12)];
  const periodBytes = (end - start) / periods;
  return Array.from({ length: periods }, (_, period) =>
    bytes.readFloatLE(start + (period + 1) * periodBytes - SYSTEM_BYTES - LINK_BYTES),
  );
}
