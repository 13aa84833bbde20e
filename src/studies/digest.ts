import { createHash } from "node:crypto";

/** Hexadecimal digits: 128 bits, so that no two runs are ever taken for one. */
export const DIGEST_LENGTH = 32;

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex").slice(0, DIGEST_LENGTH);
}
