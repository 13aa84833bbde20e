// The schemes of `thalweg steady`: what each must do, and the proof of each ability that it declares.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { buildModel, InputError, RunError, runSteady } from "../../src/index.js";
import { STEADY_PRESETS } from "../../src/reaches/published/steady/presets.js";
import { expectWithin, expectWithinShare } from "../support/expect.js";
import { compound, depths, normalDepth, prism, randomNumbers, reversed, spread, steady } from "../support/models.js";
import { largestError, meanError, orderOf } from "./exact.js";
import { evenly, G } from "./flume.js";
import { channelOf, solveProblem } from "./macdonald.js";
import { steadyFlume, steadyModel } from "./steady-flume.js";

/** Two solves of the same equations agree to this [m]. A network's solver leaves a tenth of it. */
const SAME = 1e-6;
/** On 25 m intervals of a mild river, a first-order profile is this near the energy equation's [m]. */
const NEAR = 0.01;

const VARIANTS = [
  ...Object.entries(STEADY_PRESETS).map(([name, { abilities }]) => [name, name, abilities]),
  [
    "engquist-osher, order 2",
    { type: "engquist-osher", order: 2 },
    { ...STEADY_PRESETS["engquist-osher"].abilities, order: 2 },
  ],
];

function reachOf(scheme, from, to, bed, width, more = {}) {
  const sections = prism({ length: 1000, intervals: 40, bed, slope: 5e-4, width });
  return { from, to, scheme, manning: 0.03, sections, ...more };
}

function river(scheme, more = {}, ends = {}) {
  return {
    nodes: { source: { type: "inflow", discharge: 30 }, mouth: { type: "stage", stage: 1.8 }, ...ends },
    reaches: { river: reachOf(scheme, "source", "mouth", 0.5, 20, more) },
  };
}

/** Near the energy equation's profile, and yet not that profile. */
function expectOwnProfile(build, scheme, tolerance = NEAR) {
  const [found, expected] = [scheme, "auto"].map((each) => steady(build(each)));
  for (const [index, { channel, stages, discharges }] of expected.reaches.entries()) {
    const { id } = channel.reach;
    expect(largestError(found.reaches[index].stages, stages), id).toBeLessThan(tolerance);
    expect(largestError(found.reaches[index].stages, stages), id).toBeGreaterThan(1e-8);
    expectWithinShare(found.reaches[index].discharges[0], discharges[0], 0.02);
  }
  expect(found.codes).toEqual(expected.codes);
  return found;
}

function expectFailure(document, words) {
  expect(() => steady(document)).toThrow(words);
  expect(() => steady(document)).toThrow(/[Uu]se auto/);
}

function expectWarning(document, code, words) {
  const { message } = steady(document).warnings.find((warning) => warning.code === code);
  expect(message).toMatch(words);
  expect(message).toMatch(/auto/);
}

describe.each(VARIANTS)("%s", (_name, scheme, abilities) => {
  test("uniform flow stands at normal depth", () => {
    const normal = normalDepth({ width: 20, manning: 0.03, slope: 5e-4 }, 30);
    const outcome = steady(river(scheme, {}, { mouth: { type: "normal-depth", slope: 5e-4 } }));
    for (const depth of depths(outcome.reach.river)) expectWithin(depth, normal, SAME);
    expect(outcome.codes).toEqual([]);
  });

  test("a reach that is drawn against the flow has the same profile", () => {
    const document = steadyModel({ ...channelOf(14, evenly(0, 400, 50)).plan, scheme });
    const { stages } = steady(document).reach.flume;
    const against = steady({ ...document, reaches: { flume: reversed(document.reaches.flume) } }).reach.flume;
    expect(largestError(against.stages.toReversed(), stages)).toBeLessThan(SAME);
    expect(against.discharges[0]).toBe(-20);
  });

  test.each([1, 2])("a reach of %i intervals", (intervals) => {
    const sections = prism({ length: 50, intervals, bed: 0.025, slope: 5e-4, width: 20 });
    expectOwnProfile((each) => river(each, { sections }), scheme);
  });

  test("a rating, a free fall and two given levels", () => {
    const rating = [
      [0, 0],
      [2, 40],
    ];
    expectOwnProfile((each) => river(each, {}, { mouth: { type: "rating", discharge: rating } }), scheme);

    const falling = steady(river(scheme, { spacing: 2 }, { mouth: { type: "free" } })).reach.river;
    expectWithin(falling.stages.at(-1), Math.cbrt(1.5 ** 2 / 9.80665), SAME);
    const byEnergy = steady(river("auto", { spacing: 2 }, { mouth: { type: "free" } })).reach.river;
    expectWithin(falling.stages[0], byEnergy.stages[0], NEAR);

    // The level that a discharge needs drives that discharge.
    const [stage] = steady(river(scheme)).reach.river.stages;
    expectWithin(steady(river(scheme, {}, { source: { type: "stage", stage } })).reach.river.discharges[0], 30, 1e-4);
  });

  test("lateral inflow has to be brought up to speed, and a withdrawal takes its momentum along", () => {
    const x = evenly(0, 100, 200);
    const solve = (discharge) =>
      steadyFlume({
        scheme,
        x,
        discharge: 2,
        outletStage: 1.5,
        reach: { laterals: [{ from: 0, to: 100, discharge }] },
      });
    const force = (discharge, depth) => discharge ** 2 / (G * depth) + depth ** 2 / 2;
    const energy = (discharge, depth) => depth + (discharge / depth) ** 2 / (2 * G);
    expectWithinShare(force(2, solve(1).depths[0]), force(3, 1.5), 0.002);
    expectWithinShare(energy(2, solve(-1).depths[0]), energy(1, 1.5), 0.002);
  });

  test("a network with a loop, a weir in line, a spill and laterals: each reach has the profile that it has alone", () => {
    const laterals = [
      { from: 100, to: 600, discharge: 4 },
      { at: 810, discharge: -1 },
    ];
    const build = (each) => ({
      nodes: {
        source: { type: "inflow", discharge: 40 },
        split: { type: "junction", coupling: "level" },
        join: { type: "junction", coupling: "level" },
        sea: { type: "stage", stage: 1.6 },
        polder: { type: "stage", stage: 0 },
      },
      reaches: {
        upper: reachOf(each, "source", "split", 1.5, 30, { laterals }),
        left: reachOf(each, "split", "join", 1, 20),
        right: reversed(reachOf(each, "split", "join", 1, 10)),
        lower: reachOf(each, "join", "sea", 0.5, 30),
      },
      structures: {
        sill: { type: "weir", reach: "lower", at: 510, crest: 1.3, length: 30, coefficient: 1.7 },
        spill: {
          type: "weir",
          from: { reach: "upper", at: 700 },
          to: "polder",
          crest: 2.5,
          length: 5,
          coefficient: 1.7,
        },
      },
    });
    const { reach, reaches } = expectOwnProfile(build, scheme);
    const aboveWeir = reaches.find(({ channel }) => channel.reach.id === "lower");
    expect(reach.lower.discharges[0]).toBeLessThan(42.5);
    for (const stage of [reach.left.stages[0], reach.right.stages.at(-1)])
      expectWithin(stage, reach.upper.stages.at(-1), SAME);
    const alone = steady({
      nodes: {
        split: { type: "inflow", discharge: reach.left.discharges[0] },
        join: { type: "stage", stage: aboveWeir.stages[0] },
      },
      reaches: { left: build(scheme).reaches.left },
    });
    expect(largestError(reach.left.stages, alone.reach.left.stages)).toBeLessThan(SAME);
  });

  test("the library's profiles", async () => {
    const profiles = { low: { discharge: { river: 10 } }, high: { discharge: { river: 30 } } };
    const results = await runSteady(await buildModel({ ...river(scheme), profiles }));
    for (const [index, discharge] of [10, 30].entries()) {
      const { stages } = steady(river(scheme, {}, { source: { type: "inflow", discharge } })).reach.river;
      expect(largestError(results[index].profiles.river.stage, stages)).toBeLessThan(1e-10);
    }
  });

  test(`sections: ${abilities.sections}`, () => {
    expect(abilities.sections).toBe("surveyed");
    const sections = evenly(0, 1000, 100).map((chainage) => {
      const width = 16 + 4 * Math.sin(chainage / 150);
      const stations = [0, 5, 25, 28, 28 + width / 3, 28 + width, 31 + width, 50 + width, 55 + width];
      const heights = [6, 1.9, 1.5, 0.2, 0, 0.3, 1.4, 1.8, 6];
      const points = stations.map((station, point) => [station, 0.5 - chainage / 2000 + heights[point]]);
      return { chainage, points, banks: [25, 31 + width] };
    });
    expectOwnProfile((each) => river(each, { sections }), scheme);
  });

  test(`uneven spacing: ${abilities.unevenSpacing}`, () => {
    const random = randomNumbers(1);
    const x = evenly(0, 400, 400).map((own) => (own % 400 === 0 ? own : own + 0.6 * (random() - 0.5)));
    const { plan, exact } = channelOf(14, x);
    expect(meanError(steadyFlume({ ...plan, scheme }).depths, exact) < 0.005).toBe(abilities.unevenSpacing);
  });

  test(`dry beds: ${abilities.dryBeds}`, () => {
    expect(abilities.dryBeds).toBe(false);
    const laterals = [{ from: 500, to: 900, discharge: 4 }];
    const ends = { source: { type: "closed" }, mouth: { type: "free" } };
    expectFailure(river(scheme, { laterals }, ends), /section "1".* flows one way/);
    const film = { source: { type: "inflow", discharge: 2e-6 }, mouth: { type: "free" } };
    expectFailure(
      river(scheme, { sections: prism({ length: 9, intervals: 9, bed: 1, slope: 0.1, width: 500 }) }, film),
      "all but dry",
    );
  });

  test(`still water: ${abilities.stillWater}`, () => {
    const random = randomNumbers(2);
    const beds = evenly(0, 40, 40).map(() => 0.8 * random());
    const lake = { scheme, x: evenly(0, 2000, 40), bed: (x) => beds[x / 50], width: (x) => 20 + 4 * Math.sin(x / 150) };
    const { stages, warnings } = steadyFlume({ ...lake, manning: 0.03, discharge: 1e-5, outletStage: 2.5 });
    expect(spread(stages) < 1e-9).toBe(abilities.stillWater);
    expect(warnings.map(({ code }) => code)).toEqual(abilities.stillWater ? [] : ["scheme-accuracy"]);

    const resting = steadyModel({ ...lake, discharge: 0, outletStage: 2.5 });
    expect(spread(steady(resting).reach.flume.stages)).toBe(0);
    expectWarning(resting, "no-effect", "Nothing flows");
  });

  test(`supercritical flow: ${abilities.supercritical}`, () => {
    // A jet, a control, a jump, and all three.
    for (const problem of [3, 4, 5, 7]) {
      const { error, errors } = solveProblem(scheme, problem, 200);
      expect(Math.max(error, errors[0], errors[200]) < 0.01, `problem ${problem}`).toBe(abilities.supercritical);
    }
    // A chute starts at critical depth and sweeps a low tailwater away. A high one drowns a jet.
    const chute = { width: 10, manning: 0.02, slope: 0.012 };
    const plan = { ...chute, scheme, x: evenly(0, 200, 100), bed: (x) => chute.slope * (200 - x), discharge: 20 };
    const swept = steady(steadyModel({ ...plan, outletStage: 0.8 }));
    expectWithin(depths(swept.reach.flume)[0], Math.cbrt(4 / G), SAME);
    expectWithinShare(depths(swept.reach.flume)[100], normalDepth(chute, 20), 1e-4);
    expect(swept.codes).toContain("boundary-overridden");
    const drowned = steady(steadyModel({ ...plan, inletStage: 2.9, outletStage: 4.5 }));
    expectWithin(drowned.reach.flume.stages[0], 4.5, 0.05);
    expect(drowned.codes).toContain("boundary-overridden");
  });

  test(`order: ${abilities.order}`, () => {
    const [coarse, fine] = [160, 320].map((intervals) => solveProblem(scheme, 1, intervals).error);
    expectWithin(orderOf(coarse, fine), abilities.order, 0.2);
  });

  test("supercritical flow runs on through a junction, and jumps above a weir", () => {
    const steep = (each, from, to, bed) => {
      const sections = prism({ length: 100, intervals: 100, bed, slope: 0.012, width: 10 });
      return { from, to, scheme: each, manning: 0.02, sections };
    };
    const build = (each) => ({
      nodes: { source: { type: "inflow", discharge: 20 }, bend: { type: "junction" }, mouth: { type: "free" } },
      reaches: { upper: steep(each, "source", "bend", 2.4), lower: steep(each, "bend", "mouth", 1.2) },
      structures: { sill: { type: "weir", reach: "lower", at: 90.5, crest: 0.5, length: 10, coefficient: 1.7 } },
    });
    const [found, expected] = [scheme, "auto"].map((each) => steady(build(each)).reaches[1].stages);
    expect(found[0] - 1.2).toBeLessThan(0.9 * Math.cbrt(4 / G));
    expectWithin(found[0], expected[0], NEAR);
    expectWithin(found.at(-1), expected.at(-1), SAME);
    expect(meanError([...found], expected)).toBeLessThan(NEAR);
  });

  test("flow that parts towards both ends is refused", () => {
    const laterals = [{ from: 0, to: 1000, discharge: 20 }];
    expectFailure(river(scheme, { laterals }, { source: { type: "stage", stage: 1.8 } }), "flows one way");
  });

  test("a regime cannot be forced", async () => {
    await expect(buildModel(river(scheme, { regime: "supercritical" }))).rejects.toThrow(InputError);
    expectOwnProfile((each) => river(each, { regime: "subcritical" }), scheme);
    const steep = steadyModel({ ...channelOf(4, evenly(0, 200, 20)).plan, scheme, reach: { regime: "subcritical" } });
    await expect(runSteady(await buildModel(steep))).rejects.toThrow(RunError);
    expectFailure(steep, "cannot be held to the subcritical regime");
  });

  test("what it leaves out, and several critical depths, are warned of", () => {
    const more = { contraction: 0.1, friction: "mean-conveyance" };
    expectWarning(river(scheme, more), "no-effect", "loss coefficients and `friction` average");
    const sections = compound({ plain: 100, width: 10, bank: 1, length: 100, intervals: 20, slope: 0.008 });
    const ends = { source: { type: "inflow", discharge: 26 }, mouth: { type: "normal-depth", slope: 0.008 } };
    expectWarning(river(scheme, { sections }, ends), "scheme-accuracy", "several critical depths");
  });
});

test("a profile that cannot meet the levels at both ends is refused", () => {
  // Engquist-Osher needs more head than these levels have for the least flow through a pool.
  const lake = steadyModel({
    scheme: "engquist-osher",
    x: evenly(0, 400, 8),
    bed: (x) => 0.5 + 0.5 * Math.cos((Math.PI * x) / 200),
    manning: 0.03,
    outletStage: 2,
  });
  lake.nodes.inlet = { type: "stage", stage: 2.001 };
  expectFailure(lake, "no profile that meets the levels");
});

test("where a scheme does not converge, the energy profile does not stand in for it", () => {
  const solve = vi.spyOn(STEADY_PRESETS["pseudo-time"], "solve");
  onTestFinished(() => solve.mockRestore());
  solve.mockImplementation(({ guess }) => ({ stages: guess, unsettled: 4, iterations: 1, sectionSteps: 41 }));
  expectFailure(river("pseudo-time"), /chainage 100 m.*pseudo-time did not converge/);
});
