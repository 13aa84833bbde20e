import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { SHAPE } from "../report/models.js";
import { COMMAND, modelFolder, thalweg } from "../support/command.js";
import { normalDepth } from "../support/models.js";

/** The stage of uniform flow at the gauge of `canal`, whose bed is at 4.6 m. */
export function uniformStage(discharge, manning = SHAPE.manning) {
  return 4.6 + normalDepth({ ...SHAPE, manning }, discharge);
}

export function folderWith(model, files = {}) {
  const folder = modelFolder(model);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Runs a study into `results`. `facts` is its JSON file. */
export function study(command, folder, ...args) {
  const run = thalweg(folder, command, ...args, "--out", "results");
  return {
    ...run,
    folder,
    facts: () => JSON.parse(run.text(command === "calibrate" ? "calibration.json" : "ensemble.json")),
  };
}

/** The same, for one that must succeed. */
export function done(command, folder, ...args) {
  const run = study(command, folder, ...args);
  expect(run.status, run.stderr).toBe(0);
  return run;
}

export function expectRefused(run, folder, message) {
  expect([run.status, run.stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(existsSync(join(folder, "results"))).toBe(false);
}

/** The text of every file in a folder, by its name. */
export function filesIn(...path) {
  const folder = join(...path);
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
}

/** Starts a program that is killed when the test ends. */
export function start(program, args, cwd = undefined) {
  const child = spawn(program, args, { cwd });
  const job = { child, stdout: "", stderr: "", ended: new Promise((resolve) => child.on("close", resolve)) };
  for (const stream of ["stdout", "stderr"])
    child[stream].on("data", (text) => Object.assign(job, { [stream]: job[stream] + text }));
  const kill = async (signal: NodeJS.Signals = "SIGKILL") => {
    child.kill(signal);
    await job.ended;
  };
  onTestFinished(() => kill());
  return Object.assign(job, { kill });
}

export function startThalweg(folder, ...args) {
  return start(process.execPath, [COMMAND, ...args], folder);
}

export async function until(holds, what) {
  for (let tries = 0; !(await holds()); tries++) {
    if (tries > 6000) throw new Error(`Gave up waiting for ${what}.`);
    await sleep(10);
  }
}

export const SLOW_MEMBERS = 80;
/** An ensemble that takes long enough to be interrupted. */
export const SLOW = [
  "ensemble",
  resolve("networks/yom"),
  "--vary",
  "nodes.y20.discharge*=0.5..1.5",
  "--count",
  String(SLOW_MEMBERS),
];

/** Waits until the journal in a folder holds a few more of those members, each of which has 16 KB. */
export function untilUnderWay(...path) {
  const size = () => statSync(join(...path, "ensemble.journal"), { throwIfNoEntry: false })?.size ?? 0;
  const first = size();
  return until(() => size() > first + 80_000, "a few results");
}
