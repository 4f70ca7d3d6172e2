// The correlation matrix of an elliptical copula, given each variable's scores.
import { Doubles, rowStride } from '../arrays/doubles';
import { cholesky, choleskySolve } from '../arrays/matrix';
import { both, div } from '../arrays/pair';
import { addCombination, addProduct, affine, dot, fill, multiply, sumOfLogs } from '../arrays/vector';
import { regularize } from './shrinkage';

const MAX_STEPS = 500;
const TOLERANCE: f64 = 1e-9;
const REWEIGHTING_ROUNDS = 3;

/** For the normal law, `power` is 0. For a t law it is nu + d, and the scores are over √nu. */
export class Correlation {
  readonly scores: Doubles;
  /** L⁻¹ times the scores, where rho = L·L'. */
  readonly whitened: Doubles;
  /** Each row's 1 + x'·rho⁻¹·x. */
  readonly distances: Doubles;
  readonly rho: Doubles;
  readonly factor: Doubles;
  readonly stride: i32;
  power: f64 = 0;
  private readonly scatter: Doubles;
  private readonly previous: Doubles;
  private readonly step: Doubles;
  private readonly lastStep: Doubles;
  private readonly lastTarget: Doubles;
  private readonly weights: Doubles;
  private readonly column: Doubles;
  private readonly short: Doubles;
  private readonly lambda: Doubles;

  constructor(
    readonly dimension: i32,
    readonly n: i32,
  ) {
    const size = dimension * dimension;
    this.stride = rowStride(n);
    this.scores = Doubles.rows(dimension, n);
    this.whitened = Doubles.rows(dimension, n);
    this.distances = Doubles.create(n);
    this.weights = Doubles.create(n);
    this.column = Doubles.create(n);
    this.short = Doubles.create(dimension);
    this.lambda = Doubles.create(dimension);
    this.rho = Doubles.zeros(size);
    this.factor = Doubles.zeros(size);
    this.scatter = Doubles.zeros(size);
    this.previous = Doubles.zeros(size);
    this.step = Doubles.zeros(size);
    this.lastStep = Doubles.zeros(size);
    this.lastTarget = Doubles.zeros(size);
  }

  /** The part of the log-likelihood that depends on rho. -∞ if rho is not positive definite. */
  evaluate(): f64 {
    const d = this.dimension;
    const n = this.n;
    if (!cholesky(this.factor, this.rho, d)) return -Infinity;
    let logRoot: f64 = 0;
    fill(this.distances, 1, n);
    for (let i = 0; i < d; i++) {
      const pivot = this.factor[i * d + i];
      const out = this.whitened.from(i * this.stride);
      affine(this.short, -1 / pivot, this.factor.from(i * d), 0, i);
      affine(out, 1 / pivot, this.scores.from(i * this.stride), 0, n);
      addCombination(out, this.short, this.whitened, i, this.stride, n);
      addProduct(this.distances, 1, out, out, n);
      logRoot += Math.log(pivot);
    }
    if (this.power > 0) return -n * logRoot - 0.5 * this.power * sumOfLogs(this.distances, n);
    fill(this.weights, 1, n);
    return -n * logRoot - 0.5 * (dot(this.distances, this.weights, n) - n);
  }

  /** The mean of weight·x·x', with the weights of the likelihood equations, or with 1. */
  private gather(isWeighted: bool): void {
    const d = this.dimension;
    const n = this.n;
    if (isWeighted && this.power > 0) {
      for (let t = 0; t < n; t += 2) this.weights.setPair(t, div(both(this.power), this.distances.pair(t)));
    } else fill(this.weights, 1, n);
    for (let i = 0; i < d; i++) {
      multiply(this.column, this.scores.from(i * this.stride), this.weights, n);
      for (let j = 0; j <= i; j++)
        this.scatter[i * d + j] = this.scatter[j * d + i] =
          dot(this.column, this.scores.from(j * this.stride), n) / n;
    }
  }

  /** Sets rho to that mean, scaled to a unit diagonal. */
  normalize(isWeighted: bool): void {
    const d = this.dimension;
    const s = this.scatter;
    this.gather(isWeighted);
    for (let i = 0; i < d; i++) {
      for (let j = 0; j < d; j++)
        this.rho[i * d + j] = i == j ? 1 : s[i * d + j] / Math.sqrt(s[i * d + i] * s[j * d + j]);
    }
  }

  /** Fisher scoring under a unit diagonal moves rho to S - rho·Λ·rho, with the diagonal Λ that restores it. */
  private findStep(): void {
    const d = this.dimension;
    const rho = this.rho;
    this.gather(true);
    multiply(this.step, rho, rho, d * d);
    for (let i = 0; i < d; i++) this.lambda[i] = this.scatter[i * d + i] - 1;
    const isSolved = cholesky(this.previous, this.step, d);
    if (isSolved) choleskySolve(this.previous, this.lambda, d);
    for (let i = 0; i < d; i++) {
      multiply(this.short, rho.from(i * d), this.lambda, d);
      this.step[i * d + i] = 0;
      for (let j = 0; j < i; j++) {
        const move = isSolved
          ? this.scatter[i * d + j] - dot(this.short, rho.from(j * d), d) - rho[i * d + j]
          : 0;
        this.step[i * d + j] = this.step[j * d + i] = move;
      }
    }
  }

  /** From the present rho. The likelihood at the peak, or -∞ if none is found. */
  maximize(): f64 {
    const size = this.dimension * this.dimension;
    const step = this.step;
    let value = this.evaluate();
    for (let count = 0; count < MAX_STEPS && value > -Infinity; count++) {
      this.findStep();
      let length: f64 = 0;
      let along: f64 = 0;
      let change: f64 = 0;
      for (let k = 0; k < size; k++) {
        const difference = step[k] - this.lastStep[k];
        length = max(length, Math.abs(step[k]) / (1 - this.rho[k] * this.rho[k] + 1e-300));
        along += step[k] * difference;
        change += difference * difference;
      }
      if (length < TOLERANCE) return value;
      // Fisher scoring converges slowly under a t law, so the last two steps are extrapolated (Anderson's method). If
      // that gives a worse point, the step is halved instead.
      const mix = count > 0 && change > 0 ? along / change : 0;
      this.previous.copyFrom(this.rho, size);
      for (let k = 0; k < size; k++) {
        const target = this.rho[k] + step[k];
        this.rho[k] = target - mix * (target - this.lastTarget[k]);
        this.lastTarget[k] = target;
      }
      this.lastStep.copyFrom(step, size);
      const floor = value - 1e-13 * (Math.abs(value) + this.n);
      value = this.evaluate();
      for (let share = 1.0; !(value >= floor); share /= 2) {
        // At the limit of rounding, no step is better than none.
        const isStuck = share < 1e-6;
        for (let k = 0; k < size; k++) this.rho[k] = this.previous[k] + (isStuck ? 0 : share * step[k]);
        value = this.evaluate();
        if (isStuck) return value;
      }
    }
    return -Infinity;
  }

  /** The scores' own correlations, where there is no maximum to be had. Returns the share by which they were shrunk. */
  estimateDirectly(): f64 {
    let share: f64 = 0;
    for (let round = 0; round < (this.power > 0 ? REWEIGHTING_ROUNDS : 1); round++) {
      if (round > 0) this.evaluate();
      this.normalize(round > 0);
      share = regularize(this.rho, this.previous, this.dimension, this.n);
    }
    return share;
  }
}
