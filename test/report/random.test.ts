import { expect, test } from "vitest";
import { Simulation } from "../../src/network/simulation.js";
import { Recorder } from "../../src/report/gather/recorder.js";
import { runData } from "../../src/report/gather/run-data.js";
import { modelOf, range } from "../support/models.js";
import { randomNetwork } from "../support/random-network.js";
import { randomWorks } from "../support/random-works.js";

test.each([
  ["networks", randomNetwork],
  ["structures", randomWorks],
])("random %s get a whole drawing, and water at every section", (_, generate) => {
  for (const seed of range(15)) {
    const model = modelOf(generate(seed));
    const [simulation, recorder] = [new Simulation(model), new Recorder(model, () => ({}))];
    recorder.look(simulation, 0);
    simulation.step();
    const { drawing, reaches, frames } = runData(simulation.outcome(), recorder);
    const numbers = [
      ...drawing.nodes.flatMap(({ point }) => point),
      ...drawing.reaches.flatMap(({ points, chainages }) => [...points.flat(), ...chainages]),
    ];
    expect(numbers.every(Number.isFinite)).toBe(true);
    expect([drawing.nodes.length, drawing.reaches.length]).toEqual([model.nodes.length, reaches.length]);
    const sections = reaches.flatMap((reach) => reach.sections).length;
    expect(frames.map(({ stages }) => stages.changes.length)).toEqual([sections, sections]);
  }
});
