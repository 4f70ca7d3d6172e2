import { Doubles } from '../arrays/doubles';
import { isStable, recurBackward, recurForward } from '../arrays/recursion';
import { addScaled, affine, dot, fill, sum } from '../arrays/vector';
import { Constraints } from '../optimize/constraints';

const MAX_ROOT: f64 = 1 - 1e-6;
/** Closer to a unit root, an MA part's zero pre-sample shocks are never forgotten. */
const MAX_MA_ROOT: f64 = 0.99;

/**
 * x[t] = mu + Σ ar[i]·x[t-i] + Σ ma[j]·e[t-j] + e[t], conditional on the first `ar` values and with no
 * shocks before them. Parameters: mu, ar, ma.
 */
export class ArmaMean {
  readonly size: i32;
  readonly shocks: Doubles;
  /** The recursion that undoes the MA part has weights -ma. */
  private readonly weights: Doubles;
  private readonly scratch: Doubles;

  /** `x[0]` is the first modelled value; the conditioning values precede it. */
  constructor(
    readonly x: Doubles,
    readonly n: i32,
    readonly ar: i32,
    readonly ma: i32,
    private readonly hasConstant: bool,
  ) {
    this.size = 1 + ar + ma;
    this.shocks = Doubles.withHistory(n, ma);
    this.weights = Doubles.create(ma);
    this.scratch = Doubles.create(max(n, max(ar, ma)));
    for (let j = 1; j <= ma; j++) this.shocks[-j] = 0;
  }

  /** One lag has simple bounds; more are kept stable by `filter` refusing anything else. */
  constrain(constraints: Constraints): void {
    if (!this.hasConstant) constraints.bound(0, 0, 0);
    if (this.ar == 1) constraints.bound(1, -MAX_ROOT, MAX_ROOT);
    if (this.ma == 1) constraints.bound(1 + this.ar, -MAX_MA_ROOT, MAX_MA_ROOT);
  }

  start(params: Doubles): void {
    params[0] = this.hasConstant ? sum(this.x, this.n) / this.n : 0;
    for (let i = 1; i < this.size; i++) params[i] = 0;
  }

  /** Computes the shocks. False if the process is not stationary and invertible. */
  filter(params: Doubles): bool {
    for (let j = 0; j < this.ma; j++) this.weights[j] = -params[1 + this.ar + j];
    if (this.ar > 1 && !isStable(params.from(1), this.ar, this.scratch)) return false;
    if (this.ma > 1 && !isStable(this.weights, this.ma, this.scratch)) return false;
    const surprises = this.ma > 0 ? this.scratch : this.shocks;
    affine(surprises, 1, this.x, -params[0], this.n);
    for (let i = 1; i <= this.ar; i++) addScaled(surprises, -params[i], this.x.from(-i), this.n);
    if (this.ma > 0) recurForward(this.shocks, surprises, this.weights, this.ma, this.n);
    return true;
  }

  /** The expected value of x[0], given the values and shocks before it. */
  predict(params: Doubles, x: Doubles, shocks: Doubles): f64 {
    let mean = params[0];
    for (let i = 1; i <= this.ar; i++) mean += params[i] * x[-i];
    for (let j = 1; j <= this.ma; j++) mean += params[this.ar + j] * shocks[-j];
    return mean;
  }

  /** out[t] = ∂e[t] / ∂params[index] */
  shockDerivative(index: i32, out: Doubles): void {
    const direct = this.ma > 0 ? this.scratch : out;
    if (index == 0) fill(direct, -1, this.n);
    else affine(direct, -1, this.regressor(index), 0, this.n);
    if (this.ma > 0) recurForward(out, direct, this.weights, this.ma, this.n);
  }

  /** Turns a gradient in the shocks into one in the parameters. */
  pullBack(byShock: Doubles, gradient: Doubles): void {
    const adjoint = this.ma > 0 ? this.scratch : byShock;
    if (this.ma > 0) recurBackward(adjoint, byShock, this.weights, this.ma, this.n);
    gradient[0] = -sum(adjoint, this.n);
    for (let i = 1; i < this.size; i++) gradient[i] = -dot(adjoint, this.regressor(i), this.n);
  }

  private regressor(index: i32): Doubles {
    return index <= this.ar ? this.x.from(-index) : this.shocks.from(this.ar - index);
  }
}
