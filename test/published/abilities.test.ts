// What every published scheme must do, and the proof of each ability that it declares.
import { describe, expect, test } from "vitest";
import { SECTION_KINDS } from "../../src/reaches/published/preset.js";
import { PRESETS } from "../../src/reaches/published/presets.js";
import { InputError, RunError, Simulation } from "../support/engine.js";
import { expectWithin, expectWithinShare } from "../support/expect.js";
import {
  compound,
  depths,
  modelOf,
  normalDepth,
  prism,
  randomNumbers,
  range,
  reversed,
  run,
  spread,
} from "../support/models.js";
import { breakDam } from "./dam-break.js";
import { bump, depthWithEnergy, largestError, meanError, orderOf } from "./exact.js";
import { evenly, flume, flumeModel, G, jump } from "./flume.js";
import { ripplesLeft } from "./lake.js";
import { smoothWaveError } from "./smooth-wave.js";

const ROUND_OFF = 1e-11;

/** A section of each kind at x, which changes along the reach as much as its kind allows. */
const SHAPES = {
  "one rectangle": (_, bed) => ({ bed, width: 20 }),
  rectangles: (x, bed) => ({ bed, width: 20 + 4 * Math.sin(x / 150) }),
  trapezoids: (x, bed) => ({ bed, width: 16 + 4 * Math.sin(x / 150), sideSlope: 1.5 + Math.cos(x / 200) }),
  surveyed: (x, bed) => {
    const width = 16 + 4 * Math.sin(x / 150);
    const stations = [0, 5, 25, 28, 28 + width / 3, 28 + width, 31 + width, 50 + width, 55 + width];
    const heights = [6, 1.9, 1.5, 0.2, 0, 0.3, 1.4, 1.8, 6];
    return { points: stations.map((station, point) => [station, bed + heights[point]]), banks: [25, 31 + width] };
  },
};

const FLOOD = [
  [0, 20],
  [900, 60],
  [1800, 20],
  [3000, 20],
];

/** A flood down 2 km of a mild, rough river. */
function river(scheme, kind, x = evenly(0, 2000, 80)) {
  const sections = x.map((chainage) => ({ chainage, ...SHAPES[kind](chainage, 1 - chainage / 2000) }));
  return {
    time: { duration: 3000, output: 150, step: 30 },
    nodes: { source: { type: "inflow", discharge: FLOOD }, mouth: { type: "normal-depth", slope: 5e-4 } },
    reaches: { river: { from: "source", to: "mouth", scheme, manning: 0.03, sections } },
    gauges: { middle: { reach: "river", at: 1000 }, end: { reach: "river", at: 2000 } },
  };
}

/** The same river between wide floodplains that store water and convey none. */
function withDeadWater(scheme) {
  const document = river(scheme, "one rectangle");
  const ineffective = [
    { left: 0, right: 100 },
    { left: 120, right: 220 },
  ];
  const sections = compound({ plain: 100, width: 20, bank: 1, length: 2000, intervals: 80, slope: 5e-4 });
  document.reaches.river.sections = sections.map((section) => ({ ...section, ineffective }));
  return document;
}

/** Holds the gauges to those of Preissmann's scheme, which shares none of the published schemes' code. */
function expectAgreement(build, scheme) {
  const [found, expected] = [scheme, { type: "preissmann", theta: 0.5 }].map((each) => run(build(each)));
  expect(Math.abs(found.volume.relativeError)).toBeLessThan(ROUND_OFF);
  for (const [gauge, rows] of Object.entries(expected.rows)) {
    const [stages, discharges] = ["stage", "discharge"].map((key) => (each) => each.map((row) => row[key]));
    const deepest = Math.max(...rows.map(({ depth }) => depth));
    const largest = Math.max(...discharges(rows).map(Math.abs));
    expect(largestError(stages(found.rows[gauge]), stages(rows)), gauge).toBeLessThan(0.03 * deepest);
    expect(largestError(discharges(found.rows[gauge]), discharges(rows)), gauge).toBeLessThan(0.03 * largest);
  }
}

function expectRefusal(document, kind, words) {
  const attempt = () => new Simulation(modelOf(document)).runTo();
  expect(attempt).toThrow(kind);
  expect(attempt).toThrow(words);
  expect(attempt).toThrow(/Use .*implicit-fv/);
}

describe.each(Object.entries(PRESETS))("%s", (scheme, { abilities }) => {
  test("a dam break of depths 1 and 0.5, in either direction", () => {
    const { error, volumeError } = breakDam(scheme, 0.5);
    expect(error).toBeLessThan(0.02);
    expect(volumeError).toBeLessThan(ROUND_OFF);
    expect(breakDam(scheme, 0.5, { isMirrored: true }).error).toBeLessThan(0.02);
  });

  test("friction holds uniform flow at normal depth, whichever way the reach is drawn", () => {
    const channel = { width: 20, manning: 0.03, slope: 5e-4 };
    const normal = normalDepth(channel, 30);
    const sections = prism({ ...channel, length: 2000, intervals: 80, bed: 1 });
    const reach = { from: "source", to: "mouth", scheme, manning: channel.manning, sections };
    for (const drawn of [reach, reversed(reach)]) {
      const outcome = run({
        time: { duration: 600, output: 600 },
        nodes: { source: { type: "inflow", discharge: 30 }, mouth: { type: "stage", stage: normal } },
        reaches: { drawn },
      });
      for (const depth of depths(outcome.reach.drawn)) expectWithinShare(depth, normal, 0.01);
      for (const discharge of outcome.reach.drawn.discharges) expectWithinShare(Math.abs(discharge), 30, 0.001);
      expect(outcome.codes).toEqual([]);
    }
  });

  test("a network with a junction, a weir, laterals and a tide", () => {
    const reach = (each, from, to, bed, width, more = {}) => {
      const sections = prism({ length: 1000, intervals: 40, bed, slope: 5e-4, width });
      return { from, to, scheme: each, manning: 0.03, sections, ...more };
    };
    const laterals = [
      { from: 100, to: 600, discharge: 4 },
      { at: 810, discharge: -1 },
    ];
    const tide = [
      [0, 1.6],
      [1500, 2.1],
      [3000, 1.6],
    ];
    expectAgreement(
      (each) => ({
        time: { duration: 3000, output: 150, step: 30 },
        nodes: {
          source: { type: "inflow", discharge: FLOOD },
          pool: { type: "reservoir", area: 2e4, initialStage: 3.6, inflow: 8 },
          tail: { type: "junction" },
          fork: { type: "junction" },
          sea: { type: "stage", stage: tide },
        },
        reaches: {
          main: reach(each, "source", "fork", 1, 20, { laterals }),
          creek: reach(each, "tail", "fork", 1, 10),
          lower: reach(each, "fork", "sea", 0.5, 30),
        },
        structures: { dam: { type: "weir", from: "pool", to: "tail", crest: 3, length: 10, coefficient: 1.7 } },
        gauges: Object.fromEntries(["main", "creek", "lower"].map((id) => [id, { reach: id, at: 700 }])),
      }),
      scheme,
    );
  });

  test("a stage that rises sends in a bore", () => {
    const rise = [
      [0, 1],
      [1, 2],
      [300, 2],
    ];
    const plan = { scheme, x: evenly(0, 3000, 120), stage: 1, duration: 300, isControlled: true };
    const { depths: found, discharges } = flume({ ...plan, inlet: { type: "stage", stage: rise } });
    expectWithinShare(found[8], 2, 0.01);
    // Rankine and Hugoniot's, for a bore from 1 m to 2 m.
    expectWithinShare(discharges[8], Math.sqrt(3 * G), 0.03);
  });

  test("a reach of two or three sections fills to its node's level", () => {
    const rise = [
      [0, 1],
      [2000, 1.2],
      [3000, 1.2],
    ];
    for (const intervals of [1, 2]) {
      const plan = { scheme, x: evenly(0, 20, intervals), duration: 3000, manning: 0.03, stage: 1, step: 100 };
      const { stages, volumeError } = flume({ ...plan, outlet: { type: "stage", stage: rise } });
      for (const stage of stages) expectWithin(stage, 1.2, 0.005);
      expect(volumeError).toBeLessThan(ROUND_OFF);
    }
  });

  test("a saved state goes on bit for bit", () => {
    const document = river(scheme, abilities.sections, evenly(0, 2000, 20));
    const whole = new Simulation(modelOf(document));
    whole.runTo(600);
    const saved = whole.save();
    const resumed = new Simulation(modelOf(document, { from: saved }), saved);
    for (const each of [whole, resumed]) each.runTo(1200);
    expect(resumed.flows()).toEqual(whole.flows());
  });

  test(`sections: ${abilities.sections}`, () => {
    expectAgreement((each) => river(each, abilities.sections), scheme);
    if (abilities.sections === "surveyed") expectAgreement(withDeadWater, scheme);
    for (const kind of SECTION_KINDS.slice(SECTION_KINDS.indexOf(abilities.sections) + 1))
      expectRefusal(river(scheme, kind), InputError, "takes only");
  });

  test(`uneven spacing: ${abilities.unevenSpacing}`, () => {
    const random = randomNumbers(1);
    const shaken = (x) => x.map((own, i) => (i % (x.length - 1) === 0 ? own : own + 0.6 * (random() - 0.5) * x[1]));
    const x = shaken(evenly(0, 2000, 80));
    if (!abilities.unevenSpacing) return expectRefusal(river(scheme, "one rectangle", x), InputError, "evenly spaced");
    expectAgreement((each) => river(each, abilities.sections, x), scheme);
    expect(breakDam(scheme, 0.5, { x: shaken(evenly(0, 100, 400)) }).error).toBeLessThan(0.02);
  });

  test(`dry beds: ${abilities.dryBeds}`, () => {
    const x = evenly(0, 100, 400);
    // Water drains from a slope into a pool that is drawn down.
    const ebb = [
      [0, 1.2],
      [200, 0.5],
      [600, 0.5],
    ];
    const beach = {
      scheme,
      x: evenly(0, 100, 50),
      duration: 600,
      bed: (own) => 1 - own / 100,
      manning: 0.02,
      width: 10,
    };
    const draining = { ...beach, stage: 1.2, discharge: 1e-3, outlet: { type: "stage", stage: ebb }, step: 10 };
    if (!abilities.dryBeds) {
      expectRefusal(flumeModel({ scheme, x, duration: 5, stage: jump(50, 1, 0) }), InputError, "starts dry");
      expectRefusal(flumeModel(draining), RunError, /falls dry|supercritical|unstable/);
      return;
    }
    const ritter = breakDam(scheme, 0);
    expect(ritter.error).toBeLessThan(0.03);
    expect(ritter.volumeError).toBeLessThan(ROUND_OFF);

    const drained = flume(draining);
    expect(drained.volumeError).toBeLessThan(ROUND_OFF);
    expect(Math.max(...drained.depths.slice(0, 22))).toBeLessThan(0.01);
    for (const stage of drained.stages.slice(28)) expectWithin(stage, 0.5, 0.02);

    // A flood runs down a dry channel of the widest kind of section, until all of it passes.
    const document = river(scheme, abilities.sections);
    document.reaches.river.initial = "dry";
    document.nodes.source.discharge = 20;
    document.time = { duration: 9000, output: 9000 };
    const wetted = run(document);
    expectWithinShare(wetted.rows.end.at(-1).discharge, 20, 0.02);
    expect(Math.abs(wetted.volume.relativeError)).toBeLessThan(ROUND_OFF);
  });

  test(`still water: ${abilities.stillWater}`, () => {
    const random = randomNumbers(2);
    const x = evenly(0, 2000, 40);
    const beds = range(41).map((index) => 0.8 * random() + (index > 20 && index < 26 ? 0.7 : 0));
    const section = (own) => SHAPES[abilities.sections](own, beds[Math.round(own / 50)]);
    const lake = {
      scheme,
      x,
      section,
      manning: 0.03,
      stage: 2.5,
      duration: 2000,
      outlet: { type: "stage", stage: 2.5 },
    };
    if (!abilities.stillWater) return expectRefusal(flumeModel(lake), InputError, "still water");
    const still = flume(lake);
    expect(spread(still.stages)).toBeLessThan(1e-10);
    expect(Math.max(...still.discharges.map(Math.abs))).toBeLessThan(1e-9);
    const rippled = flume({ ...lake, stage: (own) => 2.5 + (own === 500 ? 0.01 : 0) });
    expect(spread(rippled.stages)).toBeLessThan(0.01);
    expect(Math.max(...ripplesLeft(scheme, abilities.sections !== "one rectangle"))).toBeLessThan(0.002);
  });

  test(`supercritical flow: ${abilities.supercritical}`, () => {
    // From subcritical flow over the bump to a free outlet, with critical flow on the crest.
    const x = evenly(0, 25, 100);
    const energy = 0.2 + 1.5 * Math.cbrt(1.53 ** 2 / G);
    const exact = x.map((own) => depthWithEnergy(1.53, energy - bump(own), own < 10));
    const stage = (own) => (own < 10 ? 1 : 0.8);
    const ends = { inlet: { type: "inflow", discharge: 1.53 }, outlet: { type: "free" } };
    const plan = { scheme, x, bed: bump, stage, discharge: 1.53, duration: 100, step: 10, ...ends };
    if (!abilities.supercritical) return expectRefusal(flumeModel(plan), RunError, "supercritical");
    expect(meanError(flume(plan).depths, exact)).toBeLessThan(0.03);

    // Down a chute from a jet of a stated depth, to normal depth.
    const chute = { width: 10, manning: 0.02, slope: 0.012 };
    const normal = normalDepth(chute, 20);
    const inlet = { type: "inflow", discharge: 20, stage: 0.9 * normal };
    const bed = (own) => -chute.slope * own;
    const steep = flume({
      ...chute,
      scheme,
      x: evenly(0, 200, 200),
      bed,
      duration: 60,
      step: 10,
      inlet,
      outlet: ends.outlet,
    });
    expectWithinShare(steep.depths[0], 0.9 * normal, 0.03);
    expectWithinShare(steep.depths[180], normal, 0.03);

    // From a level 1 m deep, the chute draws critical flow.
    const start = { stage: (own) => bed(own) + 0.5, discharge: 10, inlet: { type: "stage", stage: 1 } };
    const drawing = { ...chute, ...start, scheme, x: evenly(0, 200, 20), bed, duration: 200, step: 10 };
    expectWithinShare(flume({ ...drawing, outlet: ends.outlet }).discharges[10], 10 * Math.sqrt(G), 0.01);
  });

  test(`order: ${abilities.order}`, () => {
    const [coarse, fine] = [160, 320].map((cells) => smoothWaveError(scheme, cells).error);
    expect(orderOf(coarse, fine)).toBeGreaterThan(abilities.order - 0.2);
  });
});
