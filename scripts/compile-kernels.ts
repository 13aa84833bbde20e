import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { KERNEL_STAMP } from "./fingerprints.js";

const FLAGS = "-O3 --noAssert --enable simd --runtime stub --importMemory --noExportMemory --use abort=";
/** The kernels are written as many small functions. Those of up to this many instructions are inlined. */
const INLINED_SIZE = 600;

/** The compiler's own optimiser inlines too little, and cannot be told otherwise. */
function inlineSmallFunctions(binary: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(binary);
  const { MVP, SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } = binaryen.Features;
  module.setFeatures(MVP | SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  module.runPasses(["inlining-optimizing", "remove-unused-module-elements"]);
  return module.emitBinary();
}

/** Compiles the AssemblyScript kernels into a TypeScript module, so that they travel inside every bundle. */
export async function compileKernels(fingerprint: string): Promise<void> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    ["src/kernels/assembly/index.ts", "-o", "kernels.wasm", ...FLAGS.split(" ")],
    {
      writeFile: (_name: string, contents: Uint8Array | string): void => {
        if (typeof contents !== "string") binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);
  const base64 = Buffer.from(inlineSmallFunctions(binary)).toString("base64");
  writeFileSync(KERNEL_STAMP, `// ${fingerprint}\nexport const KERNELS_BASE64: string = "${base64}";\n`);
}
