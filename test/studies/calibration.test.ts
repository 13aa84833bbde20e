import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { TRUE_ROUGHNESS } from "../../scripts/networks/yom-observations.js";
import { Random } from "../../src/numerics/random.js";
import { syntheticProject } from "../formats/hec-ras/synthetic-project.js";
import { canal, drainedCanal, pool } from "../report/models.js";
import { thalweg } from "../support/command.js";
import { prism, range } from "../support/models.js";
import { done, expectRefused, folderWith, study, uniformStage } from "./support.js";

const N = "reaches.canal.manning";
const VARY_N = ["--vary", `${N}=0.01..0.1`];
const codesOf = (run) => run.facts().warnings.map(({ code }) => code);
const record = (stageAt, hours = 2) =>
  `time_h,stage_m\n${range(6 * hours + 1)
    .map((row) => `${row / 6},${stageAt(row / 6)}\n`)
    .join("")}`;
/** The canal, where the stages of an n of 0.042 were observed. */
const observed = (model = canal(), files = {}) =>
  folderWith(model, { "stage.csv": record(() => uniformStage(20, 0.042)), ...files });
const OBSERVED = [".", "--observed", "bridge=stage.csv"];

describe("a twin experiment with five roughnesses", () => {
  const truths = [0.022, 0.041, 0.03, 0.052, 0.026];
  const paths = range(5).map((zone) => `${N}Zones.z${zone}.manning`);
  const river = (roughness) => {
    const zones = range(5).map((zone) => [
      `z${zone}`,
      { at: [2000 * zone, 2000 * (zone + 1)], manning: roughness[zone] },
    ]);
    const model = canal({ time: { duration: "12 h", output: "15 min" } });
    model.nodes.source.discharge = [
      [0, 10],
      ["4 h", 80],
      ["12 h", 15],
    ];
    Object.assign(model.reaches.canal, {
      sections: prism({ length: 10_000, intervals: 40, bed: 20, slope: 0.001, width: 15 }),
      manningZones: Object.fromEntries(zones),
    });
    return {
      ...model,
      gauges: Object.fromEntries(range(5).map((zone) => [`g${zone}`, { reach: "canal", at: 2000 * zone + 500 }])),
    };
  };
  const fitted = (noise, ...flags) => {
    const random = new Random(5);
    const rows = thalweg(folderWith(river(truths)), "run", ".", "--no-report").csv("gauges.csv");
    const lines = rows.map((row) => `${row.gauge},${row.elapsed_s},${Number(row.stage_m) + noise * random.normal()}`);
    const folder = folderWith(river(truths.map(() => 0.035)), {
      "seen.csv": ["gauge,time_s,stage_m", ...lines].join("\n"),
    });
    return done(
      "calibrate",
      folder,
      ".",
      "--observed",
      "seen.csv",
      "--vary",
      ...paths.map((path) => `${path}=0.01..0.1`),
      ...flags,
    );
  };

  test.each([[[]], [["--method", "dds", "--max-runs", "200"]]])("finds them within 1%% %j", (flags) => {
    const run = fitted(0, ...flags);
    for (const [zone, path] of paths.entries())
      expect(Math.abs(run.facts().parameters[path] / truths[zone] - 1)).toBeLessThan(0.01);
    expect(codesOf(run)).toEqual([]);
  });

  test("with 2 cm of noise finds them within their intervals, which are narrow", () => {
    const { uncertainty, misfit } = fitted(0.02).facts();
    for (const [zone, path] of paths.entries()) {
      const [low, high] = uncertainty[path].interval;
      expect([low < truths[zone], truths[zone] < high, high / low < 1.05]).toEqual([true, true, true]);
    }
    expect(misfit.after).toBeCloseTo(0.02, 2);
  });
});

test("the tutorial's synthetic observations give the Yom's roughnesses again", () => {
  const zones = Object.keys(TRUE_ROUGHNESS).map((zone) => `reaches.yom.manningZones.${zone}.manning`);
  const [model, stages, marks] = ["zoned.yaml", "synthetic-stages.csv", "synthetic-marks.csv"].map((name) =>
    resolve("networks/yom", name),
  );
  const run = done(
    "calibrate",
    folderWith({}),
    model,
    "--stages",
    stages,
    "--marks",
    marks,
    "--vary",
    ...zones.map((path) => `${path}=0.015..0.06`),
  );
  for (const [at, truth] of Object.values(TRUE_ROUGHNESS).entries())
    expect(run.facts().parameters[zones[at]] / truth).toBeCloseTo(1, 2);
});

describe("uniform flow gives Manning's n", () => {
  test("from a record, and the calibrated model holds it", () => {
    const folder = observed();
    const run = done("calibrate", folder, ...OBSERVED, ...VARY_N);
    expect(run.facts().parameters).toEqual({ [N]: expect.closeTo(0.042, 5) });
    expect(Number(run.csv("fit.csv")[0].before)).toBeCloseTo(uniformStage(20), 3);
    const again = thalweg(folder, "run", "results", "--out", "again", "--json");
    expect(JSON.parse(again.stdout).gauges.bridge.peakStage.stage_m).toBeCloseTo(uniformStage(20, 0.042), 4);
  });

  test("from marks in feet, placed in each way", () => {
    const mark = (chainage) => (uniformStage(20, 0.042) + 0.4 - chainage / 1000) / 0.3048;
    const rows = [
      `bridge,,,,,${mark(400)}`,
      `,mouth,,,,${mark(1000)}`,
      `,,canal,0.1,,${mark(100)}`,
      `,,canal,,2,${mark(250)}`,
    ];
    const folder = folderWith(canal(), {
      "marks.csv": ["Gauge,Node,Reach,Chainage (km),Section,Stage (ft)", ...rows].join("\n"),
    });
    const { parameters, misfit } = done("calibrate", folder, ".", "--marks", "marks.csv", ...VARY_N).facts();
    expect([parameters[N], misfit.after]).toEqual([expect.closeTo(0.042, 5), expect.closeTo(0, 3)]);
  });

  test("from the column of marks, and not that of the ground", () => {
    const table = (heading) => `gauge,${heading},ground elevation\nbridge,${uniformStage(20, 0.042)},5\n`;
    const folder = folderWith(canal(), { "clear.csv": table("HWM"), "unclear.csv": table("seen") });
    expectRefused(
      study("calibrate", folder, ".", "--marks", "unclear.csv", ...VARY_N),
      folder,
      "No column holds the marks' stage",
    );
    const run = done("calibrate", folder, ".", "--marks", "clear.csv", ...VARY_N);
    expect([run.facts().parameters[N], run.stderr]).toEqual([
      expect.closeTo(0.042, 5),
      expect.stringContaining('Not used: "ground elevation"'),
    ]);
  });

  test("from the marks of steady profiles", () => {
    const profiles = { low: { discharge: { canal: 5 } }, high: { discharge: { canal: 40 } } };
    const marks = `profile,gauge,stage\nhigh,bridge,${uniformStage(40, 0.05)}\nlow,bridge,${uniformStage(5, 0.05)}\n`;
    const run = done(
      "calibrate",
      folderWith(canal({ time: undefined, profiles }), { "m.csv": marks }),
      ".",
      "--marks",
      "m.csv",
      ...VARY_N,
    );
    expect(run.facts().parameters[N]).toBeCloseTo(0.05, 5);
  });

  test("from between the warm-up and the validation period alone", () => {
    const wrong = (hour) => (hour < 0.5 ? 3 : hour >= 1.5 ? 0.25 : 0);
    const folder = observed(canal(), { "stage.csv": record((hour) => uniformStage(20, 0.042) + wrong(hour)) });
    const facts = done(
      "calibrate",
      folder,
      ...OBSERVED,
      ...VARY_N,
      "--warm-up",
      "30 min",
      "--validate-from",
      "90 min",
    ).facts();
    expect([facts.parameters[N], facts.validationMisfit.after]).toEqual([
      expect.closeTo(0.042, 5),
      expect.closeTo(0.25, 3),
    ]);
    expect(facts.events[0].fits.map(({ role, after }) => [role, after.count])).toEqual([
      ["calibration", 6],
      ["validation", 4],
    ]);
  });

  test("from several events, of which one is only judged", () => {
    const files = {
      "events.csv": "name,model,stages,role\na,10.json,a.csv,\nb,60.json,b.csv,\nc,30.json,c.csv,Validation\n",
    };
    for (const [name, flow, n] of [
      ["a", 10, 0.04],
      ["b", 60, 0.04],
      ["c", 30, 0.02],
    ]) {
      files[`${flow}.json`] = JSON.stringify(canal()).replace('"discharge":20', `"discharge":${flow}`);
      files[`${name}.csv`] = record(() => 100 * uniformStage(flow, n)).replace("stage_m", "bridge (cm)");
    }
    const run = done("calibrate", folderWith({}, files), "--events", "events.csv", ...VARY_N);
    const { parameters, validationMisfit, events } = run.facts();
    expect(parameters[N]).toBeCloseTo(0.04, 5);
    expect(validationMisfit.after).toBeCloseTo(uniformStage(30, 0.04) - uniformStage(30, 0.02), 3);
    expect(codesOf(run)).toEqual(["worse"]);
    expect(events.map(({ model }) => model)).toEqual(["model.yaml", "events/b/model.yaml", "events/c/model.yaml"]);
    expect(run.text("events/c/model.yaml")).toContain(`manning: ${parameters[N]}`);
  });
});

test.each(["rmse", "nse", "kge", "bias", "peak", "volume", "peak,volume"])(
  "%s finds the scale of a pool's inflow",
  (objective) => {
    const folder = folderWith(pool({ gauge: { observed: "stage.csv" } }), {
      "stage.csv": record((hour) => 10 + 1.3 * Math.min(hour, 8 - hour), 8),
    });
    const run = done(
      "calibrate",
      folder,
      ".",
      "--vary",
      "nodes.pool.inflow*=0.2..3",
      "--objective",
      objective,
      "--no-report",
    );
    expect(run.facts().parameters["nodes.pool.inflow*"]).toBeCloseTo(1.3, 3);
  },
);

test("timing finds a lag, by the global search", () => {
  const model = {
    time: { duration: "10 h", output: "10 min" },
    nodes: {
      top: {
        type: "inflow",
        discharge: [
          [0, 1],
          ["2 h", 9],
          ["4 h", 1],
          ["10 h", 1],
        ],
      },
      end: { type: "free" },
    },
    reaches: { creek: { from: "top", to: "end", routing: { type: "lag", travelTime: "1 h" } } },
    gauges: { end: { node: "end", observed: "flow.csv" } },
  };
  const flows = record((hour) => Math.max(1, 9 - 4 * Math.abs(hour - 5)), 10).replace("stage_m", "discharge_m3s");
  const vary = ["--vary", "reaches.creek.routing.travelTime*=0.5..6"];
  const facts = done(
    "calibrate",
    folderWith(model, { "flow.csv": flows }),
    ".",
    ...vary,
    "--objective",
    "timing",
  ).facts();
  expect(facts.method).toBe("dds");
  expect(Math.abs(facts.parameters["reaches.creek.routing.travelTime*"] - 3)).toBeLessThan(1 / 6);
});

test("a weir's coefficient follows from its head", () => {
  const model = {
    nodes: { pool: { type: "reservoir", area: 1e4, floor: 0, inflow: 30 }, end: { type: "free" } },
    structures: { weir: { type: "weir", from: "pool", to: "end", crest: 5, length: 10, coefficient: 1.7 } },
  };
  const folder = folderWith(model, { "m.csv": `node,stage\npool,${5 + (30 / (1.45 * 10)) ** (2 / 3)}\n` });
  const run = done("calibrate", folder, ".", "--marks", "m.csv", "--vary", "structures.weir.coefficient=1..2");
  expect(run.facts().parameters["structures.weir.coefficient"]).toBeCloseTo(1.45, 3);
  expect(run.stderr).toContain("no more observations than parameters");
});

test("a HEC-RAS project takes a multiplier, and is written as a native model", () => {
  const files = Object.fromEntries(
    Object.entries(syntheticProject()).map(([extension, text]) => [`River.${extension}`, text]),
  );
  const folder = folderWith({}, files);
  thalweg(folder, "run", "River.prj", "--set", "reaches.*.manning*=1.25", "--out", "truth");
  const flags = ["River.prj", "--observed", "truth/gauges.csv"];
  expectRefused(study("calibrate", folder, ...flags, "--vary", "reaches.*.manning=0.01..0.1"), folder, "multiply it");
  const run = done("calibrate", folder, ...flags, "--vary", "reaches.*.manning*=0.5..2");
  expect(run.facts().parameters["reaches.*.manning*"]).toBeCloseTo(1.25, 3);
  expect(run.text("model.yaml")).toMatch(/manningFactor: 1\.2[45]/);
});

describe("a calibration warns", () => {
  test("of a value on its bound", () => {
    const run = done("calibrate", observed(), ...OBSERVED, "--vary", `${N}=0.01..0.035`);
    expect([run.facts().parameters[N], run.facts().uncertainty[N].bound, codesOf(run)]).toEqual([
      0.035,
      "high",
      expect.arrayContaining(["on-bound"]),
    ]);
  });

  test("of two values that only their product settles", () => {
    const run = done("calibrate", observed(), ...OBSERVED, ...VARY_N, "nodes.source.discharge*=0.5..2");
    const { parameters, uncertainty } = run.facts();
    expect(parameters[N] * parameters["nodes.source.discharge*"]).toBeCloseTo(0.042, 4);
    expect([uncertainty[N].settled, uncertainty[N].interval, codesOf(run)]).toEqual([
      false,
      null,
      ["unsettled", "unsettled"],
    ]);
  });

  test("of a value that no gauge feels, and leaves it as it was", () => {
    const model = canal();
    model.nodes.pond = { type: "reservoir", area: 1000, floor: 0, initialStage: 1, inflow: 0.1 };
    const run = done("calibrate", observed(model), ...OBSERVED, ...VARY_N, "nodes.pond.area=500..9000");
    expect(run.facts().parameters).toEqual({
      [N]: expect.closeTo(0.042, 5),
      "nodes.pond.area": expect.closeTo(1000, 0),
    });
    expect(run.stderr).toContain('The data do not settle "nodes.pond.area"');
    expect(run.facts().uncertainty[N].settled).toBe(true);
  });

  test("of a mark whose peak falls in the warm-up", () => {
    const folder = folderWith(pool(), { "m.csv": "gauge,stage\nstaff,14\n" });
    const codesAfter = (warmUp) =>
      codesOf(
        done("calibrate", folder, ".", "--marks", "m.csv", "--vary", "nodes.pool.inflow*=0.5..3", "--warm-up", warmUp),
      );
    expect(["3 h", "5 h"].map((warmUp) => codesAfter(warmUp).includes("missed-peak"))).toEqual([false, true]);
  });

  test("of a search that is cut short", () => {
    expect(codesOf(done("calibrate", observed(), ...OBSERVED, ...VARY_N, "--max-runs", "5"))).toEqual([
      "not-converged",
    ]);
  });

  test("of runs that fail, and finds its way from a start that does", () => {
    // 3 m³/s × 0.02 for 23 h, from 10,000 m² of water.
    const folder = folderWith(drainedCanal(), {
      "stage.csv": `time_h,stage\n0,6\n24,${6 - (0.06 * 23 * 3600) / 10_000}\n`,
    });
    const run = done("calibrate", folder, ...OBSERVED, "--vary", "nodes.source.discharge*=0.005..1");
    expect(run.facts().parameters["nodes.source.discharge*"]).toBeCloseTo(0.02, 3);
    expect([run.facts().misfit.before, codesOf(run)]).toEqual([null, expect.arrayContaining(["failed-runs"])]);
  });
});

describe("before any run, a calibration refuses", () => {
  test.each([
    [[...OBSERVED, "--vary", N], "There is no range"],
    [[...OBSERVED, "--vary", `${N}=0.03`], "is not a range"],
    [[...OBSERVED, "--vary", `${N}=0.05..0.02`], "Write the lower number first"],
    [[...OBSERVED, "--vary", `${N}=-0.01..0.02`], `--vary ${N}: ${N}`],
    [[...OBSERVED, "--vary", "reaches.cannal.manning=0.01..0.02"], 'Did you mean "canal"?'],
    [[...OBSERVED, "--vary", "reaches.canal.spacing*=1..2"], "does not give"],
    [[...OBSERVED, "--vary", "time.duration=100..200"], "changes the run's times"],
    [[...OBSERVED, ...VARY_N, `${N}=0.02..0.03`], "is given by"],
    [[...OBSERVED, ...VARY_N, "--objective", "nse"], "do not vary"],
    [[...OBSERVED, ...VARY_N, "--objective", "rms"], 'Did you mean "rmse"?'],
    [[...OBSERVED, ...VARY_N, "--warm-up", "3 h"], "outside the run"],
    [[...OBSERVED, ...VARY_N, "--validate-from", "0"], "No observation is left"],
    [[".", ...OBSERVED, ...VARY_N], "for one event"],
    [[...OBSERVED, ...VARY_N, "--warm-up", "1"], "has no unit"],
    [[...OBSERVED, ...VARY_N, "--observed", "bridge=stage.csv"], "is given twice"],
    [[".", ...VARY_N, "--observed", "bridge=staff.csv"], "not heights on a staff"],
    [[".", ...VARY_N], "no observations"],
    [[".", ...VARY_N, "--observed", "brige=stage.csv"], 'Did you mean "bridge"?'],
    [[".", ...VARY_N, "--stages", "stage.csv"], "names none of the model's gauges"],
    [[".", ...VARY_N, "--marks", "marks.csv"], "marks.csv:3"],
  ])("%j", (args, message) => {
    const folder = observed(canal(), {
      "staff.csv": record(() => 2),
      "marks.csv": "reach,chainage,stage\ncanal,10,6\ncanal,5000,6\n",
    });
    expectRefused(study("calibrate", folder, ...args), folder, message);
  });

  test("to replace its own source, or a model that has been edited", () => {
    const folder = observed();
    const own = thalweg(folder, "calibrate", ...OBSERVED, ...VARY_N, "--out", ".", "--force");
    expect([own.status, own.stderr]).toEqual([2, expect.stringContaining("the one that it is made from")]);
    done("calibrate", folder, ...OBSERVED, ...VARY_N);
    writeFileSync(join(folder, "results/model.yaml"), "# mine");
    expect(study("calibrate", folder, ...OBSERVED, ...VARY_N).status).toBe(2);
    expect(existsSync(join(folder, "results/calibration.journal"))).toBe(false);
    done("calibrate", folder, ...OBSERVED, ...VARY_N, "--force");
    expect(readFileSync(join(folder, "results/model.yaml.bak"), "utf8")).toBe("# mine");
  });
});
