import { Doubles } from '../arrays/doubles';
import { Constraints } from '../optimize/constraints';
import { Random } from '../random';

/** A sample as shocks e with variances h, and room for its log-likelihood's slopes in each. */
export class Days {
  readonly byShock: Doubles;
  readonly byVariance: Doubles;

  constructor(
    readonly shocks: Doubles,
    readonly variances: Doubles,
    n: i32,
  ) {
    this.byShock = Doubles.create(n);
    this.byVariance = Doubles.create(n);
  }
}

/** A law with mean 0 and variance 1, seen through the likelihood of a whole sample z. */
export abstract class Law {
  /** ∂ ln f(z[t]) / ∂z, as of the last `differentiate`. */
  readonly slope: Doubles;
  /** Whether the slope can change abruptly. */
  hasKink: bool = false;
  isSkewed: bool = false;
  /** Whether it has `weigh`. */
  canWeigh: bool = false;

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

  /**
   * Σ ln(f(e/√h)/√h) with its slopes and its gradient in the shape: the two methods above in one pass, for laws that
   * save divisions that way. If n is odd, it is given one day more, with e = 0 and h = 1.
   */
  weigh(_days: Days, _gradient: Doubles): f64 {
    return NaN;
  }

  /** Each observation's share of one element of that gradient. Follows `differentiate`. */
  scores(_z: Doubles, _index: i32, _out: Doubles): void {}

  /** E[z²; z < 0] */
  fallShare(): f64 {
    return 0.5;
  }

  abstract draw(random: Random): f64;
}

/** How a skewed law turns z into u, and what its gradient needs of the sample. `slope` is ∂ ln f/∂z. */
export class Skew {
  xi: f64 = 1;
  m: f64 = 0;
  s: f64 = 1;
  /** Σ slope */
  slopes: f64 = 0;
  /** Σ slope·z */
  stretches: f64 = 0;
  /** Σ |u|·∂ ln f/∂u */
  sizes: f64 = 0;
}

/** A law that can be skewed. It has at most one shape parameter. */
export abstract class SymmetricLaw extends Law {
  /** Whether it has `weighSkewed`. */
  canWeighSkewed: bool = false;

  /** `weigh` for ln f(u) with u = (m + s·z)·(xi if that is negative, else 1/xi). It fills the sums of `skew`. */
  weighSkewed(_days: Days, _skew: Skew, _gradient: Doubles): f64 {
    return NaN;
  }

  abstract density(z: f64): f64;

  /** E|z| */
  abstract absoluteMean(): f64;

  /** ∂ ln E|z| / ∂shape */
  absoluteMeanGrowth(): f64 {
    return 0;
  }
}
