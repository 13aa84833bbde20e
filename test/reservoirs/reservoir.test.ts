import { expect, test } from "vitest";
import { run } from "../support/models.js";

const tank = (area, initialStage, more = {}) => ({
  type: "reservoir",
  area: [
    [0, area],
    [20, area],
  ],
  initialStage,
  ...more,
});
const gauges = { pool: { node: "pool" } };

test("a reservoir alone fills a cone by its exact volume", () => {
  // A = 1000·h, so V = 500·h².
  const { rows } = run({
    time: { duration: 10_000, output: 1000 },
    nodes: {
      pool: {
        type: "reservoir",
        area: [
          [0, 0],
          [10, 10_000],
        ],
        initialStage: 0,
        inflow: 2,
      },
    },
    gauges,
  });
  for (const { time, stage } of rows.pool) expect(stage).toBeCloseTo(Math.sqrt((2 * time) / 500), 5);
});

test("a volume table is straight between its rows, and its first row's volume is in the ledger", () => {
  const { rows, volume } = run({
    time: { duration: 1000 },
    nodes: {
      pool: {
        type: "reservoir",
        volume: [
          [5, 200],
          [6, 1200],
          [8, 9200],
        ],
        initialStage: 5.5,
        inflow: 2.5,
      },
    },
    gauges,
  });
  expect(rows.pool.at(-1)).toMatchObject({ stage: expect.closeTo(6.5, 9), depth: expect.closeTo(1.5, 9) });
  expect(volume).toMatchObject({ initial: 700, final: expect.closeTo(3200, 9) });
});

test("a pool drains over a weir as H = (H₀^-½ + C·L·t/2A)^-2", () => {
  const { rows } = run({
    time: { duration: "1 d", output: "3 h" },
    nodes: { pool: tank(2e5, 12), below: { type: "free" } },
    structures: { weir: { type: "weir", from: "pool", to: "below", crest: 10, length: 8, coefficient: 1.7 } },
    gauges,
  });
  for (const { time, stage, discharge } of rows.pool) {
    const head = (2 ** -0.5 + (1.7 * 8 * time) / 4e5) ** -2;
    expect(Math.abs(stage - 10 - head)).toBeLessThan(0.004);
    expect(discharge).toBeCloseTo(1.7 * 8 * (stage - 10) ** 1.5, 9);
  }
});

test("two pools joined by a drowned weir come to one level, whichever way it is drawn", () => {
  for (const [from, to] of [
    ["pool", "other"],
    ["other", "pool"],
  ]) {
    const { rows, steps } = run({
      time: { duration: "1 d", output: "1 h" },
      nodes: { pool: tank(1e5, 14), other: tank(3e5, 10) },
      structures: { weir: { type: "weir", from, to, crest: 9, length: 5, coefficient: 1.7 } },
      gauges,
    });
    expect(rows.pool.at(-1).stage).toBeCloseTo(11, 4);
    expect(steps).toBeLessThan(300);
  }
});

test("a release takes its exact volume, then what is left, and the shortfall is a warning", () => {
  const { rows, element, warnings } = run({
    time: { duration: "1 h", output: "10 min" },
    nodes: { pool: tank(1000, 1), below: { type: "free" } },
    structures: {
      turbine: {
        type: "release",
        from: "pool",
        to: "below",
        discharge: [
          [0, 0],
          [600, 1],
          [3600, 1],
        ],
      },
    },
    gauges,
  });
  expect(rows.pool.slice(0, 3).map(({ stage }) => stage)).toEqual(
    [1, 0.7, 0.1].map((stage) => expect.closeTo(stage, 9)),
  );
  expect(rows.pool.at(-1).discharge).toBeCloseTo(0, 6);
  expect(element.pool.final).toBeGreaterThan(-1e-9);
  expect(element.below.inflow).toBeCloseTo(1000, 5);
  expect(warnings).toEqual([{ code: "shortfall", message: expect.stringMatching(/"turbine" passed 2300 m³ less/) }]);
});

test("a withdrawal stops at the floor too", () => {
  const { volume, codes } = run({ time: { duration: "1 h" }, nodes: { pool: tank(1000, 1, { inflow: -1 }) } });
  expect(volume.outflow).toBeCloseTo(1000, 4);
  expect(codes).toEqual(["shortfall"]);
});

test("an empty pool passes on what comes in", () => {
  const { rows } = run({
    time: { duration: "1 h" },
    nodes: { pool: tank(1000, 0, { inflow: 0.4 }), below: { type: "free" } },
    structures: {
      outlet: {
        type: "rating",
        from: "pool",
        to: "below",
        discharge: [
          [0, 2],
          [5, 3],
        ],
      },
    },
    gauges,
  });
  expect(rows.pool.at(-1).discharge).toBeCloseTo(0.4, 4);
});

test("a weir straight below an inflow keeps up with it", () => {
  const { rows } = run({
    time: { duration: "4 h", output: "1 h" },
    nodes: {
      pool: {
        type: "inflow",
        discharge: [
          [0, 0],
          ["2 h", 40],
          ["3 h", 0],
          ["4 h", 0],
        ],
      },
      below: { type: "free" },
    },
    structures: { weir: { type: "weir", from: "pool", to: "below", crest: 3, length: 10, coefficient: 2 } },
    gauges,
  });
  for (const [row, discharge] of [0, 20, 40, 0, 0].entries()) {
    expect(Math.abs(20 * (rows.pool[row].stage - 3) ** 1.5 - discharge) || 0).toBeLessThan(0.2);
  }
});
