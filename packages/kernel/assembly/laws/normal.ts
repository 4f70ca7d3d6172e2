import { Doubles } from '../arrays/doubles';
import { affine, dot } from '../arrays/vector';
import { SymmetricLawFactory } from '../garch/process';
import { Random } from '../random';
import { SymmetricLaw } from './law';

/** ln f = -½·(ln 2π + z²) */
class NormalLaw extends SymmetricLaw {
  constructor(n: i32) {
    super(0, n);
  }

  logLikelihood(z: Doubles): f64 {
    return -0.5 * (this.n * Math.log(2 * Math.PI) + dot(z, z, this.n));
  }

  differentiate(z: Doubles, _gradient: Doubles): void {
    affine(this.slope, -1, z, 0, this.n);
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
