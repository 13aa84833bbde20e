import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel } from "../../../src/formats/load.js";
import type { Problem } from "../../../src/model/problems.js";
import { modelProblemsOf } from "./reading.js";
import { syntheticProject, writeProject } from "./synthetic-project.js";

test.each([
  ["prj", "prj"],
  ["p01", "p01"],
  ["g01", "p01"],
  ["u01", "p01"],
  ["g01", "p02"],
  ["f01", "p02"],
])(
  "a synthetic %s cut short or lacking a line gives %s a model, or a refusal with file and line",
  async (extension, plan) => {
    const folder = writeProject(syntheticProject());
    const text = syntheticProject()[extension];
    const lines = text.split("\n");
    const cuts = Array.from({ length: text.length / 7 }, (_, index) => text.slice(0, 7 * index));
    const gaps = lines.map((_, index) => lines.toSpliced(index, 1).join("\n"));
    const problems: Problem[] = [];
    for (const damaged of [...cuts, ...gaps]) {
      writeFileSync(join(folder, `Model.${extension}`), damaged);
      problems.push(...(await modelProblemsOf(join(folder, `Model.${plan}`))));
    }
    expect(problems.length).toBeGreaterThan(0);
    expect(problems.filter(({ file, line }) => !file || !line)).toEqual([]);
  },
);

test("Windows-1252 with CRLF and UTF-8 with a byte-order mark give the same synthetic model", async () => {
  const load = (encode: (text: string) => Uint8Array) => {
    const files = Object.entries(syntheticProject()).map(([key, text]) => [
      key,
      encode(text.replaceAll("Mill", "Rivière")),
    ]);
    return loadModel(join(writeProject(Object.fromEntries(files)), "Model.prj"));
  };
  const windows = await load((text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1"));
  expect(windows.reaches[0].id).toBe("Rivière|Main");
  expect(windows.reaches).toEqual((await load((text) => Buffer.from(`\uFEFF${text}`))).reaches);
});

test("reading a file of another kind stops at a limit", async () => {
  const folder = writeProject(syntheticProject({ g01: "name,value\n".repeat(30_000) }));
  const problems = await modelProblemsOf(join(folder, "Model.prj"));
  expect(problems.at(-1)).toMatchObject({ line: 20_000, message: "Reading stopped at the limit of 20000 problems." });
});
