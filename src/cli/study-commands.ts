// The commands that make many runs.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Shard } from "../studies/ensemble/shards.js";
import { append, count, MODEL, withOutput, withOverrides } from "./arguments.js";
import type { CalibrateCommand } from "./calibrate.js";
import type { EnsembleCommand } from "./ensemble.js";
import type { OutputOptions } from "./options.js";
import type { WorkerCommand } from "./worker.js";

const THREADS = "how many runs to make at once (default: one for each core)";
/** The generator takes 32 bits. */
const LARGEST_SEED = 2 ** 32 - 1;
/** The members' values and names are held in memory. */
const MOST_MEMBERS = 1_000_000;

/** Otherwise the last file would be used, and the others passed over. */
function once(file: string, earlier: string | undefined): string {
  if (earlier === undefined) return file;
  throw new InvalidArgumentError("It can be given only once: join the files.");
}

function seed(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= LARGEST_SEED) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${LARGEST_SEED}.`);
}

function memberCount(text: string): number {
  if (count(text) <= MOST_MEMBERS) return count(text);
  throw new InvalidArgumentError(`The limit is ${MOST_MEMBERS} members.`);
}

function shard(text: string): Shard {
  const [number, of] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (number >= 1 && number <= of) return { number, of };
  throw new InvalidArgumentError("Write K/N, where K is from 1 to N, as in 2/8.");
}

function percents(text: string): number[] {
  const values = text
    .split(",")
    .map((each) => (/^\s*\d+(\.\d+)?%?\s*$/.test(each) ? Number.parseFloat(each) : Number.NaN));
  // Nobody wants only the lowest hundredth: these are shares.
  if (values.every((value) => value <= 100) && values.some((value) => value > 1))
    return [...new Set(values)].sort((a, b) => a - b);
  throw new InvalidArgumentError("Give percentages from 0 to 100, as in 10,50,90.");
}

function withRunners(command: Command): Command {
  return command
    .option("--from-state <file>", "start every run from a saved state", once)
    .option("--encoding <name>", "of the tables named here, where that is in doubt, as in cp949")
    .addOption(new Option("--decimal <mark>", "likewise").choices([".", ","]))
    .option("--threads <count>", THREADS, count)
    .option("--queue <address>", "make the runs on the workers of a Redis server: redis://HOST:6379");
}

export function addStudyCommands(program: Command): void {
  const calibrate = program
    .command("calibrate")
    .description("fit values of a model to what was observed")
    .argument("[models...]", `one for each event: ${MODEL}`)
    .requiredOption("--vary <PATH=LOW..HIGH...>", "what to fit; PATH* is a multiplier, and * in a name stands for any")
    .option("--observed <[GAUGE=]FILE>", "one gauge's record, or a table with a gauge column; may be repeated", append)
    .option("--stages <file>", "observed stages, with a column for each gauge", once)
    .option("--discharges <file>", "observed discharges, likewise", once)
    .option("--marks <file>", "high-water marks", once)
    .addOption(new Option("--quantity <name>", "use only these of the records").choices(["stage", "discharge"]))
    .option("--events <file>", "a table of events, each with its model and observations", once)
    .option("--warm-up <time>", 'leave out the observations before this, as in "12 h" or 1999-08-01T06:00')
    .option("--validate-from <time>", "keep the observations from this on for validation")
    .option("--validate <model>", "a whole event that is kept for validation; may be repeated", append)
    .option("--objective <measures>", "one or more of rmse, nse, kge, bias, peak, timing, volume", "rmse")
    .addOption(new Option("--method <name>", "dds searches all of the ranges first").choices(["least-squares", "dds"]))
    .option(
      "--max-runs <count>",
      "the most sets of values to try (default: 100, and 100 more for each parameter)",
      count,
    )
    .option("--seed <number>", "of the random numbers (default: 1)", seed)
    .option("--force", "replace a model that is in the way, and keep each file as NAME.bak");
  withRunners(withOverrides(withOutput(calibrate, "calibration"))).action(
    async (models: string[], options: CalibrateCommand) => {
      process.exitCode = await (await import("./calibrate.js")).calibrateModels(models, options);
    },
  );

  const ensemble = program
    .command("ensemble")
    .description("run many members of a model, and write their spread")
    .argument("<model>", MODEL)
    .option("--members <file>", "a table with a row for each member, and a column for each PATH", once)
    .option("--vary <PATH=DISTRIBUTION...>", 'sample a value: LOW..HIGH, or as in "normal(1,0.1)"')
    .option("--count <members>", "how many to sample (default: 100)", memberCount)
    .option("--seed <number>", "of the sample (default: 1)", seed)
    .addOption(
      new Option("--quantiles <percents>", "to write")
        .argParser(percents)
        .default([5, 25, 50, 75, 95], "5,25,50,75,95"),
    )
    .option("--shard <K/N>", "run only the Kth of N parts, for thalweg merge", shard);
  withRunners(withOverrides(withOutput(ensemble, "ensemble"))).action(
    async (path: string, options: EnsembleCommand) => {
      process.exitCode = await (await import("./ensemble.js")).ensemble(path, options);
    },
  );

  const merge = program
    .command("merge")
    .description("write an ensemble's results from its shards")
    .argument("<shards...>", "the folders that they were written in");
  withOutput(merge, "ensemble").action(async (folders: string[], options: OutputOptions) => {
    process.exitCode = await (await import("./ensemble.js")).merge(folders, options);
  });

  program
    .command("worker")
    .description("make the runs of calibrations and ensembles that are given --queue, until stopped")
    .requiredOption("--queue <address>", "the Redis server: redis://HOST:6379")
    .option("--threads <count>", THREADS, count)
    .action(async (options: WorkerCommand) => {
      process.exitCode = await (await import("./worker.js")).work(options);
    });
}
