import { Doubles, rowStride } from '../../arrays/doubles';
import { Pair } from '../../arrays/elementary';
import { add, both, div, mul, mulAdd, sub } from '../../arrays/pair';
import { ArchimedeanLikelihood } from '../archimedean-fit';

/** With a = -ln u and L = ln(1 + Σ(e^(theta·a) - 1)): ln c = Σ ln(1 + k·theta) + (1 + theta)·Σa - (d + 1/theta)·L. */
class ClaytonLikelihood extends ArchimedeanLikelihood {
  protected transform(u: v128): v128 {
    return f64x2.neg(Pair.log(u));
  }

  thetaAt(tau: f64): f64 {
    return (2 * tau) / (1 - tau);
  }

  protected evaluate(theta: f64, slopes: Doubles | null): void {
    const d = this.dimension;
    const terms = this.terms;
    let constant: f64 = 0;
    let constantSlope: f64 = 0;
    for (let k = 1; k < d; k++) {
      constant += Math.log1p(k * theta);
      constantSlope += k / (1 + k * theta);
    }
    const power = both(d + 1 / theta);
    for (let t = 0, n = this.n; t < n; t += 2) {
      const row = this.data.from(t * d);
      // Every term is over e^shift, which keeps it from overflowing.
      const shift = mul(both(theta), this.largest.pair(t));
      let scaled = mul(both(1 - d), Pair.exp(f64x2.neg(shift)));
      let weighted = both(0);
      for (let j = 0; j < 2 * d; j += 2) {
        const term = Pair.exp(sub(mul(both(theta), row.pair(j)), shift));
        terms.setPair(j, term);
        scaled = add(scaled, term);
        weighted = mulAdd(row.pair(j), term, weighted);
      }
      const logSum = add(shift, Pair.log(scaled));
      const total = this.totals.pair(t);
      this.logDensities.setPair(t, sub(mulAdd(both(1 + theta), total, both(constant)), mul(power, logSum)));
      const ofLogSum = sub(mul(logSum, both(1 / (theta * theta))), mul(power, div(weighted, scaled)));
      this.scores.setPair(t, add(add(both(constantSlope), total), ofLogSum));
      if (!slopes) continue;
      for (let j = 0; j < d; j++) {
        const at = j * rowStride(n) + t;
        const byLogU = sub(mul(both(d * theta + 1), div(terms.pair(2 * j), scaled)), both(1 + theta));
        slopes.setPair(at, div(byLogU, this.uniforms.pair(at)));
      }
    }
  }
}

export function claytonLikelihood(uniforms: Doubles, dimension: i32, n: i32): ArchimedeanLikelihood {
  return new ClaytonLikelihood(uniforms, dimension, n);
}
