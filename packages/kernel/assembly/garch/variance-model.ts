import { Doubles } from '../arrays/doubles';
import { both, div, mul } from '../arrays/pair';
import { recurBackward, recurForward } from '../arrays/recursion';
import { addScaled, affine, fill, sum } from '../arrays/vector';
import { Constraints } from '../optimize/constraints';
import { Regressors } from './regressors';

export const MAX_PERSISTENCE: f64 = 1 - 1e-6;
/** In units of the sample variance. */
export const MIN_OMEGA: f64 = 1e-8;

/** A function of each day's shock that drives the variance, such as e². */
export class News {
  /** Negative indices hold the pre-sample value. */
  readonly values: Doubles;
  /** ∂values[t]/∂e[t] is `slopeFactor·slopes[t]`. */
  slopes: Doubles = changetype<Doubles>(0);
  slopeFactor: f64 = 1;
  /** ∂(pre-sample value) / ∂(mean squared shock) */
  presampleSlope: f64 = 0;

  constructor(n: i32, lags: i32) {
    this.values = Doubles.withHistory(n, max(1, lags));
  }
}

/** The product `params[parameter]·news.values[t - lag]`. */
export class Term {
  constructor(
    readonly parameter: i32,
    readonly lag: i32,
    readonly news: News,
  ) {}
}

/**
 * state[t] = omega + Σ terms + Σ beta[j]·state[t-j] + Σ weight·regressor, where the state is σ², σ^delta or ln σ².
 * Parameters: omega, alpha (p of them), gamma (p, if asymmetric), beta (q), the regressors' weights, then any others.
 * A model describes its news and its link from state to σ; the likelihood derives every gradient from those.
 */
export abstract class VarianceModel {
  readonly size: i32;
  readonly firstBeta: i32;
  readonly firstRegressor: i32;
  readonly terms: Term[] = [];
  /** Whether the news can have a corner at a zero shock. */
  hasKink: bool = false;
  /** Whether it is plain GARCH(1,1), which has a quicker likelihood. */
  isFirstOrderGarch: bool = false;
  /** The same for plain EGARCH(1,1). */
  isFirstOrderEgarch: bool = false;
  /** The constraint that bounds the persistence, if that counts gamma by the share of falls; otherwise -1. */
  asymmetricBound: i32 = -1;
  /** A simpler model that is a special case of this one. It is fitted first, and this one never fits worse. */
  nested: VarianceModel | null = null;
  params: Doubles = changetype<Doubles>(0);
  /** Negative indices hold the pre-sample value. */
  readonly state: Doubles;
  /** ∂(pre-sample state) / ∂(mean squared shock) */
  presampleSlope: f64 = 1;
  /** 1/σ[t] */
  readonly precision: Doubles;
  /** ∂ ln σ[t] / ∂state[t] */
  readonly linkSlope: Doubles;
  protected readonly scratch: Doubles;

  constructor(
    readonly n: i32,
    readonly p: i32,
    readonly q: i32,
    readonly regressors: Regressors,
    asymmetric: bool,
    otherParameters: i32,
    readonly lags: i32 = max(p, q),
  ) {
    const firstBeta = 1 + (asymmetric ? 2 * p : p);
    this.firstBeta = firstBeta;
    this.firstRegressor = firstBeta + q;
    this.size = firstBeta + q + regressors.count + otherParameters;
    this.state = Doubles.withHistory(n, max(1, lags));
    this.precision = Doubles.create(n);
    this.linkSlope = Doubles.create(n);
    this.scratch = Doubles.create(n);
  }

  /** Constrains the parameters, which start at `offset`. */
  abstract constrain(constraints: Constraints, offset: i32): void;

  /** Parameters for unit variance that behave like a GARCH(1,1) with this alpha and beta. */
  start(params: Doubles, alpha: f64, beta: f64): void {
    for (let i = 0; i < this.size; i++) params[i] = 0;
    for (let i = 0; i < this.p; i++) params[1 + i] = alpha / this.p;
    if (this.q > 0) params[this.firstBeta] = beta;
    params[0] = 1 - (this.p > 0 ? alpha : 0) - (this.q > 0 ? beta : 0);
  }

  /** The starts that follow from the nested model's best parameters; the first is that very model. False past the last. */
  startBeside(_params: Doubles, _nested: Doubles, _index: i32): bool {
    return false;
  }

  /** Adapts the parameters to returns multiplied by `factor`. */
  rescale(params: Doubles, factor: f64): void {
    this.scaleState(params, factor * factor);
  }

  /** Multiplies the parameters that are in the units of the state. */
  protected scaleState(params: Doubles, factor: f64): void {
    params[0] *= factor;
    for (let j = 0; j < this.regressors.count; j++) params[this.firstRegressor + j] *= factor;
  }

  /** Turns the regressors' weights into those for the caller's units, or back. */
  convertWeights(params: Doubles, isForCaller: bool): void {
    for (let j = 0; j < this.regressors.count; j++)
      params[this.firstRegressor + j] *= isForCaller
        ? 1 / this.regressors.scales[j]
        : this.regressors.scales[j];
  }

  /** For a state that must stay positive, under regressors that are never negative. */
  protected boundWeights(constraints: Constraints, offset: i32): void {
    for (let j = 0; j < this.regressors.count; j++)
      constraints.bound(offset + this.firstRegressor + j, 0, Infinity);
  }

  /** What the regressors add to the state of the day after the sample. */
  nextDrive(): f64 {
    let drive: f64 = 0;
    for (let j = 0; j < this.regressors.count; j++)
      drive += this.params[this.firstRegressor + j] * this.regressors.column(j)[this.n];
    return drive;
  }

  protected addRegressors(drive: Doubles): void {
    for (let j = 0; j < this.regressors.count; j++)
      addScaled(drive, this.params[this.firstRegressor + j], this.regressors.column(j), this.n);
  }

  /** Undoes the rounding by which a maximum may pass a constraint that keeps the variance positive. */
  repair(_params: Doubles): void {}

  /** 1 - Σ beta: the share of the state that is lost each day. */
  forgetting(params: Doubles): f64 {
    return 1 - sum(params.from(this.firstBeta), this.q);
  }

  /** Fills the news, `state`, `precision` and `linkSlope` for `params`. */
  abstract filter(shocks: Doubles, meanSquare: f64): void;

  /** Fills the news' slopes, and whatever else only derivatives need. */
  abstract differentiate(shocks: Doubles): void;

  /** What one shock, which came with the given state, adds to the state `lag` days later. */
  abstract impact(lag: i32, shock: f64, state: f64): f64;

  stateOf(volatility: f64): f64 {
    return volatility * volatility;
  }

  volatilityOf(state: f64): f64 {
    return Math.sqrt(state);
  }

  /** state[0], from the shocks and states before it, without the regressors. */
  predict(shocks: Doubles, state: Doubles): f64 {
    let next = this.params[0];
    for (let i = 1; i <= this.p; i++) next += this.impact(i, shocks[-i], state[-i]);
    for (let j = 1; j <= this.q; j++) next += this.beta(j) * state[-j];
    return next;
  }

  /** ∂state[t] / ∂params[index] with all earlier states held still. */
  directDerivative(index: i32): Doubles {
    if (index >= this.firstRegressor) return this.regressors.column(index - this.firstRegressor);
    if (index >= this.firstBeta) return this.state.from(this.firstBeta - 1 - index);
    if (index > 0) return this.terms[index - 1].news.values.from(-this.terms[index - 1].lag);
    fill(this.scratch, 1, this.n);
    return this.scratch;
  }

  /** Σ adjoint·directDerivative(0), which most models have at less cost. */
  byOmega(adjoint: Doubles): f64 {
    return sum(adjoint, this.n);
  }

  /** ∂ ln σ[t] / ∂params[index] with the state held still, for a parameter of the link; otherwise null. */
  linkDerivative(_index: i32): Doubles | null {
    return null;
  }

  /** ∂state[t] / ∂(mean squared shock) through the pre-sample values, for t < lags. */
  presampleDerivative(t: i32): f64 {
    let result: f64 = 0;
    for (let i = 0; i < this.terms.length; i++) {
      const term = this.terms[i];
      if (term.lag > t) result += this.params[term.parameter] * term.news.presampleSlope;
    }
    for (let j = t + 1; j <= this.q; j++) result += this.beta(j) * this.presampleSlope;
    return result;
  }

  /** Carries direct changes of the state into all later days. */
  propagate(out: Doubles, direct: Doubles): void {
    recurForward(out, direct, this.params.from(this.firstBeta), this.q, this.n);
  }

  /** The transpose of `propagate`. */
  pullBack(out: Doubles, byState: Doubles): void {
    recurBackward(out, byState, this.params.from(this.firstBeta), this.q, this.n);
  }

  protected beta(lag: i32): f64 {
    return this.params[this.firstBeta + lag - 1];
  }

  /** Gives the next p parameters one term each, on lags 1 to p of this news. */
  protected addTerms(news: News): void {
    for (let lag = 1; lag <= this.p; lag++) this.terms.push(new Term(this.terms.length + 1, lag, news));
  }

  protected setPresample(values: Doubles, value: f64): void {
    for (let lag = 1; lag <= max(1, this.lags); lag++) values[-lag] = value;
  }

  /** Fills `precision` and `linkSlope` for a state that is σ². */
  protected linkVariance(): void {
    const state = this.state;
    const precision = this.precision;
    const linkSlope = this.linkSlope;
    for (let t = 0, n = this.n; t < n; t += 2) {
      const inverse = div(both(1), state.pair(t));
      precision.setPair(t, f64x2.sqrt(inverse));
      linkSlope.setPair(t, mul(both(0.5), inverse));
    }
  }

  /** Runs the recursion for news that does not depend on the state. */
  protected accumulate(): void {
    const drive = this.scratch;
    if (this.terms.length == 0) fill(drive, this.params[0], this.n);
    for (let i = 0; i < this.terms.length; i++) {
      const term = this.terms[i];
      const lagged = term.news.values.from(-term.lag);
      if (i == 0) affine(drive, this.params[term.parameter], lagged, this.params[0], this.n);
      else addScaled(drive, this.params[term.parameter], lagged, this.n);
    }
    this.addRegressors(drive);
    for (let j = 1; j <= this.q; j++) {
      for (let t = 0; t < j; t++) drive[t] += this.beta(j) * this.state[-1];
    }
    this.propagate(this.state, drive);
  }
}
