import { describe, expect, test } from "vitest";
import { RunError } from "../support/engine.js";
import {
  bisect,
  compound,
  depths,
  GRAVITY,
  manningDischarge,
  normalDepth,
  prism,
  range,
  reversed,
  spread,
  steady,
} from "../support/models.js";
import { randomNetwork } from "../support/random-network.js";

const single = (inlet, outlet, reach, more = {}) => ({
  nodes: { inlet, outlet },
  reaches: { river: { from: "inlet", to: "outlet", ...reach } },
  ...more,
});
const inflow = (discharge) => ({ type: "inflow", discharge });
const shape = { width: 10, manning: 0.03, slope: 0.001 };
const mild = { manning: 0.03, sections: prism({ ...shape, length: 2000, intervals: 40, bed: 2 }) };

describe("the frictionless bump of Goutal and Maurel (1997)", () => {
  const sections = range(501).map((index) => ({
    chainage: index / 20,
    bed: Math.max(0, 0.2 - 0.05 * (index / 20 - 10) ** 2),
    width: 1,
  }));
  const over = (discharge, outlet) =>
    depths(steady(single(inflow(discharge), outlet, { manning: 0, sections }, { gravity: 9.81 })).reach.river);

  test("subcritical", () => {
    expect(over(4.42, { type: "stage", stage: 2 })[200]).toBeCloseTo(1.70735, 5);
  });

  test("through critical depth at the crest", () => {
    const found = over(1.53, { type: "free" });
    expect([found[0], found[200], found[500]]).toEqual(
      [1.014447, 0.620256, 0.405781].map((depth) => expect.closeTo(depth, 5)),
    );
  });

  test("with a jump at 11.67 m", () => {
    const found = over(0.18, { type: "stage", stage: 0.33 });
    expect(found[0]).toBeCloseTo(0.413736, 5);
    expect(found.findLastIndex((depth) => depth < 0.14) / 20).toBe(11.65);
  });
});

test("MacDonald's first problem, a backwater with friction, converges at second order", () => {
  const depth = (x) => Math.cbrt(4 / GRAVITY) * (1 + 0.5 * Math.exp(-16 * (x / 1000 - 0.5) ** 2));
  const energy = (x) => depth(x) + 4 / (2 * GRAVITY * depth(x) ** 2);
  const frictionSlope = (x) => (20 / manningDischarge({ ...shape, slope: 1 }, depth(x))) ** 2;
  const bed = (x) =>
    range(1000).reduce(
      (sum, part) => sum + (frictionSlope(x + ((1000 - x) * (part + 0.5)) / 1000) * (1000 - x)) / 1000,
      -energy(x),
    );
  const error = (intervals) => {
    const sections = range(intervals + 1)
      .map((index) => (1000 * index) / intervals)
      .map((chainage) => ({ chainage, bed: bed(chainage), width: 10 }));
    const { reach } = steady(
      single(inflow(20), { type: "stage", stage: bed(1000) + depth(1000) }, { manning: 0.03, sections }),
    );
    return Math.abs(depths(reach.river)[0.6 * intervals] - depth(600));
  };
  expect(Math.log2(error(50) / error(100))).toBeCloseTo(2, 0);
  expect(error(100)).toBeLessThan(1e-3);
});

test("between two levels the discharge is found, in either direction", () => {
  const levels = [
    { type: "stage", stage: 3.5 },
    { type: "stage", stage: 1.5 },
  ];
  const forward = single(...levels, mild);
  expect(steady(forward).reach.river.discharges[0]).toBeCloseTo(manningDischarge(shape, 1.5), 4);
  const backward = { ...forward, reaches: { river: reversed(forward.reaches.river) } };
  expect(steady(backward).reach.river.discharges[0]).toBeCloseTo(-manningDischarge(shape, 1.5), 4);
});

test("lateral inflow between two equal levels runs off both ways", () => {
  const level = { type: "stage", stage: 1 };
  const flat = { manning: 0.03, sections: prism({ length: 2000, intervals: 21, bed: 0, slope: 0, width: 10 }) };
  const { discharges, stages } = steady(
    single(level, level, { ...flat, laterals: [{ from: 0, to: 2000, discharge: 8 }] }),
  ).reach.river;
  expect([discharges[0], discharges[21]]).toEqual([expect.closeTo(-4, 4), expect.closeTo(4, 4)]);
  expect(stages[10]).toBeGreaterThan(1.05);
});

test("still water reaches as far as the bed allows, and the rest is dry", () => {
  const { stages } = steady(single(inflow(0), { type: "stage", stage: 0.98 }, mild)).reach.river;
  expect([...stages]).toEqual(mild.sections.map(({ bed }) => expect.closeTo(Math.max(bed, 0.98), 12)));
});

test("a contraction loses its share of the gain in velocity head", () => {
  const sections = [
    { chainage: 0, bed: 0, width: 20 },
    { chainage: 10, bed: 0, width: 10 },
  ];
  const { stages } = steady(single(inflow(30), { type: "stage", stage: 2 }, { manning: 0, contraction: 0.3, sections }))
    .reach.river;
  const head = (width, depth) => (30 / (width * depth)) ** 2 / (2 * GRAVITY);
  expect(stages[0]).toBeCloseTo(
    bisect((depth) => depth - 2 - 1.3 * (head(10, 2) - head(20, depth)), 1.5, 3),
    8,
  );
});

test("a steep channel draws critical flow from a lake, and stays supercritical through a junction", () => {
  const chute = (from, to, bed) => ({
    from,
    to,
    manning: 0.015,
    sections: prism({ length: 1000, intervals: 100, bed, slope: 0.02, width: 10 }),
  });
  const { reach } = steady({
    nodes: {
      lake: {
        type: "reservoir",
        area: [
          [30, 1e6],
          [50, 1e6],
        ],
        initialStage: 41.5,
      },
      joint: { type: "junction" },
      end: { type: "free" },
    },
    reaches: { upper: chute("lake", "joint", 40), lower: chute("joint", "end", 20) },
  });
  const critical = 10 * Math.sqrt(GRAVITY);
  expect(reach.upper.discharges[0]).toBeCloseTo(critical, 4);
  expect(
    spread([...depths(reach.lower), normalDepth({ width: 10, manning: 0.015, slope: 0.02 }, critical)]),
  ).toBeLessThan(1e-3);
});

test("a boundary level that the flow cannot take is reported", () => {
  const { warnings } = steady(single({ ...inflow(20), stage: 2.7 }, { type: "stage", stage: 0.1 }, mild));
  expect(warnings.filter(({ code }) => code === "boundary-overridden").map(({ message }) => message)).toEqual([
    expect.stringMatching(/"inlet" was not used/),
    expect.stringMatching(/"outlet", 0.1 m, is too low/),
  ]);
});

test("water with no way out has no steady state, and the message says where", () => {
  const solve = () => steady(single(inflow(5), { type: "closed" }, mild));
  expect(solve).toThrow(RunError);
  expect(solve).toThrow(/node "(inlet|outlet)".*5 m³\/s arrives and has no way out.*`initial`/);
});

test("random looped networks balance at every junction", () => {
  for (const seed of range(40)) {
    const model = randomNetwork(seed, { isDry: false, hasPools: false });
    const { reach } = steady(model);
    for (const [id, node] of Object.entries(model.nodes)) {
      if (node.type !== "junction") continue;
      const arrivals = Object.entries(model.reaches).map(
        ([name, { from, to }]) =>
          (to === id ? reach[name].discharges.at(-1) : 0) - (from === id ? reach[name].discharges[0] : 0),
      );
      expect(Math.abs(arrivals.reduce((sum, discharge) => sum + discharge)), `seed ${seed}`).toBeLessThan(1e-3);
    }
  }
});

test("a pool behind a shut flap stands still", () => {
  const reach = (from, to) => ({
    from,
    to,
    manning: 0.03,
    sections: prism({ length: 500, intervals: 5, bed: 9, slope: 0, width: 5 }),
  });
  const { peak } = steady({
    nodes: {
      pool: { type: "reservoir", area: 1e4, floor: 9, initialStage: 10.6 },
      side: { type: "inflow", discharge: 0 },
      foot: { type: "junction" },
      sea: { type: "stage", stage: 11.5 },
    },
    reaches: { upper: reach("pool", "side"), lower: reach("side", "foot") },
    structures: { flap: { type: "weir", from: "foot", to: "sea", crest: 10, length: 5, flap: true } },
    gauges: { foot: { node: "foot" } },
  });
  expect(peak.foot.stage).toBeCloseTo(10.6, 4);
  expect(peak.foot.discharge).toBeCloseTo(0, 4);
});

test.each([0.9, 0.97, 0.99, 0.999])("fast uniform flow at %s of the banks' height stays between them", (depth) => {
  const channel = { width: 10, manning: 0.03, slope: 0.008 };
  const sections = compound({ ...channel, plain: 100, bank: 1, length: 100, intervals: 20 });
  const { reach, codes } = steady({
    nodes: {
      source: { type: "inflow", discharge: manningDischarge(channel, depth) },
      mouth: { type: "normal-depth", slope: channel.slope },
    },
    reaches: { river: { from: "source", to: "mouth", manning: channel.manning, sections } },
  });
  for (const found of depths(reach.river)) expect(found).toBeCloseTo(depth, 6);
  expect(codes).toEqual([]);
});
