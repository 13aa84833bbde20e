type Curve = (x: number) => number;

/** Bisection alone closes any bracket of doubles well within this many steps. */
const MOST_STEPS = 200;

/**
 * A root between two points at which `f` has opposite signs, to within `tolerance`. If `f` jumps across zero,
 * the place of the jump. Inverse quadratic steps where they are safe, else bisection (Chandrupatla 1997).
 */
export function rootBetween(f: Curve, x1: number, f1: number, x2: number, f2: number, tolerance: number): number {
  let latest = x1;
  let atLatest = f1;
  let other = x2;
  let atOther = f2;
  let share = Number.isFinite(f1 - f2) && f1 !== f2 ? Math.min(0.95, Math.max(0.05, f1 / (f1 - f2))) : 0.5;
  for (let step = 0; step < MOST_STEPS && atLatest !== 0 && atOther !== 0; step++) {
    const width = other - latest;
    const margin = (tolerance + 2 * Number.EPSILON * Math.abs(latest)) / Math.abs(width);
    if (!(margin < 0.5)) break;
    const trial = latest + width * Math.min(1 - margin, Math.max(margin, share));
    const atTrial = f(trial);
    let dropped = latest;
    let atDropped = atLatest;
    if (atTrial > 0 !== atLatest > 0) {
      dropped = other;
      atDropped = atOther;
      other = latest;
      atOther = atLatest;
    }
    latest = trial;
    atLatest = atTrial;

    const place = (latest - other) / (dropped - other);
    const height = (atLatest - atOther) / (atDropped - atOther);
    const isSmooth = height ** 2 < place && (1 - height) ** 2 < 1 - place;
    const weightOfOther = (atLatest * atDropped) / ((atOther - atLatest) * (atOther - atDropped));
    const weightOfDropped = (atLatest * atOther) / ((atDropped - atLatest) * (atDropped - atOther));
    share = isSmooth ? weightOfOther + (weightOfDropped * (dropped - latest)) / (other - latest) : 0.5;
  }
  return Math.abs(atLatest) < Math.abs(atOther) ? latest : other;
}

export interface Search {
  readonly guess: number;
  /** The first stride away from the guess; each further one is three times as long. */
  readonly stride: number;
  readonly lowest: number;
  readonly highest: number;
  /** Places in rising order at which `f` may turn. No stride goes past one. */
  readonly stops?: readonly number[];
  readonly tolerance: number;
}

/** The place nearest to the guess at which `f` rises through zero, or `undefined` if there is none in range. */
export function risingRoot(f: Curve, { guess, stride, lowest, highest, stops, tolerance }: Search): number | undefined {
  let near = Math.min(highest, Math.max(lowest, guess));
  let atNear = f(near);
  if (atNear === 0) return near;
  const upward = atNear < 0;
  for (let length = stride; near !== (upward ? highest : lowest) && !Number.isNaN(atNear); length *= 3) {
    const stop = upward ? stops?.find((place) => place > near) : stops?.findLast((place) => place < near);
    const far = upward
      ? Math.min(highest, near + length, stop ?? highest)
      : Math.max(lowest, near - length, stop ?? lowest);
    const atFar = f(far);
    if (upward ? atFar >= 0 : atFar <= 0) return rootBetween(f, near, atNear, far, atFar, tolerance);
    near = far;
    atNear = atFar;
  }
  return undefined;
}
