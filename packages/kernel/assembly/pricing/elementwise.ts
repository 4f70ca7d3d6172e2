import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { both, choose, div, mul, mulAdd } from '../arrays/pair';

/**
 * Below this size, twelve terms of Taylor's series give e^x to the last digit, at half the cost of `Pair.exp`.
 * Nearly every daily move is this small.
 */
const SMALL: f64 = 0.2;

/** out = factor·exp(power·x). Each result is the same whatever value shares its SIMD pair. */
export function exponentiate(out: Doubles, factor: f64, x: Doubles, power: f64, n: i32): void {
  for (let s = 0; s < n; s += 2) {
    const r = mul(both(power), x.pair(s));
    const r2 = mul(r, r);
    const from4 = Pair.cubic(r, r2, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040);
    const from8 = Pair.cubic(r, r2, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800);
    const r4 = mul(r2, r2);
    let growth = mulAdd(r4, mulAdd(r4, from8, from4), Pair.cubic(r, r2, 1, 1, 1.0 / 2, 1.0 / 6));
    const isSmall = f64x2.lt(r2, both(SMALL * SMALL));
    if (!i64x2.all_true(isSmall)) growth = choose(isSmall, growth, Pair.exp(r));
    out.setPair(s, mul(both(factor), growth));
  }
}

export function divide(out: Doubles, x: Doubles, y: Doubles, n: i32): void {
  for (let s = 0; s < n; s += 2) out.setPair(s, div(x.pair(s), y.pair(s)));
}

export function takeRoots(out: Doubles, x: Doubles, n: i32): void {
  for (let s = 0; s < n; s += 2) out.setPair(s, f64x2.sqrt(x.pair(s)));
}

/** out = ln x, for positive x. */
export function takeLogs(out: Doubles, x: Doubles, n: i32): void {
  for (let s = 0; s < n; s += 2) out.setPair(s, Pair.log(x.pair(s)));
}

/** Whether every value lies from `least` to `most`. A NaN fails the test. */
export function isWithin(x: Doubles, n: i32, least: f64, most: f64): bool {
  let all = i64x2.splat(-1);
  for (let s = 0; s + 1 < n; s += 2)
    all = v128.and(all, v128.and(f64x2.ge(x.pair(s), both(least)), f64x2.le(x.pair(s), both(most))));
  return i64x2.all_true(all) && x[n - 1] >= least && x[n - 1] <= most;
}
