import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, div, mul, mulAdd, sub } from '../arrays/pair';
import { addProduct, addScaled, affine, dot, sum, sumOfLogs } from '../arrays/vector';
import { LawFactory } from '../garch/process';
import { Constraints } from '../optimize/constraints';
import { Random } from '../random';
import { normalCdf } from '../special/normal';
import { Law } from './law';

const MIN_SHAPE: f64 = 0.25;
const MAX_SHAPE: f64 = 100;
/** At this tilt the law is almost lognormal. */
const MAX_TILT: f64 = 5;

/**
 * Johnson (1949): y = m + s·z = sinh(r·N + tilt) for a standard normal N, where m and s are y's mean and deviation.
 * ln f = ln(s/r) - ½·(ln 2π + ln(1 + y²) + N²)
 * The optimiser works on tilt = skew/shape and r = 1/shape, which stay finite as the law nears the normal.
 */
class JohnsonSuLaw extends Law {
  private tilt: f64 = 0;
  private r: f64 = 0;
  private m: f64 = 0;
  private s: f64 = 0;
  /** m and ln s, each differentiated by tilt and by r. */
  private readonly meanSlopes: Doubles = Doubles.create(2);
  private readonly sdGrowths: Doubles = Doubles.create(2);
  /** √(1 + y²) and N */
  private readonly roots: Doubles;
  private readonly normals: Doubles;
  private readonly scratch: Doubles;

  constructor(n: i32) {
    super(2, n);
    this.isSkewed = true;
    this.roots = Doubles.create(n);
    this.normals = Doubles.create(n);
    this.scratch = Doubles.create(n);
  }

  constrain(constraints: Constraints, offset: i32): void {
    constraints.bound(offset, -MAX_TILT, MAX_TILT);
    constraints.bound(offset + 1, 1 / MAX_SHAPE, 1 / MIN_SHAPE);
  }

  start(shape: Doubles): void {
    shape[0] = 0;
    shape[1] = 0.5;
  }

  convert(shape: Doubles): void {
    shape[0] /= shape[1];
    shape[1] = 1 / shape[1];
  }

  /** With w = e^(r²): m = √w·sinh(tilt), and s² = ½·(w - 1)·(w·cosh(2·tilt) + 1). */
  select(shape: Doubles): void {
    const r = shape[1];
    const excess = Math.expm1(r * r);
    const w = 1 + excess;
    const growth = Math.exp(shape[0]);
    const m = 0.5 * Math.sqrt(w) * (growth - 1 / growth);
    const byTilt = Math.sqrt(w + m * m);
    const spread = w + 2 * m * m + 1;
    this.tilt = shape[0];
    this.r = r;
    this.m = m;
    this.s = Math.sqrt(0.5 * excess * spread);
    this.meanSlopes[0] = byTilt;
    this.meanSlopes[1] = r * m;
    this.sdGrowths[0] = (2 * m * byTilt) / spread;
    this.sdGrowths[1] = r * (w / excess + 1 - 1 / spread);
  }

  logLikelihood(z: Doubles): f64 {
    const n = this.n;
    const roots = this.roots;
    const normals = this.normals;
    affine(normals, this.s, z, this.m, n);
    for (let t = 0; t < n; t += 2) {
      const y = normals.pair(t);
      const root = f64x2.sqrt(mulAdd(y, y, both(1)));
      roots.setPair(t, root);
      normals.setPair(t, Pair.copySign(Pair.log(add(f64x2.abs(y), root)), y));
    }
    affine(normals, 1 / this.r, normals, -this.tilt / this.r, n);
    const logPeak = Math.log(this.s / (this.r * Math.sqrt(2 * Math.PI)));
    return n * logPeak - sumOfLogs(roots, n) - 0.5 * dot(normals, normals, n);
  }

  /** slope = -s·(N/r + y/root)/root */
  differentiate(z: Doubles, gradient: Doubles): void {
    const slope = this.slope;
    const roots = this.roots;
    const normals = this.normals;
    const factor = both(-this.s / this.r);
    affine(slope, this.s * this.s, z, this.s * this.m, this.n);
    for (let t = 0, n = this.n; t < n; t += 2) {
      const inverse = div(both(1), roots.pair(t));
      slope.setPair(t, mul(sub(mul(factor, normals.pair(t)), mul(slope.pair(t), inverse)), inverse));
    }
    for (let i = 0; i < 2; i++) {
      this.scores(z, i, this.scratch);
      gradient[i] = sum(this.scratch, this.n);
    }
  }

  /** N/r for the tilt and (N² - 1)/r for r. Each also moves m and s, which adds ∂m·slope/s + ∂ln s·(1 + z·slope). */
  scores(z: Doubles, index: i32, out: Doubles): void {
    const n = this.n;
    const stretch = this.sdGrowths[index];
    affine(out, this.meanSlopes[index] / this.s, this.slope, stretch - index / this.r, n);
    addProduct(out, stretch, this.slope, z, n);
    if (index == 0) addScaled(out, 1 / this.r, this.normals, n);
    else addProduct(out, 1 / this.r, this.normals, this.normals, n);
  }

  /** E[(y - m)²; y < m]/s², from the partial means of e^(k·(r·N + tilt)) for k from -2 to 2. */
  fallShare(): f64 {
    const m = this.m;
    const r = this.r;
    const atMean = (copysign<f64>(Math.log(Math.abs(m) + Math.sqrt(1 + m * m)), m) - this.tilt) / r;
    let total: f64 = 0;
    for (let k: f64 = -2; k <= 2; k++) {
      const weight = k == 0 ? m * m - 0.5 : Math.abs(k) == 1 ? -k * m : 0.25;
      total += weight * Math.exp(k * (this.tilt + 0.5 * k * r * r)) * normalCdf(atMean - k * r);
    }
    return total / (this.s * this.s);
  }

  draw(random: Random): f64 {
    const growth = Math.exp(this.r * random.normal() + this.tilt);
    return (0.5 * (growth - 1 / growth) - this.m) / this.s;
  }
}

export const jsuLaw: LawFactory = (n) => new JohnsonSuLaw(n);
