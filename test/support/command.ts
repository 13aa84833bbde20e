import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { csvParse } from "d3-dsv";
import { onTestFinished } from "vitest";

export const COMMAND = resolve("dist/thalweg.js");

/** A folder that lasts until the running test ends, holding a model. */
export function modelFolder(document = {}) {
  const folder = mkdtempSync(join(tmpdir(), "thalweg-command-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "model.yaml"), JSON.stringify(document, undefined, 1));
  return folder;
}

/** Runs the built command in a folder, and gives access to what it wrote in `results`. */
export function thalweg(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder, encoding: "utf8" });
  const text = (name) => readFileSync(join(folder, "results", name), "utf8");
  return {
    status,
    stdout,
    stderr,
    text,
    csv: (name) => csvParse(text(name)),
    summary: () => JSON.parse(text("summary.json")),
  };
}
