import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Contestant } from "./rounds.js";

export const COMMAND = "dist/thalweg.js";

export interface Summary {
  readonly steps: number;
  readonly sectionSteps?: number;
  readonly setupSeconds?: number;
  readonly startSeconds?: number;
  readonly solveSeconds: number;
  readonly gauges: Readonly<Record<string, { readonly peakDischarge: { readonly discharge_m3s: number } }>>;
}

export interface ThalwegRun extends Contestant {
  /** Its folder of results. */
  readonly out: string;
  summary(): Summary;
}

/** @param args those of the command, but for `--out` */
export function thalweg(name: string, args: readonly string[], scratch: string): ThalwegRun {
  const out = mkdtempSync(join(scratch, "results-"));
  const summary = (): Summary => JSON.parse(readFileSync(join(out, "summary.json"), "utf8"));
  return {
    name,
    command: { args: [COMMAND, ...args, "--out", out] },
    out,
    summary,
    effort() {
      const { steps, sectionSteps, setupSeconds = 0, startSeconds = 0, solveSeconds } = summary();
      return { steps, sectionSteps, setupSeconds: setupSeconds + startSeconds, solveSeconds };
    },
  };
}

/** Writes a model and the tables that it names into a new folder, and returns that. */
export function modelFolder(document: object, scratch: string, tables: Readonly<Record<string, string>> = {}): string {
  const folder = mkdtempSync(join(scratch, "model-"));
  writeFileSync(join(folder, "model.json"), JSON.stringify(document));
  for (const [name, text] of Object.entries(tables)) writeFileSync(join(folder, name), text);
  return folder;
}

/** The rows of a run's `profile.csv`: one for each section, with those that `spacing` adds, in each profile. */
export function sectionsOf({ out }: ThalwegRun): number {
  const bytes = readFileSync(join(out, "profile.csv"));
  let lines = 0;
  for (let at = bytes.indexOf("\n"); at >= 0; at = bytes.indexOf("\n", at + 1)) lines++;
  return lines - 1;
}
