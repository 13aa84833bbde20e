import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { expect, test } from "vitest";
import { chunkScript } from "../../scripts/chunk-script.js";
import { SEAL_BYTES } from "../../src/cli/chunks.js";
import { COMMAND, modelFolder } from "../support/command.js";

const check = (...command) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...command, "check", "networks/twin-forks"], {
    encoding: "utf8",
  });
  return { status, stdout, stderr };
};

test("this Node takes the caches that the build made", () => {
  const code = `for (const name of ["main", "usual"]) {
    const [source, cachedData] = ["js", "cache"].map((ending) => fs.readFileSync("dist/command/" + name + "." + ending));
    console.log(new vm.Script(String(source), { cachedData: cachedData.subarray(${SEAL_BYTES}) }).cachedDataRejected);
  }`;
  const env = { ...process.env, NODE_OPTIONS: "" };
  expect(spawnSync(process.execPath, ["-e", code], { encoding: "utf8", env }).stdout).toBe("false\nfalse\n");
});

test("the command does the same with caches that are refused, damaged, empty or missing", () => {
  const expected = check(COMMAND);
  expect(expected.status).toBe(0);
  expect(check("--no-opt", COMMAND)).toEqual(expected);
  const copy = modelFolder();
  for (const path of ["dist/thalweg.js", "dist/command", "package.json"])
    cpSync(path, join(copy, path), { recursive: true });
  const folder = join(copy, "dist", "command");
  const caches = readdirSync(folder)
    .filter((name) => name.endsWith(".cache"))
    .map((name) => join(folder, name));
  const cutShort = (file) => writeFileSync(file, readFileSync(file).subarray(0, 100));
  const damage = (file) => {
    const bytes = readFileSync(file);
    writeFileSync(file, bytes.fill(255, bytes.length >> 2, bytes.length >> 1));
  };
  for (const spoil of [damage, cutShort, (file) => writeFileSync(file, ""), (file) => rmSync(file)]) {
    for (const file of caches) spoil(file);
    expect(check(join(copy, "dist", "thalweg.js"))).toEqual(expected);
  }
});

test("a script that has changed, but not in length, is not run from its old cache", () => {
  const copy = modelFolder();
  for (const path of ["dist/thalweg.js", "dist/command", "package.json"])
    cpSync(path, join(copy, path), { recursive: true });
  const script = join(copy, "dist", "command", "main.js");
  writeFileSync(script, readFileSync(script, "utf8").replace("Routes floods", "ROUTES FLOODS"));
  const { stdout } = spawnSync(process.execPath, [join(copy, "dist", "thalweg.js"), "--help"], { encoding: "utf8" });
  expect(stdout).toContain("ROUTES FLOODS");
});

test("a Node before 20.16 starts it too", () => {
  expect(check("--import", "data:text/javascript,delete process.getBuiltinModule", COMMAND)).toEqual(check(COMMAND));
});

test("a chunk keeps its imports and exports, and may not export what changes", async () => {
  const module =
    'import { a as b } from "./x.js"; import * as all from "y"; var sum = b + all.c; export { sum as total };';
  const chunk = new Script(`(${await chunkScript(module)})`).runInThisContext();
  expect(chunk((name) => ({ "./x.js": { a: 1 }, y: { c: 2 } })[name])).toEqual({ total: 3 });
  await expect(chunkScript("var late; export { late };")).rejects.toThrow('exports "late"');
});
