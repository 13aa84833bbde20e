import type { Packed } from "./packed.js";

/** Quantities at common times. */
export interface Track<Key extends string> {
  readonly times: Packed;
  readonly columns: Readonly<Record<Key, Packed>>;
  readonly isThinned: boolean;
}

/** One quantity against time. */
export type Curve = Track<"value">;
