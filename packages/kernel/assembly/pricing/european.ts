import { Doubles } from '../arrays/doubles';
import { both, div, mul, mulAdd, sub } from '../arrays/pair';
import { takeNormalCdfs } from '../special/normal-table';

/** The floor on σ√T. When no time or volatility is left, this floor makes the formula give the payoff. */
const MIN_DEVIATION: f64 = 1e-12;
/** Beyond this, Φ is within 1e-15 of 0 or 1. Inside it, Φ comes from a table. */
const FARTHEST: f64 = 7.99;

function clamp(d: v128): v128 {
  return f64x2.pmax(f64x2.pmin(d, both(FARTHEST)), both(-FARTHEST));
}

/**
 * Black's formula, sign·(A·Φ(sign·d₁) − B·Φ(sign·d₂)), where `sign` is 1 for a call and -1 for a put. A is the present
 * value of the asset, and B that of the strike. `deviations` are σ√T. `scratch` is overwritten.
 */
export function valueEuropean(
  out: Doubles,
  scratch: Doubles,
  n: i32,
  sign: f64,
  strike: f64,
  assets: Doubles,
  discounts: Doubles,
  logForwards: Doubles,
  deviations: Doubles,
): void {
  const logStrike = both(Math.log(strike));
  for (let s = 0; s < n; s += 2) {
    const deviation = mul(both(sign), f64x2.pmax(deviations.pair(s), both(MIN_DEVIATION)));
    const d1 = mulAdd(both(0.5), deviation, div(sub(logForwards.pair(s), logStrike), deviation));
    out.setPair(s, clamp(d1));
    scratch.setPair(s, clamp(sub(d1, deviation)));
  }
  takeNormalCdfs(out, n);
  takeNormalCdfs(scratch, n);
  for (let s = 0; s < n; s += 2) {
    const paid = mul(mul(both(strike), discounts.pair(s)), scratch.pair(s));
    out.setPair(s, f64x2.pmax(mul(both(sign), sub(mul(assets.pair(s), out.pair(s)), paid)), both(0)));
  }
}
