// Arithmetic on two doubles at once, under names short enough to keep formulas legible.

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

/** a·b + c, rounded twice: a fused version would differ between machines. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

export function isNegative(a: v128): v128 {
  return f64x2.lt(a, f64x2.splat(0));
}

export function choose(mask: v128, whenSet: v128, otherwise: v128): v128 {
  return v128.bitselect(whenSet, otherwise, mask);
}

export function first(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

export function second(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

export function total(a: v128): f64 {
  return first(a) + second(a);
}

/** The pair that straddles two neighbours: the second value of `earlier`, and the first of `later`. */
export function between(earlier: v128, later: v128): v128 {
  return v128.shuffle<f64>(earlier, later, 1, 2);
}
