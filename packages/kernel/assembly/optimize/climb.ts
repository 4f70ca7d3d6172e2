// The peak of a likelihood in one parameter, by the secant method on its slope, inside a bracket.
import { Status } from './objective';

const MAX_STEPS = 100;
/** In standard errors. */
const TOLERANCE: f64 = 1e-6;

export abstract class Hill {
  /** The point last evaluated, and the likelihood there. */
  at: f64 = 0;
  value: f64 = 0;
  /** Minus the second derivative, roughly. `slope` may set it, and the first step uses it. */
  curvature: f64 = 1;

  /** Sets `value`. */
  protected abstract slope(x: f64): f64;

  slopeAt(x: f64): f64 {
    this.at = x;
    return this.slope(x);
  }

  /** Ends at the peak. */
  climb(start: f64, lower: f64, upper: f64): Status {
    let low = -Infinity;
    let high = Infinity;
    let slope = this.slopeAt(start);
    let curvature = this.curvature;
    for (let step = 0; step < MAX_STEPS && isFinite(slope); step++) {
      const x = this.at;
      if (slope > 0 ? x >= upper : x <= lower) return Status.Boundary;
      if (slope > 0) low = x;
      else high = x;
      if ((step > 0 && Math.abs(slope) < TOLERANCE * Math.sqrt(curvature)) || high - low < 1e-12 * x)
        return Status.Converged;
      let next = x + slope / curvature;
      if (!(next > low && next < high))
        next = isFinite(high - low) ? (low + high) / 2 : x + slope / curvature;
      next = max(lower, min(min(upper, 4 * x + 1), next));
      const nextSlope = this.slopeAt(next);
      const secant = (slope - nextSlope) / (next - x);
      // Where the likelihood is not concave, the steps grow until it is.
      curvature = secant > 0 ? secant : curvature / 4;
      slope = nextSlope;
    }
    return Status.Failed;
  }
}
