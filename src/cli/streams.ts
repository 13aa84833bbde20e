import { fstatSync, writeSync } from "node:fs";

const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;
type StreamName = keyof typeof DESCRIPTORS;

/** Those that have been handed to Node's stream, which must then take all further text to keep its order. */
const streamed = new Set<StreamName>();

/** Whether it is a terminal, found without Node's streams where it plainly is none. */
export function isTerminal(name: StreamName): boolean {
  return isDevice(name) && process[name].isTTY === true;
}

/** Writes straight to a file or a pipe, since Node's streams take a tenth of its start to load. */
export function writeTo(name: StreamName, text: string): void {
  const bytes = Buffer.from(text);
  let written = 0;
  try {
    if (!streamed.has(name) && !isDevice(name))
      while (written < bytes.length) written += writeSync(DESCRIPTORS[name], bytes, written);
  } catch {
    // The stream knows how to wait for a pipe that is full.
  }
  if (written === bytes.length) return;
  // A reader that has seen enough, such as `head`, is no reason to fail.
  if (!streamed.has(name)) process[name].on("error", () => {});
  streamed.add(name);
  process[name].write(bytes.subarray(written));
}

function isDevice(name: StreamName): boolean {
  try {
    return fstatSync(DESCRIPTORS[name]).isCharacterDevice();
  } catch {
    return true;
  }
}
