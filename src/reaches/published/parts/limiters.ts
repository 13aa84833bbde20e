import type { LimiterName } from "../../../model/published.js";

/** The slope of a cell, from those towards its two neighbours. It is 0 at an extreme. Sweby's φ(r) is `limit(r, 1)`. */
export type Limiter = (behind: number, ahead: number) => number;

export function minmod(behind: number, ahead: number): number {
  if (!(behind * ahead > 0)) return 0;
  return Math.abs(behind) < Math.abs(ahead) ? behind : ahead;
}

/** The central slope, held to θ times the lesser one: minmod at θ = 1, and the monotonised central limiter at 2. */
export function generalisedMinmod(theta: number): Limiter {
  return (behind, ahead) => minmod(theta * minmod(behind, ahead), (behind + ahead) / 2);
}

export const LIMITER: Readonly<Record<LimiterName, Limiter>> = {
  minmod,
  "van-leer": (behind, ahead) => (behind * ahead > 0 ? (2 * behind * ahead) / (behind + ahead) : 0),
  "van-albada": (behind, ahead) =>
    behind * ahead > 0 ? (behind * ahead * (behind + ahead)) / (behind * behind + ahead * ahead) : 0,
  "monotonised-central": generalisedMinmod(2),
  superbee: (behind, ahead) => {
    const [first, second] = [minmod(2 * behind, ahead), minmod(behind, 2 * ahead)];
    return Math.abs(first) > Math.abs(second) ? first : second;
  },
};
