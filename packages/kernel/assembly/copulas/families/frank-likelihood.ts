import { Doubles, rowStride } from '../../arrays/doubles';
import { Pair } from '../../arrays/elementary';
import { add, both, div, mul, mulAdd, sub } from '../../arrays/pair';
import { ArchimedeanLikelihood } from '../archimedean-fit';
import { LogPolynomial } from '../log-polynomial';

/**
 * For a positive theta. With w = 1 - e^(-theta·u), W = 1 - e^-theta and z = W·Π(w/W):
 * ln c = (d - 1)·ln(theta/W) - theta·Σu + ln P(z) - d·ln(1 - z), where P has the Eulerian numbers.
 */
class FrankLikelihood extends ArchimedeanLikelihood {
  private readonly polynomial: LogPolynomial;

  constructor(uniforms: Doubles, dimension: i32, n: i32) {
    super(uniforms, dimension, n);
    this.polynomial = new LogPolynomial(dimension);
    this.polynomial.reset();
    for (let order = 2; order < dimension; order++) this.polynomial.raise(1, 0, 1, order, -1);
  }

  protected transform(u: v128): v128 {
    return f64x2.neg(u);
  }

  thetaAt(tau: f64): f64 {
    return (tau * (9 - tau * (7 - 2 * tau * tau))) / (1 - tau);
  }

  protected evaluate(theta: f64, slopes: Doubles | null): void {
    const d = this.dimension;
    const terms = this.terms;
    const whole = -Math.expm1(-theta);
    const logWhole = both(Math.log(whole));
    const constant = both((d - 1) * Math.log(theta / whole));
    const constantSlope = both((d - 1) * (1 / theta - 1 / Math.expm1(theta)));
    for (let t = 0, n = this.n; t < n; t += 2) {
      const row = this.data.from(t * d);
      // Powers of e^-theta are over the row's largest, `unit`. 1 - z is built from positive terms, so nothing cancels.
      const shift = mul(both(theta), this.largest.pair(t));
      const unit = Pair.exp(shift);
      const least = Pair.exp(sub(both(-theta), shift));
      let z = both(whole);
      let logZ = logWhole;
      let rest = least;
      let logZSlope = mul(least, both((1 - d) / whole));
      for (let j = 0; j < 2 * d; j += 2) {
        const power = Pair.exp(sub(mul(both(theta), row.pair(j)), shift));
        const w = f64x2.pmax(sub(both(1), mul(power, unit)), both(1e-150));
        const odds = div(power, w);
        const share = mul(w, both(1 / whole));
        terms.setPair(j, odds);
        logZSlope = sub(logZSlope, mul(row.pair(j), odds));
        rest = mulAdd(mul(z, both(1 / whole)), sub(power, least), rest);
        z = mul(z, share);
        if (d > 2) logZ = add(logZ, Pair.log(share));
      }
      const logPolynomial = d > 2 ? this.polynomial.evaluate(logZ) : both(0);
      const total = this.totals.pair(t);
      const ofRest = mulAdd(both(-d), add(shift, Pair.log(rest)), logPolynomial);
      this.logDensities.setPair(t, add(mulAdd(both(theta), total, constant), ofRest));
      const byLogZ = mulAdd(this.polynomial.byLogX, unit, div(mul(both(d), z), rest));
      this.scores.setPair(t, mulAdd(byLogZ, logZSlope, add(constantSlope, total)));
      if (!slopes) continue;
      for (let j = 0; j < d; j++)
        slopes.setPair(j * rowStride(n) + t, mul(both(theta), mulAdd(byLogZ, terms.pair(2 * j), both(-1))));
    }
  }
}

export function frankLikelihood(uniforms: Doubles, dimension: i32, n: i32): ArchimedeanLikelihood {
  return new FrankLikelihood(uniforms, dimension, n);
}
