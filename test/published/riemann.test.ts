// The options of the Godunov-type schemes, and what they must do beyond their abilities.
import { describe, expect, test } from "vitest";
import { LIMITERS } from "../../src/model/published.js";
import { RIEMANN_PRESETS } from "../../src/reaches/published/riemann/presets.js";
import { expectWithin, expectWithinShare } from "../support/expect.js";
import { normalDepth, spread } from "../support/models.js";
import { damBreak, depthWithEnergy, largestError, orderOf, relativeL1 } from "./exact.js";
import { evenly, flume, G, jump } from "./flume.js";
import { smoothWaveError } from "./smooth-wave.js";

const fastest = Object.entries(RIEMANN_PRESETS).map(([type, { mostCourant }]) => ({ type, courant: mostCourant }));

function damBreakError(scheme, tailwater) {
  const { x, depths } = flume({ scheme, x: evenly(0, 100, 200), duration: 6, stage: jump(50, 1, tailwater) });
  const exact = x.map((own) => damBreak(1, tailwater)((own - 50) / 6).depth);
  return relativeL1(depths, exact);
}

describe.each(fastest)("$type at its highest Courant number", (scheme) => {
  test("a dam break of depths 1 and 0.01", () => {
    expect(damBreakError(scheme, 0.01)).toBeLessThan(0.02);
  });

  test.each([5e-4, 5e-3])("a river with 500 m between sections and a slope of %f stays at normal depth", (slope) => {
    const channel = { width: 20, manning: 0.03, slope };
    const normal = normalDepth(channel, 30);
    const { depths } = flume({
      ...channel,
      scheme,
      x: evenly(0, 10000, 20),
      bed: (x) => slope * (10000 - x),
      duration: 50000,
      inlet: { type: "inflow", discharge: 30 },
      outlet: { type: "stage", stage: 1.02 * normal },
    });
    for (const depth of depths.slice(0, 15)) expectWithinShare(depth, normal, 0.01);
  });

  test("flow over a step is the mirror of flow the other way", () => {
    const [forth, back] = [1, -1].map((sign) =>
      flume({
        scheme,
        x: evenly(-20, 20, 41),
        bed: (x) => (sign * x > 0 ? 0.5 : 0),
        stage: (x) => (sign * x > -5 ? 1.5 : 2),
        discharge: 0.1 * sign,
        manning: 0.02,
        duration: 5,
      }),
    );
    expect(largestError(forth.stages, back.stages.toReversed())).toBeLessThan(1e-9);
  });
});

test.each(["muscl-hancock", "evr", "surface-gradient"])("%s is sharper with any other limiter than minmod", (type) => {
  const [bluntest, ...others] = LIMITERS.map((limiter) => damBreakError({ type, limiter }, 0.5));
  expect(bluntest).toBeLessThan(0.01);
  for (const error of others) expect(error).toBeLessThan(bluntest);
});

test("kurganov-petrova is sharper with a greater theta", () => {
  const [blunt, sharp] = [1, 2].map((theta) => damBreakError({ type: "kurganov-petrova", theta }, 0.5));
  expect(sharp).toBeLessThan(blunt);
});

test.each(["source-upwind", "hydrostatic"])("%s has the second order when asked, and keeps still water", (type) => {
  const scheme = { type, order: 2 };
  const [coarse, fine] = [160, 320].map((cells) => smoothWaveError(scheme, cells).error);
  expect(orderOf(coarse, fine)).toBeGreaterThan(1.8);
  const lake = { x: evenly(0, 40, 40), bed: Math.sin, width: (x) => 3 + Math.cos(2 * x), stage: 2, duration: 50 };
  expect(spread(flume({ ...lake, scheme }).stages)).toBeLessThan(1e-12);
});

test.each(["complete", "mass-energy"])("jin-wen, %s, keeps the head across a step between two sections", (form) => {
  const { depths } = flume({
    scheme: { type: "jin-wen", form },
    x: evenly(0, 20, 21),
    bed: jump(10, 0, 1),
    stage: 3,
    discharge: 4,
    duration: 200,
    inlet: { type: "inflow", discharge: 4 },
    outlet: { type: "stage", stage: 3 },
  });
  expectWithin(depths[3], depthWithEnergy(4, 3 + 2 ** 2 / (2 * G)), 1e-6);
});

test("surface-gradient lets water fall freely from a step", () => {
  const { depths } = flume({
    scheme: "surface-gradient",
    x: evenly(0, 20, 41),
    bed: jump(10, 2, 0),
    stage: jump(10, 2.8, 1),
    duration: 200,
    inlet: { type: "inflow", discharge: 1 },
    outlet: { type: "stage", stage: 1 },
  });
  // Without friction, the flow on a level step tends to critical from above.
  expectWithinShare(depths[10], Math.cbrt(1 / G), 0.05);
});
