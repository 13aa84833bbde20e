import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { readSource } from "../../src/formats/load.js";
import { convert } from "../../src/formats/native/convert.js";
import { ObjectForm, UnionForm } from "../../src/model/input/schema/forms.js";
import { modelSchema } from "../../src/model/input/schema/json-schema.js";
import { MEANINGS } from "../../src/model/input/schema/meanings.js";
import { desk } from "../docs/desk.js";
import { blocksOf, PAGES } from "../docs/pages.js";
import { syntheticProject, writeProject } from "../formats/hec-ras/synthetic-project.js";
import { around, BRIDGE, CULVERTS, MULTIPLE_OPENING } from "../formats/hec-ras/synthetic-works.js";
import { thalweg } from "../support/command.js";
import { range } from "../support/models.js";
import { randomNetwork } from "../support/random-network.js";
import { randomWorks } from "../support/random-works.js";
import { CHANNEL, refusals, river } from "./documents.js";

const SCHEMA = modelSchema();
const validate = new Ajv({ strict: true, allowUnionTypes: true }).compile(SCHEMA);
const faultsOf = (document) => (validate(JSON.parse(JSON.stringify(document))) ? [] : validate.errors);
const faultsIn = (yaml) => faultsOf(parse(yaml, { merge: true }));

/** Every mapping within a schema. */
const within = (part) => (typeof part === "object" && part ? [part, ...Object.values(part).flatMap(within)] : []);
const MAPPINGS = within(SCHEMA).filter(({ type, properties }) => type === "object" && properties);

test.each(readdirSync("networks"))("networks/%s fits", (name) => {
  expect(faultsIn(readFileSync(join("networks", name, "model.yaml"), "utf8"))).toEqual([]);
});

test("the docs' models fit, and so do the collections that they show", () => {
  const shown = PAGES.flatMap((page) => blocksOf(page, "yaml")).filter((block) => /^\w+:\n|^format:/.test(block));
  expect(shown.length).toBeGreaterThan(5);
  expect(shown.flatMap((block) => faultsOf({ nodes: {}, ...parse(block) }))).toEqual([]);
});

test("random networks fit", () => {
  expect(range(100).flatMap((seed) => [randomNetwork(seed), randomWorks(seed)].flatMap(faultsOf))).toEqual([]);
});

test("other tools' models fit once they are imported", async () => {
  const folder = desk();
  const crossings = [BRIDGE, CULVERTS, MULTIPLE_OPENING].map((structure) =>
    join(writeProject(syntheticProject({ g01: around(structure) })), "Model.p01"),
  );
  const others = ["River.p01", "River.p02", "Flood.ief", "river.inp"].map((name) => join(folder, name));
  for (const file of [...others, ...crossings]) {
    const { files } = await convert(await readSource(file), folder);
    expect(faultsIn(files.get("model.yaml")), file).toEqual([]);
  }
});

test("a model from GIS layers fits", () => {
  const folder = desk();
  const layers = ["--centrelines", "gis/centrelines.geojson", "--terrain", "gis/terrain.tif"];
  expect(thalweg(folder, "import", ...layers, "--out", "willow").status).toBe(0);
  expect(faultsIn(readFileSync(join(folder, "willow/model.yaml"), "utf8"))).toEqual([]);
});

test("an optional key at the top may be empty", () => {
  expect(faultsOf(river({}, { gauges: null, structures: null }))).toEqual([]);
});

const structure = (keys) => river({}, { structures: { a: { reach: "upper", at: 50, ...keys } } });
const routed = (routing) => river({}, { reaches: { upper: { from: "source", to: "mouth", routing } } });

test.each([
  ["a key at the top", river({}, { guages: {} })],
  ["a key of the time", river({}, { time: { duration: 60, ouput: 6 } })],
  ["a key of a reach", river({ maning: 0.03 })],
  ["a key of a section", river({ sections: [{ ...CHANNEL[0], sideslope: 2 }, CHANNEL[1]] })],
  ["a key of a lateral", river({ laterals: [{ at: 5, flow: 1 }] })],
  ["a key of a start", river({ initial: { level: 3 } })],
  ["a key of a file", river({}, {}, { source: { type: "inflow", discharge: { file: "a.csv", colums: [1, 2] } } })],
  ["a key of another type", river({}, {}, { mouth: { type: "free", slope: 0.001 } })],
  ["a key of a routing's section", routed({ type: "kinematic", length: 9, section: { widht: 5 } })],
  ["a key of a structure", structure({ type: "weir", crest: 3, lenght: 5 })],
  ["a key of a rule", river({}, { rules: { a: { structure: "b", relase: 3 } } })],
  ["a type", river({}, {}, { mouth: { type: "fre" } })],
  ["a scheme", river({ scheme: "preisman" })],
  ["a scheme's option", river({ scheme: { type: "preissmann", theta: 0.2 } })],
  ["text for a number", river({ manning: "0.03" })],
  ["a pair of three", river({}, {}, { source: { type: "inflow", discharge: [[0, 1, 2]] } })],
  ["a list for a collection", river({}, { gauges: [{ node: "mouth" }] })],
  ["a warning level", river({}, { gauges: { a: { node: "mouth", warningLevels: { alert: "high" } } } })],
  ["a key that is missing", river({}, {}, { mouth: { type: "normal-depth" } })],
])("%s that the reader refuses does not fit", (_, document) => {
  expect([faultsOf(river()), refusals(document).length > 0, faultsOf(document).length > 0]).toEqual([[], true, true]);
});

test("no element that the reader knows is left out", async () => {
  const modules = readdirSync("src/model/input/schema").map(
    (file) => import(`../../src/model/input/schema/${file.slice(0, -3)}.ts`),
  );
  const elements = (await Promise.all(modules))
    .flatMap((module) => Object.values(module))
    .flatMap((value) => (value instanceof UnionForm ? value.options : [value]))
    .filter((value) => value instanceof ObjectForm);
  expect(elements.length).toBeGreaterThan(50);
  const isThere = ({ shape }) =>
    MAPPINGS.some(
      ({ properties }) =>
        Object.keys(shape).every((key) => key in properties) &&
        properties.type?.const === (shape.type?.value ?? properties.type?.const),
    );
  expect(elements.filter((element) => !isThere(element)).map(({ shape }) => Object.keys(shape))).toEqual([]);
});

test("no value is left open, and no mapping takes unknown keys", () => {
  const values = within(SCHEMA).flatMap((part) =>
    MAPPINGS.includes(part) ? Object.values(part.properties) : [part.items ?? [], part.anyOf ?? []].flat(),
  );
  expect(values.filter((value) => !["type", "anyOf", "allOf", "$ref"].some((key) => key in value))).toEqual([]);
  expect(MAPPINGS.filter(({ additionalProperties }) => additionalProperties !== false)).toEqual([]);
});

test("every key has its meaning, and every meaning its key", () => {
  const keys = MAPPINGS.flatMap(({ properties }) => Object.entries(properties));
  expect(keys.filter(([, { description }]) => !description).map(([key]) => key)).toEqual([]);
  const used = new Set(keys.map(([, { description }]) => description));
  expect([...MEANINGS].filter(([, meaning]) => !used.has(meaning))).toEqual([]);
});

test("the command prints the schema, and the package holds it", () => {
  expect(JSON.parse(thalweg(".", "schema").stdout)).toEqual(SCHEMA);
  expect(JSON.parse(readFileSync("dist/model.schema.json", "utf8"))).toEqual(SCHEMA);
});
