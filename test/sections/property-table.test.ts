import { expect, test } from "vitest";
import { Kernels } from "../../src/kernels/kernels.js";
import { Common, MOST_OFFSET } from "../../src/kernels/layout.js";
import { Shelves } from "../../src/kernels/shelves.js";
import { ReachState } from "../../src/reaches/reach-state.js";
import { SectionTables } from "../../src/reaches/section-tables.js";
import { Property } from "../../src/sections/tabulated.js";
import { randomNumbers, range } from "../support/models.js";
import { channelOf, randomSurvey } from "../support/sections.js";

/** A section, and a look-up in its table by the kernel. */
function tabulate(shape, options = {}, sectionsInModel = 2) {
  const channel = channelOf(shape, shape, options);
  const tables = new SectionTables(channel, sectionsInModel);
  const shelves = new Shelves([{ sections: 2, columns: Common.Count }]);
  const kernels = new Kernels(tables.bytes + shelves.bytes);
  const state = new ReachState(channel, shelves.lay(kernels)[0], tables.lay(kernels), 9.81);
  const lookUp = (stage, property, section = 0) => {
    state.probe(section, stage);
    return state.probed(property);
  };
  return { section: channel.sections[0], lookUp, state };
}

const LEVEED = {
  points: [
    [0, 6],
    [0, 2],
    [200, 2],
    [200, 0],
    [210, 0],
    [210, 2],
    [260, 2],
    [300, 1],
    [400, 6],
  ],
  levees: { right: { station: 250, elevation: 3 } },
  ineffective: [{ left: 0, right: 100, elevation: 2.5 }],
};

test("tables of random surveys follow the exact geometry, from 5 cm of depth to far above the banks", () => {
  const random = randomNumbers(7);
  for (const _ of range(60)) {
    const { section, lookUp } = tabulate({ ...randomSurvey(random, 100), manning: [0.08, 0.03, 0.06] });
    for (const depth of range(150).map(() => 0.05 * 600 ** random())) {
      const exact = section.at(100 + depth);
      expect(Math.abs(lookUp(100 + depth, Property.Area) / exact.area - 1)).toBeLessThan(2e-3);
      expect(Math.abs(lookUp(100 + depth, Property.Conveyance) / exact.conveyance - 1)).toBeLessThan(2e-3);
    }
  }
});

test("storage and conveyance never fall or jump, even across flat berms, levees and ineffective areas", () => {
  const { lookUp } = tabulate(LEVEED);
  for (const property of [Property.ChannelStorage, Property.Conveyance]) {
    const values = range(50_000).map((step) => lookUp(0.5 + step / 1e4, property));
    const growth = values.slice(1).map((value, step) => value / values[step] - 1);
    expect(Math.min(...growth)).toBeGreaterThan(-1e-5);
    expect(Math.max(...growth)).toBeLessThan(0.01);
  }
});

test("a linear table is straight between its levels, and beyond the last", () => {
  const { lookUp } = tabulate(
    { bed: 0, width: 0, sideSlope: 1, tableLevels: { start: 1, step: 2, count: 2 } },
    { scheme: { type: "preissmann", tables: "linear" } },
  );
  expect([0.5, 2, 4].map((stage) => lookUp(stage, Property.Area))).toEqual(
    [0.5, 5, 13].map((area) => expect.closeTo(area, 9)),
  );
});

test("tables of random trapezoids follow Manning's formula", () => {
  const random = randomNumbers(3);
  for (const _ of range(40)) {
    const [bed, width, sideSlope] = [200 * random() - 100, 50 * random() ** 3, 4 * random()];
    const { lookUp } = tabulate({ bed, width, sideSlope });
    for (const depth of range(50).map(() => 0.05 * 6000 ** random())) {
      const area = depth * (width + sideSlope * depth);
      const conveyance = (area * (area / (width + 2 * depth * Math.hypot(1, sideSlope))) ** (2 / 3)) / 0.03;
      expect(lookUp(bed + depth, Property.Area) / area).toBeCloseTo(1, 9);
      expect(Math.abs(lookUp(bed + depth, Property.Conveyance) / conveyance - 1)).toBeLessThan(5e-4);
    }
  }
});

test.each([
  ["panels", {}],
  ["Debord", { conveyance: "debord" }],
  ["linear", { conveyance: "hec-ras", scheme: { type: "preissmann", tables: "linear" } }],
])("%s rows are the same bit for bit, whatever the order of visits and the room for them", (_, options) => {
  const random = randomNumbers(11);
  for (const shape of [LEVEED, { bed: 0, width: 5, sideSlope: 2 }, ...range(12).map(() => randomSurvey(random))]) {
    const stages = range(300).map(() => 1e-4 * 1e7 ** random());
    const read = ({ state }, stage, section) => {
      state.probe(section, stage);
      return range(8).flatMap((property) => [state.probed(property), state.probedSlope(property)]);
    };
    const ample = tabulate(shape, options);
    const rising = new Map(stages.toSorted((a, b) => a - b).map((stage) => [stage, read(ample, stage, 0)]));
    const cramped = tabulate(shape, options, 1e9);
    expect(stages.map((stage, visit) => read(cramped, stage, visit % 2))).toEqual(
      stages.map((stage) => rising.get(stage)),
    );
  }
});

test("with its floor, the critical factor never falls as the water rises over floodplains and levees", () => {
  const random = randomNumbers(5);
  for (const shape of [LEVEED, ...range(20).map(() => ({ ...randomSurvey(random), manning: [0.1, 0.03, 0.06] }))]) {
    const { state } = tabulate(shape);
    let [greatest, worst] = [0, 1];
    for (const step of range(2000)) {
      state.probe(0, 0.1 + step / 200);
      const [area, spreading] = [
        state.probed(Property.Area),
        state.probed(Property.Beta) * state.probedSlope(Property.Area),
      ];
      const width = Math.max(spreading - area * state.probedSlope(Property.Beta), (1 - MOST_OFFSET) * spreading);
      const factor = Math.min(state.probed(Property.CriticalFloor), area ** 3 / width);
      greatest = Math.max(greatest, factor);
      worst = Math.min(worst, factor / greatest);
    }
    // A row is searched for its dip at seven points only.
    expect(worst).toBeGreaterThan(0.95);
  }
});

test("a stage below the sill, above the greatest depth or not a number finds a row", () => {
  const { lookUp } = tabulate({ bed: -3, width: 2, sideSlope: 0 });
  expect([-10, Number.NaN, 597].map((stage) => lookUp(stage, Property.Area))).toEqual([0, 0, expect.closeTo(1200, 6)]);
});
