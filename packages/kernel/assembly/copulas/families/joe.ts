import { Doubles } from '../../arrays/doubles';
import { FrailtySampler, IndependenceSampler, NEGLIGIBLE } from '../archimedean';
import { BLOCK, Sampler, takeLogs } from '../sampler';

/** Below e to this power, a number is lost beside 1. */
const TINY: f64 = -40;

/**
 * ψ(t) = 1 - (1 - e^-t)^a with a = 1/theta, and V Sibuya's: geometric, with a chance of success that is
 * Beta(a, 1 - a). V has no mean and soon overflows, so `frailty` holds ln V.
 */
class JoeSampler extends FrailtySampler {
  protected drawFrailty(): void {
    for (let i = 0; i < BLOCK; i++) {
      const logOdds = this.drawLogOdds();
      const e = this.random.exponential();
      const failures = e / Math.log1p(Math.exp(logOdds));
      this.frailty[i] = logOdds < TINY ? Math.log(e) - logOdds : Math.log(Math.floor(1 + failures));
    }
  }

  /** Jöhnk's method: the odds are x/y, with x = U^(1/a) and y = W^(1/(1 - a)), given that x + y <= 1. */
  private drawLogOdds(): f64 {
    let logX: f64;
    let logY: f64;
    do {
      logX = -this.theta * this.random.exponential();
      logY = (-this.theta / (this.theta - 1)) * this.random.exponential();
    } while (Math.exp(logX) + Math.exp(logY) > 1);
    return logX - logY;
  }

  protected applyGenerator(row: Doubles): void {
    takeLogs(row);
    for (let i = 0; i < BLOCK; i++) {
      const logT = row[i] - this.frailty[i];
      const t = Math.exp(logT);
      const logRest = logT < TINY ? logT : t < 1 ? Math.log(-Math.expm1(-t)) : Math.log1p(-Math.exp(-t));
      row[i] = -Math.expm1(logRest / this.theta);
    }
  }
}

export function joeSampler(dimension: i32, theta: f64): Sampler {
  if (theta - 1 < NEGLIGIBLE) return new IndependenceSampler(dimension);
  return new JoeSampler(dimension, theta);
}
