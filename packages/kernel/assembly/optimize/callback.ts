import { Doubles } from '../arrays/doubles';
import { callObjective } from '../host';
import { Objective, Point, Status } from './objective';
import { Outcome, QuasiNewton } from './quasi-newton';

/** An objective written in JavaScript, with derivatives by differences that stay within its bounds. */
class CallbackObjective extends Objective {
  private center: f64 = 0;
  private readonly shifted: Doubles;
  private readonly bends: Doubles;

  constructor(
    size: i32,
    private readonly lower: Doubles,
    private readonly upper: Doubles,
  ) {
    super(size);
    this.shifted = Doubles.create(size);
    this.bends = Doubles.create(size);
    for (let i = 0; i < size; i++) this.constraints.bound(i, lower[i], upper[i]);
  }

  value(x: Doubles): f64 {
    for (let i = 0; i < this.size; i++) if (x[i] < this.lower[i] || x[i] > this.upper[i]) return Infinity;
    return (this.center = callObjective(changetype<usize>(x)));
  }

  /** Fits a parabola along each axis: through both sides of x, or two points on the side with room. */
  gradient(x: Doubles, out: Doubles): void {
    for (let i = 0; i < this.size; i++) {
      const step = min(1e-5 * (Math.abs(x[i]) + 1), (this.upper[i] - this.lower[i]) / 4);
      const a = x[i] + step <= this.upper[i] ? step : -2 * step;
      const b = x[i] - step >= this.lower[i] ? -step : 2 * step;
      const slopeA = this.slopeTo(x, i, a);
      const slopeB = this.slopeTo(x, i, b);
      this.bends[i] = (2 * (slopeA - slopeB)) / (a - b);
      out[i] = slopeA - (a * this.bends[i]) / 2;
    }
  }

  private slopeTo(x: Doubles, index: i32, shift: f64): f64 {
    this.shifted.copyFrom(x, this.size);
    this.shifted[index] += shift;
    return (callObjective(changetype<usize>(this.shifted)) - this.center) / shift;
  }

  curvature(_x: Doubles, out: Doubles): void {
    const size = this.size;
    for (let i = 0; i < size * size; i++) out[i] = 0;
    for (let i = 0; i < size; i++) out[i * size + i] = max(Math.abs(this.bends[i]), 1e-3);
  }
}

/**
 * Minimises the running job's objective, starting from x and overwriting it. If `covariance` is given, the inverse
 * Hessian is written there; its first element is NaN if the minimum is not strict.
 */
export function minimizeCallback(
  size: i32,
  x: Doubles,
  lower: Doubles,
  upper: Doubles,
  covariance: Doubles | null,
): i32 {
  const objective = new CallbackObjective(size, lower, upper);
  const optimizer = new QuasiNewton(objective);
  const point = new Point(size);
  point.x.copyFrom(x, size);
  const outcome = optimizer.minimize(point, false, null);
  if (outcome == Outcome.Converged) optimizer.finish(point);
  x.copyFrom(point.x, size);
  const tools = optimizer.hessianTools;
  if (covariance) {
    const isStrict =
      outcome != Outcome.Failed &&
      optimizer.evaluate(point) &&
      tools.measure(point, size, 1e-2) &&
      tools.invertAlongConstraints(point.hessian, point.x, covariance);
    if (!isStrict) covariance[0] = NaN;
  }
  if (outcome == Outcome.Failed) return Status.Failed;
  return objective.constraints.isOnBoundary(x) ? Status.Boundary : Status.Converged;
}
