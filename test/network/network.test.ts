import { describe, expect, test } from "vitest";
import {
  bisect,
  compound,
  depths,
  GRAVITY,
  normalDepth,
  prism,
  range,
  reversed,
  run,
  SCHEMES,
  sampled,
  spread,
} from "../support/models.js";

const shape = { width: 20, sideSlope: 2, manning: 0.03, slope: 0.0005 };
const flood = [
  [0, 20],
  ["2 h", 90],
  ["6 h", 20],
  ["8 h", 20],
];
const time = { duration: "8 h", output: "30 min" };
const outlet = { type: "normal-depth", slope: shape.slope };

describe.each(SCHEMES)("with %s", (scheme) => {
  const reachOf = (from, to, bed, options = {}) => ({
    from,
    to,
    scheme,
    manning: shape.manning,
    sections: prism({ ...shape, length: 4000, intervals: 20, bed }),
    ...options,
  });
  const river = (discharge, options = {}, mouth = outlet) => ({
    time,
    nodes: { source: { type: "inflow", discharge }, mouth },
    reaches: { river: reachOf("source", "mouth", 10, options) },
    gauges: { top: { reach: "river", at: 0 }, middle: { reach: "river", at: 2000 }, end: { reach: "river", at: 4000 } },
  });

  test("uniform flow stands at normal depth, and the reach holds its exact volume", () => {
    const { reach, volume } = run(river(50));
    const depth = normalDepth(shape, 50);
    for (const found of depths(reach.river)) expect(found).toBeCloseTo(depth, 3);
    expect(volume.final / (4000 * depth * (20 + 2 * depth))).toBeCloseTo(1, 3);
  });

  test("a spike between two output times is seen whole, and its exact volume comes in", () => {
    const spike = [
      [0, 20],
      [4000, 20],
      [4100, 75],
      [4250, 20],
      [28_800, 20],
    ];
    const { peak, volume } = run(river(spike));
    expect(peak.top).toMatchObject({ discharge: expect.closeTo(75, 9), dischargeTime: 4100 });
    expect(volume.inflow).toBeCloseTo(20 * 28_800 + (55 * 250) / 2, 6);
    expect(Math.abs(volume.relativeError)).toBeLessThan(1e-13);
  });

  test("the volume in the ledger is the volume under the water surface", () => {
    const { reach, volume } = run({ ...river(flood), time: { duration: "2.5 h" } });
    const areas = depths(reach.river).map((depth) => depth * (20 + 2 * depth));
    const underSurface = range(20).reduce((sum, index) => sum + 100 * (areas[index] + areas[index + 1]), 0);
    expect(volume.final / volume.initial).toBeGreaterThan(2);
    expect(volume.final / underSurface).toBeCloseTo(1, 3);
  });

  test("a step in the inflow does not set the inlet ringing", () => {
    const { rows } = run({
      ...river([
        [0, 20],
        [3600, 20],
        [3600, 60],
        [28_800, 60],
      ]),
      time: { ...time, output: "2 min" },
    });
    const after = rows.top.filter((row) => row.time >= 3600);
    for (const [index, row] of after.slice(1).entries()) expect(row.stage).toBeGreaterThan(after[index].stage - 1e-3);
    expect(rows.end.at(-1).discharge).toBeCloseTo(60, 2);
  });

  test("laterals add what they should, where they should", () => {
    const laterals = [
      { at: 1050, discharge: 6 },
      { from: 2100, to: 3100, discharge: 10 },
      { at: 3900, discharge: -4 },
    ];
    const places = [1040, 1060, 2050, 2150, 2600, 3500, 4000];
    const gauges = Object.fromEntries(places.map((at) => [`at${at}`, { reach: "river", at }]));
    const { rows, volume } = run({ ...river(20, { laterals }), gauges });
    expect(places.map((at) => rows[`at${at}`].at(-1).discharge)).toEqual(
      [20, 26, 26, 26.5, 31, 36, 32].map((q) => expect.closeTo(q, 4)),
    );
    expect(volume.inflow).toBeCloseTo(36 * 28_800, 5);
  });

  test("a junction put into a reach changes nothing that matters", () => {
    const time = { duration: "8 h", output: "30 min", step: "5 min" };
    const whole = run({ ...river(flood), time });
    const half = (from, to, bed) =>
      reachOf(from, to, bed, { sections: prism({ ...shape, length: 2000, intervals: 10, bed }) });
    const cut = run({
      time,
      nodes: { source: { type: "inflow", discharge: flood }, joint: { type: "junction" }, mouth: outlet },
      reaches: { upper: half("source", "joint", 10), lower: half("joint", "mouth", 9) },
      gauges: { middle: { node: "joint" } },
    });
    // Without a junction, Godunov's sub-steps leave no error of the network's step at all.
    const [inStage, inDischarge] = scheme === "godunov" ? [0.005, 0.01] : [0.003, 0.003];
    for (const [row, { stage, discharge }] of cut.rows.middle.entries()) {
      expect(Math.abs(stage - whole.rows.middle[row].stage)).toBeLessThan(inStage);
      expect(Math.abs(discharge / whole.rows.middle[row].discharge - 1)).toBeLessThan(inDischarge);
    }
  });

  test("drawing the reaches of a tidal loop the other way only changes signs", () => {
    const tide = sampled((t) => 9.5 + 1.2 * Math.sin((2 * Math.PI * t) / 14_400), 28_800, 300);
    const reaches = {
      upper: reachOf("source", "split", 10),
      east: reachOf("split", "sea", 8),
      west: reachOf("split", "sea", 8, { manning: 0.05 }),
    };
    const model = {
      time,
      nodes: {
        source: { type: "inflow", discharge: 5 },
        split: { type: "junction", coupling: "energy" },
        sea: { type: "stage", stage: tide },
      },
    };
    const forward = run({ ...model, reaches });
    const backward = run({
      ...model,
      reaches: { upper: reversed(reaches.upper), east: reversed(reaches.east), west: reaches.west },
    });
    expect(forward.reach.east.minDischarge[20]).toBeLessThan(-10);
    for (const index of range(21)) {
      expect(backward.reach.east.stages[20 - index]).toBeCloseTo(forward.reach.east.stages[index], 4);
      expect(backward.reach.east.discharges[20 - index]).toBeCloseTo(-forward.reach.east.discharges[index], 2);
    }
  });

  test("separate rivers in one model keep to themselves", () => {
    const one = river(flood);
    const { reach } = run({
      ...one,
      nodes: { ...one.nodes, spring: { type: "inflow", discharge: 3 }, sink: outlet },
      reaches: { ...one.reaches, brook: reachOf("spring", "sink", 50) },
    });
    expect(spread([...reach.brook.maxDischarge, ...reach.brook.minDischarge, 3])).toBeLessThan(1e-6);
  });

  test("a free end stands at critical depth, and the river above it at normal depth", () => {
    const { reach } = run(
      river(
        20,
        { sections: prism({ ...shape, length: 10_000, intervals: 200, bed: 10, sideSlope: 0 }) },
        { type: "free" },
      ),
    );
    expect(depths(reach.river).at(-1) / Math.cbrt(1 / GRAVITY)).toBeCloseTo(1, 2);
    expect(depths(reach.river)[0]).toBeCloseTo(normalDepth({ ...shape, sideSlope: 0 }, 20), 3);
  });

  test("a compound section's free end stands at the critical depth of its channel, while that can hold the flow", () => {
    const sections = compound({ plain: 100, width: 10, bank: 2, length: 4000, intervals: 40, slope: 0.001 });
    const { reach } = run(river(50, { sections }, { type: "free" }));
    expect(depths(reach.river).at(-1) / Math.cbrt(25 / GRAVITY)).toBeCloseTo(1, 1);
  });

  test("sections far apart above a free fall do not carry the profile past normal depth", () => {
    const { reach } = run(
      river(20, { sections: prism({ ...shape, length: 20_000, intervals: 10, bed: 10 }) }, { type: "free" }),
    );
    expect(Math.max(...depths(reach.river))).toBeLessThan(1.1 * normalDepth(shape, 20));
  });

  test("a rating at the mouth sets the stage there", () => {
    const { rows } = run(
      river(
        flood,
        {},
        {
          type: "rating",
          discharge: [
            [8, 0],
            [10, 20],
            [12, 120],
          ],
        },
      ),
    );
    for (const { stage, discharge } of rows.end) expect(discharge).toBeCloseTo(20 + 50 * (stage - 10), 2);
  });

  test("a canal draws from a lake with the pool's level as its energy head, or as its level", () => {
    const drawn = (coupling) =>
      run({
        ...river(0),
        nodes: {
          source: {
            type: "reservoir",
            area: [
              [5, 1e9],
              [20, 1e9],
            ],
            initialStage: 12,
            coupling,
          },
          mouth: outlet,
        },
      }).rows.top[0].depth;
    const energy = (depth) => {
      const area = depth * (20 + 2 * depth);
      return depth + ((area / (20 + 2 * depth * Math.sqrt(5))) ** (4 / 3) * 0.0005) / 0.03 ** 2 / (2 * GRAVITY);
    };
    expect(drawn("level")).toBeCloseTo(2, 5);
    expect(drawn("energy")).toBeCloseTo(
      bisect((depth) => energy(depth) - 2, 0, 2),
      3,
    );
  });

  test("a seiche in a closed, frictionless basin has Merian's period", () => {
    const stage = range(101).map((index) => [10 * index, 4 + 0.01 * Math.cos((Math.PI * index) / 100)]);
    const period = 2000 / Math.sqrt(4 * GRAVITY);
    const { rows, volume } = run({
      time: { duration: period, output: period / 4, step: 1 },
      nodes: { west: { type: "closed" }, east: { type: "closed" } },
      reaches: {
        basin: reachOf("west", "east", 0, {
          manning: 0,
          initial: { stage },
          sections: prism({ length: 1000, intervals: 100, bed: 0, slope: 0, width: 5 }),
        }),
      },
      gauges: { west: { node: "west" } },
    });
    expect(rows.west.map((row) => (row.stage - 4) / 0.01)).toEqual(
      [1, 0, -1, 0, 1].map((share) => expect.closeTo(share, 1)),
    );
    expect(volume.final).toBeCloseTo(20_000, 6);
  });

  test("floodplains shorter than the channel store over their own length, and convey on their own steeper slope", () => {
    const points = [
      [0, 9],
      [0, 2],
      [100, 2],
      [100, 0],
      [110, 0],
      [110, 2],
      [210, 2],
      [210, 9],
    ];
    const sections = range(11).map((index) => ({
      chainage: 200 * index,
      banks: [100, 110],
      floodplainLengths: 100,
      points: points.map(([x, z]) => [x, z - 0.1 * index]),
    }));
    const [channel, plains] = [30 * (30 / 14) ** (2 / 3), 200 * (100 / 101) ** (2 / 3)].map((factor) => factor / 0.03);
    const length = (200 * channel + 100 * plains) / (channel + plains);
    const { reach, volume } = run({
      ...river((channel + plains) * Math.sqrt(0.1 / length), { sections }, { type: "stage", stage: 2 }),
      gauges: {},
    });
    expect(depths(reach.river)[0]).toBeCloseTo(3, 2);
    expect(volume.initial / (30 * 2000 + 200 * 1000)).toBeCloseTo(1, 2);
  });
});

describe("Preissmann's options", () => {
  const steep = (scheme) => ({
    time,
    nodes: { source: { type: "inflow", discharge: flood }, mouth: { type: "free" } },
    reaches: {
      chute: {
        from: "source",
        to: "mouth",
        scheme,
        manning: 0.02,
        sections: prism({ length: 1000, intervals: 50, bed: 30, slope: 0.02, width: 10 }),
      },
    },
    gauges: { middle: { reach: "chute", at: 500 } },
  });

  test("partial inertia carries a flood down a steep chute at normal depth, and says that it is supercritical", () => {
    const { peak, codes } = run(steep({ type: "preissmann", partialInertia: true }));
    expect(peak.middle.stage - 20).toBeCloseTo(normalDepth({ width: 10, manning: 0.02, slope: 0.02 }, 90), 1);
    expect(codes).toContain("supercritical");
  });

  test("θ = 1 damps a standing wave by the factor that theory gives, and θ = ½ not at all", () => {
    const amplitude = (theta) => {
      const stage = range(201).map((index) => [5 * index, 4 + 0.001 * Math.cos((Math.PI * index) / 200)]);
      const sections = prism({ length: 1000, intervals: 200, bed: 0, slope: 0, width: 5 });
      const period = 2000 / Math.sqrt(4 * GRAVITY);
      const { reach } = run({
        time: { duration: period, output: period, step: period / 100, control: "fixed" },
        nodes: { west: { type: "closed" }, east: { type: "closed" } },
        reaches: {
          basin: {
            from: "west",
            to: "east",
            manning: 0,
            scheme: { type: "preissmann", theta },
            initial: { stage },
            sections,
          },
        },
      });
      return (reach.basin.stages[0] - 4) / 0.001;
    };
    expect(amplitude(0.5)).toBeCloseTo(1, 2);
    expect(amplitude(1)).toBeCloseTo((1 + ((2 * Math.PI) / 100) ** 2) ** -50, 2);
  });
});
