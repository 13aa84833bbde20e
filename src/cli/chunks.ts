import type { Script } from "node:vm";

/**
 * A piece of the bundled command. It returns what it exports. A file's script gives one or more, by name.
 * @param load gives another chunk, a package or one of Node's modules
 * @param url stands for `import.meta.url`
 */
type Chunk = (load: (name: string) => unknown, url: string) => unknown;

export const FIRST_CHUNK = "./main.js";
/** The file of all that a run needs, but for what is in the first chunk's. Any other chunk has a file of its name. */
export const USUAL_FILE = "./usual.js";
/** Enough to leave what follows aligned, as V8 wants it. */
export const SEAL_BYTES = 8;
const FNV_PRIME = 16_777_619;

// `import` would load all that Node's modules offer, streams and promises too. Node has this way since 20.16.
const { createRequire } = process.getBuiltinModule?.("node:module") ?? (await import("node:module"));
const require = createRequire(import.meta.url);
const { existsSync, readFileSync }: typeof import("node:fs") = require("node:fs");
const vm: typeof import("node:vm") = require("node:vm");

/** The file that holds a script's bytecode, if a run needs the script. */
export function cacheOf(file: string): string {
  return file.replace(/js$/, "cache");
}

/** Fowler, Noll and Vo's hash, by words. Loading Node's own checksums would take longer than all of this. */
function checksum(bytes: Uint8Array, seed: number): number {
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  let sum = seed ^ bytes.length;
  for (let index = 0; index < words.length; index++) sum = Math.imul(sum ^ words[index], FNV_PRIME);
  return sum;
}

/** V8 checks only the length of a cache's script, and nothing of the cache itself. So the cache's file begins with a checksum of both. */
export function sealed(script: Uint8Array, cache: Uint8Array): Buffer {
  const seal = Buffer.alloc(SEAL_BYTES);
  seal.writeInt32LE(checksum(cache, checksum(script, 0)));
  return Buffer.concat([seal, cache]);
}

function unsealed(script: Uint8Array, file: Buffer): Buffer | undefined {
  const cache = file.subarray(SEAL_BYTES);
  return cache.length > 0 && checksum(cache, checksum(script, 0)) === file.readInt32LE() ? cache : undefined;
}

/** The command's code, loaded as it is asked for. V8 passes over a cache that another version of it made. */
export class Chunks {
  readonly scripts = new Map<string, Script>();
  private readonly chunks = new Map<string, () => unknown>();
  private readonly exported = new Map<string, unknown>();

  constructor(private readonly folder: URL) {}

  start(): void {
    this.read(FIRST_CHUNK);
    this.load(FIRST_CHUNK);
  }

  private readonly load = (name: string): unknown => {
    if (!name.startsWith("./")) return require(name);
    if (!this.chunks.has(name) && !this.scripts.has(USUAL_FILE)) this.read(USUAL_FILE);
    if (!this.chunks.has(name)) this.read(name);
    if (!this.exported.has(name)) this.exported.set(name, this.chunks.get(name)?.());
    return this.exported.get(name);
  };

  private read(file: string): void {
    const [url, cache] = [new URL(file, this.folder), new URL(cacheOf(file), this.folder)];
    const source = readFileSync(url);
    const cachedData = existsSync(cache) ? unsealed(source, readFileSync(cache)) : undefined;
    const script = new vm.Script(source.toString(), { filename: url.href, cachedData });
    this.scripts.set(file, script);
    for (const [name, chunk] of Object.entries<Chunk>(script.runInThisContext()))
      this.chunks.set(name, () => chunk(this.load, url.href));
  }
}
