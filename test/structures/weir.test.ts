import fc from "fast-check";
import { expect, test } from "vitest";
import { Flow } from "../../src/structures/law.js";
import { weirLaw } from "../../src/structures/weir.js";

function over(fromLevel, toLevel) {
  const flow = new Flow();
  weirLaw({ crest: 10, length: 12, coefficient: 1.7 }).evaluate(fromLevel, toLevel, flow, false);
  return flow;
}

test("free, drowned, reversed, level and dry", () => {
  expect(over(14, 9).discharge).toBeCloseTo(163.2, 10);
  // A submergence of ¼ leaves (1 − ⅛)^0.385 = 0.949890 of it.
  expect(over(14, 11).discharge).toBeCloseTo(155.022, 3);
  expect(over(11, 14).discharge).toBeCloseTo(-155.022, 3);
  expect(over(12, 12).discharge).toBe(0);
  expect(over(9, Number.NEGATIVE_INFINITY).discharge).toBe(0);
});

test("its slopes are those of its discharge", () => {
  const level = fc.integer({ min: 900, max: 1500 }).map((centimetres) => centimetres / 100 + 0.003);
  fc.assert(
    fc.property(level, level, (from, to) => {
      fc.pre(from !== to);
      const { byFrom, byTo } = over(from, to);
      expect((over(from + 1e-7, to).discharge - over(from - 1e-7, to).discharge) / 2e-7).toBeCloseTo(byFrom, 3);
      expect((over(from, to + 1e-7).discharge - over(from, to - 1e-7).discharge) / 2e-7).toBeCloseTo(byTo, 3);
    }),
    { seed: 1 },
  );
});
