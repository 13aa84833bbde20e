import { expect, test } from "vitest";
import { Kernels } from "../../src/kernels/kernels.js";
import { Common } from "../../src/kernels/layout.js";
import { plainStep } from "../../src/kernels/shared/plain-step.js";
import { Shelves } from "../../src/kernels/shelves.js";
import { Point, wayAlong } from "../../src/network/steady/standard-step.js";
import { ReachState } from "../../src/reaches/reach-state.js";
import { SectionTables } from "../../src/reaches/section-tables.js";
import { criticalStages } from "../../src/sections/depths.js";
import { parseModel, solveSteady } from "../support/engine.js";
import { randomNumbers, range } from "../support/models.js";
import { channelOf, randomSurvey } from "../support/sections.js";

test("a plain step balances the energy above critical depth, and alike in both languages", () => {
  const random = randomNumbers(4);
  let taken = 0;
  for (const _ of range(200)) {
    const channel = channelOf(randomSurvey(random, 0.3 * random()), randomSurvey(random));
    const [discharge, tailwater] = [300 * random() ** 2, 0.5 + 4 * random()];
    const [upper, lower] = channel.sections.map((section) => new Point(section, discharge, 9.81));
    const way = {
      ...wayAlong(channel.intervals[0], { friction: "mean-conveyance", gravity: 9.81, mixing: true }),
      contraction: 0,
      expansion: 0,
    };
    const stage = plainStep(upper, lower.at(tailwater), way);

    const tables = new SectionTables(channel);
    const shelves = new Shelves([{ sections: 2, columns: Common.Count }]);
    const kernels = new Kernels(tables.bytes + shelves.bytes);
    const { run, block } = new ReachState(channel, shelves.lay(kernels)[0], tables.lay(kernels), 9.81);
    const compiled = run.stepUpReach(
      block.address,
      0,
      discharge,
      1,
      discharge,
      tailwater,
      way.friction,
      9.81,
      100,
      100,
      100,
      0,
      0,
    );
    expect(compiled).toEqual(Number.isNaN(stage) ? stage : expect.closeTo(stage, 10));
    if (Number.isNaN(stage)) continue;

    taken++;
    upper.at(stage);
    const loss = 100 * ((2 * discharge) / (upper.wetted.conveyance + lower.wetted.conveyance)) ** 2;
    expect(upper.energy - lower.energy).toBeCloseTo(loss, 9);
    expect(stage).toBeGreaterThan(criticalStages(upper.section, discharge, 9.81).control);
  }
  expect(taken).toBeGreaterThan(100);
  expect(taken).toBeLessThan(200);
});

test("of equal crests in a frictionless flume, only the last is a control", () => {
  const sections = range(200).map((index) => ({ chainage: index, bed: [0, 0.03, 0.1, 0.06][index % 4], width: 1 }));
  const nodes = { a: { type: "inflow", discharge: 1 }, b: { type: "stage", stage: 0.6 } };
  const [{ warnings }] = solveSteady(
    parseModel({ nodes, reaches: { flume: { from: "a", to: "b", manning: 0, sections } } }),
  );
  const messages = warnings.filter(({ code }) => code === "critical-depth").map(({ message }) => message);
  expect(messages).toEqual([expect.stringContaining("(chainage 198 m) was set to critical depth. That is")]);
});
