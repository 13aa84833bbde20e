import { describe, expect, test } from "vitest";
import { normalDepth, prism, run, SCHEMES, spread } from "../support/models.js";

const shape = { width: 20, manning: 0.03, slope: 0.001 };
const time = { duration: "2 h", output: "10 min" };
const mouth = { type: "normal-depth", slope: shape.slope };

describe.each(SCHEMES)("with %s", (scheme) => {
  const reach = (from, to, bed, options = {}) => ({
    from,
    to,
    scheme,
    manning: shape.manning,
    sections: prism({ ...shape, length: 2000, intervals: 10, bed }),
    ...options,
  });
  const creeks = [
    ["dry", 0, "dry"],
    ["wet", 1, { depth: normalDepth(shape, 1), discharge: 1 }],
  ];

  test.each(creeks)(
    "a %s creek with its own start does not set the level of the river that it falls into",
    (_, discharge, initial) => {
      const { rows } = run({
        time,
        nodes: {
          source: { type: "inflow", discharge: 50 },
          spring: { type: "inflow", discharge },
          fork: { type: "junction" },
          mouth,
        },
        reaches: {
          upper: reach("source", "fork", 10),
          lower: reach("fork", "mouth", 8),
          creek: reach("spring", "fork", 15, { initial }),
        },
        gauges: { fork: { node: "fork" } },
      });
      expect(rows.fork[0].stage - 8).toBeCloseTo(normalDepth(shape, 50 + discharge), 3);
    },
  );

  test.each(creeks)("nor does a %s one set that of a lake", (_, discharge, initial) => {
    const { rows } = run({
      time,
      nodes: {
        spring: { type: "inflow", discharge },
        lake: { type: "reservoir", area: 1e5, inflow: 17 - discharge },
        sea: { type: "free" },
      },
      reaches: { creek: reach("spring", "lake", 110, { initial }) },
      structures: { weir: { type: "weir", from: "lake", to: "sea", crest: 100, length: 10, coefficient: 1.7 } },
      gauges: { lake: { node: "lake" } },
    });
    expect(rows.lake[0].stage).toBeCloseTo(101, 5);
  });

  test("a steady reach leans on the given one below it", () => {
    const { rows } = run({
      time,
      gauges: { end: { reach: "upper", at: 2000 } },
      nodes: { source: { type: "inflow", discharge: 50 }, fork: { type: "junction" }, mouth },
      reaches: {
        upper: reach("source", "fork", 10),
        lower: reach("fork", "mouth", 8, { initial: { depth: 3, discharge: 50 } }),
      },
    });
    expect(rows.end[0].depth).toBeCloseTo(3, 2);
  });

  test("a withdrawal larger than the first inflow takes what there is", () => {
    const { volume, codes } = run({
      time,
      nodes: { source: { type: "inflow", discharge: 10 }, mouth },
      reaches: { river: reach("source", "mouth", 10, { laterals: [{ at: 1100, discharge: -20 }] }) },
    });
    expect(codes).toContain("shortfall");
    expect(volume.outflow / (10 * 7200)).toBeCloseTo(1, 2);
  });

  test("water that stands below the outlet's rating is still", () => {
    const { reach: found } = run({
      time,
      nodes: {
        lake: { type: "stage", stage: 10.5 },
        mouth: {
          type: "rating",
          discharge: [
            [11, 0],
            [13, 50],
          ],
        },
      },
      reaches: { river: reach("lake", "mouth", 10) },
    });
    expect(spread([...found.river.stages, 10.5])).toBeLessThan(1e-6);
  });
});
