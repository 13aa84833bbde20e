// An ensemble of the Im-jin on one worker and on two, against the bare solves of its members.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import { buildSync } from "esbuild";
import { REQUIRE } from "../../scripts/build-worker.js";
import type { Settings } from "../part.js";
import { timeProcess, weighProcess } from "../process.js";
import { count, digits, printTable } from "../table.js";
import type { Target } from "../targets.js";
import { COMMAND } from "../thalweg.js";

const MODEL = "networks/imjin";
const VARY = ["reaches.*.manning*=0.8..1.2", "nodes.han-inflow.discharge*=0.7..1.3"];
/** The ensemble that shows how memory grows is this many times smaller. Its members are also those that are solved bare. */
const SMALLER = 20;

export function benchEnsemble({ scratch, members }: Settings): Target[] {
  const run = (size: number, threads: number) => {
    console.error(`  ${size} members on ${threads} of the cores`);
    const out = join(scratch, `${size}-${threads}`);
    const flags = ["--count", String(size), "--threads", String(threads), "--out", out, "--quiet"];
    return { size, threads, out, ...weighProcess({ args: [COMMAND, "ensemble", MODEL, "--vary", ...VARY, ...flags] }) };
  };
  const small = run(Math.ceil(members / SMALLER), 1);
  const paths = VARY.map((each) => each.split("=")[0]);
  const sets = csvParse(readFileSync(join(small.out, "members.csv"), "utf8")).map((row) =>
    paths.map((path) => `${path}=${row[path]}`),
  );
  const script = join(scratch, "bare-solves.mjs");
  const banner = { js: REQUIRE };
  buildSync({
    entryPoints: ["bench/bare-solves.ts"],
    outfile: script,
    bundle: true,
    format: "esm",
    platform: "node",
    banner,
  });
  const solveBare = (): number => Number(timeProcess({ args: [script, MODEL, JSON.stringify(sets)] }).stdout);

  // A machine's speed drifts, so the bare solves are timed on both sides of each ensemble.
  const [before, one, between, two, after] = [
    solveBare(),
    run(members, 1),
    solveBare(),
    run(members, 2),
    solveBare(),
  ] as const;
  const rows = [
    { ...small, bare: before },
    { ...one, bare: (before + between) / 2 },
    { ...two, bare: (between + after) / 2 },
  ];
  printTable(
    "Ensembles of the Im-jin, with the report",
    rows.map(({ size, threads, processSeconds, bare, megabytes }) => ({
      members: count(size),
      workers: String(threads),
      "process, s": digits(processSeconds),
      "a member, s": digits(processSeconds / size),
      "its bare solve, s": digits(bare),
      "peak MB": digits(megabytes),
    })),
  );
  const differing = readdirSync(one.out).filter(
    (file) => !readFileSync(join(one.out, file)).equals(readFileSync(join(two.out, file))),
  );
  const subject = `${count(members)} members`;
  return [
    {
      name: `${subject}: a member's cost, times its bare solve`,
      measured: one.processSeconds / members / rows[1].bare,
      most: 1.2,
    },
    {
      name: `${subject}: 2 workers, times as fast as one`,
      measured: one.processSeconds / two.processSeconds,
      least: 1.7,
    },
    { name: `${subject}: result files that differ between them`, measured: differing.length, most: 0 },
  ];
}
