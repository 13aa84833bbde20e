import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { drainedCanal, pool } from "../report/models.js";
import { blankCharts, openReport } from "../report/tour.js";
import { hasBrowser, openBrowser } from "../support/browser.js";
import { thalweg } from "../support/command.js";
import { done, folderWith, study } from "./support.js";

describe.skipIf(!hasBrowser)("the report of a study", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await openBrowser();
  }, 60_000);
  afterAll(() => browser?.close());

  async function read({ folder }) {
    const { page, faults } = await openReport(browser, join(folder, "results/report.html"));
    const [text, charts] = [await page.locator("body").innerText(), await page.locator(".chart").count()];
    const blank = await blankCharts(page);
    await page.close();
    expect(faults).toEqual([]);
    return { text: text.replace(/\s+/g, " "), charts, blank };
  }

  test("draws a fan, and gives the chances, with names as text", async () => {
    const model = pool({ gauge: { warningLevels: { "<img src=x>": 15 } } });
    const run = done(
      "ensemble",
      folderWith(model, { "m.csv": "nodes.pool.inflow*\n0.5\n1\n1.5\n2\n" }),
      ".",
      "--members",
      "m.csv",
    );
    const { text, charts } = await read(run);
    expect(text).toContain("staff <img src=x> 15.000 2 50.0%");
    expect(text).toContain("staff 12.000 12.300 13.500 15.000 16.500 17.700 18.000");
    expect([charts, text.includes("5 to 95%")]).toEqual([2, true]);
    expect(thalweg(run.folder, "report", "results").stderr).toContain("is of a study");
  });

  test.each([
    ["1\n0\n", "1 of 2 members failed"],
    ["1\n", "1 of 1 member failed"],
  ])("shows failed members first: %j", async (rows, banner) => {
    const { text } = await read(
      study(
        "ensemble",
        folderWith(drainedCanal(), { "m.csv": `nodes.source.discharge*\n${rows}` }),
        ".",
        "--members",
        "m.csv",
      ),
    );
    expect(text).toContain(`Incomplete. ${banner}`);
  });

  test("shows a calibration before and after, with its doubts", async () => {
    const files = { "s.csv": "time_h,staff\n0,10\n2,13\n4,16\n6,13\n", "m.csv": "name,gauge,stage\nwall,staff,16\n" };
    const flags = ["--stages", "s.csv", "--marks", "m.csv", "--vary", "nodes.pool.inflow*=0.5..1.25"];
    const { text, charts, blank } = await read(done("calibrate", folderWith(pool(), files), ".", ...flags));
    expect(text).toContain("On its upper bound");
    expect(text).toContain("wall Calibration 16.000 −2.000 −1.000");
    expect([charts, blank]).toEqual([1, 0]);
  });
});
