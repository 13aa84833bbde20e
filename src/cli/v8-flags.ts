// Settings of the JavaScript engine that suit a run. They change no result.
import { setFlagsFromString } from "node:v8";

/** Flags come and go between versions, and an unknown one is complained of. These were measured on the V8 of Node 20. */
function set(flag: string): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(flag);
}

/** Code that reads and sets up a model is done with before optimising it would pay. This is 8 times V8's usual patience. */
export function optimiseLater(): void {
  set("--interrupt-budget=1000000");
}

/** Steps leave only short-lived garbage, for which V8 would still take ever more room as a run goes on. */
export function holdYoungHeap(): void {
  set("--semi-space-growth-factor=1");
}
