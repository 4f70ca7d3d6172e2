// For two variables, inverting the conditional CDF takes half the work of a frailty. Both formulas hold their
// accuracy only for a moderate theta.
import { both, div, mul, mulAdd, sub } from '../arrays/pair';
import { affine, multiply } from '../arrays/vector';
import { BLOCK, exponentiate, Sampler, takeLogs, takeLogsOfOnePlus } from './sampler';

/** v = (1 + u^-theta·(p^(-theta/(1 + theta)) - 1))^(-1/theta), for uniform u and p. */
export class ClaytonPairSampler extends Sampler {
  constructor(private readonly theta: f64) {
    super(2);
  }

  protected draw(): void {
    const theta = this.theta;
    const v = this.row(1);
    const power = this.scratch;
    this.drawUniforms(this.row(0));
    power.copyFrom(this.row(0), BLOCK);
    takeLogs(power);
    exponentiate(power, -theta);
    this.drawExponentials(v);
    exponentiate(v, theta / (1 + theta));
    affine(v, 1, v, -1, BLOCK);
    multiply(v, v, power, BLOCK);
    affine(v, 1, v, 1, BLOCK);
    takeLogs(v);
    exponentiate(v, -1 / theta);
  }
}

/** v = -ln(1 + p·(e^-theta - 1)/(p + (1 - p)·e^(-theta·u)))/theta, for uniform u and p. */
export class FrankPairSampler extends Sampler {
  constructor(private readonly theta: f64) {
    super(2);
  }

  protected draw(): void {
    const v = this.row(1);
    const decay = this.scratch;
    const span = both(Math.expm1(-this.theta));
    this.drawUniforms(this.row(0));
    decay.copyFrom(this.row(0), BLOCK);
    exponentiate(decay, -this.theta);
    this.drawUniforms(v);
    for (let i = 0; i < BLOCK; i += 2) {
      const p = v.pair(i);
      v.setPair(i, div(mul(p, span), mulAdd(sub(both(1), p), decay.pair(i), p)));
    }
    takeLogsOfOnePlus(v);
    affine(v, -1 / this.theta, v, 0, BLOCK);
  }
}
