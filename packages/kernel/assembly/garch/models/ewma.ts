import { Doubles } from '../../arrays/doubles';
import { Constraints } from '../../optimize/constraints';
import { ModelFactory } from '../process';
import { Regressors } from '../regressors';
import { MAX_PERSISTENCE } from '../variance-model';
import { Garch } from './garch';

const MIN_DECAY: f64 = 0.5;

/** RiskMetrics: the GARCH(1,1) with omega = 0 and alpha + beta = 1. A NaN `decay` (beta) is estimated. */
class Ewma extends Garch {
  constructor(
    n: i32,
    private readonly decay: f64,
  ) {
    super(n, 1, 1, Regressors.none());
  }

  constrain(constraints: Constraints, offset: i32): void {
    constraints.bound(offset, 0, 0);
    const persistence = constraints.exactly(1);
    persistence[offset + 1] = 1;
    persistence[offset + 2] = 1;
    if (isNaN(this.decay)) constraints.bound(offset + 2, MIN_DECAY, MAX_PERSISTENCE);
    else constraints.bound(offset + 2, this.decay, this.decay);
  }

  start(params: Doubles, alpha: f64, _beta: f64): void {
    params[0] = 0;
    params[2] = isNaN(this.decay) ? min(MAX_PERSISTENCE, max(MIN_DECAY, 1 - alpha)) : this.decay;
    params[1] = 1 - params[2];
  }
}

export const ewmaModel: ModelFactory = (n, spec) => new Ewma(n, spec.decay);
