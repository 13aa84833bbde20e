import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Spreads } from "../../src/studies/ensemble/statistics.js";
import { workbookParts, zipped } from "../formats/tables.js";
import { canal, drainedCanal, pool } from "../report/models.js";
import { thalweg } from "../support/command.js";
import { range } from "../support/models.js";
import { done, expectRefused, filesIn, folderWith, study, uniformStage } from "./support.js";

const FLOWS = "nodes.source.discharge";
const near = (value, digits = 3) => expect.closeTo(value, digits);
const numbers = (rows, column) => rows.map((row) => Number(row[column]));
const withTable = (model, table, files = {}) => folderWith(model, { "members.csv": table, ...files });
const MEMBERS = [".", "--members", "members.csv"];

describe("an ensemble of uniform flows", () => {
  test("has Manning's stages as its peaks and quantiles, and counts those above a level", () => {
    const warningLevels = { low: 0, middle: uniformStage(35), high: 99 };
    const model = canal({ gauges: { bridge: { reach: "canal", at: 400, warningLevels } } });
    const run = done(
      "ensemble",
      withTable(model, `${FLOWS}\n30\n10\n50\n20\n40\n`),
      ...MEMBERS,
      "--quantiles",
      "0,50,87.5",
    );
    expect(numbers(run.csv("peaks.csv"), "peak_stage_m")).toEqual(
      [30, 10, 50, 20, 40].map((flow) => near(uniformStage(flow))),
    );
    const rows = run.csv("quantiles.csv");
    expect(numbers(rows, "elapsed_s")).toEqual(range(7).map((row) => 1200 * row));
    expect(["p00", "p50", "p87.5", "mean"].map((name) => Number(rows[6][`discharge_${name}_m3s`]))).toEqual(
      [10, 30, 45, 30].map((flow) => near(flow)),
    );
    expect(Number(rows[6]["stage_p87.5_m"])).toBeCloseTo((uniformStage(40) + uniformStage(50)) / 2, 3);
    expect(numbers(run.csv("warning-levels.csv"), "chance")).toEqual([1, 0.4, 0]);
    expect(Object.keys(filesIn(run.folder, "results")).sort()).toEqual([
      "ensemble.json",
      "exceedance.csv",
      "members.csv",
      "peaks.csv",
      "quantiles.csv",
      "report.html",
      "warning-levels.csv",
    ]);
  });

  test("is solved for steady flow if it has no time, profile by profile", () => {
    const profiles = { low: { discharge: { canal: 5 } }, high: { discharge: { canal: 40 } } };
    const run = done(
      "ensemble",
      withTable(canal({ time: undefined, profiles }), "reaches.canal.manning\n0.02\n0.04\n"),
      ...MEMBERS,
    );
    expect(run.csv("peaks.csv").map((row) => [row.profile, Number(row.peak_stage_m)])).toEqual(
      [0.02, 0.04].flatMap((n) => [
        ["low", near(uniformStage(5, n))],
        ["high", near(uniformStage(40, n))],
      ]),
    );
  });

  test("takes files of inflow from beside its table, with the model's own settings, and a multiplier on top", () => {
    const model = canal();
    model.nodes.source.discharge = { file: "usual.csv", columns: ["time_h", "b"] };
    const flows = (b) => `time_h,a,b\n0,1,${b}\n9,1,${b}\n`;
    const folder = folderWith(model, { "usual.csv": flows(20) });
    mkdirSync(join(folder, "today"));
    const files = {
      "m.csv": `name,${FLOWS}*,${FLOWS}\nx,1,x.csv\ny,2,y.csv\nz,3,usual.csv\n`,
      "x.csv": flows(7),
      "y.csv": flows(9),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, "today", name), text);
    const run = done("ensemble", folder, ".", "--members", "today/m.csv");
    expect(numbers(run.csv("peaks.csv"), "peak_discharge_m3s")).toEqual([7, 18, 60].map((flow) => near(flow)));
  });
});

test("the chance through time follows pools that rise at known rates", () => {
  const model = pool({ gauge: { warningLevels: { alarm: 12.5 } } });
  const run = done("ensemble", withTable(model, "nodes.pool.inflow*\n0.5\n1\n1.5\n2\n"), ...MEMBERS);
  expect(numbers(run.csv("exceedance.csv"), "chance")).toEqual([0, 0, 0.5, 0.75, 0.75, 0.75, 0.5, 0, 0]);
  expect(run.csv("peaks.csv")[1].stage_time).toBe("2021-03-14T04:00:00+09:00");
});

test("members go on from a saved state, and their peaks leave out what came before it", () => {
  const folder = withTable(pool({ gauge: { warningLevels: { alarm: 13.5 } } }), "nodes.pool.inflow*\n1\n2\n");
  thalweg(folder, "run", ".", "--save-at", "6 h", "--save-state", "now.state", "--out", "before");
  const run = done("ensemble", folder, ...MEMBERS, "--from-state", "now.state", "--quantiles", "0,100");
  expect(numbers(run.csv("peaks.csv"), "peak_stage_m")).toEqual([near(12), near(12)]);
  expect(numbers(run.csv("quantiles.csv"), "stage_p00_m")).toEqual([12, 10, 8].map((stage) => near(stage)));
  expect(run.csv("warning-levels.csv")[0].chance).toBe("0");
  const other = study("ensemble", folder, ".", "--vary", "nodes.pool.area=1000..2000", "--from-state", "now.state");
  expect([other.status, other.stderr]).toEqual([2, expect.stringContaining("other geometry")]);
});

test("a failed member is listed and counted in every file", () => {
  const model = drainedCanal();
  model.gauges.bridge.warningLevels = { any: 5 };
  const run = study(
    "ensemble",
    withTable(model, `member,${FLOWS}*\nstill,0\ndrained,1\nslow,0.001\nslower,0.0001\n`),
    ...MEMBERS,
  );
  expect([run.status, run.stderr]).toEqual([1, expect.stringContaining('Member "drained" failed')]);
  expect(run.facts()).toMatchObject({
    status: "incomplete",
    members: 4,
    finished: 3,
    failed: 1,
    failures: [{ member: "drained" }],
  });
  for (const file of ["members.csv", "peaks.csv"])
    expect(run.csv(file).map(({ status }) => status)).toEqual(["complete", "failed", "complete", "complete"]);
  expect(new Set(run.csv("quantiles.csv").map(({ members, failed }) => `${members}+${failed}`))).toEqual(
    new Set(["3+1"]),
  );
  expect(run.csv("warning-levels.csv")[0]).toMatchObject({ chance: "1", chance_least: "0.75", chance_most: "1" });
});

describe("a sample", () => {
  test("has one member in each stratum, and its own table gives the same results", () => {
    const folder = folderWith(canal());
    const vary = [".", "--vary", `${FLOWS}=10..30`, "reaches.canal.manning=loguniform(0.01,0.1)", "--count", "10"];
    const run = done("ensemble", folder, ...vary);
    const [table, peaks, rows] = [run.text("members.csv"), run.text("peaks.csv"), run.csv("members.csv")];
    const strata = (column, share) => numbers(rows, column).map((value) => Math.floor(10 * share(value)));
    const [flows, roughnesses] = [
      strata(FLOWS, (flow) => (flow - 10) / 20),
      strata("reaches.canal.manning", (n) => Math.log10(n) + 2),
    ];
    expect([flows.toSorted(), roughnesses.toSorted()]).toEqual([range(10), range(10)]);
    expect(flows).not.toEqual(roughnesses);
    expect(study("ensemble", folder, ".", "--members", "results/members.csv").stderr).toContain(
      "would replace this table",
    );
    writeFileSync(join(folder, "members.csv"), table);
    expect(done("ensemble", folder, ...MEMBERS).text("peaks.csv")).toBe(peaks);
    expect(done("ensemble", folder, ...vary, "--seed", "2").text("members.csv")).not.toBe(table);
  });
});

test.each([
  ["semicolons and decimal commas", "\uFEFFMember;reaches.canal.manning\r\na;0,02\r\n\r\nb;0,045\r\n;\r\n"],
  ["one column of decimal commas", "reaches.canal.manning\n0,02\n0,045\n"],
  ["an index without a heading", ',"reaches.canal.manning"\n0,2e-2\n1, 0.045\n'],
  ["a title, a comment and tabs", "Roughness members\n# by hand\nid\treaches.canal.manning\n1\t.02\n2\t.045"],
  ["two columns of names, and remarks", ",name,reaches.canal.manning,Remarks\n0,a,0.02,\n1,b,0.045,rough\n"],
  ["a workbook", zipped(workbookParts({ Sheet1: [["reaches.canal.manning"], [0.02], [0.045]] }))],
])("a table of members with %s reads as a clean one", (_, table) => {
  const rows = done("ensemble", withTable(canal(), table), ...MEMBERS, "--no-report").csv("members.csv");
  expect(numbers(rows, "reaches.canal.manning")).toEqual([0.02, 0.045]);
});

test("members that differ only where no gauge feels it give a warning", () => {
  const model = pool();
  model.nodes.pond = { type: "reservoir", area: 1000, floor: 0, initialStage: 1 };
  expect(done("ensemble", withTable(model, "nodes.pond.area\n10\n20\n"), ...MEMBERS).stderr).toContain(
    "their results do not",
  );
});

test("names stay text in a spreadsheet", () => {
  const run = done("ensemble", withTable(canal({ gauge: "=1+1" }), `member,${FLOWS}\n@SUM(A1),5\n`), ...MEMBERS);
  expect(run.csv("peaks.csv")[0]).toMatchObject({ member: "'@SUM(A1)", gauge: "'=1+1" });
});

describe("before any run, an ensemble refuses", () => {
  test.each([
    [
      "a misspelt name",
      "reaches.canel.manning\n0.03\n",
      'members.csv:1: "reaches" has no entry "canel". Did you mean "canal"?',
    ],
    ["a misspelt key", "reaches.canal.maning\n0.03\n", 'Did you mean "manning"?'],
    [
      "a value that the model does not take",
      "reaches.canal.manning\n0.03\n-1\n",
      "members.csv:3: reaches.canal.manning",
    ],
    ["an empty cell", `member,${FLOWS}\na,1\nb,\n`, "members.csv:3: There is no value"],
    ["a missing file", `${FLOWS}\nnone.csv\n`, 'members.csv:2: Cannot use "none.csv"'],
    ["a name that repeats", `member,${FLOWS}\na,1\na,2\n`, 'Line 2 has a member "a" too'],
    ["two columns for one value", "reaches.*.manning,reaches.canal.manning\n0.02,0.03\n", "is given by"],
    ["members with other times", "time.duration\n1 h\n", "changes the run's times"],
    ["a table without headings", "0.02\n0.03\n", "has no path as its heading"],
  ])("%s", (_, table, message) => {
    const folder = withTable(canal(), table);
    expectRefused(study("ensemble", folder, ...MEMBERS), folder, message);
  });

  test.each([
    [[], "has no members"],
    [["--vary", `${FLOWS}*=normal(1,0.6)`], "draws a multiplier below 0"],
    [["--members", "a.csv", "--members", "b.csv"], "only once"],
    [["--vary", `${FLOWS}=30..10`], "Write the lower number first"],
    [["--vary", `${FLOWS}=normal(5)`], "Write normal(MEAN, SD)"],
    [["--vary", "reaches.canal.manning=normal(0.01,0.1)"], "member"],
    [["--vary", `${FLOWS}=1..2`, "--shard", "3/2"], "K is from 1 to N"],
    [["--vary", `${FLOWS}=1..2`, "--quantiles", "0.05,0.95"], "percentages"],
  ])("the options %j", (args, message) => {
    const folder = folderWith(canal());
    expectRefused(study("ensemble", folder, ".", ...args), folder, message);
  });

  test("a value that changes nothing", () => {
    const model = canal();
    for (const section of model.reaches.canal.sections) section.manning = 0.03;
    const folder = folderWith(model);
    expectRefused(
      study("ensemble", folder, ".", "--vary", "reaches.canal.manning=0.02..0.04"),
      folder,
      '"reaches.canal.manning*"',
    );
  });

  test("an inflow that steady profiles do not use, and names the path that they do", () => {
    const profiles = { low: { discharge: { canal: 5 } }, high: { discharge: { canal: 40 } } };
    const folder = withTable(canal({ time: undefined, profiles }), "profiles.*.discharge*\n2\n");
    expectRefused(study("ensemble", folder, ".", "--vary", `${FLOWS}*=0.5..2`), folder, '"profiles.*.discharge*"');
    expect(numbers(done("ensemble", folder, ...MEMBERS).csv("peaks.csv"), "peak_discharge_m3s")).toEqual([10, 80]);
  });

  test("a start that a saved state replaces", () => {
    const folder = folderWith(pool());
    thalweg(folder, "run", ".", "--save-at", "1 h", "--save-state", "now.state", "--out", "before");
    const run = study("ensemble", folder, ".", "--vary", "nodes.pool.initialStage=9..11", "--from-state", "now.state");
    expectRefused(run, folder, "takes the place of the model's own start");
  });

  test("to replace the user's own table", () => {
    const folder = withTable(canal(), `${FLOWS}\n5\n`);
    const { status, stderr } = thalweg(folder, "ensemble", ".", "--vary", `${FLOWS}=1..2`, "--out", ".");
    expect([status, stderr]).toEqual([2, expect.stringContaining("which no run wrote")]);
    expect(readFileSync(join(folder, "members.csv"), "utf8")).toBe(`${FLOWS}\n5\n`);
  });
});

test("spreads are read in blocks of any size", () => {
  const results = {
    numbers: (key, first, count) =>
      Float64Array.from(range(7).slice(first, first + count), (column) => column * Number(key)),
  };
  for (const held of [1, 6, 100]) {
    const spreads = new Spreads(results, ["3", "1", "2"], 7, held);
    expect(range(7).map(() => spreads.next().quantile(75))).toEqual(range(7).map((column) => 2.5 * column));
  }
});
