import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { both, div, mul, sub } from '../arrays/pair';
import { addProduct, affine, dot, sum } from '../arrays/vector';
import { SymmetricLawFactory } from '../garch/process';
import { Constraints } from '../optimize/constraints';
import { Random } from '../random';
import { digamma, logGamma } from '../special/gamma';
import { SymmetricLaw } from './law';

const MAX_NU: f64 = 50;
/** Stands in for |z| = 0, where the logarithm is undefined and the slope is taken as 0. */
const TINY: f64 = 1e-150;

/** ln f = ln(nu / (2·a·Γ(1/nu))) - |z/a|^nu, with a² = Γ(1/nu)/Γ(3/nu). */
class GedLaw extends SymmetricLaw {
  private nu: f64 = 0;
  private logA: f64 = 0;
  private sumOfPowers: f64 = 0;
  /** ln|z/a| and |z/a|^nu */
  private readonly logs: Doubles;
  private readonly powers: Doubles;

  constructor(
    n: i32,
    private readonly minNu: f64,
  ) {
    super(1, n);
    this.hasKink = true;
    this.logs = Doubles.create(n);
    this.powers = Doubles.create(n);
  }

  constrain(constraints: Constraints, offset: i32): void {
    constraints.bound(offset, this.minNu, MAX_NU);
  }

  start(shape: Doubles): void {
    shape[0] = 1.5;
  }

  select(shape: Doubles): void {
    this.nu = shape[0] > 0 ? shape[0] : NaN;
    this.logA = 0.5 * (logGamma(1 / this.nu) - logGamma(3 / this.nu));
  }

  logLikelihood(z: Doubles): f64 {
    const n = this.n;
    const logs = this.logs;
    const powers = this.powers;
    const logA = both(this.logA);
    const nu = both(this.nu);
    for (let t = 0; t < n; t += 2)
      logs.setPair(t, sub(Pair.log(f64x2.pmax(f64x2.abs(z.pair(t)), both(TINY))), logA));
    for (let t = 0; t < n; t += 2) powers.setPair(t, Pair.exp(mul(nu, logs.pair(t))));
    this.sumOfPowers = sum(powers, n);
    return n * (Math.log(this.nu / 2) - this.logA - logGamma(1 / this.nu)) - this.sumOfPowers;
  }

  differentiate(z: Doubles, gradient: Doubles): void {
    const n = this.n;
    const minusNu = both(-this.nu);
    for (let t = 0; t < n; t += 2) {
      const slope = div(mul(minusNu, this.powers.pair(t)), z.pair(t));
      this.slope.setPair(t, v128.and(slope, f64x2.gt(f64x2.abs(z.pair(t)), both(TINY))));
    }
    // ∂ ln f/∂nu = constantSlope + |z/a|^nu·(nu·∂ln a/∂nu - ln|z/a|)
    const widening = this.nu * this.logASlope() * this.sumOfPowers;
    gradient[0] = n * this.constantSlope() + widening - dot(this.powers, this.logs, n);
  }

  scores(_z: Doubles, _index: i32, out: Doubles): void {
    affine(out, this.nu * this.logASlope(), this.powers, this.constantSlope(), this.n);
    addProduct(out, -1, this.powers, this.logs, this.n);
  }

  private logASlope(): f64 {
    return (3 * digamma(3 / this.nu) - digamma(1 / this.nu)) / (2 * this.nu * this.nu);
  }

  private constantSlope(): f64 {
    return 1 / this.nu - this.logASlope() + digamma(1 / this.nu) / (this.nu * this.nu);
  }

  density(z: f64): f64 {
    const power = Math.pow(Math.abs(z) * Math.exp(-this.logA), this.nu);
    return (this.nu / 2) * Math.exp(-this.logA - logGamma(1 / this.nu) - power);
  }

  absoluteMean(): f64 {
    return Math.exp(this.logA + logGamma(2 / this.nu) - logGamma(1 / this.nu));
  }

  absoluteMeanGrowth(): f64 {
    return this.logASlope() + (digamma(1 / this.nu) - 2 * digamma(2 / this.nu)) / (this.nu * this.nu);
  }

  /** |z/a| is a uniform times a Gamma(1 + 1/nu) variable to the power 1/nu. */
  draw(random: Random): f64 {
    const size = Math.exp(this.logA + Math.log(random.gamma(1 + 1 / this.nu)) / this.nu);
    return size * (2 * random.uniform() - 1);
  }
}

// At nu <= 1 the GED has a cusp, and every zero shock is a local maximum of a GARCH likelihood.
export const gedLaw: SymmetricLawFactory = (n, spec) => new GedLaw(n, spec.p > 0 ? 1.01 : 0.2);
