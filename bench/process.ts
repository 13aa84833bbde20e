import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export interface Command {
  /** Default: Node. */
  readonly program?: string;
  readonly args: readonly string[];
  readonly cwd?: string;
}

export interface Cost {
  readonly stdout: string;
  /** On the wall. */
  readonly processSeconds: number;
  /** NaN unless it was weighed. */
  readonly megabytes: number;
}

const GNU_TIME = "/usr/bin/time";
const PEAK_FORMAT = ["-f", "\npeak kilobytes: %M"];
const MOST_OUTPUT_BYTES = 1e8;
/** Node reads these certificates as it starts, which can take as long as all the rest. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** Runs a fresh process with nothing added to it. */
export function timeProcess({ program = process.execPath, args, cwd }: Command): Cost {
  const began = performance.now();
  const options = { cwd, env, encoding: "utf8", maxBuffer: MOST_OUTPUT_BYTES } as const;
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, options);
  const processSeconds = (performance.now() - began) / 1000;
  if (status !== 0)
    throw new Error(
      `${[program, ...args].join(" ")}: ${error?.message ?? signal ?? `status ${status}`}\n${stderr ?? ""}`,
    );
  return { stdout, processSeconds, megabytes: (1024 * Number(/peak kilobytes: (\d+)/.exec(stderr)?.[1])) / 1e6 };
}

/** The same with its peak memory, which adds a little to its time. A native program is weighed only by GNU time. */
export function weighProcess(command: Command): Cost {
  const { program, args, cwd } = command;
  if (!program) return timeProcess({ args: ["--require", resolve("bench/peak-memory.cjs"), ...args], cwd });
  const hasTime = spawnSync(GNU_TIME, [...PEAK_FORMAT, "true"]).status === 0;
  return timeProcess(hasTime ? { program: GNU_TIME, args: [...PEAK_FORMAT, program, ...args], cwd } : command);
}
