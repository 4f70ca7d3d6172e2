import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, choose, div, isNegative, mul, mulAdd, total } from '../arrays/pair';
import { dot, sumOfLogs } from '../arrays/vector';
import { SymmetricLawFactory } from '../garch/process';
import { Constraints } from '../optimize/constraints';
import { Random } from '../random';
import { digamma, logBeta } from '../special/gamma';
import { Days, Skew, SymmetricLaw } from './law';

const MIN_NU: f64 = 2.05;
const MAX_NU: f64 = 500;

/**
 * ln f = -ln B(nu/2, ½) - ½·ln(nu - 2) - (nu + 1)/2·ln q, with q = 1 + z²/(nu - 2).
 * The optimiser works on 1/nu, in which the likelihood stays curved as the law nears the normal.
 */
class StudentLaw extends SymmetricLaw {
  private nu: f64 = 0;
  private logB: f64 = 0;
  /** ψ((nu + 1)/2) - ψ(nu/2) */
  private digammaGap: f64 = 0;
  private sumLogQ: f64 = 0;
  private readonly q: Doubles;

  constructor(n: i32) {
    super(1, n);
    this.canWeigh = this.canWeighSkewed = true;
    this.q = Doubles.create(n);
  }

  constrain(constraints: Constraints, offset: i32): void {
    constraints.bound(offset, 1 / MAX_NU, 1 / MIN_NU);
  }

  start(shape: Doubles): void {
    shape[0] = 1.0 / 8;
  }

  convert(shape: Doubles): void {
    shape[0] = 1 / shape[0];
  }

  select(shape: Doubles): void {
    this.nu = 1 / shape[0];
    this.logB = this.nu > 2 ? logBeta(this.nu / 2, 0.5) : NaN;
    this.digammaGap = this.nu > 2 ? digamma((this.nu + 1) / 2) - digamma(this.nu / 2) : NaN;
  }

  logLikelihood(z: Doubles): f64 {
    const nu = this.nu;
    const q = this.q;
    const inverseSpread = both(1 / (nu - 2));
    for (let t = 0, n = this.n; t < n; t += 2) {
      q.setPair(t, mulAdd(mul(z.pair(t), z.pair(t)), inverseSpread, both(1)));
    }
    this.sumLogQ = sumOfLogs(q, this.n);
    return this.sumOfLogDensities();
  }

  private sumOfLogDensities(): f64 {
    return -this.n * (this.logB + 0.5 * Math.log(this.nu - 2)) - 0.5 * (this.nu + 1) * this.sumLogQ;
  }

  /** ∂ ln f/∂(1/nu) = nu²/2·((1 + z·slope)/(nu - 2) + ln q - digammaGap), summed. `stretches` is Σ z·slope. */
  private byShape(stretches: f64): f64 {
    const nu = this.nu;
    return 0.5 * nu * nu * ((this.n + stretches) / (nu - 2) + this.sumLogQ - this.n * this.digammaGap);
  }

  differentiate(z: Doubles, gradient: Doubles): void {
    const nu = this.nu;
    const q = this.q;
    const slope = this.slope;
    const factor = both(-(nu + 1) / (nu - 2));
    for (let t = 0, n = this.n; t < n; t += 2) slope.setPair(t, div(mul(factor, z.pair(t)), q.pair(t)));
    gradient[0] = this.byShape(dot(slope, z, this.n));
  }

  /** With d = h + e²/(nu - 2) = h·q, the one division 1/(h·d) gives both 1/h and 1/d. */
  weigh(days: Days, gradient: Doubles): f64 {
    const n = this.n;
    const shocks = days.shocks;
    const variances = days.variances;
    const byShock = days.byShock;
    const byVariance = days.byVariance;
    const q = this.q;
    const inverseSpread = both(1 / (this.nu - 2));
    const factor = both((2 * (this.nu + 1)) / (this.nu - 2));
    const minusHalf = both(-0.5);
    let stretches = both(0);
    // The work is split over two loops. In one, the operations that wait for a division would fill the processor's
    // queue.
    for (let t = 0; t < n; t += 2) {
      const e = shocks.pair(t);
      const h = variances.pair(t);
      const d = mulAdd(mul(e, e), inverseSpread, h);
      q.setPair(t, d);
      byVariance.setPair(t, div(minusHalf, mul(h, d)));
    }
    for (let t = 0; t < n; t += 2) {
      const e = shocks.pair(t);
      const inverse = byVariance.pair(t);
      const slope = mul(mul(factor, e), mul(variances.pair(t), inverse));
      const stretch = mul(slope, e);
      const halfPrecision = mul(q.pair(t), inverse);
      stretches = add(stretches, stretch);
      byShock.setPair(t, slope);
      byVariance.setPair(t, mulAdd(stretch, halfPrecision, halfPrecision));
    }
    const sumLogH = sumOfLogs(variances, n);
    this.sumLogQ = sumOfLogs(q, n) - sumLogH;
    gradient[0] = this.byShape(total(stretches));
    return this.sumOfLogDensities() - 0.5 * sumLogH;
  }

  /** As `weigh`, with y = e + σ·m/s, weighted by its side, in the place of e. */
  weighSkewed(days: Days, skew: Skew, gradient: Doubles): f64 {
    const n = this.n;
    const shocks = days.shocks;
    const variances = days.variances;
    const byShock = days.byShock;
    const byVariance = days.byVariance;
    const q = this.q;
    const m = both(skew.m / skew.s);
    const left = both((skew.s * skew.s * skew.xi * skew.xi) / (this.nu - 2));
    const right = both((skew.s * skew.s) / (skew.xi * skew.xi) / (this.nu - 2));
    const factor = both(2 * (this.nu + 1));
    const minusHalf = both(-0.5);
    let slopes = both(0);
    let stretches = both(0);
    let sizes = both(0);
    for (let t = 0; t < n; t += 2) {
      const e = shocks.pair(t);
      const h = variances.pair(t);
      const sigma = f64x2.sqrt(h);
      const y = mulAdd(m, sigma, e);
      const pull = mul(y, choose(isNegative(y), left, right));
      const d = mulAdd(pull, y, h);
      const inverse = div(minusHalf, mul(h, d));
      const slope = mul(mul(mul(factor, pull), h), inverse);
      const stretch = mul(slope, e);
      const halfPrecision = mul(d, inverse);
      slopes = mulAdd(slope, sigma, slopes);
      stretches = add(stretches, stretch);
      sizes = mulAdd(slope, f64x2.abs(y), sizes);
      byShock.setPair(t, slope);
      byVariance.setPair(t, mulAdd(stretch, halfPrecision, halfPrecision));
      q.setPair(t, d);
    }
    // The day that fills an odd sample's last pair has y = m/s, which is not 0.
    const filler = n & 1 ? byShock[n] : 0;
    skew.slopes = total(slopes) - filler;
    skew.stretches = total(stretches);
    skew.sizes = total(sizes) - filler * Math.abs(skew.m / skew.s);
    const sumLogH = sumOfLogs(variances, n);
    this.sumLogQ = sumOfLogs(q, n) - sumLogH;
    gradient[0] = this.byShape(skew.stretches + (skew.m / skew.s) * skew.slopes);
    return this.sumOfLogDensities() - 0.5 * sumLogH;
  }

  scores(z: Doubles, _index: i32, out: Doubles): void {
    const nu = this.nu;
    const inverseSpread = both(1 / (nu - 2));
    const constant = both(1 / (nu - 2) - this.digammaGap);
    const factor = both(0.5 * nu * nu);
    for (let t = 0, n = this.n; t < n; t += 2) {
      const stretch = mulAdd(mul(z.pair(t), this.slope.pair(t)), inverseSpread, constant);
      out.setPair(t, mul(factor, add(stretch, Pair.log(this.q.pair(t)))));
    }
  }

  density(z: f64): f64 {
    const nu = this.nu;
    return Math.exp(-this.logB - 0.5 * (nu + 1) * Math.log(1 + (z * z) / (nu - 2))) / Math.sqrt(nu - 2);
  }

  absoluteMean(): f64 {
    return (2 * Math.sqrt(this.nu - 2) * Math.exp(-this.logB)) / (this.nu - 1);
  }

  absoluteMeanGrowth(): f64 {
    const nu = this.nu;
    return -nu * nu * (0.5 / (nu - 2) - 1 / (nu - 1) + 0.5 * this.digammaGap);
  }

  draw(random: Random): f64 {
    return random.normal() * Math.sqrt((this.nu - 2) / (2 * random.gamma(this.nu / 2)));
  }
}

export const tLaw: SymmetricLawFactory = (n) => new StudentLaw(n);
