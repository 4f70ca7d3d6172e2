import { Doubles } from '../arrays/doubles';
import { Constraints } from '../optimize/constraints';
import { Random } from '../random';

/** A law with mean 0 and variance 1, seen through the likelihood of a whole sample z. */
export abstract class Law {
  /** ∂ ln f(z[t]) / ∂z, as of the last `differentiate`. */
  readonly slope: Doubles;
  /** Whether the slope can change abruptly. */
  hasKink: bool = false;
  isSkewed: bool = false;

  /** `size` counts the shape parameters. */
  constructor(
    readonly size: i32,
    readonly n: i32,
  ) {
    this.slope = Doubles.create(n);
  }

  /** Bounds the shape parameters, which start at `offset`. */
  constrain(_constraints: Constraints, _offset: i32): void {}

  start(_shape: Doubles): void {}

  /** Swaps between the optimiser's form of the shape and the published one; its own inverse. */
  convert(_shape: Doubles): void {}

  /** Sets the shape for all the methods below. */
  select(_shape: Doubles): void {}

  /** Σ ln f(z[t]) */
  abstract logLikelihood(z: Doubles): f64;

  /** Fills `slope` and the gradient in the shape. Follows `logLikelihood` on the same z. */
  abstract differentiate(z: Doubles, gradient: Doubles): void;

  /** Each observation's share of one element of that gradient. Follows `differentiate`. */
  scores(_z: Doubles, _index: i32, _out: Doubles): void {}

  /** E[z²; z < 0] */
  fallShare(): f64 {
    return 0.5;
  }

  abstract draw(random: Random): f64;
}

/** A law that can be skewed. It has at most one shape parameter. */
export abstract class SymmetricLaw extends Law {
  abstract density(z: f64): f64;

  /** E|z| */
  abstract absoluteMean(): f64;

  /** ∂ ln E|z| / ∂shape */
  absoluteMeanGrowth(): f64 {
    return 0;
  }
}
