import { writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { describe, expect, test } from "vitest";
import { loadModel } from "../../../src/formats/load.js";
import { parseGeometry } from "../../../src/formats/mascaret/geometry.js";
import { linesOf } from "../../model/documents.js";
import { modelFolder } from "../../support/command.js";

// Synthetic: a compound section, and one that is all channel.
const RIVER = `PROFIL Amont P1 -50.0
0 15 T
20 12.5 B
25 10.125 B
40 12 B
70 15 T
PROFIL Amont P2 1000
0 14 B
10 9 B
30 14 B
`;
const TWO_BIEFS = RIVER + RIVER.replaceAll("Amont", "Aval").replace("1000", "2000");

const values = (text) =>
  parseGeometry(text, "river.geo").map(({ points, ...section }) => ({
    ...section,
    points: points.map(({ station, elevation }) => [station, elevation]),
  }));

function folderWith(text, sections = "river.geo", units = "si") {
  const folder = modelFolder({
    units,
    nodes: { top: { type: "inflow", discharge: 5 }, end: { type: "free" } },
    reaches: { river: { from: "top", to: "end", manning: [0.06, 0.03, 0.05], sections } },
  });
  writeFileSync(join(folder, sections.split("#")[0]), text);
  return folder;
}

/** The sections that a model takes from a file, or else the lines of its refusal. */
function load(text, sections, units) {
  const folder = folderWith(text, sections, units);
  return loadModel(folder).then(
    ({ reaches }) => reaches[0].sections,
    (error) => linesOf(error).map((line) => line.replaceAll(folder + sep, "")),
  );
}

describe("a MASCARET geometry", () => {
  test("gives names, chainages and points, with banks at the outermost B", () => {
    const [first, second] = values(RIVER);
    expect(first).toMatchObject({ reach: "Amont", name: "P1", chainage: -50, banks: [1, 3] });
    expect(first.points.flat()).toEqual([0, 15, 20, 12.5, 25, 10.125, 40, 12, 70, 15]);
    expect(second).toMatchObject({ name: "P2", chainage: 1000, banks: [0, 2] });
    expect(values(RIVER.replaceAll(" B", " T"))[0].banks).toBeUndefined();
  });

  test.each(
    Object.entries({
      CRLF: RIVER.replaceAll("\n", "\r\n"),
      CR: RIVER.replaceAll("\n", "\r"),
      "tabs and indents": RIVER.replaceAll(" ", "\t ").replaceAll("\n", " \n  "),
      "comments and blank lines": `# Levé de 2001\n\n${RIVER.replaceAll("T\n", "T # digue\n\n  # note\n")}`,
      "lower case": RIVER.replaceAll("PROFIL", "Profil").replaceAll(" B", " b"),
      "map coordinates": RIVER.replace(/PROFIL.*/g, "$& 1 2 3 4 AXE 5 6").replace(/ [BT]$/gm, "$& 8000.5 6000.5"),
      "Fortran numbers": RIVER.replace("1000", "1.0D+03").replace("12.5", ".125E2").replace("20 ", "+20. "),
    }),
  )("reads the same with %s", (_, text) => {
    expect(values(text)).toEqual(values(RIVER));
  });

  test.each([
    ["PROFIL Amont P1", "Survey\nPROFIL Amont P1", 1, 'A MASCARET geometry starts with PROFIL, not "Survey".'],
    ["P2 1000", "1000", 7, "The chainage is missing."],
    ["P2 1000", "Pont neuf 1000", 7, 'The chainage "neuf" is not a number.'],
    ["P2 1000", "P 2 1000", 7, "Either 2 or 1000 could be the chainage."],
    ["PROFIL Amont P2", "PROFIL Amont P0 0\nPROFIL Amont P2", 7, "The section has no points."],
    ["12.5", "12,5", 3, 'The elevation "12,5" is not a number. Write a decimal point.'],
    ["12.5", "1e999", 3, 'The elevation "1e999" is not a number.'],
    ["12.5 B", "12.5", 3, "The flag is missing."],
    ["12.5 B", "12.5 11.5 B", 3, 'The flag "11.5" is not B or T.'],
    ["10.125 B", "10.125 T", 5, "A second channel starts here."],
    ["25 10.125", "5 10.125", 4, "Stations must not fall, but 5 m follows 20 m."],
    ["10.125", "-9999", 4, "-9999 looks like a code for a missing value."],
    ["P2 1000", "P1 -50", 8, "Chainage must rise, but -50 m follows -50 m."],
  ])("with %j as %j is refused at line %i", async (sound, damaged, line, message) => {
    const place = `river.geo:${line}: reaches.river.sections`;
    expect(await load(RIVER.replace(sound, damaged))).toEqual([expect.stringContaining(`${place}: ${message}`)]);
  });

  test("has all its faults listed at once, and may not be empty", async () => {
    expect(await load(RIVER.replace("12.5", "x").replace("9 B", "9 C"))).toHaveLength(2);
    expect(await load("# nothing\n")).toEqual([expect.stringContaining("The file has no sections.")]);
  });
});

describe("a reach's sections", () => {
  test.each(["si", "us"])("come from a .geo file in metres under %s units, with n by its banks", async (units) => {
    const [first, second] = await load(RIVER, "river.geo", units);
    expect(first).toMatchObject({ name: "P1", chainage: -50 });
    expect(first.shape).toMatchObject({ elevations: [15, 12.5, 10.125, 12, 15], banks: [20, 40] });
    expect(first.shape.roughness.map(({ manning }) => manning)).toEqual([0.06, 0.03, 0.05]);
    expect(second.shape.roughness).toEqual([{ station: 0, manning: 0.03 }]);
  });

  test("lose a small overhang, with a warning", async () => {
    const { reaches, warnings } = await loadModel(folderWith(RIVER.replace("25 10.125", "18 10.125")));
    expect(reaches[0].sections[0].shape.stations).toEqual([0, 20, 20, 40, 70]);
    expect(warnings).toEqual([
      { code: "overhang", message: expect.stringMatching(/river.geo:4: .*station 18 m follows 20 m/) },
    ]);
  });

  test("stay apart where they share a name", async () => {
    const sections = await load(RIVER.replace("P2", "P1"), "RIVER.GEOREF");
    expect(sections.map(({ name }) => name)).toEqual(["P1", "P1 (2)"]);
  });

  test("come from the bief that is named", async () => {
    const sections = await load(TWO_BIEFS, "river.geo#Aval");
    expect(sections.map(({ chainage }) => chainage)).toEqual([-50, 2000]);
  });

  test("are refused if the bief is in doubt", async () => {
    expect(await load(TWO_BIEFS)).toEqual([expect.stringContaining('The file has several biefs: "Amont" and "Aval".')]);
    expect(await load(TWO_BIEFS, "river.geo#aval")).toEqual([
      expect.stringContaining('The file has no bief "aval". Did you mean "Aval"?'),
    ]);
  });
});
