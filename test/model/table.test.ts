import { expect, test } from "vitest";
import { corners, extendedValue, integral, valueAt, valueBefore } from "../../src/model/table.js";

const table = { x: [0, 10, 10, 20, 30, 40], y: [0, 10, 4, 4, 6, 9] };

test("a table is straight between rows, has two values on a step, and holds its ends", () => {
  expect([-5, 5, 10, 35, 50].map((x) => valueAt(table, x))).toEqual([0, 5, 4, 7.5, 9]);
  expect(valueBefore(table, 10)).toBe(10);
});

test("its integral is exact across rows, steps and ends", () => {
  expect(integral(table, 5, 25)).toBeCloseTo(37.5 + 40 + 22.5, 12);
  expect(integral(table, -10, 50)).toBeCloseTo(50 + 40 + 50 + 75 + 90, 12);
  expect(integral({ x: [0], y: [3] }, -1, 7)).toBe(24);
});

test("against stage it holds its first value below, and carries its last slope on above", () => {
  expect(extendedValue(table, -1)).toBe(0);
  expect(extendedValue(table, 50)).toBeCloseTo(12, 12);
});

test("its corners are its steps and the changes in its direction, not every bend", () => {
  expect(corners(table)).toEqual([
    { at: 10, isStep: false },
    { at: 10, isStep: true },
    { at: 20, isStep: false },
  ]);
});
