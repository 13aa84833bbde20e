// The options of waf, dg1 and dg2, and what head-preserving and the Galerkin beds promise beyond the shared abilities.
import { describe, expect, test } from "vitest";
import { PRESETS } from "../../src/reaches/published/presets.js";
import { expectWithin, expectWithinShare } from "../support/expect.js";
import { randomNumbers, spread } from "../support/models.js";
import { damBreak, depthWithEnergy, largestError, orderOf, relativeL1 } from "./exact.js";
import { centres, evenly, flume, G, jump } from "./flume.js";
import { smoothWaveError } from "./smooth-wave.js";

const VARIANTS = [
  [{ type: "waf", order: 1 }, 1],
  ...["roe", "lax-friedrichs", "waf"].map((flux) => [{ type: "dg1", flux }, 2]),
  [{ type: "dg1", limited: false }, 2],
  ...["ckl", "hsr", "pcl", "pcn"].map((bedStep) => [{ type: "dg2", bedStep }, 3]),
  [{ type: "dg2", limited: false }, 3],
];

describe.each(VARIANTS)("%j", (variant, order) => {
  const scheme = { ...variant, courant: PRESETS[variant.type].mostCourant };

  test(`is of order ${order}`, () => {
    const [coarse, fine] = [80, 160].map((cells) => smoothWaveError(variant, cells).error);
    expect(orderOf(coarse, fine)).toBeGreaterThan(order - 0.2);
  });

  test("follows a dam break through critical flow, the same in either direction", () => {
    const x = centres(0, 100, 100);
    const [down, up] = [jump(50, 1, 0.05), jump(50, 0.05, 1)].map((stage) => flume({ scheme, x, stage, duration: 8 }));
    const exact = x.map((own) => damBreak(1, 0.05)((own - 50) / 8).depth);
    expect(relativeL1(down.depths, exact)).toBeLessThan(0.03);
    expect(largestError(down.depths, up.depths.toReversed())).toBeLessThan(1e-6);
  });

  test("keeps a lake on a rough bed still, and a ripple on it small", () => {
    const random = randomNumbers(3);
    const x = evenly(0, 1000, 20).map((own) => own + 30 * random());
    const beds = x.map(() => 1.5 * random());
    const lake = { scheme, x, bed: (own) => beds[x.indexOf(own)], duration: 2000 };
    expect(spread(flume({ ...lake, stage: 2 }).stages)).toBeLessThan(1e-10);
    expect(spread(flume({ ...lake, stage: (own) => (own === x[7] ? 2.01 : 2) }).stages)).toBeLessThan(0.01);
  });
});

describe("a sill of one section", () => {
  const weirStage = depthWithEnergy(1, 1 + 1.5 * Math.cbrt(1 / G));
  const ends = { inlet: { type: "inflow", discharge: 1 }, outlet: { type: "stage", stage: 1.2 } };
  const plan = { x: evenly(0, 100, 10), bed: (own) => (own === 50 ? 1 : 0), stage: 1.5, discharge: 1, duration: 600 };
  const stageAbove = (scheme) => flume({ scheme, ...plan, ...ends }).stages[1];

  test.each(["head-preserving", "dg2", { type: "dg2", bedStep: "ckl" }])("is a weir to %j", (scheme) => {
    expectWithinShare(stageAbove(scheme), weirStage, 0.05);
  });

  test("loses no height in dg1's continuous bed", () => {
    expect(stageAbove("dg1")).toBeGreaterThan(weirStage);
  });
});

describe("head-preserving", () => {
  const scheme = "head-preserving";

  test("has the steady flow of the standard step, in rough rectangles 300 m apart", () => {
    const random = randomNumbers(4);
    const x = evenly(0, 6000, 20);
    const sections = x.map((own) => ({ bed: 0.5 * random() - own / 2000, width: 30 + 20 * random() }));
    const [discharge, manning] = [80, 0.035];
    const ends = { inlet: { type: "inflow", discharge }, outlet: { type: "stage", stage: 0 } };
    const section = (own) => sections[x.indexOf(own)];
    const { stages, depths, cellDischarges } = flume({ scheme, x, section, manning, duration: 20000, ...ends });
    const velocities = depths.map((depth, cell) => discharge / (depth * sections[cell].width));
    const heads = stages.map((stage, cell) => stage + velocities[cell] ** 2 / (2 * G));
    const slopes = sections.map(
      ({ width }, cell) => (manning * velocities[cell]) ** 2 * (1 / depths[cell] + 2 / width) ** (4 / 3),
    );
    for (let cell = 1; cell < x.length; cell++) {
      expectWithinShare(cellDischarges[cell], discharge, 1e-6);
      expectWithin(heads[cell - 1] - heads[cell], (300 * (slopes[cell - 1] + slopes[cell])) / 2, 1e-4);
    }
  });

  test("passes critical flow at a step that chokes a dam break", () => {
    const plan = { scheme, x: centres(0, 1000, 200), bed: jump(500, 0, 5), stage: jump(500, 15, 6), duration: 30 };
    const { depths, discharges } = flume(plan);
    // The exact solution of Delenne and Guinot's (2012) case.
    expectWithinShare(depths[90], 11.76497, 0.005);
    expectWithinShare(discharges[90], 32.6462, 0.005);
    expectWithinShare(depths[148], 4.14805, 0.005);
  });
});
