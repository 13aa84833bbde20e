import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { build, type Metafile, type Plugin } from "esbuild";
import { FIRST_CHUNK, USUAL_FILE } from "../src/cli/chunks.js";
import { chunkScript, URL_NAME } from "./chunk-script.js";

const COMMAND = "dist/thalweg.js";
const CHUNKS = "dist/command";
const SHARED = { bundle: true, format: "esm", target: "node20", platform: "node" } as const;

/** Commander asks for Node's child processes, and with them its streams and sockets, for a feature that is not used. */
const LATE_CHILD_PROCESSES: Plugin = {
  name: "late-child-processes",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: "late" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "late" }, () => ({
      contents: 'exports.spawn = (...args) => require("child_process").spawn(...args);',
    }));
  },
};

/** Writes the command into `dist`: its launcher, its chunks with their dependencies inside, and their bytecode. */
export async function buildCommand(): Promise<void> {
  const { outputFiles, metafile } = await build({
    ...SHARED,
    entryPoints: ["src/cli/main.ts"],
    splitting: true,
    outdir: CHUNKS,
    mainFields: ["module", "main"],
    // These bring data or code in files of their own, or may not be installed.
    external: ["sql.js", "geotiff", "geotiff-geokeys-to-proj4", "piscina", "bullmq", "ioredis"],
    plugins: [LATE_CHILD_PROCESSES],
    define: { "import.meta.url": URL_NAME },
    minifySyntax: true,
    metafile: true,
    write: false,
  });
  mkdirSync(CHUNKS, { recursive: true });
  const fileOf = filing(metafile);
  const files = new Map<string, string[]>();
  for (const { path, text } of outputFiles) {
    const [name, file] = [nameOf(path), fileOf(nameOf(path))];
    files.set(file, [...(files.get(file) ?? []), `"${name}":${await chunkScript(text)}`]);
  }
  for (const [file, chunks] of files) writeFileSync(join(CHUNKS, file), `({${chunks.join()}})`);
  const banner = { js: "#!/usr/bin/env node" };
  await build({ ...SHARED, entryPoints: ["src/cli/launcher.ts"], outfile: COMMAND, banner });
  chmodSync(COMMAND, 0o755);
  await warmUp();
}

function nameOf(path: string): string {
  return `./${basename(path)}`;
}

/** Which file each chunk goes into. A run needs some forty small ones, and each file costs it a third of a millisecond. */
function filing({ outputs }: Metafile): (chunk: string) => string {
  const neededBy = (source: string): Set<string> => {
    const paths = new Set(Object.keys(outputs).filter((path) => outputs[path].entryPoint === source));
    for (const path of paths)
      for (const each of outputs[path].imports)
        if (each.kind === "import-statement" && !each.external) paths.add(each.path);
    return new Set([...paths].map(nameOf));
  };
  const [first, usual] = ["src/cli/main.ts", "src/cli/run.ts"].map(neededBy);
  return (chunk) => (first.has(chunk) ? FIRST_CHUNK : usual.has(chunk) ? USUAL_FILE : chunk);
}

/** Each run starts from the caches of the last, and adds the functions that it calls. */
async function warmUp(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "thalweg-build-"));
  try {
    const outfile = join(folder, "warm-up.mjs");
    await build({ ...SHARED, entryPoints: ["scripts/warm-up.ts"], outfile });
    const out = ["--out", join(folder, "results")];
    const model = resolve("networks/twin-forks");
    for (const args of [
      ["run", model, ...out],
      ["steady", model, ...out],
      ["check", model],
    ]) {
      // V8 takes a cache only under the flags with which it was made.
      const env = { ...process.env, NODE_OPTIONS: "" };
      const { status, stderr } = spawnSync(process.execPath, [outfile, ...args], { env, encoding: "utf8" });
      if (status !== 0) throw new Error(`The command failed in its first run.\n${stderr}`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
