import { Doubles } from '../../arrays/doubles';
import { both, div, mul, mulAdd, sub } from '../../arrays/pair';
import { affine } from '../../arrays/vector';
import { divide, FrailtySampler, IndependenceSampler, NEGLIGIBLE } from '../archimedean';
import { BLOCK, exponentiate, Sampler, takeLogsOfOnePlus } from '../sampler';

/**
 * ψ(t) = -ln(1 - (1 - e^-theta)·e^-t)/theta, and V logarithmic, by Kemp's formula:
 * V = ⌊1 - E/ln(1 - e^(-theta·U))⌋.
 */
class FrankSampler extends FrailtySampler {
  protected drawFrailty(): void {
    const scratch = this.scratch;
    this.drawUniforms(scratch);
    exponentiate(scratch, -this.theta);
    for (let i = 0; i < BLOCK; i++) scratch[i] = -min(scratch[i], 1 - f64.EPSILON);
    takeLogsOfOnePlus(scratch);
    this.drawExponentials(this.frailty);
    for (let i = 0; i < BLOCK; i++) this.frailty[i] = Math.floor(1 - this.frailty[i] / scratch[i]);
  }

  protected applyGenerator(row: Doubles): void {
    divide(row, this.frailty);
    exponentiate(row, -1);
    affine(row, Math.expm1(-this.theta), row, 0, BLOCK);
    takeLogsOfOnePlus(row);
    affine(row, -1 / this.theta, row, 0, BLOCK);
  }
}

/** The same law in logarithms, slower, for a theta at which 1 - e^-theta has too few digits. `frailty` holds ln V. */
class StrongFrankSampler extends FrailtySampler {
  protected drawFrailty(): void {
    for (let i = 0; i < BLOCK; i++) {
      const exponent = this.theta * this.random.uniform();
      const e = this.random.exponential();
      this.frailty[i] =
        exponent > 40
          ? Math.log(e) + exponent
          : Math.log(Math.floor(1 - e / Math.log1p(-Math.exp(-exponent))));
    }
  }

  /** 1 - (1 - e^-theta)·e^-t = (1 - e^-t) + e^(-theta - t) */
  protected applyGenerator(row: Doubles): void {
    for (let i = 0; i < BLOCK; i++) {
      const logT = Math.log(row[i]) - this.frailty[i];
      const t = Math.exp(logT);
      const a = logT < -40 ? logT : Math.log(-Math.expm1(-t));
      const b = -this.theta - t;
      row[i] = -(max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)))) / this.theta;
    }
  }
}

/** v = -ln(1 + p·(e^-theta - 1)/(p + (1 - p)·e^(-theta·u)))/theta, for uniform u and p: half the work of a frailty. */
class FrankPairSampler extends Sampler {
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

/** A negative theta is the positive one with a variable flipped. */
export function frankSampler(dimension: i32, theta: f64): Sampler {
  const size = Math.abs(theta);
  if (size < NEGLIGIBLE) return new IndependenceSampler(dimension);
  let sampler: Sampler;
  if (size > 18) sampler = new StrongFrankSampler(dimension, size);
  else if (dimension == 2) sampler = new FrankPairSampler(size);
  else sampler = new FrankSampler(dimension, size);
  sampler.flips = theta < 0 ? 2 : 0;
  return sampler;
}
