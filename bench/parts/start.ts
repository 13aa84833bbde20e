// What the command adds to the start of Node itself.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../part.js";
import { race } from "../rounds.js";
import { digits, printTable } from "../table.js";
import type { Target } from "../targets.js";
import { COMMAND } from "../thalweg.js";

const REPEATS = 10;

export function benchStart({ scratch, rounds }: Settings): Target[] {
  const empty = join(scratch, "empty.cjs");
  writeFileSync(empty, "");
  const commands = { "An empty script": [empty], "thalweg --version": [COMMAND, "--version"] };
  const results = race(
    Object.entries(commands).map(([name, args]) => ({ name, command: { args }, repeats: REPEATS })),
    rounds,
  );
  printTable(
    "Start",
    results.map((result) => ({
      command: result.name,
      "process, s": result.spread("processSeconds"),
      "peak MB": digits(result.megabytes),
    })),
  );
  const [bare, version] = results.map((result) => result.median("processSeconds"));
  return [{ name: "thalweg --version: times an empty script", measured: version / bare, most: 1.5 }];
}
