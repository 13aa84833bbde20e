// Installs the package as its users do, which needs the npm registry.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { check } from "./harness.js";

/** What the package may hold. */
const SHIPPED = /^(dist\/.*\.(js|cache|d\.ts|json|css)|networks\/.*|package\.json|README\.md|LICENSE)$/;
/** A native build would fail with these. */
const NO_COMPILER = { CC: "false", CXX: "false", MAKE: "false" };

function execute(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, ...NO_COMPILER },
  });
  if (status !== 0) throw new Error(`${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

const npm = (cwd, ...args) => execute(cwd, process.execPath, process.env.npm_execpath, ...args);

/** A repository of the files as they stand, whether or not they are committed. */
function repositoryIn(folder) {
  const copy = join(folder, "repository");
  for (const name of readdirSync(".").filter((each) => !["node_modules", "dist", "results", ".git"].includes(each)))
    cpSync(name, join(copy, name), { recursive: true });
  execute(copy, "git", "init", "--quiet");
  execute(copy, "git", "add", ".");
  execute(
    copy,
    "git",
    "-c",
    "user.name=Thalweg",
    "-c",
    "user.email=thalweg@example.invalid",
    "commit",
    "--quiet",
    "-m",
    "Copy",
  );
  return `git+${pathToFileURL(copy)}`;
}

function tarballIn(folder) {
  npm(".", "pack", "--pack-destination", folder);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}

/** @param source "tarball" or "git" */
export function installed(cases, source) {
  const folder = mkdtempSync(join(tmpdir(), "thalweg-package-"));
  try {
    const user = join(folder, "empty folder");
    mkdirSync(user);
    writeFileSync(join(user, "package.json"), '{ "type": "module" }');
    npm(user, "install", "--no-audit", "--no-fund", source === "git" ? repositoryIn(folder) : tarballIn(folder));
    const thalweg = (...args) => npm(user, "exec", "--no", "--", "thalweg", ...args);
    const { volume } = JSON.parse(thalweg("run", resolve(cases, "long-river"), "--json"));
    const hasReport = readFileSync(join(user, "results", "report.html"), "utf8").includes("</html>");
    thalweg("init", "cascade");
    thalweg("check", "cascade");
    // The readers of GIS files load packages of their own.
    thalweg(
      "import",
      "--centrelines",
      resolve("gis/centrelines.geojson"),
      "--terrain",
      resolve("gis/terrain.tif"),
      "--out",
      "willow",
    );
    return [
      check("long river's volume error", Math.abs(volume.relativeError), 1e-9),
      check("reports missing", Number(!hasReport), 0),
      check("files that do not run", strayFiles(join(user, "node_modules", "thalweg")).length, 0),
      check("strict TypeScript: error in a stage", strictProgramError(user), 1e-6, "m"),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function strayFiles(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) =>
      join(entry.parentPath, entry.name)
        .slice(folder.length + 1)
        .replaceAll("\\", "/"),
    )
    .filter((path) => !SHIPPED.test(path) && !path.startsWith("node_modules/"));
}

/** The program fills a pool of 3,600 m² at 1 m³/s for an hour. */
function strictProgramError(user) {
  cpSync("test/validation/user-program.ts", join(user, "program.ts"));
  const compilerOptions = { strict: true, module: "NodeNext", target: "ES2022", types: [], skipLibCheck: false };
  writeFileSync(join(user, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["program.ts"] }));
  execute(user, process.execPath, resolve("node_modules/typescript/bin/tsc"));
  return Math.abs(Number(execute(user, process.execPath, "program.js")) - 1);
}
