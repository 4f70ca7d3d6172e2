import { add, both, choose, div, mul, mulAdd, sub } from './pair';

// ln 2 in two parts; the first has trailing zero bits, so its product with an exponent is exact.
const LN2_HIGH: f64 = 0.693145751953125;
const LN2_LOW: f64 = 1.4286068203094173e-6;
/** 1.5·2^52: adding it rounds to an integer, which then sits in the low bits. */
const ROUNDER: f64 = 6755399441055744;
const SQRT_HALF_BITS: i64 = reinterpret<i64>(0.7071067811865476);

/** exp and ln on pairs, to about two units in the last place. */
export class Pair {
  /** e^x = 2^k·e^r with |r| <= ln(2)/2 and e^r by Taylor's series. 0 below -708, capped above 709. */
  @inline
  static exp(argument: v128): v128 {
    const x = f64x2.pmin(argument, both(709));
    const shifted = mulAdd(x, both(Math.LOG2E), both(ROUNDER));
    const k = sub(shifted, both(ROUNDER));
    const r = sub(sub(x, mul(k, both(LN2_HIGH))), mul(k, both(LN2_LOW)));
    const r2 = mul(r, r);
    const r4 = mul(r2, r2);
    const from2 = Pair.cubic(r, r2, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120);
    const from6 = Pair.cubic(r, r2, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880);
    const from10 = Pair.cubic(r, r2, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800);
    const series = add(both(1), mulAdd(r2, mulAdd(r4, mulAdd(r4, from10, from6), from2), r));
    const twoToK = i64x2.shl(i64x2.add(shifted, i64x2.splat(1023)), 52);
    return v128.andnot(mul(series, twoToK), f64x2.lt(x, both(-708)));
  }

  /** e^x as the fourth power of a series, at less than half the cost: to 1e-8 for |x| <= 1, and 1e-6 for |x| <= 2. */
  @inline
  static expNearZero(x: v128): v128 {
    const r = mul(x, both(0.25));
    const r2 = mul(r, r);
    const from4 = Pair.cubic(r, r2, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040);
    const root = mulAdd(mul(r2, r2), from4, Pair.cubic(r, r2, 1, 1, 1.0 / 2, 1.0 / 6));
    const square = mul(root, root);
    return mul(square, square);
  }

  /** ln x = k·ln 2 + 2·atanh((m - 1)/(m + 1)) for x = 2^k·m. x must be positive, normal and finite. */
  @inline
  static log(x: v128): v128 {
    const biased = i64x2.shr_u(i64x2.add(x, i64x2.splat((i64(1023) << 52) - SQRT_HALF_BITS)), 52);
    const m = i64x2.sub(x, i64x2.shl(i64x2.sub(biased, i64x2.splat(1023)), 52));
    const k = sub(i64x2.add(biased, both(ROUNDER)), both(ROUNDER + 1023));
    const s = div(sub(m, both(1)), add(m, both(1)));
    const w = mul(s, s);
    const w2 = mul(w, w);
    const w4 = mul(w2, w2);
    const from3 = Pair.cubic(w, w2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9);
    const from11 = Pair.cubic(w, w2, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17);
    const from19 = mulAdd(w, both(2.0 / 21), both(2.0 / 19));
    const rest = mul(mul(s, w), mulAdd(w4, mulAdd(w4, from19, from11), from3));
    return mulAdd(k, both(LN2_HIGH), add(add(s, s), mulAdd(k, both(LN2_LOW), rest)));
  }

  /** ln(1 + x), correcting for the rounding of 1 + x. */
  @inline
  static log1p(x: v128): v128 {
    const rounded = add(x, both(1));
    return add(Pair.log(rounded), div(sub(x, sub(rounded, both(1))), rounded));
  }

  /** `value` with the sign of `signed`. */
  @inline
  static copySign(value: v128, signed: v128): v128 {
    return choose(i64x2.splat(i64.MIN_VALUE), signed, value);
  }

  /** c0 + c1·x + c2·x² + c3·x³ by Estrin's scheme, whose halves run in parallel. */
  @inline
  static cubic(x: v128, xSquared: v128, c0: f64, c1: f64, c2: f64, c3: f64): v128 {
    return mulAdd(xSquared, mulAdd(x, both(c3), both(c2)), mulAdd(x, both(c1), both(c0)));
  }
}
