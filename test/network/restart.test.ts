import { describe, expect, test } from "vitest";
import { decodeState, encodeState } from "../../src/formats/state-codec.js";
import { outputTimes, Simulation } from "../support/engine.js";
import { expectWithin, expectWithinShare } from "../support/expect.js";
import { modelOf, prism, range, run, SCHEMES } from "../support/models.js";
import { survey } from "../support/random-network.js";
import { randomWorks } from "../support/random-works.js";

const HOUR = 3600;
const FLOOD = [
  [0, 20],
  [20 * HOUR, 120],
  [30 * HOUR, 90],
  [48 * HOUR, 20],
];

/** A dam whose gate opens from 23.5 h to 25.5 h. */
function dam({ scheme = "auto", inflow = FLOOD, width = 20, manning = 0.03, time = {} } = {}) {
  return {
    time: { start: "2020-01-01", duration: "48 h", output: "1 h", ...time },
    nodes: {
      lake: { type: "reservoir", area: 2e6, initialStage: 12, inflow },
      tail: { type: "junction" },
      mouth: { type: "normal-depth", slope: 0.001 },
    },
    reaches: {
      river: {
        from: "tail",
        to: "mouth",
        scheme,
        manning,
        sections: prism({ length: 5000, intervals: 20, bed: 5, slope: 0.001, width }),
      },
    },
    structures: {
      gate: { type: "gate", from: "lake", to: "tail", sill: 8, width: 8, height: 2, opening: 0.3, speed: 0.01 },
    },
    rules: { open: { structure: "gate", when: { node: "lake", stageAbove: 13 }, opening: 1.5 } },
    gauges: { town: { reach: "river", at: 3000 } },
  };
}
const stateOf = (options) => {
  const model = dam({ ...options, time: { duration: "24 h" } });
  model.rules.open.when = "time > 23.5 h";
  return decodeState(encodeState(run(model).simulation.save()));
};
const later = (options) => ({
  ...dam(options),
  rules: { open: { structure: "gate", when: "time > 23.5 h", opening: 1.5 } },
});

describe("pitfall 13", () => {
  test.each(SCHEMES)("with %s, 24 + 24 h is 48 h bit for bit, split while a gate moves", (scheme) => {
    const [whole, second] = [run(later({ scheme })), run(later({ scheme }), stateOf({ scheme }))];
    expectWithin(second.structures.gate[0].setting, 0.6, 1e-9);
    expect(second.rows.town).toEqual(whole.rows.town.slice(24));
    expect(second.volume).toEqual(whole.volume);
    expect(encodeState(second.simulation.save()).equals(encodeState(whole.simulation.save()))).toBe(true);
  });

  test("a state from other geometry, or another scheme, is refused by name", () => {
    const state = stateOf();
    expect(() => run(later({ width: 20.01 }), state)).toThrow(/other geometry: reach "river" has another shape/);
    expect(() => run(later({ scheme: "godunov" }), state)).toThrow(/reach "river"/);
    const model = later();
    model.structures.gate.sill = 8.1;
    model.nodes.pond = { type: "reservoir", area: 1 };
    expect(() => run(model, state)).toThrow(/node "pond" is new; structure "gate" has another shape/);
  });
});

describe("a forecast", () => {
  const state = stateOf();

  test("takes new series that begin at the state, other roughness and other gauges", () => {
    const model = later({
      inflow: [
        [24 * HOUR, 300],
        [48 * HOUR, 300],
      ],
      manning: 0.04,
    });
    model.gauges.lake = { node: "lake" };
    const { reservoirs, element, volume } = run(model, state);
    expect(reservoirs.lake[0].time).toBe(24 * HOUR);
    expectWithinShare(element.lake.inflow, (70 * 20 + 114 * 4 + 300 * 24) * HOUR, 1e-12);
    expect(Math.abs(volume.relativeError)).toBeLessThan(1e-12);
  });

  test("may start at the state's date, and then has results of its own", () => {
    const inflow = [
      ["2020-01-02", 108],
      ["2020-01-02T06:00", 90],
      ["2020-01-03", 20],
    ];
    const model = {
      ...dam({ inflow, time: { start: "2020-01-02", duration: "24 h" } }),
      rules: { open: { structure: "gate", opening: 1.5 } },
    };
    const [whole, own] = [run(later()), run(model, state)];
    for (const [row, { stage }] of own.rows.town.entries()) expectWithin(stage, whole.rows.town[24 + row].stage, 1e-6);
    expectWithinShare(own.volume.inflow, (99 * 6 + 55 * 18) * HOUR, 1e-12);
    expect(Math.abs(own.volume.relativeError)).toBeLessThan(1e-12);
  });

  test("with other rules goes on from where the gate stands", () => {
    const { structures } = run({ ...dam(), rules: { shut: { structure: "gate", opening: 0 } } }, state);
    expect(structures.gate.slice(0, 2).map(({ setting }) => Number(setting.toFixed(6)))).toEqual([0.6, 0]);
  });

  test.each([
    [{ duration: "24 h" }, /nothing is left to run/],
    [{ start: "2020-01-03", duration: "1 h" }, /24 h before the model's start/],
    [{ start: undefined }, /cannot be placed/],
  ])("over %j is refused", (time, message) => {
    expect(() => run(later({ time }), state)).toThrow(message);
  });
});

test("a file that is cut anywhere, or changed, is refused", () => {
  const bytes = encodeState(stateOf());
  for (const length of [0, 5, 14, 15, 16, 50, 81, 500, bytes.length - 8, bytes.length - 1]) {
    expect(() => decodeState(bytes.subarray(0, length))).toThrow(/cut short or damaged|not a saved state/);
  }
  const changed = Buffer.from(bytes);
  changed[bytes.length - 3] ^= 1;
  expect(() => decodeState(changed)).toThrow(/damaged/);
  expect(() => decodeState(Buffer.concat([Buffer.from("Thalweg state 2"), bytes.subarray(15)]))).toThrow(/format 2/);
});

test.each([...range(4).map((seed) => ["auto", seed + 20]), ...range(3).map((seed) => ["preissmann", seed + 30])])(
  "random works under %s, seed %d, balance and restart bit for bit",
  (scheme, seed) => {
    const document = randomWorks(seed, { scheme });
    const model = modelOf(document);
    const finish = (simulation, look = () => {}) => {
      for (const time of outputTimes(simulation.timing, simulation.time)) {
        simulation.runTo(time);
        look(simulation);
      }
      return encodeState(simulation.save());
    };
    const states = [];
    const whole = finish(new Simulation(model), (simulation) => {
      if (simulation.time === 6 * HOUR) states.push(simulation.save());
    });
    expect(finish(new Simulation(model, states[0])).equals(whole)).toBe(true);
    expect(survey(document).volumeError).toBeLessThan(1e-9);
  },
  60_000,
);

describe("a forecast with other rules", () => {
  const pool = (outlet, rules, duration) => ({
    time: { duration, output: "1 h" },
    nodes: { lake: { type: "reservoir", area: 36_000, initialStage: 10, inflow: 20 }, below: { type: "free" } },
    structures: { outlet: { from: "lake", to: "below", ...outlet } },
    rules: rules && { it: { structure: "outlet", ...rules } },
  });

  test("follows them, though they ask for the same at first", () => {
    const saved = run(pool({ type: "release" }, { release: 10 }, "1 h")).simulation.save();
    const { structures } = run(pool({ type: "release" }, { release: "stage(lake) > 11.5 ? 20 : 10" }, "3 h"), saved);
    expectWithin(structures.outlet.at(-1).discharge, 20, 1e-9);
  });

  test("finds a gate that had none where it stood", () => {
    const gate = { type: "gate", sill: 0, width: 1, height: 4, speed: 0.01 };
    const saved = run(pool({ ...gate, speed: undefined, opening: 1.7 }, undefined, "1 h")).simulation.save();
    const { structures } = run(pool(gate, { opening: 4 }, "2 h"), saved);
    expectWithin(structures.outlet[1].setting, 1.7 + 0.6, 1e-9);
  });
});

test("a state without a count of sub-steps goes on all the same", () => {
  const sections = [0, 500, 1000].map((chainage) => ({ chainage, bed: 1 - chainage / 1000, width: 10 }));
  const model = modelOf({
    time: { duration: HOUR },
    nodes: { top: { type: "inflow", discharge: 5 }, end: { type: "stage", stage: 1.5 } },
    reaches: { river: { from: "top", to: "end", manning: 0.03, scheme: "godunov", sections } },
  });
  const whole = new Simulation(model);
  whole.runTo(HOUR / 2);
  const state = whole.save();
  const { results } = state.values["reach:river#1"];
  expect(results.subSteps).toBeGreaterThan(0);
  delete results.subSteps;
  const resumed = new Simulation(model, state);
  for (const simulation of [whole, resumed]) simulation.runTo();
  expect(resumed.flows()).toEqual(whole.flows());
});
