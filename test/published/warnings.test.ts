import { expect, test } from "vitest";
import { normalDepth } from "../support/models.js";
import { evenly, flume } from "./flume.js";

test.each(["tvd-maccormack", "eno", "compact-maccormack", "jin-wen"])("%s warns of a ragged bed", (scheme) => {
  const pool = { scheme, x: evenly(0, 1000, 20), width: 10, manning: 0.03, stage: 2, discharge: 0.01, duration: 60 };
  expect(flume({ ...pool, bed: (x) => (x % 100 === 0 ? 0.5 : 0) }).codes).toContain("scheme-accuracy");
  expect(flume({ ...pool, bed: (x) => 0.5 - x / 2000 }).codes).not.toContain("scheme-accuracy");
});

test.each(["hydrostatic", "waf", "dg2", "head-preserving", "lee-hll", { type: "avb-roe", balance: "level" }])(
  "on sections too far apart, %j is near normal depth or warns",
  (scheme) => {
    const channel = { width: 10, manning: 0.03, slope: 0.002 };
    const normal = normalDepth(channel, 15);
    for (const intervals of [1, 4]) {
      const length = 500 * intervals;
      const { depths, codes } = flume({
        ...channel,
        scheme,
        x: evenly(0, length, intervals),
        bed: (x) => channel.slope * (length - x),
        duration: 60,
        inlet: { type: "inflow", discharge: 15 },
        outlet: { type: "stage", stage: normal },
      });
      const worst = Math.max(...depths.map((depth) => Math.abs(depth / normal - 1)));
      expect(codes.includes("scheme-accuracy"), `${worst}`).toBe(worst > 0.05);
    }
  },
);

test("from a given start, an abrupt narrowing is warned of, and a gradual one is not", () => {
  const ends = { inlet: { type: "inflow", discharge: 20 }, outlet: { type: "stage", stage: 1.5 } };
  const plan = { scheme: "hydrostatic", x: evenly(0, 1000, 100), stage: 1.5, discharge: 20, duration: 600, ...ends };
  expect(flume({ ...plan, width: (x) => (Math.abs(x - 500) < 50 ? 7 : 20) }).codes).toContain("scheme-accuracy");
  expect(flume({ ...plan, width: (x) => 7 + Math.abs(x - 500) / 40 }).codes).not.toContain("scheme-accuracy");
});
