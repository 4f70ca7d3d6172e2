// Whole-array operations. Those that write may overrun into the array's slack; reductions never read it.
import { Doubles } from './doubles';
import { add, both, first, mul, mulAdd, second, total } from './pair';

export function fill(out: Doubles, value: f64, n: i32): void {
  const pair = both(value);
  for (let t = 0; t < n; t += 2) out.setPair(t, pair);
}

/** out = factor·x + offset */
export function affine(out: Doubles, factor: f64, x: Doubles, offset: f64, n: i32): void {
  const a = both(factor);
  const b = both(offset);
  for (let t = 0; t < n; t += 4) {
    out.setPair(t, mulAdd(a, x.pair(t), b));
    out.from(t).setPair(2, mulAdd(a, x.from(t).pair(2), b));
  }
}

/** out += factor·x */
export function addScaled(out: Doubles, factor: f64, x: Doubles, n: i32): void {
  const a = both(factor);
  for (let t = 0; t < n; t += 4) {
    out.setPair(t, mulAdd(a, x.pair(t), out.pair(t)));
    out.from(t).setPair(2, mulAdd(a, x.from(t).pair(2), out.from(t).pair(2)));
  }
}

/** out = x·y */
export function multiply(out: Doubles, x: Doubles, y: Doubles, n: i32): void {
  for (let t = 0; t < n; t += 4) {
    out.setPair(t, mul(x.pair(t), y.pair(t)));
    out.from(t).setPair(2, mul(x.from(t).pair(2), y.from(t).pair(2)));
  }
}

/** out += factor·x·y */
export function addProduct(out: Doubles, factor: f64, x: Doubles, y: Doubles, n: i32): void {
  const a = both(factor);
  for (let t = 0; t < n; t += 4) {
    out.setPair(t, mulAdd(mul(a, x.pair(t)), y.pair(t), out.pair(t)));
    out.from(t).setPair(2, mulAdd(mul(a, x.from(t).pair(2)), y.from(t).pair(2), out.from(t).pair(2)));
  }
}

export function sum(x: Doubles, n: i32): f64 {
  let a = both(0);
  let b = a;
  let t = 0;
  for (; t + 8 <= n; t += 8) {
    a = add(a, add(x.pair(t), x.from(t).pair(2)));
    b = add(b, add(x.from(t).pair(4), x.from(t).pair(6)));
  }
  let result = total(add(a, b));
  for (; t < n; t++) result += x[t];
  return result;
}

export function dot(x: Doubles, y: Doubles, n: i32): f64 {
  let a = both(0);
  let b = a;
  let t = 0;
  for (; t + 8 <= n; t += 8) {
    a = add(a, mulAdd(x.pair(t), y.pair(t), mul(x.from(t).pair(2), y.from(t).pair(2))));
    b = add(b, mulAdd(x.from(t).pair(4), y.from(t).pair(4), mul(x.from(t).pair(6), y.from(t).pair(6))));
  }
  let result = total(add(a, b));
  for (; t < n; t++) result += x[t] * y[t];
  return result;
}

/**
 * Centres x and scales it to length 1, so that the dot product of two such arrays is their correlation.
 * A constant array becomes 0.
 */
export function toUnitLength(x: Doubles, n: i32): void {
  // The second pass takes out what rounding left of the mean.
  for (let pass = 0; pass < 2; pass++) affine(x, 1, x, -sum(x, n) / n, n);
  const length = Math.sqrt(dot(x, x, n));
  if (length > 0) affine(x, 1 / length, x, 0, n);
}

/** Σ ln x as the log of a running product whose binary exponent is moved aside after every 16 values. */
export function sumOfLogs(x: Doubles, n: i32): f64 {
  const one = both(1);
  const fractionBits = i64x2.splat((i64(1) << 52) - 1);
  let mantissa = one;
  let exponents = i64x2.splat(0);
  let inRange = i64x2.splat(-1);
  let t = 0;
  for (; t + 16 <= n; t += 16) {
    const low = mul(mul(x.pair(t), x.from(t).pair(2)), mul(x.from(t).pair(4), x.from(t).pair(6)));
    const high = mul(mul(x.from(t).pair(8), x.from(t).pair(10)), mul(x.from(t).pair(12), x.from(t).pair(14)));
    const product = mul(mantissa, mul(low, high));
    inRange = v128.and(inRange, v128.and(f64x2.gt(product, both(1e-150)), f64x2.lt(product, both(1e150))));
    exponents = i64x2.add(exponents, i64x2.shr_u(product, 52));
    mantissa = v128.or(v128.and(product, fractionBits), one);
  }
  const exponent = i64x2.extract_lane(exponents, 0) + i64x2.extract_lane(exponents, 1) - 1023 * i64(t / 8);
  let rest = first(mantissa) * second(mantissa);
  for (; t < n; t++) rest *= x[t];
  if (i64x2.all_true(inRange) && rest > 1e-150 && rest < 1e150)
    return Math.log(rest) + f64(exponent) * Math.LN2;

  let result: f64 = 0;
  for (t = 0; t < n; t++) result += Math.log(x[t]);
  return result;
}

/** out += Σ factors[k]·row k, for rows `stride` apart. The sums stay in registers, which `addScaled` cannot do. */
export function addCombination(
  out: Doubles,
  factors: Doubles,
  rows: Doubles,
  count: i32,
  stride: i32,
  n: i32,
): void {
  let t = 0;
  for (; t + 16 <= n; t += 16) {
    let s0 = out.pair(t);
    let s1 = out.pair(t + 2);
    let s2 = out.pair(t + 4);
    let s3 = out.pair(t + 6);
    let s4 = out.pair(t + 8);
    let s5 = out.pair(t + 10);
    let s6 = out.pair(t + 12);
    let s7 = out.pair(t + 14);
    for (let k = 0; k < count; k++) {
      const a = both(factors[k]);
      const row = rows.from(k * stride + t);
      s0 = mulAdd(a, row.pair(0), s0);
      s1 = mulAdd(a, row.pair(2), s1);
      s2 = mulAdd(a, row.pair(4), s2);
      s3 = mulAdd(a, row.pair(6), s3);
      s4 = mulAdd(a, row.pair(8), s4);
      s5 = mulAdd(a, row.pair(10), s5);
      s6 = mulAdd(a, row.pair(12), s6);
      s7 = mulAdd(a, row.pair(14), s7);
    }
    out.setPair(t, s0);
    out.setPair(t + 2, s1);
    out.setPair(t + 4, s2);
    out.setPair(t + 6, s3);
    out.setPair(t + 8, s4);
    out.setPair(t + 10, s5);
    out.setPair(t + 12, s6);
    out.setPair(t + 14, s7);
  }
  for (let k = 0; t < n && k < count; k++)
    addScaled(out.from(t), factors[k], rows.from(k * stride + t), n - t);
}
