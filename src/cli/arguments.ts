// The arguments and options that several commands share.
import { type Command, InvalidArgumentError } from "commander";

export const FOREIGN = "a HEC-RAS .prj or plan, a Flood Modeller .ief or .dat, or a SWMM .inp";
export const MODEL = `a .yaml or .json model, a folder with model.yaml, ${FOREIGN}`;
export const SET = "change a value, as in reaches.upper.manning=0.04; may be repeated";
export const PLAN = "of a HEC-RAS project: p02, or a plan's title (default: the current plan)";

/** @param takesScheme false for a command that is given several */
export function withOverrides(command: Command, takesScheme = true): Command {
  command.option("--set <PATH=VALUE>", SET, append);
  if (takesScheme)
    command.option("--scheme <name>", "the scheme for every reach that has sections: see thalweg schemes");
  return command
    .option("--step <duration>", 'the longest time step, as in 60 or "5 min"')
    .option("--plan <plan>", PLAN)
    .option("--skip-unsupported", "go on without what Thalweg cannot follow, and mark the results");
}

export function withOutput(command: Command, folder = "results"): Command {
  return command
    .option("--out <folder>", "where to write the results", folder)
    .option("--no-report", "write only the CSV and JSON files");
}

export function append(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number, 1 or more.");
  return Number(text);
}
