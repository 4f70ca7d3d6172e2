import { Doubles, rowStride } from '../../arrays/doubles';
import { Pair } from '../../arrays/elementary';
import { add, both, div, mul, mulAdd, sub } from '../../arrays/pair';
import { ArchimedeanLikelihood } from '../archimedean-fit';
import { LogPolynomial } from '../log-polynomial';

/** With x = -ln u and A = (Σ x^theta)^(1/theta): ln c = (theta - 1)·Σ ln x + Σx - A + (1 - theta·d)·ln A + ln P(A). */
class GumbelLikelihood extends ArchimedeanLikelihood {
  private readonly polynomial: LogPolynomial;
  /** Each row's Σx. */
  private readonly sizes: Doubles;

  constructor(uniforms: Doubles, dimension: i32, n: i32) {
    super(uniforms, dimension, n);
    this.polynomial = new LogPolynomial(dimension);
    this.sizes = Doubles.zeros(n + 1);
    for (let j = 0; j < dimension; j++) {
      for (let t = 0; t < n; t += 2)
        this.sizes.setPair(t, sub(this.sizes.pair(t), Pair.log(uniforms.pair(j * rowStride(n) + t))));
    }
  }

  protected transform(u: v128): v128 {
    return Pair.log(f64x2.neg(Pair.log(u)));
  }

  thetaAt(tau: f64): f64 {
    return 1 / (1 - tau);
  }

  protected evaluate(theta: f64, slopes: Doubles | null): void {
    const d = this.dimension;
    const terms = this.terms;
    const polynomial = this.polynomial;
    polynomial.reset();
    for (let order = 1; order < d; order++) polynomial.raise(order * theta - 1, order, -1, 1, 0);
    for (let t = 0, n = this.n; t < n; t += 2) {
      const row = this.data.from(t * d);
      const largest = this.largest.pair(t);
      let scaled = both(0);
      let weighted = scaled;
      for (let j = 0; j < 2 * d; j += 2) {
        const gap = sub(row.pair(j), largest);
        const term = Pair.exp(mul(both(theta), gap));
        terms.setPair(j, term);
        scaled = add(scaled, term);
        weighted = mulAdd(gap, term, weighted);
      }
      const excess = mul(Pair.log(scaled), both(1 / theta));
      const logA = add(largest, excess);
      const norm = Pair.exp(logA);
      const total = this.totals.pair(t);
      const ofLogA = mulAdd(
        both(1 - theta * d),
        logA,
        d == 2 ? polynomial.evaluateLine(theta - 1, norm) : polynomial.evaluate(logA),
      );
      this.logDensities.setPair(
        t,
        add(mulAdd(both(theta - 1), total, sub(this.sizes.pair(t), norm)), ofLogA),
      );
      const byLogA = sub(add(both(1 - theta * d), polynomial.byLogX), norm);
      const logASlope = mul(sub(div(weighted, scaled), excess), both(1 / theta));
      this.scores.setPair(
        t,
        mulAdd(byLogA, logASlope, add(mulAdd(both(-d), logA, total), polynomial.byTheta)),
      );
      if (!slopes) continue;
      for (let j = 0; j < d; j++) {
        const at = j * rowStride(n) + t;
        const x = Pair.exp(row.pair(2 * j));
        const byLogX = mulAdd(byLogA, div(terms.pair(2 * j), scaled), add(x, both(theta - 1)));
        slopes.setPair(at, f64x2.neg(div(byLogX, mul(x, this.uniforms.pair(at)))));
      }
    }
  }
}

export function gumbelLikelihood(uniforms: Doubles, dimension: i32, n: i32): ArchimedeanLikelihood {
  return new GumbelLikelihood(uniforms, dimension, n);
}
