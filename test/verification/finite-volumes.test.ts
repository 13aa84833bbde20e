// Exact solutions that both finite-volume schemes must meet, with g = 9.81 and 400 intervals.
import { describe, expect, test } from "vitest";
import { relativeL1 } from "../published/exact.js";
import { evenly, flume as formulaFlume } from "../published/flume.js";
import { ripplesLeft } from "../published/lake.js";
import { expectWithinShare } from "../support/expect.js";
import { depths, normalDepth, prism, randomNumbers, range, run, spread } from "../support/models.js";
import { randomSlope, roughSections } from "../support/random-network.js";

const G = 9.81;
const closed = { type: "closed" };

describe.each(["implicit-fv", "godunov"])("%s", (scheme) => {
  /** Runs a frictionless flume, and gives its depths and discharges as functions of the chainage. */
  function flume({ length, duration, section, initial, inlet = closed, outlet = closed }) {
    const spacing = length / 400;
    const sections = range(401).map((index) => ({ chainage: index * spacing, ...section(index * spacing) }));
    const { reach, volume } = run({
      gravity: G,
      time: { duration, output: duration },
      nodes: { inlet, outlet },
      reaches: { flume: { from: "inlet", to: "outlet", scheme, manning: 0, sections, initial } },
    });
    expect(Math.abs(volume.relativeError)).toBeLessThan(1e-12);
    const found = depths(reach.flume);
    /** Where the depth last falls through a value. */
    const front = (depth) => {
      const index = found.findLastIndex((value) => value > depth);
      return spacing * (index + (found[index] - depth) / (found[index] - found[index + 1]));
    };
    const at = (values) => (chainage) => values[Math.round(chainage / spacing)];
    return { found, front, depth: at(found), discharge: at(reach.flume.discharges) };
  }
  const dam = (length, left, right) => ({
    stage: [
      [0, left],
      [length / 2, left],
      [length / 2, right],
      [length, right],
    ],
  });
  const flat = () => ({ bed: 0, width: 1 });

  test.each([
    ["Stoker's", 1, 30, 0.008],
    ["Ritter's", 0, 20, 0.01],
  ])("%s dam break", (_, tailwater, duration, tolerance) => {
    const celerity = Math.sqrt(10 * G);
    const exact = (speed) => {
      const inFan = (2 * celerity - Math.max(-celerity, Math.min(speed, 2 * celerity))) ** 2 / (9 * G);
      if (tailwater === 0) return inFan;
      return speed > 9.819295 ? 1 : Math.max(inFan, 3.961748);
    };
    const { found } = flume({ length: 1000, duration, section: flat, initial: dam(1000, 10, tailwater) });
    const expected = range(401).map((index) => exact((2.5 * index - 500) / duration));
    const sum = (values) => values.reduce((total, value) => total + value);
    const error = sum(found.map((depth, index) => Math.abs(depth - expected[index]))) / sum(expected);
    expect(error).toBeLessThan(tolerance);
    expect(Math.min(...found)).toBeGreaterThanOrEqual(0);
  });

  // Pongsanguansin (2016), section 4.3.
  const parabola = () => ({
    points: range(61)
      .map((point) => (point - 30) / 17)
      .map((x) => [x, 4 * x * x]),
  });
  test.each([
    ["triangle", () => ({ bed: 0, width: 0, sideSlope: 1 }), 1, 0.1, 80, 0.35299, 3.90927],
    ["trapezoid", () => ({ bed: 0, width: 1, sideSlope: 2 }), 1, 0.1, 103.1, 0.40366, 3.42162],
    ["parabola", parabola, 10, 1, 20, 3.74694, 10.91527],
  ])("a dam break in a %s", (_, section, left, right, duration, plateau, speed) => {
    const { depth, front } = flume({ length: 1000, duration, section, initial: dam(1000, left, right) });
    expectWithinShare(depth(500 + 0.8 * speed * duration), plateau, 0.02);
    expectWithinShare((front((plateau + right) / 2) - 500) / duration, speed, 0.02);
  });

  describe("the bump of Goutal and Maurel (1997), from rest", () => {
    const section = (x) => ({ bed: Math.max(0, 0.2 - 0.05 * (x - 10) ** 2), width: 1 });
    const over = (inlet, outlet, stage, duration = 150) =>
      flume({ length: 25, duration, section, initial: { stage }, inlet: { type: "inflow", ...inlet }, outlet });

    test.each([
      [0.18, 0.5, 0.286485],
      [4.42, 2, 1.70735],
    ])("subcritical, with q = %s", (discharge, stage, crest) => {
      expectWithinShare(
        over({ discharge }, { type: "stage", stage }, stage, discharge < 1 ? 600 : 150).depth(10),
        crest,
        0.02,
      );
    });

    test("transcritical", () => {
      const { depth } = over({ discharge: 1.53 }, { type: "free" }, 0.66);
      for (const [x, exact] of [
        [0, 1.014447],
        [10, 0.620256],
        [25, 0.405781],
      ])
        expectWithinShare(depth(x), exact, 0.02);
    });

    test("with a jump", () => {
      const { depth, found } = over({ discharge: 0.18 }, { type: "stage", stage: 0.33 }, 0.33);
      for (const [x, exact] of [
        [0, 0.413736],
        [10, 0.148922],
        [20, 0.33],
      ])
        expectWithinShare(depth(x), exact, 0.02);
      expectWithinShare(found.findLastIndex((value) => value < 0.14) / 16, 11.6656, 0.02);
    });

    test("supercritical", () => {
      expectWithinShare(over({ discharge: 25.0567, stage: 2 }, { type: "free" }, 2, 15).depth(10), 2.029293, 0.02);
    });
  });

  describe("a step in the bed", () => {
    // The step lies in the interval below the middle section.
    const step = (length, rise) => (x) => ({ bed: x > length / 2 + 1e-9 ? rise : 0, width: 1 });
    const sides = (length, left, right) => ({
      stage: [
        [0, left],
        [0.50125 * length, left],
        [0.50125 * length, right],
        [length, right],
      ],
    });

    test("under steady flow keeps the head (Caleffi and others 2016)", () => {
      const ends = { inlet: { type: "inflow", discharge: 4.822171 }, outlet: { type: "stage", stage: 3.269996 } };
      const { depth } = flume({ length: 20, duration: 100, section: step(20, 1), ...ends });
      expectWithinShare(depth(5), 3.397313, 0.02);
      expectWithinShare(depth(15), 2.269996, 0.02);
    });

    test("under a dam break (Caleffi and others 2016)", () => {
      const { depth, discharge, front } = flume({
        length: 2,
        duration: 0.1,
        section: step(2, 0.5),
        initial: sides(2, 6, 2),
      });
      expectWithinShare(depth(0.85), 3.90008, 0.02);
      expectWithinShare(depth(1.3), 3.167636, 0.02);
      expectWithinShare(discharge(1.3), 11.595543, 0.02);
      expectWithinShare((front(2.33) - 1.0025) / 0.1, 6.953284, 0.02);
    });

    test("chokes a dam break (Delenne and Guinot 2012)", () => {
      const { depth, discharge, front } = flume({
        length: 1000,
        duration: 30,
        section: step(1000, 5),
        initial: sides(1000, 15, 6),
      });
      expectWithinShare(depth(400), 11.76497, 0.02);
      expectWithinShare(discharge(400), 32.6462, 0.02);
      expectWithinShare(depth(700), 4.14805, 0.02);
      expectWithinShare((front(2.57) - 501.25) / 30, 10.23441, 0.02);
    });

    test("reflects part of a surge (Zhou and others 2002)", () => {
      const inlet = { type: "inflow", discharge: 60.6527 };
      const { depth, discharge, front, found } = flume({
        length: 10_000,
        duration: 600.5,
        section: step(10_000, 2),
        initial: { stage: 5 },
        inlet,
      });
      expectWithinShare(depth(4600), 11.09389, 0.02);
      expectWithinShare(depth(6000), 7.75728, 0.02);
      expectWithinShare(discharge(6000), 55.5678, 0.02);
      expectWithinShare(front(5.4), 7200, 0.02);
      expectWithinShare(25 * found.findIndex((value) => value > 10.55), 4125, 0.02);
    });
  });

  describe("over wild widths and emerged bars", () => {
    const lake = (seed, stage, duration, manning) => {
      const random = randomNumbers(seed);
      const sections = range(101).map((index) => ({
        chainage: 20 * index + 8 * random(),
        bed: 3.2 * random() ** 3,
        width: 200 ** random(),
        sideSlope: 3 * random(),
      }));
      sections[0].chainage = 0;
      const reaches = { lake: { from: "west", to: "east", scheme, manning, sections, initial: { stage } } };
      return run({ time: { duration }, nodes: { west: closed, east: closed }, reaches }).reach.lake;
    };

    test.each([0, 0.03])("still water stays still, with n = %s", (manning) => {
      for (const seed of range(3)) {
        const { maxDischarge, minDischarge, maxStage, channel } = lake(seed, 2.5, "1 h", manning);
        expect(spread([...maxDischarge, ...minDischarge])).toBeLessThan(1e-9);
        expect(
          Math.max(...channel.sections.map(({ bed }, index) => maxStage[index] - Math.max(bed, 2.5))),
        ).toBeLessThan(1e-9);
      }
    });

    test.each([0, 0.03])("a ripple of 1 cm dies away, with n = %s", (manning) => {
      for (const seed of range(3)) {
        const ripple = range(111).map((index) => [20 * index, 2.5 + 0.01 * Math.sin(index)]);
        const { discharges, maxStage, channel } = lake(seed, ripple, "6 h", manning);
        expect(Math.max(...maxStage.filter((_, index) => channel.sections[index].bed < 2.5))).toBeLessThan(2.54);
        expect(Math.max(...discharges.map(Math.abs))).toBeLessThan(0.01);
      }
    });
  });

  test("a ripple dies away where the sections undulate", () => {
    expect(Math.max(...ripplesLeft(scheme))).toBeLessThan(0.002);
  });

  describe("steep flow", () => {
    const steep = { width: 10, manning: 0.02, slope: 0.02 };
    const chute = (from, to, bed, intervals) => ({
      from,
      to,
      scheme,
      manning: steep.manning,
      sections: prism({ ...steep, length: 1000, intervals, bed }),
    });
    const time = { duration: "1 h" };

    test.each([
      ["level", 20],
      ["level", 200],
      ["energy", 20],
      ["energy", 200],
    ])("goes through a junction with equal %s and a small tributary, at %s intervals", (coupling, intervals) => {
      const { reach } = run({
        time,
        nodes: {
          top: { type: "inflow", discharge: 40 },
          spring: { type: "inflow", discharge: 1 },
          joint: { type: "junction", coupling },
          end: { type: "free" },
        },
        reaches: {
          upper: chute("top", "joint", 40, intervals),
          lower: chute("joint", "end", 20, intervals),
          brook: {
            ...chute("spring", "joint", 0, 1),
            sections: prism({ length: 200, intervals: 10, bed: 22, slope: 0.01, width: 2 }),
          },
        },
      });
      for (const depth of depths(reach.upper).slice(-3)) expectWithinShare(depth, normalDepth(steep, 40), 0.05);
      for (const depth of depths(reach.lower).slice(0, 4)) expectWithinShare(depth, normalDepth(steep, 41), 0.05);
    });

    test.each([10, 200])("leaves a lake at critical flow, at %s intervals", (intervals) => {
      const lake = {
        type: "reservoir",
        area: [
          [30, 1e10],
          [50, 1e10],
        ],
        initialStage: 41.5,
      };
      const { reach } = run({
        gravity: G,
        time,
        nodes: { lake, end: { type: "free" } },
        reaches: { chute: chute("lake", "end", 40, intervals) },
      });
      expectWithinShare(reach.chute.discharges[0], 10 * Math.sqrt(G), 0.03);
      if (intervals > 10) expectWithinShare(depths(reach.chute)[0], 1, 0.03);
    });

    test("a tributary that hangs above its junction ends at critical depth", () => {
      const mild = (from, to, bed, width) => ({
        from,
        to,
        scheme,
        manning: 0.03,
        sections: prism({ length: 2000, intervals: 40, bed, slope: 0.0005, width }),
      });
      const { reach } = run({
        gravity: G,
        time,
        nodes: {
          top: { type: "inflow", discharge: 30 },
          spring: { type: "inflow", discharge: 10 },
          joint: { type: "junction" },
          end: { type: "normal-depth", slope: 0.0005 },
        },
        reaches: {
          upper: mild("top", "joint", 2, 30),
          lower: mild("joint", "end", 1, 30),
          brook: mild("spring", "joint", 6, 5),
        },
      });
      expectWithinShare(depths(reach.brook).at(-1), Math.cbrt(4 / G), 0.03);
    });

    test("pitfall 1: a flash flood on a trickle in a steep creek", () => {
      const creek = { width: 5, manning: 0.035, slope: 0.03 };
      const { reach, volume, rows } = run({
        time: { duration: "2 h", output: 30 },
        nodes: {
          top: {
            type: "inflow",
            discharge: [
              [0, 0.05],
              [600, 50],
              [1200, 0.05],
              [7200, 0.05],
            ],
          },
          end: { type: "normal-depth", slope: 0.03 },
        },
        reaches: {
          creek: {
            from: "top",
            to: "end",
            scheme,
            manning: creek.manning,
            sections: prism({ ...creek, length: 2000, intervals: 100, bed: 60 }),
          },
        },
        gauges: { middle: { reach: "creek", at: 1000 } },
      });
      expect(Math.abs(volume.relativeError)).toBeLessThan(1e-12);
      expect(Math.min(...rows.middle.map(({ stage }) => stage - 30))).toBeGreaterThan(0.99 * normalDepth(creek, 0.05));
      expectWithinShare(reach.creek.maxStage[50] - 30, normalDepth(creek, 50), 0.07);
    });
  });

  test("pitfall 2: a pulse runs down a dry bed of pools and riffles, and the pools keep their water", () => {
    const sections = range(61).map((index) => ({
      chainage: 25 * index,
      bed: 10 - 0.05 * index + [0.4, 0.1, -0.3, -0.5, -0.3, 0.1][index % 6],
      width: 4,
      sideSlope: 1,
    }));
    const { rows, reach, volume } = run({
      time: { duration: "3 d", output: "1 h" },
      nodes: {
        top: {
          type: "inflow",
          discharge: [
            [0, 0],
            ["6 h", 0],
            ["7 h", 5],
            ["8 h", 0],
            ["3 d", 0],
          ],
        },
        end: { type: "free" },
      },
      reaches: { creek: { from: "top", to: "end", scheme, manning: 0.04, sections } },
      gauges: { pool: { reach: "creek", at: 825 }, end: { node: "end" } },
    });
    for (const { depth, discharge } of [...rows.pool, ...rows.end].filter(({ time }) => time <= 6 * 3600))
      expect([depth, discharge]).toEqual([0, 0]);
    expect(volume).toMatchObject({ initial: 0, inflow: expect.closeTo(18_000, 6) });
    expect(Math.abs(volume.relativeError)).toBeLessThan(1e-12);
    // Each pool stands at the crest of the riffle below it.
    for (const pool of range(10))
      expect(reach.creek.stages[6 * pool + 3] - sections[6 * pool + 6].bed).toBeCloseTo(0, 2);
  });

  test("30 rough reaches come to rest under constant inflow", () => {
    const wobbles = range(30).map((seed) => {
      const random = randomNumbers(seed);
      const [slope, discharge, length] = [randomSlope(random), 5 * 60 ** random(), 3000];
      const { rows } = run({
        time: { duration: "36 h", output: "2 min" },
        nodes: {
          top: { type: "inflow", discharge },
          end: seed % 2 ? { type: "free" } : { type: "normal-depth", slope },
        },
        reaches: {
          river: {
            from: "top",
            to: "end",
            scheme,
            manning: [0.07, 0.035, 0.07],
            sections: roughSections(random, 0, slope, length),
            initial: "dry",
          },
        },
        gauges: Object.fromEntries(
          [0.25, 0.5, 0.75, 1].map((share) => [`at${share}`, { reach: "river", at: share * length }]),
        ),
      });
      const late = Object.values(rows).flatMap((series) => series.slice(-120).map((row) => row.discharge / discharge));
      return spread([...late, 1]);
    });
    expect(Math.max(...wobbles)).toBeLessThan(0.005);
  });
});

test("godunov follows the shores of Thacker's (1981) bowl through two periods", () => {
  const bed = (x) => (x * x - 1) / 2;
  const depth = (x) => Math.max(0, (1 - (x + 0.5) ** 2) / 2);
  const x = evenly(-2, 2, 400);
  const duration = (4 * Math.PI) / Math.sqrt(G);
  const found = formulaFlume({ scheme: "godunov", x, bed, stage: (own) => bed(own) + depth(own), duration });
  expect(relativeL1(found.depths, x.map(depth))).toBeLessThan(0.02);
});
