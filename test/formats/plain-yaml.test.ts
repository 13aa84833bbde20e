import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { parsePlainYaml } from "../../src/formats/model-file/plain-yaml.js";
import { YamlDocument } from "../../src/formats/model-file/yaml-document.js";

const MODELS = readdirSync("networks").map((name) => readFileSync(`networks/${name}/model.yaml`, "utf8"));
const EVERY_FORM = `# A comment
name: 007 # kept as written
nodes:
  12: { type: inflow, discharge: [[0, 1.5e1], [8 h, -.5], ["a, b", +3], ] }
  '3':
    type: stage
    stage:

    flags: [true, NULL, ~, it's, a#b, 06:00]
reaches:
  한강:
    from: 12
    laterals:
    - from: 1.0
      to: 2
    - - 1
      - x y
    sections:
      [
        { chainage: 0, name: 1.10 }, # the first
        {},
        { points:
          [] }
      ]
    file: C:\\data\\a [1].csv
`;
const PIECES = [
  ..." \n\n:,-[]{}#'\"&*!|>?%@`\\.0e_~\t\u00a0\u3000",
  ": ",
  "- ",
  " #",
  "\n  ",
  "\n    ",
  "---",
  "...",
  "<<",
  "0x1",
  ".inf",
  "a: 1\n",
  "__proto__",
];

function pathsIn(value, path = []) {
  const entries =
    value instanceof Map
      ? [...value]
      : Array.isArray(value)
        ? [...value.entries()]
        : typeof value === "object" && value
          ? Object.entries(value)
          : [];
  return [path, [...path, "absent", 0], ...entries.flatMap(([key, part]) => pathsIn(part, [...path, key]))];
}

/** Returns whether the text is plain. */
function expectAgreement(text) {
  const plain = parsePlainYaml(text);
  if (!plain) return false;
  const full = new YamlDocument(text, "model.yaml");
  expect(full.problems).toEqual([]);
  expect(plain.value).toStrictEqual(full.value);
  const paths = pathsIn(full.value);
  expect(pathsIn(plain.value)).toEqual(paths);
  expect(paths.map(plain.lineOf)).toEqual(paths.map((path) => full.locate(path).line));
  return true;
}

test("the bundled models, and every form of plain YAML, have the full parser's values and lines", () => {
  for (const text of [EVERY_FORM, ...MODELS]) expect(expectAgreement(text)).toBe(true);
});

test.each([
  "",
  "- 1",
  "a: &x 1\nb: *x",
  "a: !!str 1",
  "a: |\n  text",
  "a: one\n  two",
  'a: "\\n"',
  "a: 'it''s'",
  "a: 0x10",
  "a: 1\na: 2",
  "a: [1\n",
  "a: 1\n---\nb: 2",
  "a:\n\tb: 1",
  `a: ${"[".repeat(100_000)}`,
  `a: ${"x y".repeat(1e6)}`,
])("other YAML is left to the full parser: %#", (text) => {
  expect(parsePlainYaml(text)).toBeUndefined();
});

test("a damaged model is read as the full parser reads it, or is left to it", () => {
  const edit = fc.tuple(fc.nat({ max: EVERY_FORM.length }), fc.nat(3), fc.constantFrom("", ...PIECES));
  fc.assert(
    fc.property(fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 }), (edits) => {
      expectAgreement(
        edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), EVERY_FORM),
      );
    }),
    { numRuns: 3000 },
  );
});

test("so is any value that the full library writes", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.constantFrom("any", "flow"), fc.boolean(), (value, style, indentSeq) => {
      const nested = stringify(value, { collectionStyle: style, indentSeq }).replace(/^/gm, "  ");
      expectAgreement(`nodes:\n${nested}`);
    }),
    { numRuns: 1000 },
  );
});
