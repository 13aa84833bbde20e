// Arithmetic on two numbers at once. AssemblyScript has no operators for them, so these short names stand in.

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** a·b + c */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

export function times(factor: f64, a: v128): v128 {
  return mul(both(factor), a);
}

export function neg(a: v128): v128 {
  return f64x2.neg(a);
}

export function size(a: v128): v128 {
  return f64x2.abs(a);
}

export function square(a: v128): v128 {
  return mul(a, a);
}

export function root(a: v128): v128 {
  return f64x2.sqrt(a);
}

export function inverse(a: v128): v128 {
  return div(both(1), a);
}

export function mean(a: v128, b: v128): v128 {
  return times(0.5, add(a, b));
}

/** The value a `share` of the way from `a` to `b`. */
export function between(a: v128, b: v128, share: v128): v128 {
  return mulAdd(share, sub(b, a), a);
}

/** If `b` is not a number, `a`. */
export function greater(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

/** If `b` is not a number, `a`. */
export function lesser(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

export function isBelow(a: v128, b: v128): v128 {
  return f64x2.lt(a, b);
}

/** In each lane, `ifSo` where the condition holds and `ifNot` elsewhere. */
export function choose(condition: v128, ifSo: v128, ifNot: v128): v128 {
  return v128.bitselect(ifSo, ifNot, condition);
}

/** In each lane, the value where the condition holds and 0 elsewhere. */
export function onlyIf(condition: v128, value: v128): v128 {
  return v128.and(condition, value);
}

export function first(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

export function second(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

/** The first lanes of two pairs, as a pair. */
export function firsts(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2);
}

export function seconds(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 1, 3);
}

export function isAny(condition: v128): bool {
  return v128.any_true(condition);
}

export function greatestLane(a: v128): f64 {
  return max(first(a), second(a));
}

export function leastLane(a: v128): f64 {
  return min(first(a), second(a));
}

/** Which lanes of the pair at `index` lie within a list of `count` entries. */
export function within(index: i32, count: i32): v128 {
  return isBelow(f64x2(f64(index), f64(index + 1)), both(f64(count)));
}
