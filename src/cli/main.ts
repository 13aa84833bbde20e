import { Command, CommanderError, Option } from "commander";
import { version } from "../../package.json";
import { RunError } from "../coupling/run-error.js";
import { InputError } from "../model/problems.js";
import { append, count, FOREIGN, MODEL, PLAN, SET, withOutput, withOverrides } from "./arguments.js";
import type { CompareOptions } from "./compare.js";
import type { ExportCommand } from "./export.js";
import { examplesOf } from "./help.js";
import type { ImportCommand } from "./import.js";
import type { InitCommand } from "./init.js";
import { ExitStatus, type ModelOptions, type OutputOptions, type RunOptions } from "./options.js";
import { writeTo } from "./streams.js";
import { addStudyCommands } from "./study-commands.js";
import { counted } from "./terminal.js";
import { answer, complain, giveAnswer, setVoice, Tone, type VoiceOptions } from "./voice.js";

const program = new Command("thalweg")
  .description("Routes floods through networks of rivers and reservoirs.")
  .configureOutput({ writeOut: (text) => writeTo("stdout", text), writeErr: (text) => writeTo("stderr", text) })
  .version(version)
  .showHelpAfterError("See thalweg --help.")
  .exitOverride();

function command(name: string, description: string): Command {
  return withOverrides(program.command(name).description(description).argument("<model>", MODEL));
}

// Each command's code is loaded only when it is the one asked for.
program
  .command("init")
  .description("copy a ready model, to run and to edit")
  .argument("[name]", "a bundled network, or else the folder to make")
  .option("--network <name>", "cascade, imjin, twin-forks (the default) or yom")
  .option("--out <folder>", "where to write it (default: the name)")
  .action(async (name: string | undefined, options: InitCommand) => {
    process.exitCode = (await import("./init.js")).init(name, options);
  });
withOutput(command("run", "route the model's flood, and write hydrographs at its gauges"))
  .option("--netcdf", "also write the gauges as CF NetCDF, in gauges.nc")
  .option("--pi-xml", "also write the gauges as Delft-FEWS PI-XML, in gauges.xml")
  .option(
    "--threads <count>",
    "share a large network's reaches among this many threads; the results are the same",
    count,
  )
  .option("--from-state <file>", "go on from a saved state, in place of the model's own start")
  .option("--save-state <file>", "save the state at the end of the run")
  .option("--save-at <time>", 'save it at this time instead, as in "24 h" or 1999-08-01T06:00')
  .action(async (path: string, options: RunOptions) => {
    process.exitCode = await (await import("./run.js")).run(path, options);
  });
withOutput(command("steady", "write the steady profile for the boundary values at the start")).action(
  async (path: string, options: OutputOptions) => {
    process.exitCode = await (await import("./steady.js")).steady(path, options);
  },
);
command("check", "report every problem in the input, without running").action(
  async (path: string, options: ModelOptions) => {
    process.exitCode = await (await import("./check.js")).check(path, options);
  },
);

program
  .command("schemes")
  .description("list the published schemes, and what each can do")
  .action(async () => {
    process.exitCode = (await import("./schemes.js")).schemes();
  });
withOverrides(program.command("compare").argument("<model>", MODEL), false)
  .description("run a model under several schemes, and lay the results over each other")
  .requiredOption("--schemes <a,b,c>", "the others are compared with the first")
  .option("--out <folder>", "where to write the report, and a folder for each run", "comparison")
  .action(async (path: string, options: CompareOptions) => {
    process.exitCode = await (await import("./compare.js")).compare(path, options);
  });

addStudyCommands(program);

program
  .command("report")
  .description("lay runs over each other in one report")
  .argument("<runs...>", "folders of results, each with its report.html")
  .option("--out <file>", "where to write it", "comparison.html")
  .action(async (folders: string[], options: { out: string }) => {
    process.exitCode = await (await import("./report.js")).report(folders, options.out);
  });

program
  .command("import")
  .description("make a model from another tool's, or from surveys and GIS layers")
  .argument("[file]", `${FOREIGN}; or MIKE 11 section text, a HEC-RAS GIS exchange file, or a table of stations`)
  .requiredOption("--out <folder>", "where to write the model")
  .option("--plan <plan>", PLAN)
  .option("--skip-unsupported", "go on without what Thalweg cannot follow, and list it in the model")
  .option("--centrelines <file>", "the rivers: GeoJSON, shapefile, GeoPackage or KML; FILE#LAYER names a layer")
  .option("--cutlines <file>", "lines across them; without these or a survey, they are made")
  .option("--terrain <files...>", "GeoTIFF files or ESRI ASCII grids, a folder of them, or a .vrt")
  .option("--survey <file>", "points in CSV, xlsx or a layer; 3D lines; MIKE 11 text")
  .option("--land-cover <file>", "polygons with Manning's n, or with classes")
  .option("--roughness <file>", "a table of those classes and their n")
  .option("--reservoirs <file>", "outlines, for which the terrain gives stage-volume curves")
  .option("--crs <system>", "of the files that state none: EPSG:n, or local")
  .option("--elevation-unit <unit>", "of the files that state none: m, ft or us-ft")
  .addOption(new Option("--units <system>", "of the model; by default those of the elevations").choices(["si", "us"]))
  .option("--field <ROLE=NAME>", "an attribute or column, as in river=nom; may be repeated", append)
  .option("--encoding <name>", "of the text files that state none, as in cp949")
  .addOption(new Option("--decimal <mark>", "of the tables, where that is in doubt").choices([".", ","]))
  .option("--snap <length>", "how far a line may stop short of what it joins (default: 20 m)")
  .option(
    "--spacing <length>",
    "make cut lines this far apart, also between your own (default: 200 m, if there are none)",
  )
  .option("--width <length>", "of the cut lines that are made (default: 500 m)")
  .option("--thin <percent>", "the error in conveyance that dropping points may make (default: 0.5)")
  .option("--manning <n>", "where nothing else gives it: n, or left,channel,right (default: 0.06,0.035,0.06)")
  .option("--keep-direction", "take rivers to flow as they are drawn, whatever their beds do")
  .option("--force", "replace files that have been edited, and keep each as NAME.bak")
  .action(async (file: string | undefined, options: ImportCommand) => {
    process.exitCode = await (await import("./import.js")).importFiles(file, options);
  });

program
  .command("export")
  .description("write a model's sections as HEC-RAS geometry")
  .argument("<model>", MODEL)
  .requiredOption("--out <path>", "a folder, or the geometry file, such as river.g01")
  .option("--set <PATH=VALUE>", SET, append)
  .option("--plan <plan>", PLAN)
  .option("--skip-unsupported", "go on without what Thalweg cannot follow")
  .option("--crs <system>", "of the lines on the map, as EPSG:n (default: the terrain's, or else UTM)")
  .option("--force", "replace files that are there, and keep each as NAME.bak")
  .action(async (path: string, options: ExportCommand) => {
    process.exitCode = await (await import("./export.js")).exportModel(path, options);
  });

program
  .command("schema")
  .description("print the JSON Schema with which editors complete and check model.yaml")
  .action(async () => {
    process.exitCode = (await import("./schema.js")).schema();
  });

program.addHelpText("after", examplesOf("thalweg"));
for (const subcommand of program.commands) {
  subcommand.addHelpText("after", examplesOf(subcommand.name()));
  // The schema is JSON already.
  if (subcommand.name() === "schema") continue;
  subcommand
    .option("--json", "print the outcome as JSON, and nothing else on standard output")
    .option("-q, --quiet", "print only warnings and errors");
}

// They are taken out here, so that no command mistakes them for its own.
program.hook("preAction", (_, subcommand) => {
  const options = subcommand.opts<{ -readonly [Key in keyof VoiceOptions]: VoiceOptions[Key] }>();
  setVoice({ ...options });
  delete options.json;
  delete options.quiet;
});

function explain(error: unknown): ExitStatus {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return ExitStatus.Done;
    // The options were not read, so this one is looked for.
    setVoice({ json: process.argv.includes("--json") });
    answer({ problems: [{ code: "bad-option", message: error.message, remedy: "See thalweg --help." }] });
    return ExitStatus.Refused;
  }
  if (error instanceof InputError) {
    complain(error.message);
    complain(`The input was refused: ${counted(error.problems.length, "problem")}.`, Tone.Error);
    answer({ problems: error.problems });
    return ExitStatus.Refused;
  }
  const message = error instanceof Error ? error.message : String(error);
  complain(
    error instanceof RunError ? `The run failed. ${message}` : `Thalweg could not go on: ${message}`,
    Tone.Error,
  );
  answer({ error: { message } });
  return ExitStatus.Failed;
}

async function main(): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = explain(error);
  }
  giveAnswer(["complete", "incomplete", "refused"][Number(process.exitCode ?? ExitStatus.Done)]);
}

void main();
