import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { KERNEL_STAMP } from "./fingerprints.js";

const FLAGS =
  "-O0 --noAssert --enable simd,threads --runtime stub --importMemory --maximumMemory 65536 --noExportMemory --use abort=";
/** The kernels are written as many small functions. Those of up to this many instructions are inlined. */
const INLINED_SIZE = 600;
/** Each round inlines one more level of them. */
const ROUNDS = 6;
/** The name and the kind of the memory's import. Its flags come next. */
const MEMORY_IMPORT = "\x03env\x06memory\x02";

/** The compiler's own optimiser cannot be told to inline every small function and yet leave each loop by itself. */
function optimise(binary: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } = binaryen.Features;
  const usual = SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals;
  module.setFeatures(usual | binaryen.Features.Atomics);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(0);
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setFlexibleInlineMaxSize(INLINED_SIZE);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  for (let round = 0; round < ROUNDS; round++) module.optimize();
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
  const bytes = Buffer.from(optimise(binary));
  const lines = [
    `// ${fingerprint}`,
    `export const KERNELS_BASE64: string = "${bytes.toString("base64")}";`,
    `export const MEMORY_FLAGS_AT: number = ${bytes.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length};`,
  ];
  writeFileSync(KERNEL_STAMP, `${lines.join("\n")}\n`);
}
