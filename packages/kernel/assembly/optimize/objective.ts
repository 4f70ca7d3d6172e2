import { Doubles } from '../arrays/doubles';
import { Constraints } from './constraints';

/** How a fit ended; the bridge names these numbers. */
export enum Status {
  Failed,
  Converged,
  Boundary,
}

/** A function to minimise: a negative log-likelihood, so a change of 0.5 is one standard error. */
export abstract class Objective {
  readonly constraints: Constraints;
  /** Whether the gradient can jump, so that no Hessian holds for more than one descent. */
  hasKinks: bool = false;
  /** Whether there are places where some parameter has no effect at all. */
  hasRidges: bool = false;

  constructor(readonly size: i32) {
    this.constraints = new Constraints(size);
  }

  /** The value at x; Infinity or NaN where it is undefined. */
  abstract value(x: Doubles): f64;

  /** The gradient at the x last given to `value`. */
  abstract gradient(x: Doubles, out: Doubles): void;

  /** A cheap positive semi-definite stand-in for the Hessian at the x last given to `gradient`. */
  abstract curvature(x: Doubles, out: Doubles): void;
}

/** A position with the local quadratic model of the objective. */
export class Point {
  value: f64 = Infinity;
  /** The decrease that the model promises for the next step. */
  gain: f64 = Infinity;
  readonly x: Doubles;
  readonly gradient: Doubles;
  readonly hessian: Doubles;
  readonly step: Doubles;

  constructor(size: i32) {
    this.x = Doubles.zeros(size);
    this.gradient = Doubles.create(size);
    this.hessian = Doubles.create(size * size);
    this.step = Doubles.zeros(size);
  }
}
