import { Doubles, rowStride } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, mul, mulAdd, sub } from '../arrays/pair';
import { normalCdf, takeNormalQuantiles } from '../special/normal';
import { studentQuantile } from '../special/student';

const TERMS = 28;
/** The slope only steers the search, so it needs fewer digits. */
const SLOPE_TERMS = 20;

/** Replaces columns of uniforms by their normal scores, and returns the largest square, or 1. */
export function toNormalScores(uniforms: Doubles, dimension: i32, n: i32): f64 {
  let reach: f64 = 1;
  for (let j = 0; j < dimension; j++) {
    const column = uniforms.from(j * rowStride(n));
    takeNormalQuantiles(column, n);
    for (let t = 0; t < n; t++) if (column[t] * column[t] > reach) reach = column[t] * column[t];
  }
  return reach;
}

/**
 * The t quantile over √nu, y, at each normal score z. An exact quantile costs as much as fifty of these, so
 * ln(y/z) is a Chebyshev series in z². It is good to 1e-12 for the scores of ranks.
 */
export class StudentScores {
  private readonly series: Doubles = Doubles.create(TERMS);
  private readonly slopeSeries: Doubles = Doubles.create(TERMS);
  private readonly cosines: Doubles = Doubles.create(4 * TERMS);

  /** `reach` is the largest z². */
  constructor(private readonly reach: f64) {
    for (let k = 0; k < 4 * TERMS; k++) this.cosines[k] = Math.cos((Math.PI * k) / (2 * TERMS));
  }

  setNu(nu: f64): void {
    const step = 1e-4 * nu;
    for (let k = 0; k < TERMS; k++) this.series[k] = this.slopeSeries[k] = 0;
    for (let node = 0; node < TERMS; node++) {
      const z = -Math.sqrt((this.reach * (1 + this.cosines[2 * node + 1])) / 2);
      const p = normalCdf(z);
      const value = Math.log(studentQuantile(p, nu) / (z * Math.sqrt(nu)));
      const slope =
        Math.log(studentQuantile(p, nu + step) / studentQuantile(p, nu - step)) / (2 * step) - 0.5 / nu;
      for (let k = 0; k < TERMS; k++) {
        const weight = ((k == 0 ? 1 : 2) * this.cosines[(k * (2 * node + 1)) % (4 * TERMS)]) / TERMS;
        this.series[k] += weight * value;
        this.slopeSeries[k] += weight * slope;
      }
    }
  }

  /** Clenshaw's recurrence, on four values at a time so that their chains overlap. */
  private sumSeries(series: Doubles, terms: i32, z: Doubles, out: Doubles, n: i32): void {
    const scale = both(4 / this.reach);
    for (let t = 0; t < n; t += 4) {
      const x = mulAdd(mul(z.pair(t), z.pair(t)), scale, both(-2));
      const y = mulAdd(mul(z.pair(t + 2), z.pair(t + 2)), scale, both(-2));
      let x1 = both(0);
      let x2 = x1;
      let y1 = x1;
      let y2 = x1;
      for (let k = terms - 1; k > 0; k--) {
        const c = both(series[k]);
        const nextX = mulAdd(x, x1, sub(c, x2));
        const nextY = mulAdd(y, y1, sub(c, y2));
        x2 = x1;
        y2 = y1;
        x1 = nextX;
        y1 = nextY;
      }
      out.setPair(t, add(mul(mul(x, both(0.5)), x1), sub(both(series[0]), x2)));
      out.setPair(t + 2, add(mul(mul(y, both(0.5)), y1), sub(both(series[0]), y2)));
    }
  }

  fill(z: Doubles, out: Doubles, n: i32): void {
    this.sumSeries(this.series, TERMS, z, out, n);
    for (let t = 0; t < n; t += 2) out.setPair(t, mul(z.pair(t), Pair.exp(out.pair(t))));
  }

  /** ∂ ln y/∂nu */
  fillSlopes(z: Doubles, out: Doubles, n: i32): void {
    this.sumSeries(this.slopeSeries, SLOPE_TERMS, z, out, n);
  }
}
