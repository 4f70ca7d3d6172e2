import { Doubles, rowStride } from '../../arrays/doubles';
import { Pair } from '../../arrays/elementary';
import { add, both, div, mul, mulAdd, sub } from '../../arrays/pair';
import { ArchimedeanLikelihood } from '../archimedean-fit';
import { LogPolynomial } from '../log-polynomial';

/**
 * With l = ln(1 - u), w = e^(theta·l), h = Π(1 - w) and a = 1 - 1/theta:
 * ln c = (d - 1)·ln theta + (theta - 1)·Σl - a·ln(1 - h) + ln P(h/(1 - h)).
 */
class JoeLikelihood extends ArchimedeanLikelihood {
  /** The polynomial P, with its coefficients reversed so that theta enters in the form that `raise` supports. */
  private readonly polynomial: LogPolynomial;

  constructor(uniforms: Doubles, dimension: i32, n: i32) {
    super(uniforms, dimension, n);
    this.polynomial = new LogPolynomial(dimension);
  }

  protected transform(u: v128): v128 {
    return Pair.log1p(f64x2.neg(u));
  }

  thetaAt(tau: f64): f64 {
    return (1 + tau) / (1 - tau);
  }

  protected evaluate(theta: f64, slopes: Doubles | null): void {
    const d = this.dimension;
    const terms = this.terms;
    const polynomial = this.polynomial;
    const power = 1 - 1 / theta;
    const powerSlope = 1 / (theta * theta);
    const constant = both((d - 1) * Math.log(theta));
    polynomial.reset();
    for (let order = 1; order < d; order++)
      polynomial.raise(order - 1 + power, powerSlope, -1, order + 1, -1);
    for (let t = 0, n = this.n; t < n; t += 2) {
      const row = this.data.from(t * d);
      const logLargest = mul(both(theta), this.largest.pair(t));
      const largest = Pair.exp(logLargest);
      // `rest` is 1 - h in units of the largest w, computed as a sum of positive terms.
      // `terms` holds each w/(1 - w) in the same units.
      let h = both(1);
      let rest = both(0);
      let logH = rest;
      let weighted = rest;
      for (let j = 0; j < 2 * d; j += 2) {
        const scaled = Pair.exp(sub(mul(both(theta), row.pair(j)), logLargest));
        const kept = f64x2.pmax(sub(both(1), mul(scaled, largest)), both(f64.EPSILON));
        const odds = div(scaled, kept);
        terms.setPair(j, odds);
        rest = mulAdd(scaled, h, rest);
        h = mul(h, kept);
        logH = add(logH, Pair.log(kept));
        weighted = mulAdd(row.pair(j), odds, weighted);
      }
      const logRest = add(logLargest, Pair.log(rest));
      const logOdds = sub(logH, logRest);
      const total = this.totals.pair(t);
      const ofOdds = mulAdd(both(d - 1), logOdds, polynomial.evaluate(f64x2.neg(logOdds)));
      this.logDensities.setPair(
        t,
        add(mulAdd(both(theta - 1), total, constant), mulAdd(both(-power), logRest, ofOdds)),
      );
      const byLogOdds = sub(both(d - 1), polynomial.byLogX);
      // The derivative of ln c with respect to each theta·l, through h, is -pull times the matching entry of `terms`.
      const pull = mulAdd(add(both(power), byLogOdds), div(h, rest), mul(byLogOdds, largest));
      const direct = mulAdd(both(-powerSlope), logRest, add(both((d - 1) / theta), total));
      this.scores.setPair(t, sub(add(direct, polynomial.byTheta), mul(pull, weighted)));
      if (!slopes) continue;
      for (let j = 0; j < d; j++) {
        const at = j * rowStride(n) + t;
        const byL = sub(both(theta - 1), mul(mul(both(theta), pull), terms.pair(2 * j)));
        slopes.setPair(at, div(byL, sub(this.uniforms.pair(at), both(1))));
      }
    }
  }
}

export function joeLikelihood(uniforms: Doubles, dimension: i32, n: i32): ArchimedeanLikelihood {
  return new JoeLikelihood(uniforms, dimension, n);
}
