import { Doubles } from '../arrays/doubles';
import { add, both, div, mul, sub, total } from '../arrays/pair';
import { affine, dot, sumOfLogs } from '../arrays/vector';
import { SymmetricLawFactory } from '../garch/process';
import { Random } from '../random';
import { Days, SymmetricLaw } from './law';

/** ln f = -½·(ln 2π + z²) */
class NormalLaw extends SymmetricLaw {
  constructor(n: i32) {
    super(0, n);
    this.canWeigh = true;
  }

  logLikelihood(z: Doubles): f64 {
    return -0.5 * (this.n * Math.log(2 * Math.PI) + dot(z, z, this.n));
  }

  differentiate(z: Doubles, _gradient: Doubles): void {
    affine(this.slope, -1, z, 0, this.n);
  }

  weigh(days: Days, _gradient: Doubles): f64 {
    const n = this.n;
    const shocks = days.shocks;
    const variances = days.variances;
    const byShock = days.byShock;
    const byVariance = days.byVariance;
    const minusOne = both(-1);
    const half = both(0.5);
    let squares = both(0);
    for (let t = 0; t < n; t += 2) {
      const inverse = div(minusOne, variances.pair(t));
      const slope = mul(shocks.pair(t), inverse);
      squares = sub(squares, mul(slope, shocks.pair(t)));
      byShock.setPair(t, slope);
      byVariance.setPair(t, mul(half, add(mul(slope, slope), inverse)));
    }
    return -0.5 * (n * Math.log(2 * Math.PI) + total(squares) + sumOfLogs(variances, n));
  }

  density(z: f64): f64 {
    return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
  }

  absoluteMean(): f64 {
    return Math.sqrt(2 / Math.PI);
  }

  draw(random: Random): f64 {
    return random.normal();
  }
}

export const normalLaw: SymmetricLawFactory = (n) => new NormalLaw(n);
