import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, div, mul, mulAdd, sub } from '../arrays/pair';

/** Σ c[k]·x^k with positive coefficients, kept as logarithms with their slopes in theta. */
export class LogPolynomial {
  private readonly logs: Doubles;
  private readonly slopes: Doubles;
  private terms: i32 = 0;
  /** After `evaluate`: the slopes of its logarithm in ln x, and in theta through the coefficients. */
  byLogX: v128 = both(0);
  byTheta: v128 = both(0);

  constructor(capacity: i32) {
    this.logs = Doubles.create(capacity);
    this.slopes = Doubles.create(capacity);
  }

  /** The polynomial 1. */
  reset(): void {
    this.terms = 1;
    this.logs[0] = this.slopes[0] = 0;
  }

  /** One degree more: c[k] becomes (own + ownStep·k)·c[k] + (lower + lowerStep·k)·c[k - 1]. Only `own` depends on theta. */
  raise(own: f64, ownSlope: f64, ownStep: f64, lower: f64, lowerStep: f64): void {
    const logs = this.logs;
    const slopes = this.slopes;
    for (let k = this.terms++; k >= 0; k--) {
      const isNew = k == this.terms - 1;
      const factor = own + ownStep * k;
      const kept = isNew ? -Infinity : logs[k] + Math.log(factor);
      const moved = k > 0 ? logs[k - 1] + Math.log(lower + lowerStep * k) : -Infinity;
      const total = max(kept, moved) + Math.log1p(Math.exp(-Math.abs(kept - moved)));
      const share = Math.exp(kept - total);
      slopes[k] =
        (isNew ? 0 : share * (slopes[k] + ownSlope / factor)) + (k > 0 ? (1 - share) * slopes[k - 1] : 0);
      logs[k] = total;
    }
  }

  /**
   * The polynomial's logarithm, if it is x plus a constant with a slope of 1. That is enough for two variables, and
   * takes a third of the time.
   */
  @inline
  evaluateLine(constant: f64, x: v128): v128 {
    const total = add(both(constant), x);
    this.byTheta = div(both(1), total);
    this.byLogX = mul(x, this.byTheta);
    return Pair.log(total);
  }

  /** The polynomial's logarithm. */
  evaluate(logX: v128): v128 {
    const logs = this.logs;
    let largest = both(-Infinity);
    for (let k = 0; k < this.terms; k++) largest = f64x2.pmax(largest, mulAdd(both(k), logX, both(logs[k])));
    let total = both(0);
    let byLogX = total;
    let byTheta = total;
    for (let k = 0; k < this.terms; k++) {
      const term = Pair.exp(sub(mulAdd(both(k), logX, both(logs[k])), largest));
      total = add(total, term);
      byLogX = mulAdd(both(k), term, byLogX);
      byTheta = mulAdd(both(this.slopes[k]), term, byTheta);
    }
    this.byLogX = div(byLogX, total);
    this.byTheta = div(byTheta, total);
    return add(largest, Pair.log(total));
  }
}
