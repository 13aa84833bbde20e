import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import * as core from "../../dist/index.js";
import * as node from "../../dist/node.js";
import { ChoiceForm } from "../../src/model/input/schema/forms.js";
import * as network from "../../src/model/input/schema/network.js";
import { routedReach, routing } from "../../src/model/input/schema/routing.js";
import { hold, limit, rule, threshold } from "../../src/model/input/schema/rules.js";
import { structure } from "../../src/model/input/schema/structures.js";
import { modelFolder } from "../support/command.js";

const STRICT = { strict: true, skipLibCheck: false, noEmit: true, target: "es2022", exactOptionalPropertyTypes: true };
const TYPES = resolve("dist/types");
const declarations = readdirSync(TYPES, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".d.ts"));
const program = ts.createProgram([join(TYPES, "node.d.ts")], {
  strict: true,
  types: [],
  target: ts.ScriptTarget.ES2022,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
});
const checker = program.getTypeChecker();

function exportsOf(file) {
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(TYPES, file))));
}

const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const typeText = (type) => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);

/** A line for an export, and one for each member of it. The keys of the input are held against the schema instead. */
function linesOf(exported) {
  const [symbol, { name }] = [target(exported), exported];
  if (symbol.flags & ts.SymbolFlags.Function) return [`function ${name}: ${typeText(checker.getTypeOfSymbol(symbol))}`];
  const heading = `${symbol.flags & ts.SymbolFlags.Value && name in node ? "class" : "type"} ${name}`;
  if (name.endsWith("Input")) return [heading];
  const isOurs = ({ name: key, declarations: [first] }) =>
    !/^(#|__)/.test(key) && !program.isSourceFileDefaultLibrary(first.getSourceFile());
  const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isOurs);
  const constructors =
    symbol.flags & ts.SymbolFlags.Class && name in node ? checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
  return [
    heading,
    ...constructors.map((signature) => `  new ${checker.signatureToString(signature)}`),
    ...members
      .map(
        (member) =>
          `  ${member.name}${member.flags & ts.SymbolFlags.Optional ? "?" : ""}: ${typeText(checker.getTypeOfSymbol(member))}`,
      )
      .sort(),
  ];
}

test("the surface is that of surface.txt, to which a release may add, and from which it may take nothing", async () => {
  const inCore = new Set(exportsOf("index.d.ts").map(({ name }) => name));
  const all = exportsOf("node.d.ts").sort((a, b) => (a.name < b.name ? -1 : 1));
  const part = (isCore) => all.filter(({ name }) => inCore.has(name) === isCore).flatMap(linesOf);
  const text = ["# thalweg", ...part(true), "", "# thalweg/node adds", ...part(false), ""].join("\n");
  await expect(text).toMatchFileSnapshot("surface.txt");
});

test("nothing more is there when the program runs", async () => {
  const names = ["Bmi", "InputError", "RunError", "Simulation", "buildModel", "parseModel", "run", "runSteady"];
  expect(Object.keys(core).sort()).toEqual(names);
  expect(Object.keys(await import("../../dist/browser/thalweg.js")).sort()).toEqual(names);
  expect(Object.keys(node).sort()).toEqual([...names, "loadModel", "readState", "writeState"].sort());
  expect({ ...node }).toMatchObject({ ...core });
  for (const [name, { prototype }] of Object.entries({ Simulation: core.Simulation, Bmi: core.Bmi })) {
    const declared = checker.getDeclaredTypeOfSymbol(
      target(exportsOf("index.d.ts").find((symbol) => symbol.name === name)),
    );
    const members = declared.getProperties().flatMap((member) => (member.name.startsWith("#") ? [] : [member.name]));
    expect(Object.getOwnPropertyNames(prototype).sort()).toEqual(["constructor", ...members].sort());
  }
});

test("the published types reach nothing of the engine", () => {
  expect(declarations.filter((name) => !name.startsWith("library")).sort()).toEqual(["index.d.ts", "node.d.ts"]);
});

test.each([
  ["model", "ModelInput", [network.model]],
  ["model", "TimeInput", [network.time]],
  ["model", "GaugeInput", [network.gauge]],
  ["model", "ProfileInput", [network.profile]],
  ["nodes", "NodeInput", network.node.options],
  ["reaches", "ReachInput", [network.reach, routedReach]],
  ["reaches", "SchemeInput", network.scheme.options],
  ["reaches", "LateralInput", [network.lateral]],
  ["reaches", "InitialInput", [network.initial]],
  ["reaches", "RoutingInput", routing.options],
  ["sections", "SectionInput", [network.trapezoid, network.survey]],
  ["structures", "StructureInput", structure.options],
  ["rules", "RuleInput", [rule]],
  ["rules", "ThresholdInput", [threshold]],
  ["rules", "LimitInput", [limit]],
  ["rules", "HoldInput", [hold]],
])("%s.ts: %s has the keys and the choices of the schema", (file, name, schemas) => {
  const parts = (type) => (type.isUnion() ? type.types : [type]);
  const words = (member) =>
    parts(checker.getTypeOfSymbol(member)).flatMap((part) => (part.isStringLiteral() ? [part.value] : []));
  const declared = checker.getDeclaredTypeOfSymbol(
    exportsOf(`library/input/${file}.d.ts`).find((symbol) => symbol.name === name),
  );
  const typed = parts(declared).flatMap((variant) => {
    const kinds = variant.getProperty("type") ? words(variant.getProperty("type")) : [""];
    return kinds.flatMap((kind) =>
      variant
        .getProperties()
        .flatMap((member) => [
          `${kind}.${member.name}`,
          ...words(member).map((word) => `${kind}.${member.name}=${word}`),
        ]),
    );
  });
  const accepted = schemas.flatMap(({ shape }) =>
    Object.entries(shape).flatMap(([key, value]) => {
      const inner = value.inner ?? value;
      const path = `${shape.type?.value ?? ""}.${key}`;
      return [path, ...(inner instanceof ChoiceForm ? inner.options : []).map((word) => `${path}=${word}`)];
    }),
  );
  expect(accepted.filter((entry) => !typed.includes(entry))).toEqual([]);
  expect(typed.filter((entry) => !entry.includes("=") && !accepted.includes(entry))).toEqual([]);
});

const PROGRAM = `
import { Bmi, buildModel, InputError, type Model, type ModelInput, type Results, run, Simulation } from "thalweg";
import { loadModel, readState } from "thalweg/node";

const input = { nodes: { lake: { type: "reservoir", area: 1e4, floor: 0 } } } satisfies ModelInput;
try {
  const model: Model = await buildModel(input, { files: async (name) => name });
  const results: Results = await run(model, { signal: AbortSignal.abort(), from: await readState("now.state") });
  results.gauges.town.stage satisfies Float64Array;
  new Simulation(await loadModel("model.yaml")).setGate("sluice", null, { over: 60 });
  new Bmi(loadModel).get_value("name", new Float32Array(1)) satisfies Float32Array;
  // @ts-expect-error A reservoir has no slope.
  await buildModel({ nodes: { lake: { type: "reservoir", slope: 1 } } });
  // @ts-expect-error Only the library makes models.
  new Simulation({ ...model });
  // @ts-expect-error Nor does anything else make states.
  new Simulation(model, { from: { time: 0 } });
} catch (error) {
  if (error instanceof InputError) error.problems[0].remedy satisfies string;
}
`;

test.each([
  [
    "NodeNext, with Node's types",
    { module: "nodenext", lib: ["es2022"], types: ["node"], typeRoots: [resolve("node_modules/@types")] },
  ],
  [
    "Bundler, with the browser's types",
    { module: "esnext", moduleResolution: "bundler", lib: ["es2022", "dom"], types: [] },
  ],
])("a strict program compiles under %s, with no other package beside it", (_, settings) => {
  const folder = modelFolder();
  const installed = join(folder, "node_modules", "thalweg");
  mkdirSync(installed, { recursive: true });
  cpSync("package.json", join(installed, "package.json"));
  cpSync(TYPES, join(installed, "dist", "types"), { recursive: true });
  writeFileSync(join(folder, "main.mts"), PROGRAM);
  const { options } = ts.convertCompilerOptionsFromJson({ ...STRICT, ...settings }, folder);
  const errors = ts.getPreEmitDiagnostics(ts.createProgram([join(folder, "main.mts")], options));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual([]);
});
