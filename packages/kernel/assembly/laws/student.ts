import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, div, mul, mulAdd } from '../arrays/pair';
import { dot, sumOfLogs } from '../arrays/vector';
import { SymmetricLawFactory } from '../garch/process';
import { Constraints } from '../optimize/constraints';
import { Random } from '../random';
import { digamma, logBeta } from '../special/gamma';
import { SymmetricLaw } from './law';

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
    return -this.n * (this.logB + 0.5 * Math.log(nu - 2)) - 0.5 * (nu + 1) * this.sumLogQ;
  }

  differentiate(z: Doubles, gradient: Doubles): void {
    const nu = this.nu;
    const q = this.q;
    const slope = this.slope;
    const factor = both(-(nu + 1) / (nu - 2));
    for (let t = 0, n = this.n; t < n; t += 2) slope.setPair(t, div(mul(factor, z.pair(t)), q.pair(t)));
    // ∂ ln f/∂(1/nu) = nu²/2·((1 + z·slope)/(nu - 2) + ln q - digammaGap)
    const stretch = (this.n + dot(slope, z, this.n)) / (nu - 2);
    gradient[0] = 0.5 * nu * nu * (stretch + this.sumLogQ - this.n * this.digammaGap);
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
