import type { Warning } from "../model/types.js";

/** What a run says of itself. */
export interface Note {
  /** Why it failed. It then has no numbers. */
  readonly failure?: string;
  /** The first of each kind. */
  readonly warnings: readonly Warning[];
}

export const NUMBER_BYTES = Float64Array.BYTES_PER_ELEMENT;
/** A result starts with the length of its note, in this many bytes. The note follows as JSON, and then the numbers. */
export const LENGTH_BYTES = 4;

export function encodeResult(note: unknown, numbers: Float64Array = new Float64Array()): Buffer {
  const text = Buffer.from(JSON.stringify(note));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(text.length);
  return Buffer.concat([length, text, new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength)]);
}
