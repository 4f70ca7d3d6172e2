import { Doubles, rowStride } from '../arrays/doubles';
import { setSymmetric } from '../arrays/matrix';
import { both, mul, sub } from '../arrays/pair';
import { addProduct, addScaled, dot, fill, multiply, sumOfLogs } from '../arrays/vector';
import { Law } from '../laws/law';
import { Objective } from '../optimize/objective';
import { ArmaMean } from './arma-mean';
import { VarianceModel } from './variance-model';

/** Under the normal law a day's score in ln σ is z² - 1, so this caps |z| near 2.6. */
export const SCORE_CAP: f64 = 6;

/**
 * -Σ (ln f(e[t]/σ[t]) - ln σ[t]) for any mean, variance model and law; the parameters come in that order.
 * The pre-sample variance and squared shock are the mean squared shock at the current parameters.
 */
export class GarchLikelihood extends Objective {
  readonly n: i32;
  readonly firstShape: i32;
  /** The standardised residuals e/σ. */
  readonly z: Doubles;
  // A day's log-likelihood, differentiated by that day's e, ln σ and state.
  protected readonly byShock: Doubles;
  private readonly byLogVolatility: Doubles;
  protected readonly byState: Doubles;
  /** The whole log-likelihood, differentiated by a day's state. */
  protected readonly adjoint: Doubles;
  private scores: Doubles | null = null;
  /**
   * If true, `curvature` recomputes only the variance model's block.
   * It suits a search whose mean and law start close to their optimum.
   */
  isNearKnownPeak: bool = false;

  constructor(
    readonly mean: ArmaMean,
    readonly variance: VarianceModel,
    readonly law: Law,
  ) {
    super(mean.size + variance.size + law.size);
    const n = mean.n;
    this.n = n;
    this.hasKinks = variance.hasKink || law.hasKink;
    this.hasRidges = variance.nested != null;
    this.firstShape = mean.size + variance.size;
    this.z = Doubles.create(n);
    this.byShock = Doubles.create(n);
    this.byLogVolatility = Doubles.create(n);
    this.byState = Doubles.create(n);
    this.adjoint = Doubles.create(n + variance.lags);
    mean.constrain(this.constraints);
    variance.constrain(this.constraints, mean.size);
    law.constrain(this.constraints, this.firstShape);
  }

  /** Adapts the parameters to returns multiplied by `factor`. */
  rescale(params: Doubles, factor: f64): void {
    params[0] *= factor;
    this.variance.rescale(params.from(this.mean.size), factor);
  }

  /** The number of leading parameters that can move a kink in the likelihood. */
  countKinked(): i32 {
    return this.hasKinks ? this.size : 0;
  }

  select(params: Doubles): void {
    this.variance.params = params.from(this.mean.size);
    this.law.select(params.from(this.firstShape));
  }

  value(params: Doubles): f64 {
    const n = this.n;
    const shocks = this.mean.shocks;
    if (!this.mean.filter(params)) return Infinity;
    this.select(params);
    this.variance.filter(shocks, dot(shocks, shocks, n) / n);
    multiply(this.z, shocks, this.variance.precision, n);
    return -this.law.logLikelihood(this.z) - sumOfLogs(this.variance.precision, n);
  }

  /** Ensures that `z` and the variance model's `precision` are up to date. Call it after `value`. */
  standardize(): void {}

  /**
   * Does the work of `value` and `standardize` without evaluating the law, in a subclass where that is quicker.
   * Returns false if it did nothing.
   */
  filterWithoutValue(_params: Doubles): bool {
    return false;
  }

  /** Reverse mode: one backward recursion serves all the parameters. */
  gradient(_params: Doubles, out: Doubles): void {
    const n = this.n;
    const variance = this.variance;
    const adjoint = this.adjoint;
    this.law.differentiate(this.z, out.from(this.firstShape));
    this.differentiateDays();
    variance.pullBack(adjoint, this.byState);
    fill(adjoint.from(n), 0, variance.lags);

    const byVariance = out.from(this.mean.size);
    byVariance[0] = variance.byOmega(adjoint);
    for (let i = 1; i < variance.size; i++) {
      const link = variance.linkDerivative(i);
      byVariance[i] =
        dot(adjoint, variance.directDerivative(i), n) + (link ? dot(this.byLogVolatility, link, n) : 0);
    }

    // A shock acts on its own day, on later days as news, and on the pre-sample values.
    const byShock = this.byShock;
    for (let i = 0; i < variance.terms.length; i++) {
      const term = variance.terms[i];
      const factor = variance.params[term.parameter] * term.news.slopeFactor;
      addProduct(byShock, factor, adjoint.from(term.lag), term.news.slopes, n);
    }
    let byMeanSquare: f64 = 0;
    for (let t = 0; t < variance.lags; t++) byMeanSquare += adjoint[t] * variance.presampleDerivative(t);
    addScaled(byShock, (2 * byMeanSquare) / n, this.mean.shocks, n);
    this.mean.pullBack(byShock, out);
    for (let i = 0; i < this.size; i++) out[i] = -out[i];
  }

  protected differentiateDays(): void {
    this.variance.differentiate(this.mean.shocks);
    const z = this.z;
    const slope = this.law.slope;
    const precision = this.variance.precision;
    const linkSlope = this.variance.linkSlope;
    const byShock = this.byShock;
    const byLogVolatility = this.byLogVolatility;
    const byState = this.byState;
    for (let t = 0, n = this.n; t < n; t += 2) {
      const byLog = sub(both(-1), mul(slope.pair(t), z.pair(t)));
      byShock.setPair(t, mul(slope.pair(t), precision.pair(t)));
      byLogVolatility.setPair(t, byLog);
      byState.setPair(t, mul(byLog, linkSlope.pair(t)));
    }
  }

  /** The outer product, with outliers capped: one huge score would make every step tiny. */
  curvature(_params: Doubles, out: Doubles): void {
    if (!this.isNearKnownPeak) return this.multiplyScores(true, SCORE_CAP, out);
    this.isolate(out, this.mean.size, this.firstShape);
    this.multiplyScores(false, SCORE_CAP, out);
  }

  /** Zeroes the rows and columns of parameters `first` to `end - 1`. */
  protected isolate(matrix: Doubles, first: i32, end: i32): void {
    for (let i = first; i < end; i++)
      for (let j = 0; j < this.size; j++) setSymmetric(matrix, this.size, i, j, 0);
  }

  /** Σ score·score' over the days (Berndt, Hall, Hall and Hausman 1974). Call it after `gradient`. */
  outerProduct(out: Doubles): void {
    this.multiplyScores(true, Infinity, out);
  }

  /** Writes Σ score·score' for all the parameters if `isWhole`, and otherwise for the variance model's block only. */
  private multiplyScores(isWhole: bool, cap: f64, out: Doubles): void {
    const stride = rowStride(this.n);
    if (!this.scores) this.scores = Doubles.rows(this.size, this.n);
    const scores = changetype<Doubles>(this.scores);
    this.fillScores(scores, isWhole, cap);
    for (let i = this.firstShape; isWhole && i < this.size; i++)
      this.law.scores(this.z, i - this.firstShape, scores.from(i * stride));
    const first = isWhole ? 0 : this.mean.size;
    const end = isWhole ? this.size : this.firstShape;
    for (let i = first; i < end; i++)
      for (let j = first; j <= i; j++)
        setSymmetric(out, this.size, i, j, dot(scores.from(i * stride), scores.from(j * stride), this.n));
  }

  /**
   * Writes each day's score, in one row per parameter of the variance model and, if `hasMean`, of the mean.
   * `cap` limits each day's score with respect to ln σ.
   */
  protected fillScores(rows: Doubles, hasMean: bool, cap: f64): void {
    const stride = rowStride(this.n);
    const byLogVolatility = this.byLogVolatility;
    for (let t = 0; t < this.n; t += 2)
      byLogVolatility.setPair(t, f64x2.pmin(byLogVolatility.pair(t), both(cap)));
    multiply(this.byState, byLogVolatility, this.variance.linkSlope, this.n);
    for (let i = 0; hasMean && i < this.mean.size; i++) this.meanScores(i, rows.from(i * stride));
    for (let i = 0; i < this.variance.size; i++)
      this.varianceScores(i, rows.from((this.mean.size + i) * stride));
  }

  /**
   * One variance parameter's daily scores, in forward mode.
   * Like `meanScores`, it reuses arrays that the finished gradient no longer needs.
   */
  private varianceScores(index: i32, out: Doubles): void {
    this.variance.propagate(out, this.variance.directDerivative(index));
    multiply(out, out, this.byState, this.n);
    const link = this.variance.linkDerivative(index);
    if (link) addProduct(out, 1, this.byLogVolatility, link, this.n);
  }

  private meanScores(index: i32, out: Doubles): void {
    const n = this.n;
    const variance = this.variance;
    const shockChange = this.byShock;
    const direct = this.adjoint;
    this.mean.shockDerivative(index, shockChange);
    fill(direct, 0, n);
    for (let i = 0; i < variance.terms.length; i++) {
      const term = variance.terms[i];
      const factor = variance.params[term.parameter] * term.news.slopeFactor;
      addProduct(direct.from(term.lag), factor, shockChange, term.news.slopes, n - term.lag);
    }
    const meanSquareChange = (2 * dot(this.mean.shocks, shockChange, n)) / n;
    for (let t = 0; t < variance.lags; t++) direct[t] += meanSquareChange * variance.presampleDerivative(t);
    variance.propagate(out, direct);
    multiply(out, out, this.byState, n);
    multiply(shockChange, shockChange, variance.precision, n);
    addProduct(out, 1, shockChange, this.law.slope, n);
  }
}
