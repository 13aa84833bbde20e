import { build } from "esbuild";

/** Packages of the CommonJS kind ask for Node's modules by `require`, which an ES module lacks. */
export const REQUIRE =
  'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';

/** Writes what the threads of a study run into `dist/worker`. What few models need falls into chunks of its own. */
export async function buildWorker(): Promise<void> {
  await build({
    entryPoints: ["src/studies/runs/thread-entry.ts"],
    outdir: "dist/worker",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "node20",
    platform: "node",
    mainFields: ["module", "main"],
    banner: { js: REQUIRE },
    // Without comments it holds no paths, and is the same wherever it is built.
    minify: true,
  });
}
