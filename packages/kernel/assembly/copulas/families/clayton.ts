import { Doubles } from '../../arrays/doubles';
import { addScaled, affine, multiply } from '../../arrays/vector';
import { divide, FrailtySampler, IndependenceSampler, NEGLIGIBLE } from '../archimedean';
import { BLOCK, exponentiate, Sampler, takeLogs, takeLogsOfOnePlus } from '../sampler';

/** ψ(t) = (1 + t)^(-1/theta), V ~ Gamma(1/theta). Above theta 1, V can underflow, so `scratch` keeps ln V. */
class ClaytonSampler extends FrailtySampler {
  protected drawFrailty(): void {
    const theta = this.theta;
    const shape = theta > 1 ? 1 + 1 / theta : 1 / theta;
    for (let i = 0; i < BLOCK; i++) this.frailty[i] = this.random.gamma(shape);
    if (theta <= 1) return;
    // Gamma(a) is Gamma(a + 1)·exp(-E/a).
    takeLogs(this.frailty);
    this.drawExponentials(this.scratch);
    addScaled(this.frailty, -theta, this.scratch, BLOCK);
    this.scratch.copyFrom(this.frailty, BLOCK);
    exponentiate(this.frailty, 1);
  }

  protected applyGenerator(row: Doubles): void {
    if (this.theta <= 1) {
      divide(row, this.frailty);
      takeLogsOfOnePlus(row);
    } else {
      addScaled(row, 1, this.frailty, BLOCK);
      takeLogs(row);
      addScaled(row, -1, this.scratch, BLOCK);
    }
    exponentiate(row, -1 / this.theta);
  }
}

/** v = (1 + u^-theta·(p^(-theta/(1 + theta)) - 1))^(-1/theta), for uniform u and p. */
class ClaytonPairSampler extends Sampler {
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

/** For two variables, inverting the conditional CDF takes half the work, but is accurate only for a moderate theta. */
export function claytonSampler(dimension: i32, theta: f64): Sampler {
  if (theta < NEGLIGIBLE) return new IndependenceSampler(dimension);
  if (dimension == 2 && theta > 1e-3 && theta < 15) return new ClaytonPairSampler(theta);
  return new ClaytonSampler(dimension, theta);
}
