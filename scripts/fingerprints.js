// Plain JavaScript, because it runs before anything is installed.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** Files whose first line says what they were made from. */
export const KERNEL_STAMP = "src/kernels/binary.generated.ts";
export const BUILD_STAMP = "dist/.built-from";

/**
 * @param {readonly string[]} paths files and folders
 * @returns {string} a hash of all that they hold
 */
function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const path of paths) {
    const inside = statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true, encoding: "utf8" }).sort()
      : [""];
    for (const file of inside.map((name) => join(path, name))) {
      if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
    }
  }
  return hash.digest("hex");
}

/** @returns {string} */
export function kernelFingerprint() {
  return fingerprint([
    "src/kernels/assembly",
    "src/kernels/shared",
    ...["layout", "records", "tolerances"].map((name) => `src/kernels/${name}.ts`),
    "scripts/compile-kernels.ts",
  ]);
}

/** @returns {string} */
export function sourceFingerprint() {
  return fingerprint(["src", "scripts", "package.json", "package-lock.json"]);
}

/**
 * @param {string} file
 * @returns {string | undefined} the fingerprint in its first line
 */
export function stampOf(file) {
  return existsSync(file) ? /^\/\/ (\w+)/.exec(readFileSync(file, "utf8"))?.[1] : undefined;
}
