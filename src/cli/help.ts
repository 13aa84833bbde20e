/** Commands with what they do, by the command that they belong to. */
const EXAMPLES: Readonly<Record<string, readonly (readonly [command: string, purpose: string])[]>> = {
  thalweg: [
    ["init imjin", "copy a ready model into the folder imjin"],
    ["run imjin", "run it, and write results/report.html"],
    ["run --help", "the options of one command"],
  ],
  init: [
    ["init imjin", "or cascade, twin-forks, yom"],
    ["init my-river", "a small network, in a folder of that name"],
  ],
  run: [
    ["run model.yaml --out flood", "write flood/report.html and the tables"],
    ["run River.prj --plan p02", "a HEC-RAS plan, as it is"],
    ["run model.yaml --save-state now.state", "keep the end, to forecast from"],
    ["run model.yaml --threads 4", "a large network, on four cores"],
  ],
  steady: [["steady model.yaml --out profile", "write profile/profile.csv"]],
  check: [["check model.yaml --json", "the problems, for a program"]],
  schemes: [["schemes --json", "the same, for a program"]],
  compare: [["compare model.yaml --schemes auto,preissmann", "write comparison/report.html"]],
  calibrate: [
    ['calibrate model.yaml --vary "reaches.*.manning*=0.5..2" --marks marks.csv', "one multiplier for all n"],
  ],
  ensemble: [
    ['ensemble model.yaml --vary "nodes.lake.inflow*=normal(1,0.1)" --count 20', "an inflow, give or take"],
    ["ensemble model.yaml --members members.csv --shard 1/2 --out shards", "half of a table's rows"],
  ],
  merge: [["merge shards --out forecast", "all the shards in one folder"]],
  worker: [["worker --queue redis://HOST:6379", "on each machine"]],
  report: [["report before after", "two result folders in one page"]],
  import: [
    ["import River.prj --out river", "a HEC-RAS plan as a native model"],
    ["import --centrelines gis/centrelines.geojson --terrain gis/terrain.tif --out willow", "from GIS"],
  ],
  export: [["export model.yaml --out ras", "geometry and a project file"]],
  schema: [["schema", "print it"]],
};

export function examplesOf(command: string): string {
  const examples = EXAMPLES[command];
  const width = Math.max(...examples.map(([line]) => line.length));
  return ["", "Examples:", ...examples.map(([line, purpose]) => `  thalweg ${line.padEnd(width)}  # ${purpose}`)].join(
    "\n",
  );
}
