import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../../src/numerics/random.js";
import { check, largest, thalweg } from "./harness.js";

function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), "thalweg-calibration-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Every n in the geometry files is raised by 30%, as a user would edit them. Each reach is then fitted by itself. */
export function fallRiverCalibrated(cases) {
  const source = join(cases, "fall-river-junction");
  return inScratch((folder) => {
    for (const name of readdirSync(source).filter((each) => /\.(prj|[pgu]\d\d)$/.test(each))) {
      const text = readFileSync(join(source, name), "latin1");
      const raised = text.replace(/(?<=^#Mann=.*\r?\n)([ \d.-]+\r?\n)+/gm, (block) =>
        block.replace(
          /(.{8})(.{8})(.{8})/g,
          (_, station, n, rest) => station + (1.3 * n).toFixed(5).padStart(8) + rest,
        ),
      );
      writeFileSync(join(folder, name), raised, "latin1");
    }
    const reaches = ["Butte Cr.|Butte Cr.", "Fall River|Upper Reach", "Fall River|Lower Reach"];
    const stages = join(source, "reference", "p02-no-structures", "stage_all_ft.csv");
    const errorOf = (paths) => {
      const vary = paths.map((reach) => `reaches.${reach}.manning*=0.4..1.6`);
      const { summary } = thalweg(
        "calibrate",
        join(folder, "3ReachUnsteady.p02"),
        "--stages",
        stages,
        "--vary",
        ...vary,
      );
      return 100 * largest(Object.values(summary.parameters).map((factor) => 1.3 * Number(factor) - 1));
    };
    return [
      check("n, one multiplier", errorOf(["*"]), 2, "%"),
      check("n, one for each reach, worst", errorOf(reaches), 2, "%"),
    ];
  });
}

const CHANNELS = { "upper-imjin": 0.034, "middle-imjin": 0.028, estuary: 0.02, "han-tan": 0.038, han: 0.024 };

/** The Im-jin's five channels, from a wrong start, to the stages of its own gauges. */
export function imjinTwin() {
  const { gauges } = thalweg("run", "networks/imjin");
  const random = new Random(1999);
  const paths = Object.keys(CHANNELS).map((reach) => `reaches.${reach}.manning.channel`);
  const truths = Object.values(CHANNELS);
  const fitWith = (noise) =>
    inScratch((folder) => {
      const rows = gauges.map(
        (row) => `${row.gauge},${row.elapsed_s},${Number(row.stage_m) + noise * random.normal()}`,
      );
      writeFileSync(join(folder, "stages.csv"), ["gauge,time_s,stage_m", ...rows].join("\n"));
      const flags = ["--set", "reaches.*.manning.channel=0.045", "--observed", join(folder, "stages.csv")];
      return thalweg("calibrate", "networks/imjin", ...flags, "--vary", ...paths.map((path) => `${path}=0.01..0.08`))
        .summary;
    });
  const [exact, noisy] = [fitWith(0), fitWith(0.02)];
  const errors = ({ parameters }) => paths.map((path, at) => parameters[path] / truths[at] - 1);
  const shares = paths.map((path, at) => {
    const value = noisy.parameters[path];
    return (truths[at] - value) / (noisy.uncertainty[path].interval[Number(truths[at] > value)] - value);
  });
  return [
    check("five n, worst", 100 * largest(errors(exact)), 1, "%"),
    check("2 cm noise: worst, as share of interval", largest(shares), 1),
  ];
}
