import { describe, expect, test } from "vitest";
import { prism, range, run, SCHEMES, sampled, spread } from "../support/models.js";
import { randomNetwork, survey } from "../support/random-network.js";

const DAY = 86_400;
const flood = (base, peak, at) =>
  sampled((time) => base + (peak - base) * Math.exp(-(((time - at) / 14_400) ** 2)), DAY, 900);
const reach = (from, to, bed, width, manning = 0.03) => ({
  from,
  to,
  manning,
  sections: prism({ length: 4000, intervals: 10, bed, slope: 0.0005, width, sideSlope: 2 }),
});
const mouth = { type: "normal-depth", slope: 0.0005 };
const source = { type: "inflow", discharge: flood(20, 150, 36_000) };

const confluence = (coupling) => ({
  nodes: {
    source,
    spring: { type: "inflow", discharge: flood(5, 60, 43_200) },
    fork: { type: "junction", coupling },
    mouth,
  },
  reaches: {
    main: reach("source", "fork", 4, 20),
    side: reach("spring", "fork", 4, 10),
    lower: reach("fork", "mouth", 2, 30),
  },
});
const loop = (coupling) => ({
  nodes: { source, split: { type: "junction", coupling }, join: { type: "junction", coupling }, mouth },
  reaches: {
    upper: reach("source", "split", 6, 25),
    east: reach("split", "join", 4, 15),
    west: reach("split", "join", 4, 10, 0.045),
    lower: reach("join", "mouth", 2, 25),
  },
});
const dam = () => ({
  nodes: {
    source,
    lake: {
      type: "reservoir",
      area: [
        [2, 1e4],
        [12, 6e5],
      ],
    },
    tail: { type: "junction" },
    mouth,
  },
  structures: { spillway: { type: "weir", from: "lake", to: "tail", crest: 5, length: 25 } },
  reaches: { upper: reach("source", "lake", 6, 25), lower: reach("tail", "mouth", 2, 25) },
});

test.each([
  ["a confluence with equal levels", confluence("level")],
  ["a confluence with equal energy", confluence("energy")],
  ["a loop with equal levels", loop("level")],
  ["a loop with equal energy", loop("energy")],
  ["a reservoir and its weir", dam()],
])("every assignment of the schemes to %s gives the same peaks", (_, network) => {
  const ids = Object.keys(network.reaches);
  const gauges = Object.fromEntries(
    ids.flatMap((id) => [0, 2000, 4000].map((at) => [`${id} ${at}`, { reach: id, at }])),
  );
  const runs = range(3 ** ids.length).map((assignment) => {
    const scheme = (place) => SCHEMES[Math.floor(assignment / 3 ** place) % 3];
    const reaches = Object.fromEntries(ids.map((id, place) => [id, { ...network.reaches[id], scheme: scheme(place) }]));
    return run({ ...network, time: { duration: DAY, output: "15 min" }, reaches, gauges });
  });
  for (const { volume, codes } of runs) {
    expect(Math.abs(volume.relativeError)).toBeLessThan(1e-12);
    expect(codes).not.toContain("hand-over");
  }
  for (const gauge of Object.keys(gauges)) {
    const discharges = runs.map(({ peak }) => peak[gauge].discharge);
    expect(spread(discharges) / Math.min(...discharges), gauge).toBeLessThan(0.01);
    expect(spread(runs.map(({ peak }) => peak[gauge].stage)), gauge).toBeLessThan(0.02);
  }
});

describe("random rough networks, half of them dry, finish with all their water", () => {
  const expectSound = ({ volumeError, leastDepth, leastVolume }) => {
    expect(volumeError).toBeLessThan(1e-9);
    expect(leastDepth).toBe(0);
    expect(leastVolume).toBeGreaterThan(-1e-6);
  };

  test("under the default scheme, in few steps", () => {
    const runs = range(60).map((seed) => survey(randomNetwork(seed)));
    runs.forEach(expectSound);
    expect(runs.map(({ steps }) => steps).sort((a, b) => a - b)[30]).toBeLessThan(1000);
  });

  test.each(["godunov", "preissmann"])("under %s", (scheme) => {
    for (const seed of range(10)) expectSound(survey(randomNetwork(seed, { scheme })));
  });

  test("under a mix of schemes", () => {
    for (const seed of range(12)) {
      const network = randomNetwork(seed);
      for (const [place, mixed] of Object.values(network.reaches).entries()) mixed.scheme = SCHEMES[(seed + place) % 3];
      expectSound(survey(network));
    }
  });
});
