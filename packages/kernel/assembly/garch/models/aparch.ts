import { Doubles } from '../../arrays/doubles';
import { Pair } from '../../arrays/elementary';
import { both, choose, div, isNegative, mul, sub } from '../../arrays/pair';
import { addProduct, affine, fill } from '../../arrays/vector';
import { Constraints } from '../../optimize/constraints';
import { ModelFactory } from '../process';
import { Regressors } from '../regressors';
import { MAX_PERSISTENCE, MIN_OMEGA, News, Term, VarianceModel } from '../variance-model';

const MAX_GAMMA: f64 = 0.9999;
const MIN_DELTA: f64 = 0.3;
const MAX_DELTA: f64 = 4;
const TINY: f64 = 1e-70;

/**
 * Ding, Granger and Engle (1993):
 * σ^delta[t] = omega + Σ alpha[i]·(|e[t-i]| - gamma[i]·e[t-i])^delta + Σ beta[j]·σ^delta[t-j]
 * The pre-sample shock is as likely a rise as a fall, so delta = 2 gives exactly GJR.
 */
class Aparch extends VarianceModel {
  private shocks: Doubles = changetype<Doubles>(0);
  private meanSquare: f64 = 0;
  /** Per lag, ln(|e| - gamma·e). */
  private readonly logBases: StaticArray<Doubles>;
  private readonly logState: Doubles;
  private readonly byLink: Doubles;

  constructor(n: i32, p: i32, q: i32, regressors: Regressors) {
    super(n, p, q, regressors, true, 1);
    this.hasKink = true;
    this.logBases = new StaticArray<Doubles>(p);
    this.logState = Doubles.create(n);
    this.byLink = Doubles.create(n);
    for (let lag = 1; lag <= p; lag++) {
      const news = new News(n, max(p, q));
      news.slopes = Doubles.create(n);
      this.terms.push(new Term(lag, lag, news));
      this.logBases[lag - 1] = Doubles.create(n);
    }
  }

  private get delta(): f64 {
    return this.params[this.size - 1];
  }

  private gamma(lag: i32): f64 {
    return this.params[this.p + lag];
  }

  constrain(constraints: Constraints, offset: i32): void {
    constraints.bound(offset, MIN_OMEGA, Infinity);
    for (let i = 1; i <= this.p; i++) {
      constraints.bound(offset + i, 0, Infinity);
      constraints.bound(offset + this.p + i, -MAX_GAMMA, MAX_GAMMA);
    }
    const memory = constraints.atLeast(-MAX_PERSISTENCE);
    for (let j = this.firstBeta; j < this.firstBeta + this.q; j++) {
      constraints.bound(offset + j, 0, Infinity);
      memory[offset + j] = -1;
    }
    this.boundWeights(constraints, offset);
    constraints.bound(offset + this.size - 1, MIN_DELTA, MAX_DELTA);
  }

  start(params: Doubles, alpha: f64, beta: f64): void {
    super.start(params, alpha, beta);
    params[this.size - 1] = 1.6;
  }

  rescale(params: Doubles, factor: f64): void {
    this.scaleState(params, Math.pow(factor, params[this.size - 1]));
  }

  filter(shocks: Doubles, meanSquare: f64): void {
    const n = this.n;
    const delta = this.delta;
    this.shocks = shocks;
    this.meanSquare = meanSquare;
    const presample = Math.pow(meanSquare, delta / 2);
    for (let lag = 1; lag <= this.p; lag++) {
      const gamma = this.gamma(lag);
      const values = this.terms[lag - 1].news.values;
      const logBase = this.logBases[lag - 1];
      for (let t = 0; t < n; t += 2) {
        const base = sub(f64x2.abs(shocks.pair(t)), mul(both(gamma), shocks.pair(t)));
        logBase.setPair(t, Pair.log(f64x2.pmax(base, both(TINY))));
      }
      for (let t = 0; t < n; t += 2) values.setPair(t, Pair.exp(mul(both(delta), logBase.pair(t))));
      this.setPresample(values, (presample * (Math.pow(1 - gamma, delta) + Math.pow(1 + gamma, delta))) / 2);
    }
    this.setPresample(this.state, presample);
    this.accumulate();
    for (let t = 0; t < n; t += 2) this.logState.setPair(t, Pair.log(this.state.pair(t)));
    for (let t = 0; t < n; t += 2) {
      const precision = Pair.exp(mul(both(-1 / delta), this.logState.pair(t)));
      this.precision.setPair(t, choose(f64x2.gt(this.state.pair(t), both(0)), precision, both(NaN)));
      this.linkSlope.setPair(t, div(both(1 / delta), this.state.pair(t)));
    }
  }

  differentiate(shocks: Doubles): void {
    const byMeanSquare = this.delta / (2 * this.meanSquare);
    this.presampleSlope = byMeanSquare * this.state[-1];
    for (let i = 0; i < this.p; i++) {
      const news = this.terms[i].news;
      news.presampleSlope = byMeanSquare * news.values[-1];
      news.slopeFactor = this.delta;
      for (let t = 0; t < this.n; t += 2) {
        const isAway = f64x2.gt(f64x2.abs(shocks.pair(t)), both(TINY));
        news.slopes.setPair(t, v128.and(div(news.values.pair(t), shocks.pair(t)), isAway));
      }
    }
  }

  directDerivative(index: i32): Doubles {
    if (index == this.size - 1) return this.byDelta();
    return index > this.p && index < this.firstBeta
      ? this.byGamma(index - this.p)
      : super.directDerivative(index);
  }

  private byGamma(lag: i32): Doubles {
    const gamma = this.gamma(lag);
    const delta = this.delta;
    const values = this.terms[lag - 1].news.values;
    const afterFall = (this.params[lag] * delta) / (1 + gamma);
    const afterRise = (-this.params[lag] * delta) / (1 - gamma);
    const presample = afterFall * Math.pow(1 + gamma, delta) + afterRise * Math.pow(1 - gamma, delta);
    for (let t = 0; t < lag; t++) this.scratch[t] = (this.state[-1] * presample) / 2;
    for (let t = 0; t < this.n - lag; t += 2) {
      const factor = choose(isNegative(this.shocks.pair(t)), both(afterFall), both(afterRise));
      this.scratch.setPair(t + lag, mul(factor, values.pair(t)));
    }
    return this.scratch;
  }

  private byDelta(): Doubles {
    const out = this.scratch;
    const logRoot = 0.5 * Math.log(this.meanSquare);
    fill(out, 0, this.n);
    for (let lag = 1; lag <= this.p; lag++) {
      const alpha = this.params[lag];
      addProduct(out.from(lag), alpha, this.terms[lag - 1].news.values, this.logBases[lag - 1], this.n - lag);
      for (let side = -1; side <= 1; side += 2) {
        const logBase = logRoot + Math.log(1 + side * this.gamma(lag));
        for (let t = 0; t < lag; t++) out[t] += (alpha * Math.exp(this.delta * logBase) * logBase) / 2;
      }
    }
    for (let j = 1; j <= this.q; j++) {
      for (let t = 0; t < j; t++) out[t] += this.beta(j) * this.state[-1] * logRoot;
    }
    return out;
  }

  linkDerivative(index: i32): Doubles | null {
    if (index < this.size - 1) return null;
    affine(this.byLink, -1 / (this.delta * this.delta), this.logState, 0, this.n);
    return this.byLink;
  }

  impact(lag: i32, shock: f64, _state: f64): f64 {
    return this.params[lag] * Math.pow(Math.abs(shock) - this.gamma(lag) * shock, this.delta);
  }

  stateOf(volatility: f64): f64 {
    return Math.pow(volatility, this.delta);
  }

  volatilityOf(state: f64): f64 {
    return Math.pow(state, 1 / this.delta);
  }
}

export const aparchModel: ModelFactory = (n, spec, regressors) =>
  new Aparch(n, i32(spec.p), i32(spec.q), regressors);
