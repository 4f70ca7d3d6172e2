import { Doubles, rowStride } from '../../arrays/doubles';
import { Pair } from '../../arrays/elementary';
import { setSymmetric } from '../../arrays/matrix';
import { between, both, first, mul, mulAdd, second, sub } from '../../arrays/pair';
import { recurVarying } from '../../arrays/recursion';
import { addScaled, affine, fill } from '../../arrays/vector';
import { Constraints } from '../../optimize/constraints';
import { ModelFactory } from '../process';
import { Regressors } from '../regressors';
import { MAX_PERSISTENCE, News, VarianceModel } from '../variance-model';

/** E|z| for the normal law; under another law the difference moves into omega. */
const NORMAL_SIZE: f64 = 0.7978845608028654;

/** Up to here, twelve terms give e^x to the last digit. */
const SMALL_STEP: f64 = 0.24;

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
    const n = this.n;
    const params = this.params;
    const alpha = this.p > 0 ? params[1] : 0;
    const gamma = this.p > 0 ? params[this.p + 1] : 0;
    this.setPresample(this.state, Math.log(meanSquare));
    this.presampleSlope = 1 / meanSquare;
    const drive = this.scratch;
    fill(drive, params[0] - alpha * NORMAL_SIZE, n + 1);
    this.addRegressors(drive);
    // Yesterday's news, in ln(1/σ) and for each unit of its 1/σ. The slopes' array is free until `differentiate`.
    const news = this.sizes.slopes;
    const bySize = both(-0.5 * alpha);
    const bySign = both(-0.5 * gamma);
    news[0] = -0.5 * alpha * NORMAL_SIZE * Math.sqrt(meanSquare);
    for (let t = 0; t < n; t += 2)
      news.setPair(t + 1, mulAdd(bySize, f64x2.abs(shocks.pair(t)), mul(bySign, shocks.pair(t))));
    // Starting afresh now and then keeps rounding from adding up. Older lags must be added day by day.
    const stretch = this.lags > 1 ? 1 : 128;
    for (let start = 0; start < n; start += stretch) {
      for (let lag = 2; lag <= this.lags; lag++) {
        if (lag <= this.q) drive[start] += this.beta(lag) * this.state[start - lag];
        if (lag <= this.p && lag <= start) {
          const z = shocks[start - lag] * this.precision[start - lag];
          drive[start] += params[lag] * (Math.abs(z) - NORMAL_SIZE) + params[this.p + lag] * z;
        }
      }
      this.advance(drive, news, start, min(n, start + stretch));
    }
    const sizes = this.sizes.values;
    const signs = this.signs.values;
    const precision = this.precision;
    for (let t = 0; t < n; t += 2) {
      const z = mul(shocks.pair(t), precision.pair(t));
      sizes.setPair(t, sub(f64x2.abs(z), both(NORMAL_SIZE)));
      signs.setPair(t, z);
    }
  }

  /** Each day waits for yesterday's 1/σ. Today's is that times e^x, whose series is short as the step x is small. */
  private advance(drive: Doubles, news: Doubles, start: i32, end: i32): void {
    const states = this.state;
    const precisions = this.precision;
    const fading = -0.5 * ((this.q > 0 ? this.beta(1) : 0) - 1);
    let state = states[start - 1];
    let precision = Math.exp(-0.5 * state);
    let x = -0.5 * drive[start] + fading * state + news[start] * precision;
    for (let t = start; t < end; t++) {
      state -= x + x;
      const known = -0.5 * drive[t + 1] + fading * state;
      if (x * x < SMALL_STEP * SMALL_STEP) {
        // e^x = 1 + low + x⁴·middle + x⁸·high. Tomorrow's step takes these terms as they come, without their sum.
        const x2 = x * x;
        const x4 = x2 * x2;
        const x8 = x4 * x4;
        const low = x + x2 * (1.0 / 2 + x * (1.0 / 6));
        const middle = 1.0 / 24 + x * (1.0 / 120) + x2 * (1.0 / 720 + x * (1.0 / 5040));
        const high = 1.0 / 40320 + x * (1.0 / 362880) + x2 * (1.0 / 3628800 + x * (1.0 / 39916800));
        const pull = news[t + 1] * precision;
        const rest = x4 * middle + x8 * high;
        x = known + pull + pull * low + pull * rest;
        precision += precision * (low + rest);
      } else {
        precision = first(Pair.exp(both(-0.5 * state)));
        x = known + news[t + 1] * precision;
      }
      states[t] = state;
      precisions[t] = precision;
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
    if (this.lags <= 1) return recurVarying(out, direct, feedback.from(-1), this.n, 1);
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

  /** For one lag: the four derivatives of the state ride in two pairs, and wait for each other no more. */
  multiplyScores(byState: Doubles, out: Doubles, size: i32): bool {
    if (this.size != 4 || this.p != 1 || this.q != 1) return false;
    const sizes = this.sizes.values;
    const signs = this.signs.values;
    const state = this.state;
    const feedback = this.feedback;
    // By (omega, alpha) and by (gamma, beta).
    let u = f64x2(1, sizes[-1]);
    let v = f64x2(signs[-1], state[-1]);
    let uu = both(0);
    let vv = uu;
    let uv = uu;
    let crossed = uu;
    let within = uu;
    for (let t = 0, n = this.n; t < n; t++) {
      const a = mul(u, both(byState[t]));
      const b = mul(v, both(byState[t]));
      uu = mulAdd(a, a, uu);
      vv = mulAdd(b, b, vv);
      uv = mulAdd(a, b, uv);
      crossed = mulAdd(a, between(b, b), crossed);
      within = mulAdd(v128.shuffle<f64>(a, b, 0, 3), between(a, b), within);
      u = mulAdd(u, both(feedback[t]), f64x2(1, sizes[t]));
      v = mulAdd(v, both(feedback[t]), f64x2(signs[t], state[t]));
    }
    for (let i = 0; i < 2; i++) {
      out[i * (size + 1)] = i ? second(uu) : first(uu);
      out[(i + 2) * (size + 1)] = i ? second(vv) : first(vv);
      setSymmetric(out, size, i, i + 2, i ? second(uv) : first(uv));
      setSymmetric(out, size, i, 3 - i, i ? second(crossed) : first(crossed));
      setSymmetric(out, size, 2 * i, 2 * i + 1, i ? second(within) : first(within));
    }
    return true;
  }

  pullBack(out: Doubles, byState: Doubles): void {
    const feedback = this.feedback;
    const stride = rowStride(this.n);
    const last = this.n - 1;
    if (this.lags <= 1)
      return recurVarying(out.from(last), byState.from(last), feedback.from(last), this.n, -1);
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
