import { describe, expect, test } from "vitest";
import { compound, depths, GRAVITY, normalDepth, prism, run, SCHEMES, spread, steady } from "../support/models.js";

const time = { duration: "2 h", output: "10 min" };
const free = { type: "free" };

describe.each(SCHEMES)("with %s", (scheme) => {
  test.each([10, 100])("a stage drives critical flow into a steep reach, at %s intervals", (intervals) => {
    const sections = prism({ length: 1000, intervals, bed: 20, slope: 0.02, width: 20 });
    const { reach } = run({
      time,
      nodes: { inlet: { type: "stage", stage: 21 }, outlet: free },
      reaches: { chute: { from: "inlet", to: "outlet", scheme, manning: 0.025, sections } },
    });
    for (const found of [...reach.chute.maxDischarge, ...reach.chute.minDischarge])
      expect(found / (20 * Math.sqrt(GRAVITY))).toBeCloseTo(1, 2);
  });

  test("a flood over wide floodplains leaves a free end without being dammed", () => {
    const sections = compound({ plain: 50, width: 5, bank: 1.6, length: 500, intervals: 10, slope: 0.003 });
    const model = (discharge) => ({
      time: { duration: "4 h" },
      nodes: { source: { type: "inflow", discharge }, outlet: free },
      reaches: { river: { from: "source", to: "outlet", scheme, manning: [0.06, 0.03, 0.06], sections } },
    });
    const { maxStage, maxDischarge } = run(
      model([
        [0, 2],
        ["3 h", 300],
        ["4 h", 300],
      ]),
    ).reach.river;
    expect(Math.abs(maxStage[5] - steady(model(300)).reach.river.stages[5])).toBeLessThan(0.05);
    expect(Math.max(...maxDischarge)).toBeLessThan(303);
  });

  test("a perched tributary feels the flood at a junction with equal energy", () => {
    const main = { width: 30, manning: 0.03, slope: 0.0005 };
    const reach = (from, to, bed, width) => ({
      from,
      to,
      scheme,
      manning: 0.03,
      sections: prism({ ...main, length: 2000, intervals: 10, bed, width }),
    });
    const { reach: found, peak } = run({
      time: { duration: "12 h" },
      nodes: {
        source: {
          type: "inflow",
          discharge: [
            [0, 5],
            ["6 h", 200],
            ["12 h", 200],
          ],
        },
        spring: { type: "inflow", discharge: 3 },
        fork: { type: "junction", coupling: "energy" },
        mouth: { type: "normal-depth", slope: main.slope },
      },
      reaches: {
        upper: reach("source", "fork", 1, 30),
        lower: reach("fork", "mouth", 0, 30),
        creek: reach("spring", "fork", 1, 10),
      },
      gauges: { fork: { node: "fork" } },
    });
    const depth = normalDepth(main, 203);
    expect(found.creek.stages.at(-1)).toBeCloseTo(depth + (203 / 30 / depth) ** 2 / (2 * GRAVITY), 1);
    // The gauge gives the water's level, not the energy's.
    expect(peak.fork.stage).toBeCloseTo(depth, 1);
  });
});

describe.each(["implicit-fv", "godunov"])("with %s", (scheme) => {
  test("Stoker's bore passes a junction with no false peak", () => {
    const flume = (from, to, length, stage) => ({
      from,
      to,
      scheme,
      manning: 0,
      initial: { stage },
      sections: prism({ length, intervals: length / 5, bed: 0, slope: 0, width: 10 }),
    });
    const { reach } = run({
      gravity: 9.81,
      time: { duration: 40 },
      nodes: { west: { type: "closed" }, joint: { type: "junction" }, east: { type: "closed" } },
      reaches: {
        upper: flume("west", "joint", 750, [
          [0, 10],
          [500, 10],
          [500, 1],
          [750, 1],
        ]),
        lower: flume("joint", "east", 500, 1),
      },
    });
    for (const found of [reach.upper.maxStage.at(-1), reach.lower.maxStage[0]])
      expect(Math.abs(found / 3.961748 - 1)).toBeLessThan(0.02);
  });

  // Vedernikov's criterion: below a Froude number of 1.5, a wave in a wide channel does not grow.
  test.each([10, 20, 50])("a rise in a steep creek does not grow, at a spacing of %s m", (spacing) => {
    const sections = prism({ length: 60 * spacing, intervals: 60, bed: 60, slope: 0.01, width: 20 });
    const { reach } = run({
      time: { duration: 60 * spacing },
      nodes: {
        source: {
          type: "inflow",
          discharge: [
            [0, 50],
            [10 * spacing, 60],
            [60 * spacing, 60],
          ],
        },
        outlet: free,
      },
      reaches: { creek: { from: "source", to: "outlet", scheme, manning: 0.025, sections } },
    });
    expect(Math.max(...reach.creek.maxDischarge)).toBeLessThan(60.6);
  });
});

test.each([13, 13.1, 13.2])("uniform flow near a levee's crest at %s m has one depth, steady or run", (crest) => {
  const sections = compound({ plain: 100, width: 18, bank: 2, length: 3000, intervals: 15, slope: 0.001 }).map(
    (section) => ({
      ...section,
      levees: { left: { station: 100, elevation: crest - 10 + section.points[3][1] } },
    }),
  );
  const model = {
    time,
    nodes: { source: { type: "inflow", discharge: 200 }, mouth: { type: "normal-depth", slope: 0.001 } },
    reaches: { river: { from: "source", to: "mouth", manning: [0.06, 0.03, 0.06], sections } },
  };
  const [profile, { reach, codes }] = [steady(model), run(model)];
  expect(spread([...depths(profile.reach.river), ...depths(reach.river)])).toBeLessThan(0.002);
  expect(codes).toEqual([]);
});
