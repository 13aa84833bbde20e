import { mix } from "../../src/sections/blend.js";

/** Draws a number evenly between two bounds. */
export type Random = (low: number, high: number) => number;

const MODULUS = 2 ** 31 - 1;

/** Lehmer's generator. Its products are exact in a double, so every machine draws the same numbers. */
export function seeded(seed: number): Random {
  let state = seed;
  return (low, high) => {
    state = (state * 48_271) % MODULUS;
    return mix(low, high, state / MODULUS);
  };
}

/** A smooth curve from 0 to `length` that wanders between −1 and 1, and takes a new value every `scale`. */
export function wander(random: Random, length: number, scale: number): (at: number) => number {
  const knots = Array.from({ length: Math.floor(length / scale) + 2 }, () => random(-1, 1));
  return (at) => {
    const knot = Math.floor(at / scale);
    const share = at / scale - knot;
    return mix(knots[knot], knots[knot + 1], share * share * (3 - 2 * share));
  };
}
