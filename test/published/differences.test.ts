// What the shared suite does not ask of the kinetic and the difference schemes.
import { expect, test } from "vitest";
import { COMPACT_WEIGHT, OneSided } from "../../src/reaches/published/differences/one-sided.js";
import { PRESETS } from "../../src/reaches/published/presets.js";
import { RunError } from "../support/engine.js";
import { expectWithin, expectWithinShare } from "../support/expect.js";
import { normalDepth, range } from "../support/models.js";
import { largestError, meanError, orderOf } from "./exact.js";
import { cellMean, centres, evenly, flume, G, jump } from "./flume.js";

const SCHEMES = ["bgk", "kfvs", "tvd-maccormack", "eno", "compact-maccormack"];

test("the mean of the two compact derivatives is of fourth order, and each is a difference of face fluxes", () => {
  const errorWith = (intervals) => {
    const x = evenly(0, 4, intervals);
    const middle = intervals / 2;
    const derivative = new OneSided(x.length, COMPACT_WEIGHT);
    derivative.values.set(x.map(Math.sin));
    const [forward, backward] = ([1, -1] as const).map((direction) => {
      derivative.differentiate(direction);
      expectWithin(derivative.atFace(middle + 1) - derivative.atFace(middle), derivative.changes[middle], 1e-15);
      return derivative.changes[middle] / x[1];
    });
    return Math.abs((forward + backward) / 2 - Math.cos(2));
  };
  expectWithin(orderOf(errorWith(40), errorWith(80)), 4, 0.2);
});

test.each([1, -1])("eno3 is of third order for a low wave that runs in the direction %i", (direction) => {
  const celerity = Math.sqrt(G);
  const errorWith = (cells) => {
    const x = centres(-100, 100, cells);
    const rise = (time) =>
      cellMean((own) => 5e-7 * (1 - Math.tanh((direction * own - celerity * time) / 6)), 200 / cells);
    const scheme = { type: "eno", variant: "eno3", courant: 0.8 };
    const start = { stage: (own) => 1 + rise(0)(own), discharge: (own) => direction * celerity * rise(0)(own) };
    const { depths } = flume({ scheme, x, duration: 5, ...start });
    const inside = (values) => values.slice(cells / 4, 0.75 * cells);
    return meanError(
      inside(depths),
      inside(x).map((own) => 1 + rise(5)(own)),
    );
  };
  expectWithin(orderOf(errorWith(320), errorWith(640)), 3, 0.2);
});

test("a strong bore that runs against the predictor stops the run", () => {
  const plan = { scheme: "tvd-maccormack", x: centres(0, 100, 100), duration: 8, stage: jump(50, 0.01, 1) };
  expect(() => flume(plan)).toThrow(RunError);
});

test.each(SCHEMES)("%s converges to the exact flow over a wavy bed with friction", (scheme) => {
  // The bed is that under which a chosen depth is steady: its fall is that of the head, less that of the energy.
  const [width, manning, discharge] = [10, 0.03, 10];
  const depth = (x) => 1 + 0.2 * Math.sin((Math.PI * x) / 250);
  const energy = (x) => depth(x) + (discharge / (width * depth(x))) ** 2 / (2 * G);
  const frictionSlope = (x) => {
    const area = width * depth(x);
    return ((manning * discharge) / area) ** 2 / (area / (width + 2 * depth(x))) ** (4 / 3);
  };
  const head = (x) =>
    -range(100).reduce((fall, i) => fall + (x / 100) * cellMean(frictionSlope, x / 100)((x * (i + 0.5)) / 100), 0);
  const bed = (x) => head(x) - energy(x);
  const stage = (x) => bed(x) + depth(x);
  const ends = { inlet: { type: "inflow", discharge }, outlet: { type: "stage", stage: stage(1000) } };
  const [coarse, fine] = [40, 80].map((intervals) => {
    const x = evenly(0, 1000, intervals);
    const { depths } = flume({ scheme, x, width, manning, bed, stage, discharge, duration: 3000, step: 300, ...ends });
    return meanError(depths, x.map(depth));
  });
  expect(fine).toBeLessThan(0.005);
  expect(orderOf(coarse, fine)).toBeGreaterThan(0.8);
});

test.each(SCHEMES)("%s brings thin water to normal depth with sections 500 m apart", (scheme) => {
  const channel = { width: 20, manning: 0.035, slope: 5e-3 };
  const bed = (x) => -channel.slope * x;
  const ends = { inlet: { type: "inflow", discharge: 2 }, outlet: { type: "normal-depth", slope: channel.slope } };
  const start = { stage: (x) => bed(x) + 0.3, duration: 20000, step: 1000 };
  const { depths } = flume({ ...channel, scheme, x: evenly(0, 5000, 10), bed, ...start, ...ends });
  for (const depth of depths) expectWithinShare(depth, normalDepth(channel, 2), 0.01);
});

test.each(SCHEMES)("%s lets no ripple grow at its highest Courant number, at rest or in a torrent", (type) => {
  const scheme = { type, courant: PRESETS[type].mostCourant };
  const plan = { scheme, x: evenly(0, 40, 40), duration: 200, stage: (x) => 1 + 1e-3 * Math.sin(7.3 * x * x) };
  const torrent = { discharge: 6, inlet: { type: "inflow", discharge: 6, stage: 1 }, outlet: { type: "free" } };
  for (const { stages } of [flume(plan), flume({ ...plan, ...torrent })])
    expect(
      largestError(
        stages,
        stages.map(() => 1),
      ),
    ).toBeLessThan(1e-3);
});
