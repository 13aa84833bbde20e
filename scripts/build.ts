import { rmSync, writeFileSync } from "node:fs";
import { modelSchema } from "../src/model/input/schema/json-schema.js";
import { buildCommand } from "./build-command.js";
import { buildLibrary } from "./build-library.js";
import { buildPage } from "./build-page.js";
import { buildWorker } from "./build-worker.js";
import { BUILD_STAMP, KERNEL_STAMP, kernelFingerprint, sourceFingerprint, stampOf } from "./fingerprints.js";

if (stampOf(KERNEL_STAMP) !== kernelFingerprint()) {
  const { compileKernels } = await import("./compile-kernels.js");
  await compileKernels(kernelFingerprint());
}

await buildPage();

rmSync("dist", { recursive: true, force: true });
await buildCommand();
await buildWorker();
writeFileSync("dist/model.schema.json", `${JSON.stringify(modelSchema(), undefined, 1)}\n`);

await buildLibrary();
writeFileSync(BUILD_STAMP, `// ${sourceFingerprint()}\n`);
