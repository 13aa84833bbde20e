import type { Script } from "node:vm";

/**
 * The value of a chunk's script. It returns what the chunk exports.
 * @param load gives another chunk, a package or one of Node's modules
 * @param url stands for `import.meta.url`
 */
type Chunk = (load: (name: string) => unknown, url: string) => unknown;

export const FIRST_CHUNK = "./main.js";

// `import` would load all that Node's modules offer, streams and promises too. Node has this way since 20.16.
const { createRequire } = process.getBuiltinModule?.("node:module") ?? (await import("node:module"));
const require = createRequire(import.meta.url);
const { existsSync, readFileSync }: typeof import("node:fs") = require("node:fs");
const vm: typeof import("node:vm") = require("node:vm");

/** The file that holds a chunk's bytecode, if a usual run needs the chunk. */
export function cacheOf(chunk: string): string {
  return chunk.replace(/js$/, "cache");
}

/** The command's code, loaded as it is asked for. V8 passes over a cache that another version of it made. */
export class Chunks {
  readonly scripts = new Map<string, Script>();
  private readonly exported = new Map<string, unknown>();

  constructor(private readonly folder: URL) {}

  start(): void {
    this.load(FIRST_CHUNK);
  }

  private readonly load = (name: string): unknown => {
    if (!name.startsWith("./")) return require(name);
    if (!this.exported.has(name)) this.exported.set(name, this.run(name));
    return this.exported.get(name);
  };

  private run(name: string): unknown {
    const [url, cache] = [new URL(name, this.folder), new URL(cacheOf(name), this.folder)];
    const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
    const script = new vm.Script(readFileSync(url, "utf8"), { filename: url.href, cachedData });
    this.scripts.set(name, script);
    const chunk: Chunk = script.runInThisContext();
    return chunk(this.load, url.href);
  }
}
