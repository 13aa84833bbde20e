import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { csvParse } from "d3-dsv";

/** One line of the table: an error, and the most that it may be. */
export function check(measure, error, limit, unit = "") {
  return { measure, error, limit, unit };
}

export function readCsv(...path) {
  return csvParse(readFileSync(join(...path), "utf8"));
}

/** The largest size among some errors. With none, or any that is not a number, it is NaN, which fails. */
export function largest(errors) {
  return errors.length === 0 ? Number.NaN : errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
}

export function rootMeanSquare(errors) {
  return Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length);
}

/** Runs the built command on a model's path, or on a document, and reads back what it writes. */
export function thalweg(command, model, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), "thalweg-validate-"));
  try {
    const path = typeof model === "string" ? model : join(folder, "model.json");
    if (path !== model) writeFileSync(path, JSON.stringify(model));
    const args = ["dist/thalweg.js", command, path, "--out", folder, "--no-report", ...flags];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    if (status !== 0) throw new Error(stderr);
    const summary = JSON.parse(
      readFileSync(join(folder, command === "calibrate" ? "calibration.json" : "summary.json"), "utf8"),
    );
    const tables = readdirSync(folder).filter((name) => name.endsWith(".csv"));
    return { ...Object.fromEntries(tables.map((name) => [basename(name, ".csv"), readCsv(folder, name)])), summary };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const directRuns = new Map();

/** Another tool's model, run as it is. Several checks share the one run. */
export function directRun(path) {
  if (!directRuns.has(path)) directRuns.set(path, thalweg("run", path));
  return directRuns.get(path);
}
