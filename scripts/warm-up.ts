// Runs the built command, and then saves the bytecode of every chunk that it loaded.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Chunks, cacheOf, sealed } from "../src/cli/chunks.js";

const folder = pathToFileURL("dist/command/");
const chunks = new Chunks(folder);
process.on("exit", () => {
  for (const [name, script] of chunks.scripts)
    writeFileSync(
      new URL(cacheOf(name), folder),
      sealed(readFileSync(new URL(name, folder)), script.createCachedData()),
    );
});
chunks.start();
