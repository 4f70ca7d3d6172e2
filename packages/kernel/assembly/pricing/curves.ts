// A curve is held as its exponents: minus the logarithm of the discount factor.
import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, choose, div, mul, mulAdd, sub } from '../arrays/pair';

const MAX_STEPS = 40;
const TOLERANCE: f64 = 1e-14;

/**
 * Extends a par curve from the tenor `from`, whose exponents are `before`, to the tenor `to`, at a constant forward
 * rate. Under a year, a yield is a simple rate. From a year on, it is the coupon of a half-yearly bond at par, and
 * the forward rate is found by Newton's method. `annuities` holds the sum of the half-yearly discount factors so far,
 * and is updated in place. A yield that no forward rate can match gives NaN.
 */
export function bootstrapSegment(
  out: Doubles,
  n: i32,
  yields: Doubles,
  before: Doubles,
  annuities: Doubles,
  from: f64,
  to: f64,
): void {
  const coupons = i32(2 * to) - i32(2 * from);
  const toFirst = Math.floor(2 * from + 1) / 2 - from;
  const isBill = to < 1;
  for (let s = 0; s < n; s += 2) {
    const coupon = mul(both(0.5), yields.pair(s));
    let forward = yields.pair(s);
    if (isBill) forward = div(sub(Pair.log1p(mul(forward, both(to))), before.pair(s)), both(to - from));
    let annuity = both(0);
    let isOpen = both(0);
    for (let step = 0; step < MAX_STEPS; step++) {
      const ratio = Pair.exp(mul(forward, both(-0.5)));
      let discount = Pair.exp(f64x2.neg(mulAdd(forward, both(toFirst), before.pair(s))));
      let last = discount;
      let moment = both(0);
      annuity = annuities.pair(s);
      for (let k = 0; k < coupons; k++) {
        annuity = add(annuity, discount);
        moment = mulAdd(discount, both(toFirst + 0.5 * k), moment);
        last = discount;
        discount = mul(discount, ratio);
      }
      if (isBill) break;
      const excess = sub(mulAdd(coupon, annuity, last), both(1));
      // A lane that has converged stays as it is, so that its result does not depend on its neighbour.
      isOpen = f64x2.gt(f64x2.abs(excess), both(TOLERANCE));
      if (!v128.any_true(isOpen)) break;
      const change = div(excess, mulAdd(coupon, moment, mul(last, both(to - from))));
      forward = add(forward, v128.and(isOpen, change));
    }
    annuities.setPair(s, annuity);
    out.setPair(s, choose(isOpen, both(NaN), mulAdd(forward, both(to - from), before.pair(s))));
  }
}

/** out += amount·exp(−(a·x + b·y + c·z)): a payment between two of a curve's tenors, with a spread. */
export function addPayment(
  out: Doubles,
  n: i32,
  amount: f64,
  a: f64,
  x: Doubles,
  b: f64,
  y: Doubles,
  c: f64,
  z: Doubles,
): void {
  for (let s = 0; s < n; s += 2) {
    const exponent = mulAdd(both(-a), x.pair(s), mulAdd(both(-b), y.pair(s), mul(both(-c), z.pair(s))));
    out.setPair(s, mulAdd(both(amount), Pair.exp(exponent), out.pair(s)));
  }
}
