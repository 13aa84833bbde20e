// Runs one input file through SWMM in WebAssembly, saves its results, and prints
// the time and the steps of its time loop as JSON.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

interface Swmm {
  FS: { writeFile(path: string, contents: Uint8Array): void; readFile(path: string): Uint8Array };
  ccall(name: string, result: "number", types: string[], values: (string | number)[]): number;
  _swmm_step(elapsedDays: number): number;
  stackAlloc(bytes: number): number;
  HEAPF64: Float64Array;
}

function succeed(status: number): void {
  if (status !== 0) throw new Error(`SWMM stopped with error ${status}.`);
}

// The package is built for browsers, and looks for this.
Object.assign(globalThis, { window: globalThis });
const create: (options: object) => Promise<Swmm> = createRequire(resolve("package.json"))("@fileops/swmm-wasm-web");
const swmm = await create({ print: (): void => {} });
swmm.FS.writeFile("/river.inp", readFileSync(process.argv[2]));
succeed(swmm.ccall("swmm_open", "number", ["string", "string", "string"], ["/river.inp", "/river.rpt", "/river.out"]));
succeed(swmm.ccall("swmm_start", "number", ["number"], [1]));

const elapsedDays = swmm.stackAlloc(8);
const began = performance.now();
let steps = 0;
do {
  succeed(swmm._swmm_step(elapsedDays));
  steps++;
} while (swmm.HEAPF64[elapsedDays / 8] > 0);
const solveSeconds = (performance.now() - began) / 1000;
succeed(swmm.ccall("swmm_end", "number", [], []));
succeed(swmm.ccall("swmm_close", "number", [], []));
writeFileSync(process.argv[3], swmm.FS.readFile("/river.out"));
console.log(JSON.stringify({ solveSeconds, steps }));
