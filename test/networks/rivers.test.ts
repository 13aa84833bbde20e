import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cascade } from "../../scripts/networks/cascade.js";
import { imjin } from "../../scripts/networks/imjin.js";
import { yom } from "../../scripts/networks/yom.js";
import { bedOf } from "../../src/model/input/elements/section.js";
import { loadModel, outputTimes, Simulation } from "../support/engine.js";

const [HOUR, DAY] = [3600, 86_400];

async function runNetwork(name) {
  const simulation = new Simulation(await loadModel(`networks/${name}`));
  const rows = Object.fromEntries(simulation.gauges.map(({ id }) => [id, []]));
  for (const time of outputTimes(simulation.timing)) {
    simulation.runTo(time);
    for (const { id, stage, discharge } of simulation.gauges) rows[id].push({ time, stage, discharge });
  }
  const { peaks } = simulation.outcome();
  return { rows, peak: Object.fromEntries(peaks.map((peak) => [peak.gauge.id, peak])) };
}

const gaps = ({ sections }) => sections.slice(1).map(({ chainage }, index) => chainage - sections[index].chainage);
const roughness = ({ sections }) => sections.flatMap(({ shape }) => shape.roughness.map(({ manning }) => manning));
const bounds = (values) => [Math.min(...values), Math.max(...values)];
const rises = ({ sections }) => sections.slice(1).filter((section, index) => bedOf(section) > bedOf(sections[index]));

test.each(Object.entries({ cascade, imjin, yom }))(
  "the files of %s are what the generator writes",
  (name, generate) => {
    const files = generate();
    // Synthetic observations come from a run, and are tested by the calibration that finds its roughness again.
    const committed = readdirSync(`networks/${name}`).filter((file) => /^(?!synthetic-).*\.csv$/.test(file));
    expect(committed.sort()).toEqual(Object.keys(files).sort());
    for (const file of committed) expect(readFileSync(`networks/${name}/${file}`, "utf8"), file).toBe(files[file]);
    expect(Object.values(files).join("").length).toBeLessThan(200_000);
  },
);

describe("the Im-jin", () => {
  test("keeps the published layout", async () => {
    const { reaches, nodes, time } = await loadModel("networks/imjin");
    const stem = reaches.slice(0, 3);
    expect(stem.map(({ sections }) => bounds(sections.map(({ chainage }) => chainage)))).toEqual([
      [0, 13_500],
      [13_500, 67_300],
      [67_300, 79_500],
    ]);
    expect(reaches.slice(3).map(({ id, to }) => [id, to])).toEqual([
      ["han-tan", stem[0].to],
      ["han", stem[1].to],
    ]);
    expect(bounds(reaches.flatMap(gaps))).toEqual([100, 100]);
    expect(bounds(reaches.flatMap(roughness))).toEqual([0.02, 0.038]);
    expect(reaches.flatMap(({ laterals }) => laterals)).toHaveLength(4);
    expect(nodes.map(({ type }) => type)).toEqual(["stage", "stage", "inflow", "junction", "junction", "stage"]);
    expect(time.duration).toBe(4 * DAY);
    for (const reach of reaches) expect(rises(reach).length, reach.id).toBeGreaterThan(reach.sections.length / 5);
  });

  test("is tidal up to Tong-il until the flood comes", async () => {
    const { rows, peak } = await runNetwork("imjin");
    const least = (gauge, from, to) =>
      Math.min(...rows[gauge].filter(({ time }) => time >= from && time <= to).map(({ discharge }) => discharge));
    expect(least("Tong-il", 0, DAY)).toBeLessThan(-2000);
    expect(least("Tong-il", 30 * HOUR, 3 * DAY)).toBeGreaterThan(5000);
    expect(least("Juk-seong", 0, DAY)).toBeGreaterThan(300);
    expect(peak["Juk-seong"].discharge).toBeGreaterThan(
      Math.max(peak["Gun-nam"].discharge, peak["Jeon-gok"].discharge),
    );
    expect(peak["Tong-il"].dischargeTime).toBeGreaterThan(peak["Juk-seong"].dischargeTime);
  });
});

describe("the Yom", () => {
  test("keeps the published layout", async () => {
    const { reaches, time } = await loadModel("networks/yom");
    const [reach] = reaches;
    expect(reach.sections).toHaveLength(45);
    for (const gap of gaps(reach)) expect(Math.abs(gap - 2000)).toBeLessThanOrEqual(500);
    expect(bounds(roughness(reach))).toEqual([0.025, 0.025]);
    expect(rises(reach).length).toBeGreaterThan(3);
    expect(time.duration).toBe(14 * DAY);
  });

  test("starts from the published state, and peaks at Y1C on 4 September", async () => {
    const { rows, peak } = await runNetwork("yom");
    expect(rows.Y20[0].stage).toBeCloseTo(183.14, 1);
    expect(rows.Y20[0].discharge).toBeCloseTo(63.68, 6);
    expect(rows.Y1C[3 * 24].discharge).toBeLessThan(80);
    expect(Math.floor(peak.Y1C.dischargeTime / DAY)).toBe(8);
    expect(peak.Y1C.discharge).toBeLessThan(peak.Y20.discharge);
    expect(rows.Y1C[11 * 24].discharge).toBeLessThan(peak.Y1C.discharge / 3);
  });
});
