import { Doubles, rowStride } from '../../arrays/doubles';
import { Pair } from '../../arrays/elementary';
import { both, first } from '../../arrays/pair';
import { addScaled, affine, fill } from '../../arrays/vector';
import { Constraints } from '../../optimize/constraints';
import { ModelFactory } from '../process';
import { Regressors } from '../regressors';
import { MAX_PERSISTENCE, News, VarianceModel } from '../variance-model';

/** E|z| for the normal law; under another law the difference moves into omega. */
const NORMAL_SIZE: f64 = 0.7978845608028654;

/**
 * Nelson (1991): ln σ²[t] = omega + Σ alpha[i]·(|z[t-i]| - √(2/π)) + Σ gamma[i]·z[t-i] + Σ beta[j]·ln σ²[t-j]
 * The news depends on the state through z = e/σ, so the feedback differs from day to day.
 */
class Egarch extends VarianceModel {
  private readonly sizes: News;
  private readonly signs: News;
  /** Row lag - 1 holds ∂state[t + lag] / ∂state[t]. */
  private readonly feedback: Doubles;

  constructor(n: i32, p: i32, q: i32, regressors: Regressors) {
    super(n, p, q, regressors, true, 0);
    this.hasKink = true;
    this.sizes = new News(n, max(p, q));
    this.signs = new News(n, max(p, q));
    this.feedback = Doubles.rows(max(1, max(p, q)), n);
    this.sizes.slopes = Doubles.create(n);
    this.signs.slopes = this.precision;
    this.addTerms(this.sizes);
    this.addTerms(this.signs);
    this.setPresample(this.sizes.values, 0);
    this.setPresample(this.signs.values, 0);
    fill(this.linkSlope, 0.5, n);
  }

  /**
   * With Σ alpha < 0 the recursion amplifies its own errors, and the likelihood is too rough to maximise.
   * A regressor such as the range holds it steady, and often needs a negative alpha.
   */
  constrain(constraints: Constraints, offset: i32): void {
    if (this.regressors.count == 0) {
      const reaction = constraints.atLeast(0);
      for (let i = 1; i <= this.p; i++) reaction[offset + i] = 1;
    }
    if (this.q == 0) return;
    const memory = constraints.atLeast(-MAX_PERSISTENCE);
    for (let j = this.firstBeta; j < this.firstRegressor; j++) {
      constraints.bound(offset + j, 0, Infinity);
      memory[offset + j] = -1;
    }
  }

  start(params: Doubles, alpha: f64, beta: f64): void {
    super.start(params, 2 * alpha, alpha + beta);
    params[0] = 0;
  }

  rescale(params: Doubles, factor: f64): void {
    params[0] += 2 * this.forgetting(params) * Math.log(factor);
  }

  filter(shocks: Doubles, meanSquare: f64): void {
    const params = this.params;
    const state = this.state;
    const sizes = this.sizes.values;
    const signs = this.signs.values;
    const precisions = this.precision;
    const p = this.p;
    const q = this.q;
    const lags = this.lags;
    const alpha = p > 0 ? params[1] : 0;
    const gamma = p > 0 ? params[p + 1] : 0;
    const beta = q > 0 ? this.beta(1) : 0;
    this.setPresample(state, Math.log(meanSquare));
    this.presampleSlope = 1 / meanSquare;
    const drive = this.scratch;
    fill(drive, params[0] - alpha * NORMAL_SIZE, this.n);
    this.addRegressors(drive);
    // Each day waits for the one before, so all that can be is computed before yesterday's 1/σ is known.
    let next = state[-1];
    let precision: f64 = 1;
    let newsPerPrecision = alpha * NORMAL_SIZE;
    for (let t = 0, n = this.n; t < n; t++) {
      let known = drive[t] + beta * next;
      for (let lag = 2; lag <= lags; lag++) {
        if (lag <= q) known += this.beta(lag) * state[t - lag];
        if (lag <= p) known += params[lag] * sizes[t - lag] + params[p + lag] * signs[t - lag];
      }
      const exponent = -0.5 * known + -0.5 * newsPerPrecision * precision;
      const shock = shocks[t];
      next = -2 * exponent;
      precision = first(Pair.exp(both(exponent)));
      newsPerPrecision = alpha * Math.abs(shock) + gamma * shock;
      state[t] = next;
      precisions[t] = precision;
      sizes[t] = Math.abs(shock * precision) - NORMAL_SIZE;
      signs[t] = shock * precision;
    }
  }

  differentiate(shocks: Doubles): void {
    const n = this.n;
    for (let t = 0; t < n; t += 2)
      this.sizes.slopes.setPair(t, Pair.copySign(this.precision.pair(t), shocks.pair(t)));
    // feedback = beta - (alpha·|z| + gamma·z)/2
    for (let lag = 1; lag <= this.lags; lag++) {
      const row = this.feedback.from((lag - 1) * rowStride(n));
      const alpha = lag <= this.p ? this.params[lag] : 0;
      affine(
        row,
        -alpha / 2,
        this.sizes.values,
        (lag <= this.q ? this.beta(lag) : 0) - (alpha * NORMAL_SIZE) / 2,
        n,
      );
      if (lag <= this.p) addScaled(row, -this.params[this.p + lag] / 2, this.signs.values, n);
    }
  }

  propagate(out: Doubles, direct: Doubles): void {
    const feedback = this.feedback;
    const stride = rowStride(this.n);
    let carried: f64 = 0;
    for (let t = 0, n = this.n, lags = this.lags; t < n; t++) {
      let value = direct[t];
      for (let lag = 2; lag <= lags && lag <= t; lag++)
        value += feedback[(lag - 1) * stride + t - lag] * out[t - lag];
      value += carried;
      out[t] = value;
      carried = feedback[t] * value;
    }
  }

  pullBack(out: Doubles, byState: Doubles): void {
    const feedback = this.feedback;
    const stride = rowStride(this.n);
    let later: f64 = 0;
    for (let n = this.n, lags = this.lags, t = n - 1; t >= 0; t--) {
      let value = byState[t];
      for (let lag = 2; lag <= lags && t + lag < n; lag++)
        value += feedback[(lag - 1) * stride + t] * out[t + lag];
      later = value + feedback[t] * later;
      out[t] = later;
    }
  }

  impact(lag: i32, shock: f64, state: f64): f64 {
    const z = shock * Math.exp(-0.5 * state);
    return this.params[lag] * (Math.abs(z) - NORMAL_SIZE) + this.params[this.p + lag] * z;
  }

  stateOf(volatility: f64): f64 {
    return 2 * Math.log(volatility);
  }

  volatilityOf(state: f64): f64 {
    return Math.exp(0.5 * state);
  }
}

export const egarchModel: ModelFactory = (n, spec, regressors) =>
  new Egarch(n, i32(spec.p), i32(spec.q), regressors);
