// Marshall and Olkin (1988): u = ψ(E/V), with E exponential for each variable and one frailty V whose
// Laplace transform is the generator ψ.
import { Doubles } from '../arrays/doubles';
import { div } from '../arrays/pair';
import { addScaled, affine } from '../arrays/vector';
import { BLOCK, exponentiate, Sampler, takeLogs, takeLogsOfOnePlus } from './sampler';

function divide(x: Doubles, by: Doubles): void {
  for (let i = 0; i < BLOCK; i += 2) x.setPair(i, div(x.pair(i), by.pair(i)));
}

export class IndependenceSampler extends Sampler {
  protected draw(): void {
    for (let j = 0; j < this.dimension; j++) this.drawUniforms(this.row(j));
  }
}

abstract class FrailtySampler extends Sampler {
  protected readonly frailty: Doubles = Doubles.create(BLOCK);

  constructor(
    dimension: i32,
    protected readonly theta: f64,
  ) {
    super(dimension);
  }

  protected abstract drawFrailty(): void;

  /** Turns a row of exponentials into uniforms. */
  protected abstract applyGenerator(row: Doubles): void;

  protected draw(): void {
    this.drawFrailty();
    for (let j = 0; j < this.dimension; j++) {
      this.drawExponentials(this.row(j));
      this.applyGenerator(this.row(j));
    }
  }
}

/** ψ(t) = (1 + t)^(-1/theta), V ~ Gamma(1/theta). Above theta 1, V can underflow, so `scratch` keeps ln V. */
export class ClaytonSampler extends FrailtySampler {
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

/**
 * ψ(t) = exp(-t^a) with a = 1/theta, and V positive stable. `frailty` holds a·ln V, by Kanter's formula:
 * V^a = sin(a·w)^a·(sin((1 - a)·w)/E)^(1 - a)/sin(w), with w uniform on (0, π).
 */
export class GumbelSampler extends FrailtySampler {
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

/**
 * ψ(t) = -ln(1 - (1 - e^-theta)·e^-t)/theta, and V logarithmic, by Kemp's formula:
 * V = ⌊1 - E/ln(1 - e^(-theta·U))⌋.
 */
export class FrankSampler extends FrailtySampler {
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
export class StrongFrankSampler extends FrailtySampler {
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
