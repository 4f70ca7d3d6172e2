import { Doubles } from '../../arrays/doubles';
import { Pair } from '../../arrays/elementary';
import { both, first } from '../../arrays/pair';
import { fill } from '../../arrays/vector';
import { Constraints } from '../../optimize/constraints';
import { MAX_PERSISTENCE, News, VarianceModel } from '../variance-model';

/** E|z| for the normal law; under another law the difference moves into omega. */
const NORMAL_SIZE: f64 = 0.7978845608028654;

/**
 * Nelson (1991): ln σ²[t] = omega + Σ alpha[i]·(|z[t-i]| - √(2/π)) + Σ gamma[i]·z[t-i] + Σ beta[j]·ln σ²[t-j]
 * The news depends on the state through z = e/σ, so the feedback differs from day to day.
 */
export class Egarch extends VarianceModel {
  private readonly sizes: News;
  private readonly signs: News;

  constructor(n: i32, p: i32, q: i32) {
    super(n, p, q, true, 0);
    this.hasKink = true;
    this.sizes = new News(n, max(p, q));
    this.signs = new News(n, max(p, q));
    this.sizes.slopes = Doubles.create(n);
    this.signs.slopes = this.precision;
    this.addTerms(this.sizes);
    this.addTerms(this.signs);
    this.setPresample(this.sizes.values, 0);
    this.setPresample(this.signs.values, 0);
    fill(this.linkSlope, 0.5, n);
  }

  /** With Σ alpha < 0 the recursion amplifies its own errors, and the likelihood is too rough to maximise. */
  constrain(constraints: Constraints, offset: i32): void {
    const reaction = constraints.atLeast(0);
    for (let i = 1; i <= this.p; i++) reaction[offset + i] = 1;
    if (this.q == 0) return;
    const memory = constraints.atLeast(-MAX_PERSISTENCE);
    for (let j = this.firstBeta; j < this.size; j++) {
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
    const p = this.p;
    this.setPresample(state, Math.log(meanSquare));
    this.presampleSlope = 1 / meanSquare;
    for (let t = 0; t < this.n; t++) {
      let next = params[0];
      for (let j = this.q; j > 0; j--) next += this.beta(j) * state[t - j];
      for (let i = p; i > 0; i--) next += params[i] * sizes[t - i] + params[p + i] * signs[t - i];
      const precision = first(Pair.exp(both(-0.5 * next)));
      const z = shocks[t] * precision;
      state[t] = next;
      this.precision[t] = precision;
      sizes[t] = Math.abs(z) - NORMAL_SIZE;
      signs[t] = z;
    }
  }

  differentiate(shocks: Doubles): void {
    for (let t = 0; t < this.n; t += 2) {
      this.sizes.slopes.setPair(t, Pair.copySign(this.precision.pair(t), shocks.pair(t)));
    }
  }

  /** ∂state[t + lag] / ∂state[t] */
  @inline
  private feedback(t: i32, lag: i32): f64 {
    const z = this.signs.values[t];
    const throughNews = lag <= this.p ? this.params[lag] * Math.abs(z) + this.params[this.p + lag] * z : 0;
    return (lag <= this.q ? this.beta(lag) : 0) - 0.5 * throughNews;
  }

  propagate(out: Doubles, direct: Doubles): void {
    for (let t = 0; t < this.n; t++) {
      let value = direct[t];
      for (let lag = min(this.lags, t); lag > 0; lag--) value += this.feedback(t - lag, lag) * out[t - lag];
      out[t] = value;
    }
  }

  pullBack(out: Doubles, byState: Doubles): void {
    for (let t = this.n - 1; t >= 0; t--) {
      let value = byState[t];
      for (let lag = min(this.lags, this.n - 1 - t); lag > 0; lag--)
        value += this.feedback(t, lag) * out[t + lag];
      out[t] = value;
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
