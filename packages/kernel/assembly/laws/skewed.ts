import { Doubles } from '../arrays/doubles';
import { both, choose, isNegative, mul, mulAdd } from '../arrays/pair';
import { addProduct, addScaled, affine, dot, sum } from '../arrays/vector';
import { Constraints } from '../optimize/constraints';
import { Random } from '../random';
import { Days, Law, Skew, SymmetricLaw } from './law';

const SIMPSON_STEPS = 48;

/**
 * Fernández and Steel's skewing of a symmetric density g, standardised again:
 * f(z) = 2s/(xi + 1/xi)·g(u), with y = m + s·z, and u = y·xi for y < 0, y/xi otherwise.
 * The shape is the base law's, then xi.
 */
export class SkewedLaw extends Law {
  private xi: f64 = 1;
  private absoluteMean: f64 = 0;
  /** The mean and standard deviation of y. */
  private m: f64 = 0;
  private s: f64 = 1;
  private readonly skew: Skew = new Skew();
  private readonly u: Doubles;
  private readonly absoluteU: Doubles;

  constructor(private readonly base: SymmetricLaw) {
    super(base.size + 1, base.n);
    this.hasKink = base.hasKink;
    this.isSkewed = true;
    this.canWeigh = base.canWeighSkewed;
    this.u = Doubles.create(base.n);
    this.absoluteU = Doubles.create(base.n);
  }

  constrain(constraints: Constraints, offset: i32): void {
    this.base.constrain(constraints, offset);
    constraints.bound(offset + this.base.size, 0.1, 10);
  }

  start(shape: Doubles): void {
    this.base.start(shape);
    shape[this.base.size] = 1;
  }

  convert(shape: Doubles): void {
    this.base.convert(shape);
  }

  select(shape: Doubles): void {
    const xi = shape[this.base.size];
    this.base.select(shape);
    this.xi = xi;
    this.absoluteMean = this.base.absoluteMean();
    this.m = this.absoluteMean * (xi - 1 / xi);
    this.s = Math.sqrt(xi * xi + 1 / (xi * xi) - 1 - this.m * this.m);
  }

  logLikelihood(z: Doubles): f64 {
    const u = this.u;
    const m = both(this.m);
    const s = both(this.s);
    const left = both(this.xi);
    const right = both(1 / this.xi);
    for (let t = 0, n = this.n; t < n; t += 2) {
      const y = mulAdd(s, z.pair(t), m);
      u.setPair(t, mul(y, choose(isNegative(y), left, right)));
    }
    return this.sumOfNormalizers() + this.base.logLikelihood(u);
  }

  private sumOfNormalizers(): f64 {
    return this.n * Math.log((2 * this.s) / (this.xi + 1 / this.xi));
  }

  weigh(days: Days, gradient: Doubles): f64 {
    const skew = this.skew;
    skew.xi = this.xi;
    skew.m = this.m;
    skew.s = this.s;
    const value = this.base.weighSkewed(days, skew, gradient);
    this.completeGradient(gradient, skew.slopes, skew.stretches, skew.sizes);
    return this.sumOfNormalizers() + value;
  }

  differentiate(z: Doubles, gradient: Doubles): void {
    const n = this.n;
    const u = this.u;
    const absoluteU = this.absoluteU;
    const slope = this.slope;
    const baseSlope = this.base.slope;
    const left = both(this.s * this.xi);
    const right = both(this.s / this.xi);
    this.base.differentiate(u, gradient);
    for (let t = 0; t < n; t += 2) {
      slope.setPair(t, mul(baseSlope.pair(t), choose(isNegative(u.pair(t)), left, right)));
      absoluteU.setPair(t, f64x2.abs(u.pair(t)));
    }
    this.completeGradient(gradient, sum(slope, n), dot(slope, z, n), dot(baseSlope, absoluteU, n));
  }

  /** From the base law's gradient and the sums that `Skew` describes. */
  private completeGradient(gradient: Doubles, slopes: f64, stretches: f64, sizes: f64): void {
    gradient[this.base.size] = this.n * this.normalizerSlope() - sizes / this.xi;
    // Every shape parameter also moves m and s, which adds (∂m·slope + ∂s·(1 + z·slope))/s.
    const shift = slopes / this.s;
    const stretch = (this.n + stretches) / this.s;
    for (let i = 0; i < this.size; i++) gradient[i] += this.meanSlope(i) * shift + this.sdSlope(i) * stretch;
  }

  scores(z: Doubles, index: i32, out: Doubles): void {
    const n = this.n;
    const stretch = this.sdSlope(index) / this.s;
    if (index < this.base.size) {
      this.base.scores(this.u, index, out);
      affine(out, 1, out, stretch, n);
    } else {
      affine(out, 0, z, this.normalizerSlope() + stretch, n);
      addProduct(out, -1 / this.xi, this.base.slope, this.absoluteU, n);
    }
    addScaled(out, this.meanSlope(index) / this.s, this.slope, n);
    addProduct(out, stretch, this.slope, z, n);
  }

  /** -∂ ln(xi + 1/xi) / ∂xi */
  private normalizerSlope(): f64 {
    const xi = this.xi;
    return (1 - xi * xi) / (xi * (1 + xi * xi));
  }

  private meanSlope(index: i32): f64 {
    if (index < this.base.size) return this.m * this.base.absoluteMeanGrowth();
    return this.absoluteMean * (1 + 1 / (this.xi * this.xi));
  }

  private sdSlope(index: i32): f64 {
    const xi = this.xi;
    const direct = index < this.base.size ? 0 : xi - 1 / (xi * xi * xi);
    return (direct - this.m * this.meanSlope(index)) / this.s;
  }

  /** E[(y - m)²; y < m]/s²: in closed form below 0, and from 0 to m by Simpson's rule in √(y/m). */
  fallShare(): f64 {
    const xi = this.xi;
    const m = this.m;
    const below = (0.5 / (xi * xi) + (m * this.absoluteMean) / xi + 0.5 * m * m) / xi;
    let between: f64 = 0;
    for (let i = 1; i < SIMPSON_STEPS; i++) {
      const root = f64(i) / SIMPSON_STEPS;
      const y = m * root * root;
      between +=
        (i & 1 ? 4 : 2) * 2 * m * root * (y - m) * (y - m) * this.base.density(y < 0 ? y * xi : y / xi);
    }
    return (2 * (below + between / (3 * SIMPSON_STEPS))) / ((xi + 1 / xi) * this.s * this.s);
  }

  draw(random: Random): f64 {
    const xi = this.xi;
    const size = Math.abs(this.base.draw(random));
    const y = random.uniform() * (1 + xi * xi) < 1 ? -size / xi : size * xi;
    return (y - this.m) / this.s;
  }
}
