import { expect, test } from "vitest";
import { blockBytes } from "../../src/kernels/block.js";
import { Kernels } from "../../src/kernels/kernels.js";
import { Common } from "../../src/kernels/layout.js";
import { ReachState } from "../../src/reaches/reach-state.js";
import { fitTable } from "../../src/sections/property-table.js";
import { exactProperties, linearProperties, Property } from "../../src/sections/tabulated.js";
import { randomNumbers, range } from "../support/models.js";
import { channelOf, randomSurvey } from "../support/sections.js";

/** A section, and a look-up in its table by the kernel. */
function tabulate(shape, source = exactProperties) {
  const channel = channelOf(shape);
  const table = fitTable(source(channel.sections[0], "panels"));
  const kernels = new Kernels(table.byteLength + blockBytes(2, Common.Count));
  const address = kernels.store(table);
  const state = new ReachState(channel, kernels, [address, address], Common.Count, 9.81);
  const lookUp = (stage, property) => {
    state.probe(0, stage);
    return state.probed(property);
  };
  return { section: channel.sections[0], lookUp };
}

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
  const { lookUp } = tabulate({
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
  });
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
    linearProperties,
  );
  expect([0.5, 2, 4].map((stage) => lookUp(stage, Property.Area))).toEqual(
    [0.5, 5, 13].map((area) => expect.closeTo(area, 9)),
  );
});
