import { Doubles } from '../../arrays/doubles';
import { multiply } from '../../arrays/vector';
import { Constraints } from '../../optimize/constraints';
import { ModelFactory } from '../process';
import { Regressors } from '../regressors';
import { MAX_PERSISTENCE, MIN_OMEGA, News, VarianceModel } from '../variance-model';

/** Bollerslev (1986): σ²[t] = omega + Σ alpha[i]·e²[t-i] + Σ beta[j]·σ²[t-j] */
export class Garch extends VarianceModel {
  private readonly squares: News;

  constructor(n: i32, p: i32, q: i32, regressors: Regressors, asymmetric: bool = false) {
    super(n, p, q, regressors, asymmetric, 0);
    this.squares = new News(n, max(p, q));
    this.addTerms(this.squares);
  }

  /** The persistence's bound comes first. */
  constrain(constraints: Constraints, offset: i32): void {
    const persistence = constraints.atLeast(-MAX_PERSISTENCE);
    constraints.bound(offset, MIN_OMEGA, Infinity);
    this.boundWeights(constraints, offset);
    for (let i = 1; i < this.firstRegressor; i++) {
      const isGamma = i > this.p && i < this.firstBeta;
      persistence[offset + i] = isGamma ? -0.5 : -1;
      if (!isGamma) constraints.bound(offset + i, 0, Infinity);
    }
  }

  filter(shocks: Doubles, meanSquare: f64): void {
    multiply(this.squares.values, shocks, shocks, this.n);
    this.setPresample(this.squares.values, meanSquare);
    this.setPresample(this.state, meanSquare);
    this.accumulate();
    this.linkVariance();
  }

  differentiate(shocks: Doubles): void {
    this.squares.slopes = shocks;
    this.squares.slopeFactor = 2;
    this.squares.presampleSlope = 1;
  }

  impact(lag: i32, shock: f64, _state: f64): f64 {
    return this.params[lag] * shock * shock;
  }
}

export const garchModel: ModelFactory = (n, spec, regressors) => {
  const model = new Garch(n, i32(spec.p), i32(spec.q), regressors);
  model.isFirstOrderGarch = model.p == 1 && model.q == 1 && regressors.count == 0;
  return model;
};
