import { describe, expect, test } from "vitest";
import { applyOverrides } from "../../src/formats/overrides.js";
import { withSheetsOf } from "../../src/formats/table-file.js";
import { Kept } from "../../src/model/input/kept.js";
import { InputError } from "../../src/model/problems.js";
import { modelOf } from "../support/models.js";

const points = [
  [0, 5],
  [10, 1],
  [20, 1],
  [30, 5],
];
const surveyed = (chainage, manning = undefined) => ({ chainage, points, banks: [10, 20], manning });
const DOCUMENT = {
  time: { duration: "2 h" },
  nodes: {
    head: {
      type: "inflow",
      discharge: [
        [0, 10],
        ["2 h", 30],
      ],
    },
    side: { type: "inflow", discharge: { file: "flow.csv", factor: 2, minimum: 5 } },
    fork: { type: "junction" },
    end: {
      type: "rating",
      discharge: [
        [1, 0],
        [5, 100],
      ],
    },
  },
  reaches: {
    "Main Cr., upper": {
      from: "head",
      to: "fork",
      manning: [0.06, 0.03, 0.08],
      sections: [0, 100, 200].map((at) => surveyed(at)),
    },
    "Main Cr., lower": {
      from: "fork",
      to: "end",
      sections: [0, 100].map((at) =>
        surveyed(at, [
          [0, 0.05],
          [15, 0.02],
        ]),
      ),
    },
    creek: { from: "side", to: "fork", routing: { type: "lag", travelTime: "30 min" } },
  },
};
const FILES = { "flow.csv": "time_h,discharge\n0,1\n2,4\n", "sections.csv": "chainage,bed,width\n0,2,10\n100,1,10\n" };

function modelWith(set, { kept = undefined, opened = [] } = {}) {
  const { document, problems } = applyOverrides(
    { file: "", document: DOCUMENT, locate: () => ({}), problems: [], warnings: [] },
    { set },
  );
  if (problems.length > 0) throw new InputError(problems);
  const files = (file) => opened.push(file) && { file, bytes: Buffer.from(FILES[file]) };
  return withSheetsOf(files, (readSheet) => modelOf(document, { readSheet, kept }));
}

const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 12)));
const strips = ({ reaches }, reach, section = 0) =>
  reaches[reach].sections[section].shape.roughness.map(({ station, manning }) => [station, manning]);
const flows = ({ nodes }) => nodes.flatMap(({ discharge }) => (discharge ? [discharge.y] : []));

describe("a path", () => {
  test("multiplies every inflow, in whatever form, and no rating", async () => {
    expect(flows(await modelWith(["nodes.*.discharge*=1.5"]))).toEqual(
      near([
        [15, 45],
        [7.5, 12],
        [0, 100],
      ]),
    );
  });

  test("adds, and then multiplies the sum", async () => {
    const group = "nodes.head.discharge, nodes.side.discharge";
    expect(flows(await modelWith([`${group}+=1`, `${group}*=2`])).slice(0, 2)).toEqual(
      near([
        [22, 62],
        [12, 18],
      ]),
    );
  });

  test("multiplies a duration", async () => {
    expect((await modelWith(["reaches.creek.routing.travelTime*=3"])).routedReaches[0].routing.travelTime).toBe(5400);
  });

  test("reaches the n of sections that have their own, and cuts a strip at a bank", async () => {
    const model = await modelWith(["reaches.Main Cr.*.manning.channel*=2"]);
    expect(strips(model, 0)).toEqual(
      near([
        [0, 0.06],
        [10, 0.06],
        [20, 0.08],
      ]),
    );
    expect(strips(model, 1)).toEqual(
      near([
        [0, 0.05],
        [10, 0.1],
        [15, 0.04],
        [20, 0.02],
      ]),
    );
  });

  test("sets both floodplains, and every entry of a list", async () => {
    const model = await modelWith([
      "reaches.Main Cr., upper.manning.floodplain=0.1",
      "reaches.*lower.sections[*].manning=0.04",
    ]);
    expect([strips(model, 0), strips(model, 1, 1)]).toEqual([
      [
        [0, 0.1],
        [10, 0.03],
        [20, 0.1],
      ],
      [[0, 0.04]],
    ]);
  });

  test.each([
    ["reaches.Side*.manning=1", "Nothing in"],
    ["nodes.fork.inflow*=2", "does not give"],
    ["nodes.*.inflow*=2", "does not give"],
    ["nodes.head.type*=2", "cannot be scaled"],
    ["nodes.head.discharge*=much", "not a number"],
    ["reaches.Main Cr., lower.manning.channel=0.03", "Multiply it instead"],
  ])("%s is refused", (set, message) => {
    expect(() => modelWith([set])).toThrow(message);
  });
});

describe("zones of roughness", () => {
  const zoned = (zones, ...more) => modelWith([`reaches.Main Cr., upper.manningZones=${zones}`, ...more]);

  test("replace and multiply, the later one taking a section on their border, under the reach's factor", async () => {
    const model = await zoned(
      "{ b: { at: [100, 150], manning: 0.02, factor: [1, 3, 1] }, a: { at: [0, 100], factor: 2 } }",
      "reaches.*upper.manning*=10",
    );
    expect([0, 1, 2].map((section) => strips(model, 0, section).map(([, n]) => n))).toEqual(
      near([
        [1.2, 0.6, 1.6],
        [0.2, 0.6, 0.2],
        [0.6, 0.3, 0.8],
      ]),
    );
  });

  test.each([
    ["{ a: { at: [0, 120], factor: 2 }, b: { at: [100, 200], factor: 2 } }", 'overlaps "a"'],
    ["{ a: { at: [10, 90], factor: 2 } }", "holds no section"],
    ["{ a: { at: [90, 10], factor: 2 } }", "ends before it starts"],
    ["{ a: { at: [0, 100] } }", "is missing"],
  ])("%s are refused", async (zones, message) => {
    await expect(zoned(zones)).rejects.toThrow(message);
  });
});

test("with what is kept, a model's files are read once, and give the same models", async () => {
  const [kept, opened] = [new Kept(), []];
  for (const n of [0.02, 0.03]) {
    const set = [
      "reaches.*upper.sections=sections.csv",
      `reaches.*upper.manning=${n}`,
      `nodes.side.discharge*=${100 * n}`,
    ];
    expect(await modelWith(set, { kept, opened })).toEqual(await modelWith(set));
  }
  expect(opened.sort()).toEqual(["flow.csv", "sections.csv"]);
});
