import { describe, expect, test } from "vitest";
import { criticalStages, normalStage } from "../../src/sections/depths.js";
import { range } from "../support/models.js";
import { channelOf, sectionOf } from "../support/sections.js";

const conveyance = (area, perimeter, manning) => (area * (area / perimeter) ** (2 / 3)) / manning;
/** A channel 10 m wide and 2 m deep between floodplains of 20 m and 40 m. */
const compound = {
  points: [
    [0, 6],
    [0, 2],
    [20, 2],
    [20, 0],
    [30, 0],
    [30, 2],
    [70, 2],
    [70, 6],
  ],
  banks: [20, 30],
  manning: [0.06, 0.03, 0.05],
};
const atThree = { left: conveyance(20, 21, 0.06), channel: conveyance(30, 14, 0.03), right: conveyance(40, 41, 0.05) };

describe("properties", () => {
  test("of a trapezoid", () => {
    const { area, topWidth, moment, conveyance: total } = sectionOf({ bed: 5, width: 4, sideSlope: 2 }).at(8);
    expect(area).toBeCloseTo(30, 9);
    expect(topWidth).toBeCloseTo(16, 9);
    expect(moment).toBeCloseTo((4 * 9) / 2 + (2 * 27) / 3, 9);
    expect(total).toBeCloseTo(conveyance(30, 4 + 6 * Math.sqrt(5), 0.03), 7);
  });

  test("of a compound section are summed over its three parts, and give α and β", () => {
    const wetted = sectionOf(compound).at(3);
    const parts = [
      [atThree.left, 20],
      [atThree.channel, 30],
      [atThree.right, 40],
    ];
    const sum = (power) => parts.reduce((total, [k, area]) => total + k ** power / area ** (power - 1), 0);
    expect(wetted.conveyance).toBeCloseTo(sum(1), 8);
    expect(wetted.beta).toBeCloseTo((90 * sum(2)) / sum(1) ** 2, 10);
    expect(wetted.alpha).toBeCloseTo((90 ** 2 * sum(3)) / sum(1) ** 3, 10);
  });

  test("split where n changes, also between two points", () => {
    const section = sectionOf({
      points: [
        [0, 3],
        [0, 0],
        [10, 0],
        [10, 3],
      ],
      manning: [
        [0, 0.02],
        [4, 0.04],
      ],
    });
    expect(section.at(1).conveyance).toBeCloseTo(conveyance(4, 5, 0.02) + conveyance(6, 7, 0.04), 9);
  });

  test("above the ends count a vertical wall", () => {
    const section = sectionOf({
      points: [
        [0, 1],
        [1, 0],
        [2, 1],
      ],
    });
    expect(section.at(3).conveyance).toBeCloseTo(conveyance(5, 2 * Math.SQRT2 + 4, 0.03), 9);
  });
});

describe("features", () => {
  test("an ineffective area stores, and conveys only once overtopped", () => {
    const section = sectionOf({ ...compound, ineffective: [{ left: 30, right: 70, elevation: 3.5 }] });
    expect(section.at(3)).toMatchObject({ area: 50, topWidth: 30, floodplainStorage: 60 });
    expect(section.at(3).conveyance).toBeCloseTo(atThree.left + atThree.channel, 8);
    expect(section.at(4).area).toBeCloseTo(160, 9);
  });

  test("a permanent one never conveys below its top", () => {
    const section = sectionOf({ ...compound, ineffective: [{ left: 30, right: 70, elevation: 3.5, permanent: true }] });
    expect(section.at(4)).toMatchObject({ area: 100, floodplainStorage: 120 });
  });

  test("a levee keeps the land behind it dry until overtopped, and its wall adds perimeter", () => {
    const section = sectionOf({ ...compound, levees: { right: { station: 40, elevation: 3.5 } } });
    expect(section.at(3)).toMatchObject({ area: 60, floodplainStorage: 30 });
    expect(section.at(3).conveyance).toBeCloseTo(atThree.left + atThree.channel + conveyance(10, 11, 0.05), 8);
    expect(section.at(4).floodplainStorage).toBeCloseTo(120, 9);
  });

  test("an obstruction removes area and adds perimeter", () => {
    const section = sectionOf({ ...compound, obstructions: [{ left: 24, right: 26, elevation: 1 }] });
    expect(section.at(1.5).conveyance).toBeCloseTo(conveyance(13, 15, 0.03), 9);
  });

  test("an obstruction ends where sloping ground rises through its top", () => {
    const section = sectionOf({
      points: [
        [0, 4],
        [4, 0],
        [8, 4],
      ],
      obstructions: [{ left: -5, right: 20, elevation: 1 }],
    });
    expect(section.bed).toBe(1);
    expect(section.at(2).area).toBeCloseTo(3, 12);
  });
});

describe("depths", () => {
  const trapezoid = sectionOf({ bed: 100, width: 3.5, sideSlope: 1.5, manning: 0.025 });

  test("normal and critical depth of Szymkiewicz's examples 2.1 and 2.2", () => {
    expect(normalStage(trapezoid, 8, 0.0005) - 100).toBeCloseTo(1.546, 3);
    expect(criticalStages(trapezoid, 8, 9.81).control - 100).toBeCloseTo(0.7264, 4);
  });

  test("critical depth of a rectangle, from a trickle to a flood", () => {
    for (const discharge of [1e-6, 0.01, 1, 5000]) {
      const depth = criticalStages(sectionOf({ bed: 200, width: 10 }), discharge, 9.81).control - 200;
      expect(depth / Math.cbrt((discharge / 10) ** 2 / 9.81)).toBeCloseTo(1, 4);
    }
  });

  test("a compound section has two minima of energy, and the control is the lesser", () => {
    const section = sectionOf({
      points: [
        [0, 5],
        [0, 2],
        [100, 2],
        [100, 0],
        [110, 0],
        [110, 2],
        [210, 2],
        [210, 5],
      ],
    });
    const { lowest, control } = criticalStages(section, 80, 9.81);
    expect(lowest).toBeCloseTo(Math.cbrt(64 / 9.81), 6);
    expect(control).toBeCloseTo(2 + (Math.cbrt((6400 * 210) / 9.81) - 20) / 210, 6);
  });
});

describe("interpolation", () => {
  test("between trapezoids is linear in each dimension, and shares the floodplain lengths out", () => {
    const { sections, intervals } = channelOf(
      { bed: 4, width: 10, floodplainLengths: [60, 80] },
      { bed: 0, width: 30, sideSlope: 2 },
      { spacing: 30 },
    );
    expect(sections.map(({ chainage }) => chainage)).toEqual([0, 25, 50, 75, 100]);
    expect(sections[1].source.shape).toMatchObject({ bed: 3, width: 15, sideSlope: 0.5 });
    expect(intervals.map(({ lengths }) => lengths)).toEqual(range(4).map(() => [15, 25, 20]));
  });

  test("between equal surveys gives the same section, with all its features", () => {
    const full = {
      ...compound,
      ineffective: [{ left: 0, right: 8, elevation: 3 }],
      obstructions: [{ left: 60, right: 65, elevation: 4 }],
      levees: { right: { station: 40, elevation: 3.5 } },
    };
    const [surveyed, between] = channelOf(full, full, { spacing: 40 }).sections;
    for (const stage of [1, 2.5, 3.2, 3.8, 7]) {
      for (const property of ["area", "conveyance", "floodplainStorage", "beta"]) {
        expect(between.at(stage)[property]).toBeCloseTo(surveyed.at(stage)[property], 7);
      }
    }
  });

  test("joins bank to bank and bed to bed, wherever the channel lies in each survey", () => {
    const shifted = {
      points: [
        [500, 13],
        [500, 1],
        [560, 1],
        [560, -3],
        [580, -3],
        [580, 1],
        [600, 1],
        [600, 3],
      ],
      banks: [560, 580],
      manning: [0.04, 0.05, 0.05],
    };
    const middle = channelOf(compound, shifted, { spacing: 50 }).sections[1];
    expect(middle.bed).toBeCloseTo(-1.5, 12);
    const expected = conveyance(40, 41, 0.05) + conveyance(60, 21, 0.04) + conveyance(30, 31, 0.05);
    expect(middle.at(2.5).conveyance).toBeCloseTo(expected, 7);
  });

  test("an ineffective area that only one section has narrows towards the other", () => {
    const middle = channelOf({ ...compound, ineffective: [{ left: 30, right: 70, elevation: 5 }] }, compound, {
      spacing: 50,
    }).sections[1];
    expect(middle.at(3).area).toBeCloseTo(70, 9);
  });
});
