import { Doubles } from '../../arrays/doubles';
import { both, mul } from '../../arrays/pair';
import { Constraints } from '../../optimize/constraints';
import { ModelFactory } from '../process';
import { Regressors } from '../regressors';
import { News } from '../variance-model';
import { Garch } from './garch';

/** Glosten, Jagannathan and Runkle (1993): GARCH plus Σ gamma[i]·min(e[t-i], 0)² */
class Gjr extends Garch {
  private readonly falls: News;

  constructor(n: i32, p: i32, q: i32, regressors: Regressors) {
    super(n, p, q, regressors, true);
    this.falls = new News(n, max(p, q));
    this.falls.slopes = Doubles.create(n);
    this.falls.slopeFactor = 2;
    this.falls.presampleSlope = 0.5;
    this.addTerms(this.falls);
  }

  constrain(constraints: Constraints, offset: i32): void {
    this.asymmetricBound = constraints.count;
    super.constrain(constraints, offset);
    for (let i = 1; i <= this.p; i++) {
      const afterFall = constraints.atLeast(0);
      afterFall[offset + i] = 1;
      afterFall[offset + this.p + i] = 1;
    }
  }

  repair(params: Doubles): void {
    for (let i = 1; i <= this.p; i++) params[this.p + i] = max(params[this.p + i], -params[i]);
  }

  filter(shocks: Doubles, meanSquare: f64): void {
    const values = this.falls.values;
    const slopes = this.falls.slopes;
    for (let t = 0, n = this.n; t < n; t += 2) {
      const fall = f64x2.pmin(shocks.pair(t), both(0));
      slopes.setPair(t, fall);
      values.setPair(t, mul(fall, fall));
    }
    this.setPresample(values, meanSquare / 2);
    super.filter(shocks, meanSquare);
  }

  impact(lag: i32, shock: f64, _state: f64): f64 {
    return (this.params[lag] + (shock < 0 ? this.params[this.p + lag] : 0)) * shock * shock;
  }
}

export const gjrModel: ModelFactory = (n, spec, regressors) =>
  new Gjr(n, i32(spec.p), i32(spec.q), regressors);
