import { Doubles } from '../../arrays/doubles';
import { addScaled, affine } from '../../arrays/vector';
import { FrailtySampler, IndependenceSampler, NEGLIGIBLE } from '../archimedean';
import { BLOCK, exponentiate, Sampler, takeLogs } from '../sampler';

/**
 * ψ(t) = exp(-t^a) with a = 1/theta, and V positive stable. `frailty` holds a·ln V, by Kanter's formula:
 * V^a = sin(a·w)^a·(sin((1 - a)·w)/E)^(1 - a)/sin(w), with w uniform on (0, π).
 */
class GumbelSampler extends FrailtySampler {
  private readonly angles: Doubles = Doubles.create(BLOCK);

  protected drawFrailty(): void {
    const a = 1 / this.theta;
    this.drawUniforms(this.angles);
    this.drawExponentials(this.frailty);
    takeLogs(this.frailty);
    affine(this.frailty, a - 1, this.frailty, 0, BLOCK);
    this.addLogSine(a, a);
    this.addLogSine(1 - a, 1 - a);
    this.addLogSine(-1, 1);
  }

  private addLogSine(weight: f64, share: f64): void {
    for (let i = 0; i < BLOCK; i++) this.scratch[i] = Math.sin(share * Math.PI * this.angles[i]);
    takeLogs(this.scratch);
    addScaled(this.frailty, weight, this.scratch, BLOCK);
  }

  protected applyGenerator(row: Doubles): void {
    takeLogs(row);
    addScaled(row, -this.theta, this.frailty, BLOCK);
    exponentiate(row, 1 / this.theta);
    exponentiate(row, -1);
  }
}

export function gumbelSampler(dimension: i32, theta: f64): Sampler {
  if (theta - 1 < NEGLIGIBLE) return new IndependenceSampler(dimension);
  return new GumbelSampler(dimension, theta);
}
