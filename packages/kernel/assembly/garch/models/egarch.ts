import { Doubles, rowStride } from '../../arrays/doubles';
import { Pair } from '../../arrays/elementary';
import { add, both, first, mul, mulAdd, second, sub } from '../../arrays/pair';
import { recurVarying } from '../../arrays/recursion';
import { addScaled, affine, fill } from '../../arrays/vector';
import { Constraints } from '../../optimize/constraints';
import { NORMAL_SIZE } from '../first-order-egarch';
import { ModelFactory } from '../process';
import { Regressors } from '../regressors';
import { MAX_PERSISTENCE, News, VarianceModel } from '../variance-model';

/** Up to here, Chebyshev's economy of the series gives e^x to 3e-16 with these coefficients of x² to x⁹. */
const SMALL_STEP: f64 = 0.2;
const C2: f64 = 0.4999999999999945;
const C3: f64 = 0.1666666666666644;
const C4: f64 = 0.041666666671078656;
const C5: f64 = 0.008333333334085338;
const C6: f64 = 0.0013888883374292584;
const C7: f64 = 0.00019841263073666602;
const C8: f64 = 2.4823642554031178e-5;
const C9: f64 = 2.757987495619437e-6;

function line(x: v128, constant: f64, slope: f64): v128 {
  return mulAdd(x, both(slope), both(constant));
}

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
    this.isFirstOrderEgarch = p == 1 && q == 1 && regressors.count == 0;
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
    this.setPresample(this.state, Math.log(meanSquare));
    this.presampleSlope = 1 / meanSquare;
    const drive = this.scratch;
    fill(drive, params[0] - alpha * NORMAL_SIZE, n + 1);
    this.addRegressors(drive);
    // The day before the sample brings no news.
    drive[0] += alpha * NORMAL_SIZE;
    // 1/σ is computed afresh after each stretch, so that rounding errors do not add up. With several lags, a stretch is
    // one day.
    const stretch = this.lags > 1 ? 1 : 128;
    for (let start = 0; start < n; start += stretch) {
      for (let lag = 2; lag <= this.lags; lag++) {
        if (lag <= this.q) drive[start] += this.beta(lag) * this.state[start - lag];
        if (lag <= this.p && lag <= start) {
          const z = shocks[start - lag] * this.precision[start - lag];
          drive[start] += params[lag] * (Math.abs(z) - NORMAL_SIZE) + params[this.p + lag] * z;
        }
      }
      this.advance(drive, shocks, start, min(n, start + stretch));
    }
  }

  /** Each day's 1/σ is the day before's times e^x. The step x is small, so a short series gives e^x. */
  private advance(drive: Doubles, shocks: Doubles, start: i32, end: i32): void {
    const states = this.state;
    const precisions = this.precision;
    // A shock's news, in ln(1/σ) and for each unit of its 1/σ.
    const bySize = this.p > 0 ? -0.5 * this.params[1] : 0;
    const bySign = this.p > 0 ? -0.5 * this.params[this.p + 1] : 0;
    const fading = -0.5 * ((this.q > 0 ? this.beta(1) : 0) - 1);
    let state = states[start - 1];
    const precision = Math.exp(-0.5 * state);
    let shock = start > 0 ? shocks[start - 1] : 0;
    const step =
      -0.5 * drive[start] + fading * state + (bySize * Math.abs(shock) + bySign * shock) * precision;
    // Tomorrow's step and today's 1/σ are both linear in e^x, so they ride in one pair.
    let next = f64x2(step, precision);
    for (let t = start; t < end; t++) {
      const x = v128.shuffle<f64>(next, next, 0, 0);
      const x2 = mul(x, x);
      state -= 2 * first(x);
      shock = shocks[t];
      const news = f64x2(bySize * Math.abs(shock) + bySign * shock, 1);
      const known = f64x2(-0.5 * drive[t + 1] + fading * state, 0);
      if (first(x2) < SMALL_STEP * SMALL_STEP) {
        const pull = mul(v128.shuffle<f64>(next, next, 1, 1), news);
        const x4 = mul(x2, x2);
        const pull2 = mul(pull, x2);
        const pull4 = mul(pull, x4);
        const low = add(mulAdd(pull2, line(x, C2, C3), mulAdd(pull, x, pull)), known);
        const high = mulAdd(mul(pull2, x4), line(x, C6, C7), mul(pull4, mul(x4, line(x, C8, C9))));
        next = add(mulAdd(pull4, line(x, C4, C5), low), high);
      } else next = mulAdd(Pair.exp(both(-0.5 * state)), news, known);
      states[t] = state;
      precisions[t] = second(next);
    }
  }

  differentiate(shocks: Doubles): void {
    const n = this.n;
    const sizes = this.sizes.values;
    const slopes = this.sizes.slopes;
    const signs = this.signs.values;
    const precision = this.precision;
    for (let t = 0; t < n; t += 2) {
      const z = mul(shocks.pair(t), precision.pair(t));
      sizes.setPair(t, sub(f64x2.abs(z), both(NORMAL_SIZE)));
      slopes.setPair(t, Pair.copySign(precision.pair(t), z));
      signs.setPair(t, z);
    }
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
