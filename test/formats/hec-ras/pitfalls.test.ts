import { describe, expect, test } from "vitest";
import { loadModel } from "../../../src/formats/load.js";
import type { Model, Section, Survey } from "../../../src/model/types.js";
import { brief, edited, modelProblemsOf, planPath, withSection } from "./reading.js";
import { columns, geometry, type ProjectFiles, reach, SECTIONS, syntheticProject } from "./synthetic-project.js";

const FOOT = 0.3048;

const load = (files: ProjectFiles, plan?: string): Promise<Model> => loadModel(planPath(files, plan));
const refusals = async (files: ProjectFiles): Promise<string[]> => (await modelProblemsOf(planPath(files))).map(brief);
const sectionsOf = async (files: ProjectFiles): Promise<readonly Section[]> => (await load(files)).reaches[0].sections;
const firstSurvey = async (files: ProjectFiles): Promise<Survey> => (await sectionsOf(files))[0].shape as Survey;
const feet = (value: number): unknown => expect.closeTo(value * FOOT, 9);

/** The synthetic project with other river stations and lengths. */
function withStations(stations: readonly string[], lengths: string): ProjectFiles {
  const sections = SECTIONS.map((section, index) => ({ ...section, station: stations[index], lengths }));
  const u01 = syntheticProject().u01.replace(/Main,([31])/g, (_, old) => `Main,${stations[3 - Number(old)]}`);
  return { g01: geometry(reach("Mill,Main", sections)), u01 };
}

describe("synthetic HEC-RAS projects as models", () => {
  test("pitfall 15: fields that touch are cut by column, and a long cut line hides no section", async () => {
    const coordinates = Array.from({ length: 600 }, (_, index) => (6_421_540 + index / 8).toFixed(8));
    const cutLine = (count: number): string => `XS GIS Cut Line=${count}\n${columns(coordinates, 4, 16)}`;
    const touching = {
      ground: "#Sta/Elev= 2 \n10000.251234.56710010.501233.125",
      manning: "#Mann= 1 ,-1 , 0 \n10000.25    .035       0",
      banks: "Bank Sta=10000.25,10010.5",
    };
    const files = withSection({ ...touching, extra: cutLine(300) });
    expect((await sectionsOf(files)).map(({ name }) => name)).toEqual(["3", "2", "1"]);
    expect(await firstSurvey(files)).toMatchObject({
      stations: [feet(10_000.25), feet(10_010.5)],
      elevations: [feet(1234.567), feet(1233.125)],
    });
    expect(await refusals(withSection({ ...touching, extra: cutLine(302) }))).toEqual([
      'Model.g01:10: "XS GIS Cut Line" needs 604 values on 151 line(s), but 150 line(s) follow.',
    ]);
  });

  test("pitfall 16: interpolated stations keep their names and carry gauges", async () => {
    const model = await load(withStations(["35420.6*", "13130.* ", "900"], "100,100,100"));
    expect(model.reaches[0].sections.map(({ name }) => name)).toEqual(["35420.6*", "13130.*", "900"]);
    expect(model.gauges.slice(0, 2)).toMatchObject([
      { id: "Mill|Main|35420.6*", place: { reach: "Mill|Main", chainage: 0 } },
      { id: "Mill|Main|13130.*", place: { reach: "Mill|Main", chainage: feet(100) } },
    ]);
  });

  test("pitfall 17: stations in miles stay distinct, and distance comes from the lengths", async () => {
    expect(await sectionsOf(withStations(["0.20", "0.16", "0.12"], "200,211,220"))).toMatchObject([
      { name: "0.20", chainage: 0 },
      { name: "0.16", chainage: feet(211) },
      { name: "0.12", chainage: feet(422) },
    ]);
  });

  test("pitfall 18: blank fields and missing records are accepted only where HEC-RAS accepts them", async () => {
    expect((await sectionsOf({}))[2].chainage).toEqual(feet(1000));
    expect(await refusals(withSection({ lengths: ",," }))).toEqual([
      "Model.g01:4: The left length of section Mill|Main|3 is blank.",
    ]);
    const survey = await firstSurvey(
      withSection({ extra: `Levee=-1,30,,0,,,,\n#XS Ineff= 1 ,-1 \n${columns([80, 95, 110])}` }),
    );
    expect(survey.ineffective).toEqual([{ left: feet(80), right: feet(95), elevation: feet(110), permanent: false }]);
    expect(survey.leftLevee).toEqual({ station: feet(30) });
  });

  test("profiles named by numbers keep their order", async () => {
    expect((await load({}, "p02")).profiles.map(({ name }) => name)).toEqual(["100", "50"]);
  });

  test("a hydrograph that ends before the run does is refused at its line", async () => {
    expect(await refusals(edited("p01", "31DEC2019,2400", "01JAN2020,0100"))).toEqual([
      expect.stringMatching(/^Model\.u01:6: /),
    ]);
  });
});
