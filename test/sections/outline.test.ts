import { expect, test } from "vitest";
import { measureUnheld } from "../../src/kernels/shared/measure.js";
import { criticalStages } from "../../src/sections/depths.js";
import { buildOutline } from "../../src/sections/outline.js";
import { Wetted } from "../../src/sections/wetted.js";
import { randomNumbers, range } from "../support/models.js";
import { sectionOf } from "../support/sections.js";

test("where conveyance is taken never to fall, the formula's never does", () => {
  const random = randomNumbers(2);
  const wetted = new Wetted();
  let proven = 0;
  for (const _ of range(400)) {
    const side = (sign) => {
      let [station, elevation] = [0, 0];
      return range(3).map(() => {
        station += 20 * random() ** 2;
        elevation += 0.05 + random();
        return [sign * station, elevation];
      });
    };
    const points = [...side(-1).reverse(), [0, 0], ...side(1)];
    const { numbers, surelyRises } = buildOutline(sectionOf({ points }).source.shape, "panels");
    if (!surelyRises) continue;
    proven++;
    const conveyances = range(400).map((step) => {
      measureUnheld(numbers, step / 100, wetted);
      return wetted.conveyance;
    });
    expect(conveyances).toEqual(conveyances.toSorted((a, b) => a - b));
  }
  expect(proven).toBeGreaterThan(5);
  expect(proven).toBeLessThan(200);
});

test("a trapezoid's critical depth has a Froude number of 1, from a rectangle to a triangle", () => {
  for (const [width, sideSlope] of [
    [3, 0],
    [0, 2],
    [40, 0.5],
    [0.2, 6],
  ]) {
    for (const discharge of [1e-4, 1, 3e4]) {
      const depth = criticalStages(sectionOf({ bed: 0, width, sideSlope }), discharge, 9.81).control;
      const [area, top] = [depth * (width + sideSlope * depth), width + 2 * sideSlope * depth];
      expect((discharge ** 2 * top) / (9.81 * area ** 3)).toBeCloseTo(1, 6);
    }
  }
});
