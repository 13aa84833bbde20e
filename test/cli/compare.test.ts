import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { STEADY_SCHEMES, UNSTEADY_SCHEMES } from "../../src/model/published.js";
import { openReport } from "../report/tour.js";
import { hasBrowser, openBrowser } from "../support/browser.js";
import { modelFolder, thalweg } from "../support/command.js";
import { expectWithin } from "../support/expect.js";
import { prism } from "../support/models.js";

const flood = [
  [0, 10],
  [600, 40],
  [1800, 10],
];

function canal({ slope = 5e-4, sideSlope = 0, discharge = flood, mouth = { type: "normal-depth", slope } } = {}) {
  const sections = prism({ length: 1000, intervals: 20, bed: 20, slope, width: 10, sideSlope });
  return {
    time: { duration: 1800, output: 60 },
    nodes: { source: { type: "inflow", discharge }, mouth },
    reaches: { canal: { from: "source", to: "mouth", manning: 0.025, sections } },
    gauges: { "=bridge": { reach: "canal", at: 500 } },
  };
}

const compare = (folder, schemes, ...more) =>
  thalweg(folder, "compare", ".", "--schemes", schemes, "--out", "results", ...more);

test("each scheme's folder is that of its own run, and the table has their differences", () => {
  const folder = modelFolder(canal());
  const { status, stdout, csv, text } = compare(folder, "auto, hydrostatic,lee-hll");
  expect(status).toBe(0);
  expect(stdout).toContain("Against auto");
  thalweg(folder, "run", ".", "--scheme", "hydrostatic", "--out", "results/alone");
  expect(text("hydrostatic/gauges.csv")).toBe(text("alone/gauges.csv"));

  const rows = csv("comparison.csv");
  expect(rows.map(({ gauge, scheme }) => `${gauge} ${scheme}`)).toEqual(
    ["auto", "hydrostatic", "lee-hll"].map((scheme) => `'=bridge ${scheme}`),
  );
  for (const { scheme, ...row } of rows.slice(1)) {
    const [base, own] = ["auto", scheme].map((name) => csv(`${name}/gauges.csv`));
    const gaps = own.map(({ stage_m }, index) => stage_m - base[index].stage_m);
    const largest = gaps.reduce((most, gap) => (Math.abs(gap) > Math.abs(most) ? gap : most));
    expect(Math.abs(largest)).toBeGreaterThan(1e-4);
    expectWithin(Number(row.largest_stage_difference_m), largest, 2e-6);
    expectWithin(Number(row.rms_stage_difference_m), Math.hypot(...gaps) / Math.sqrt(gaps.length), 2e-6);
    expectWithin(Number(row.peak_stage_change_m), row.peak_stage_m - rows[0].peak_stage_m, 2e-6);
  }
});

test.skipIf(!hasBrowser)("the report has the hydrographs, their differences and their cost", async () => {
  const folder = modelFolder(canal());
  compare(folder, "auto,hydrostatic");
  const browser = await openBrowser();
  try {
    const { page, faults } = await openReport(browser, join(folder, "results/report.html"), 1200);
    expect(await page.getByRole("group", { name: "Cost" }).locator("tbody tr").count()).toBe(2);
    expect(await page.getByRole("group", { name: "Differences from auto" }).textContent()).toContain("=bridge");
    expect(await page.locator("#hydrographs figcaption span").allTextContents()).toEqual(
      ["Stage (m)", "Discharge", "Stage less that of auto", "Discharge less that of auto"].map((title) =>
        expect.stringContaining(title),
      ),
    );
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});

test("a scheme that fails is marked, and the others still run", () => {
  // The canal drains, which tvd-maccormack cannot follow.
  const discharge = [
    [0, 10],
    [100, 0],
    [1800, 0],
  ];
  const model = canal({ slope: 0.004, discharge });
  model.reaches.canal.laterals = [{ from: 0, to: 200, discharge: -0.5 }];
  const { status, stdout, csv } = compare(modelFolder(model), "auto,tvd-maccormack,godunov", "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).runs.map(({ complete }) => complete)).toEqual([true, false, true]);
  expect(csv("comparison.csv").map((row) => [row.status, row.peak_stage_change_m === ""])).toEqual([
    ["complete", true],
    ["incomplete", true],
    ["complete", false],
  ]);
});

test("steady schemes are compared with the energy equation", () => {
  const folder = modelFolder(canal({ mouth: { type: "stage", stage: 21.5 } }));
  const { status, csv } = compare(folder, "auto,engquist-osher,pseudo-time");
  expect(status).toBe(0);
  for (const row of csv("comparison.csv").slice(1)) {
    expect(Number(row.peak_stage_change_m)).not.toBe(0);
    expectWithin(Number(row.peak_stage_change_m), 0, 0.02);
  }
});

test.each([
  ["auto,lee-hl", 'Did you mean "lee-hll"'],
  ["auto", "two or more"],
  ["godunov,godunov", "named twice"],
  ["auto,hydrostatic", "hydrostatic takes only rectangular sections"],
  ["pseudo-time,lee-hll", "the energy equation's"],
])("--schemes %s is refused before anything runs", (schemes, words) => {
  const folder = modelFolder(canal({ sideSlope: 2 }));
  const { status, stderr } = compare(folder, schemes);
  expect([status, existsSync(join(folder, "results"))]).toEqual([2, false]);
  expect(stderr).toContain(words);
});

test.each(["report.html", "comparison.csv"])("a user's own %s is not replaced", (name) => {
  const folder = modelFolder(canal());
  mkdirSync(join(folder, "results"));
  writeFileSync(join(folder, "results", name), "mine");
  expect(compare(folder, "auto,preissmann").status).toBe(2);
  expect(readFileSync(join(folder, "results", name), "utf8")).toBe("mine");
});

test("`schemes` lists every published scheme", () => {
  const folder = modelFolder();
  const names = Object.keys({ ...UNSTEADY_SCHEMES, ...STEADY_SCHEMES });
  const lines = thalweg(folder, "schemes").stdout.split("\n");
  expect(lines.slice(1, 1 + names.length).map((line) => line.split(" ")[0])).toEqual(names);
  const { unsteady, steady } = JSON.parse(thalweg(folder, "schemes", "--json").stdout);
  expect([...unsteady, ...steady].map(({ name }) => name)).toEqual(names);
  const natural = unsteady.filter(({ name }) => /^(lee-|ying-wang|catella)/.test(name));
  expect(natural.map(({ sections }) => sections)).toEqual(Array(7).fill("surveyed"));
});

test("a scheme for steady flow is refused for a run, and a model beyond a scheme by `check`", () => {
  const folder = modelFolder(canal({ sideSlope: 2 }));
  const run = thalweg(folder, "run", ".", "--scheme", "pseudo-time");
  expect([run.status, run.stderr]).toEqual([2, expect.stringContaining("thalweg steady")]);
  const check = thalweg(folder, "check", ".", "--scheme", "eno");
  expect([check.status, check.stderr]).toEqual([2, expect.stringMatching(/reaches\.canal\.scheme: eno .*"lee-hll"/)]);
  const steady = thalweg(folder, "steady", ".", "--scheme", "eno");
  expect([steady.status, steady.stderr]).toEqual([0, expect.stringContaining("eno is used only in a run")]);
});

test("the code of a plain run holds none of the published schemes", () => {
  const scripts = readdirSync("dist/command").filter((name) => name.endsWith(".js"));
  const holding = scripts.filter((name) =>
    readFileSync(join("dist/command", name), "utf8").includes("Kurganov and Petrova's"),
  );
  expect(holding).toEqual([expect.not.stringMatching(/^(main|usual)\.js$/)]);
});
