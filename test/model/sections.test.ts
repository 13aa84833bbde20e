import { describe, expect, test } from "vitest";
import { CHANNEL, type Fields, has, parse, refusals, river, rounded, warnings } from "./documents.js";

const POINTS = [
  [0, 15],
  [10, 12],
  [20, 10],
  [30, 12],
  [40, 15],
];
const listed = (section: Fields, reach: Fields = {}): Fields =>
  river({ sections: [{ chainage: 0, points: POINTS, ...section }, CHANNEL[1]], ...reach });
const firstShape = (document: Fields) => parse(document).reaches[0].sections[0].shape;

describe("a listed section", () => {
  test("splits the reach's three n at its banks, leaving out an overbank of no width", () => {
    const manning = [0.06, 0.03, 0.08];
    expect(firstShape(listed({ banks: [12, 30] }, { manning }))).toMatchObject({
      roughness: [
        { station: 0, manning: 0.06 },
        { station: 12, manning: 0.03 },
        { station: 30, manning: 0.08 },
      ],
    });
    expect(firstShape(listed({ banks: [0, 40] }, { manning }))).toMatchObject({
      roughness: [{ station: 0, manning: 0.03 }],
    });
    expect(warnings(listed({}, { manning }))).toEqual([has("takes the channel's n of 0.03")]);
  });

  test("keeps its own n, blocks and levees", () => {
    const section = {
      manning: [
        [5, 0.1],
        [15, 0.02],
      ],
      ineffective: [{ left: -5, right: 8 }],
      levees: { right: { station: 35 } },
    };
    expect(firstShape(listed(section))).toMatchObject({
      roughness: [
        { station: 5, manning: 0.1 },
        { station: 15, manning: 0.02 },
      ],
      ineffective: [{ left: -5, right: 8, elevation: Number.POSITIVE_INFINITY, permanent: false }],
      rightLevee: { station: 35 },
    });
  });

  test.each<[Fields, string]>([
    [listed({ chainage: 1000 }), "sections[1].chainage: Chainage must rise, but 1000 m follows 1000 m."],
    [
      listed({
        points: [
          [0, 5],
          [9, 1],
          [8, 5],
        ],
      }),
      "points[2]: Stations must not fall, but 8 m follows 9 m.",
    ],
    [
      listed({
        points: [
          [0, 5],
          [9, -9999],
          [12, 5],
        ],
      }),
      "-9999 looks like a code",
    ],
    [listed({ points: [] }), "fewer than two points"],
    [listed({ banks: [10, 45] }), "The right bank, at 45 m, lies outside its section."],
    [listed({ banks: [30, 10] }), "is not left of the right bank"],
    [
      listed({
        manning: [
          [0, 0],
          [20, 0.03],
        ],
      }),
      "n is 0 in only part of a section.",
    ],
    [
      listed({
        manning: [
          [0, 0.03],
          [20, -1],
        ],
      }),
      "manning[1][1]: The value -1 is not allowed here.",
    ],
    [listed({ tableLevels: { start: 0, step: 1, count: 1e9 } }), "the limit is 10,000"],
    [river({ sections: [{ ...CHANNEL[0], width: 0 }, CHANNEL[1]] }), "The section has no width."],
    [river({ sections: [CHANNEL[0]] }), "only one section"],
    [river({ spacing: 1e-6 }), "1,000,000,001 sections; the limit is 5,000,000"],
  ])("is refused (%#)", (document, message) => {
    expect(refusals(document)).toEqual([has(message)]);
  });
});

describe("a section file", () => {
  const filed = river({ sections: "s.csv", manning: [0.06, 0.03, 0.08] });
  const sections = (text: string) => rounded(parse(filed, { "s.csv": text }).reaches[0].sections);

  test("of points gives names as written, markers, roughness and lengths", () => {
    const text = `Section,Chainage (km),station_m,elevation_m,manning,marker,left_length,right_length
      0.20,0,0,15,,,1400,1600
      ,,10,12,0.025,Left Bank; left-levee
      ,,20,10,,
      ,,30,12,0.025,right-bank right-ineffective
      ,,35,13,0.1
      ,,40,15,0.5
      0.16,1.5,0,14,0.04
      0.16,1.5,9,9`;
    expect(sections(text)).toMatchObject([
      {
        name: "0.20",
        floodplainLengths: [1400, 1600],
        shape: {
          stations: [0, 10, 20, 30, 35, 40],
          banks: [10, 30],
          roughness: [
            { station: 0, manning: 0.06 },
            { station: 10, manning: 0.025 },
            { station: 35, manning: 0.1 },
          ],
          leftLevee: { station: 10, elevation: 12 },
          ineffective: [{ left: 30, right: 40, elevation: 12, permanent: false }],
        },
      },
      { name: "0.16", chainage: 1500, shape: { elevations: [14, 9], roughness: [{ station: 0, manning: 0.04 }] } },
    ]);
  });

  test("of trapezoids takes other usual headings, and warns of a column it does not read", () => {
    const text = "x_ft,bed_ft,bottom_width_m,side_slope,n,depth_m\n0,10,5,2,,1\n100,9,6,0,0.02,1";
    expect(sections(text)).toMatchObject([
      { chainage: 0, shape: { bed: 3.048, width: 5, sideSlope: 2, manning: 0.03 } },
      { chainage: 30.48, shape: { bed: 2.7432, width: 6, sideSlope: 0, manning: 0.02 } },
    ]);
    expect(warnings(filed, { "s.csv": text })).toEqual([
      has('s.csv:1: reaches.upper.sections: The column "depth_m" is not read.'),
    ]);
  });

  const HEAD = "section,chainage,station,elevation,marker\n";
  const LAST = "\nB,9,0,5\nB,9,9,5";
  test.each([
    ["chainage,bed,width,maning\n0,1,1,0.1\n9,1,1,0.1", 1, 'The column "maning" is not known. Did you mean "manning"?'],
    ["chainage_yd,bed,width\n0,1,1\n9,1,1", 1, '"yd" is not a known unit'],
    ["chainage,bed,width,side_slope (%)\n0,1,1,50\n9,1,1,50", 1, '"percent" is not a known unit'],
    ["chainage,bed\n0,1\n9,1", 1, 'There is no column "width".'],
    ["0,1,1\n9,1,1", 1, "has no headings"],
    ["chainage,bed,width\n#DIV/0!,1,1\n5,1,1\n9,1,1", 2, 'There is no value in column "chainage", only "#DIV/0!".'],
    ["chainage,bed,width\n0,1,1\n\n9,1,-1", 4, '"-1" in column "width" is negative.'],
    [`${HEAD}A,0,0,5,left-bnk\nA,0,9,5${LAST}`, 2, 'Did you mean "left-bank"?'],
    [`${HEAD}A,0,0,5\nA,0,9,5,left-bank${LAST}`, 3, "only one bank marked"],
    [`${HEAD}A,0,0,5\nA,1,9,5${LAST}`, 3, 'Section "A" has a second chainage, 1 m.'],
    [`${HEAD}A,0,3,5\nA,0,2,5${LAST}`, 3, "Stations must not fall"],
    [`${HEAD}A,10,0,5\nA,10,2,5${LAST}`, 4, "Chainage must rise, but 9 m follows 10 m."],
  ])("%j is refused at line %d", (text, line, message) => {
    const problems = refusals(river({ sections: "s.csv" }), { "s.csv": text });
    expect(problems).toEqual([has(message)]);
    expect(problems[0]).toContain(`s.csv:${line}:`);
  });
});
