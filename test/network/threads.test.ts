import { describe, expect, test } from "vitest";
import { generateNetwork } from "../../bench/networks.js";
import { hire } from "../../src/cli/threads.js";
import { Crew } from "../../src/kernels/records.js";
import { modelFolder, thalweg } from "../support/command.js";
import { Simulation } from "../support/engine.js";
import { GRAVITY, modelOf } from "../support/models.js";

const HOURS = 3600;

/** Every third reach has another scheme, some take in water at the side, and the headwaters end in a fall. */
function varied(kind) {
  const document = generateNetwork({ kind, sections: 12_500, perReach: 25, isCompound: true });
  Object.values(document.reaches).forEach((reach, index) => {
    if (index % 3 === 0) reach.scheme = "preissmann";
    if (index % 7 === 0) reach.laterals = [{ from: 0, to: 2000, discharge: 1 }];
    if (document.nodes[reach.from].type !== "inflow") return;
    for (const section of reach.sections)
      section.points = section.points.map(([station, level]) => [station, level + 3]);
  });
  return { ...document, time: { duration: 2 * HOURS, output: 900 } };
}

function finished(model, threads) {
  const simulation = new Simulation(model, undefined, threads);
  // So that the helpers are up before the work is done.
  if (threads) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
  simulation.runTo();
  simulation.dismissHelpers();
  return simulation;
}

describe("threads", () => {
  test.each(["tree", "braided"])("give the state of one, bit for bit, on a %s network with falls", (kind) => {
    const model = modelOf(varied(kind));
    const hired = [];
    const shared = finished(model, { count: 3, hire: (assignment) => hired.push(assignment) && hire(assignment) });
    expect(hired).toHaveLength(2);
    expect(shared.save()).toEqual(finished(model).save());
    expect(Math.abs(shared.balance().relativeError)).toBeLessThan(1e-12);
  });

  test("a helper comes back for more after every phase", () => {
    const model = modelOf(generateNetwork({ kind: "tree", sections: 9000 }));
    let crew = new Int32Array();
    const watched = (assignment) => {
      crew = new Int32Array(assignment.memory.buffer, assignment.crew);
      hire(assignment);
    };
    const simulation = new Simulation(model, undefined, { count: 2, hire: watched });
    const findsSleeper = () => {
      const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      return Array.from({ length: 1000 }).some(() => pause() && Atomics.notify(crew, Crew.Waiting) === 1);
    };
    for (let step = 0; step < 3; step++) {
      expect(findsSleeper()).toBe(true);
      simulation.step();
    }
    simulation.dismissHelpers();
  });

  test("a helper that never starts is not missed", () => {
    const model = modelOf({ ...generateNetwork({ kind: "tree", sections: 9000 }), time: { duration: HOURS } });
    expect(finished(model, { count: 2, hire: () => {} }).save()).toEqual(finished(model).save());
  });

  test("a helper that fails stops the run", () => {
    const model = modelOf(generateNetwork({ kind: "tree", sections: 9000 }));
    const fail = ({ memory, crew }) => new Int32Array(memory.buffer, crew).fill(1, Crew.HasFailed, Crew.HasFailed + 1);
    expect(() => finished(model, { count: 2, hire: fail })).toThrow("Run with one thread");
  });

  test("the command writes the same files with --threads, and refuses a count that is none", () => {
    const folder = modelFolder(varied("tree"));
    const files = (threads) => {
      const { status, stderr, text } = thalweg(folder, "run", ".", "--no-report", "--threads", threads);
      expect(status, stderr).toBe(0);
      return [text("gauges.csv"), text("profile.csv"), text("summary.json").replace(/"\w+Seconds":.*/g, "")];
    };
    expect(files("2")).toEqual(files("1"));
    for (const count of ["0", "1.5", "many"]) {
      const { status, stderr } = thalweg(folder, "run", ".", "--threads", count);
      expect([status, stderr]).toEqual([2, expect.stringContaining("Give a whole number")]);
    }
  });

  test("a small model, or one of a single reach, starts none", () => {
    const hired = [];
    for (const plan of [
      { kind: "tree", sections: 2000 },
      { kind: "chain", sections: 9000 },
    ])
      new Simulation(modelOf(generateNetwork(plan)), undefined, { count: 8, hire: (each) => hired.push(each) }).start();
    expect(hired).toEqual([]);
  });
});

test("section-steps count the sub-steps that a Courant number of 0.45 asks of still water", () => {
  const sections = Array.from({ length: 11 }, (_, index) => ({ chainage: 100 * index, bed: 0, width: 10 }));
  const outcomeOf = (scheme) => {
    const nodes = { top: { type: "closed" }, end: { type: "closed" } };
    const reaches = { pond: { from: "top", to: "end", manning: 0.03, scheme, sections, initial: { stage: 2 } } };
    return finished(modelOf({ time: { duration: 600, output: 600 }, nodes, reaches })).outcome();
  };
  expect(outcomeOf("implicit-fv").sectionSteps).toBe(11);
  expect(outcomeOf("godunov").sectionSteps).toBe(11 * Math.ceil((600 * Math.sqrt(GRAVITY * 2)) / (0.45 * 100)));
});
