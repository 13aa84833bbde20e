// Runs the built command, and then saves the bytecode of every chunk that it loaded.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Chunks, cacheOf } from "../src/cli/chunks.js";

const folder = pathToFileURL("dist/command/");
const chunks = new Chunks(folder);
process.on("exit", () => {
  for (const [name, script] of chunks.scripts) writeFileSync(new URL(cacheOf(name), folder), script.createCachedData());
});
chunks.start();
