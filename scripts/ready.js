// Installs and builds whatever is missing or out of date, so that each npm script works in a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { BUILD_STAMP, sourceFingerprint, stampOf } from "./fingerprints.js";

/**
 * @param {string[]} args
 * @returns {void}
 */
function npm(...args) {
  // Through Node itself, since Windows has no executable named npm.
  const cli = process.env.npm_execpath;
  if (!cli) throw new Error("Run this through npm, as in `npm start`.");
  const { status } = spawnSync(process.execPath, [cli, ...args], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {boolean} whether each dependency is there, at the version in the lock file */
function isInstalled() {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  return Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      existsSync(manifest) &&
      JSON.parse(readFileSync(manifest, "utf8")).version === packages[`node_modules/${name}`].version
    );
  });
}

if (!isInstalled()) npm("ci", "--include=dev");
if (stampOf(BUILD_STAMP) !== sourceFingerprint()) npm("run", "build");
