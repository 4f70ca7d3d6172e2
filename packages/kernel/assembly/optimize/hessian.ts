import { Doubles } from '../arrays/doubles';
import { addOuterProduct, cholesky, choleskySolve, inner, transform } from '../arrays/matrix';
import { Constraints } from './constraints';
import { Objective, Point } from './objective';

/** In standard errors. */
const NARROW: f64 = 1e-6;

/** Second derivatives by differences of the gradient, and the repairs that make them usable. */
export class HessianTools {
  private readonly size: i32;
  private readonly shifted: Doubles;
  private readonly above: Doubles;
  private readonly below: Doubles;
  private readonly scratch: Doubles;

  constructor(private readonly objective: Objective) {
    const size = objective.size;
    this.size = size;
    this.shifted = Doubles.create(size);
    this.above = Doubles.create(size);
    this.below = Doubles.create(size);
    this.scratch = Doubles.create(size * size);
  }

  /**
   * Measures the point's Hessian, whose present value sizes the standard errors. The first `wide` parameters get
   * central differences over `spread` of those, and the rest narrow one-sided ones. Either falls back to the other
   * side where the objective is undefined on one.
   */
  measure(point: Point, wide: i32 = 0, spread: f64 = 0): bool {
    const size = this.size;
    const out = point.hessian;
    for (let i = 0; i < size; i++) {
      const central = i < wide;
      const step = (central ? spread : NARROW) / Math.sqrt(max(point.hessian[i * size + i], 1));
      const up = this.gradientAt(point, i, step, this.above);
      const down = (central || !up) && this.gradientAt(point, i, -step, this.below);
      if (!up && !down) return false;
      const high = up ? this.above : point.gradient;
      const low = down ? this.below : point.gradient;
      for (let j = 0; j < size; j++)
        this.scratch[i * size + j] = (high[j] - low[j]) / (up && down ? 2 * step : step);
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++)
        out[i * size + j] = (this.scratch[i * size + j] + this.scratch[j * size + i]) / 2;
    }
    return true;
  }

  private gradientAt(point: Point, index: i32, shift: f64, out: Doubles): bool {
    this.shifted.copyFrom(point.x, this.size);
    this.shifted[index] += shift;
    if (!isFinite(this.objective.value(this.shifted))) return false;
    this.objective.gradient(this.shifted, out);
    return isFinite(inner(out, out, this.size));
  }

  /**
   * Adds curvature across the constraints that x touches until the matrix is positive definite.
   * Curvature along them is unchanged, so false means that x is no strict minimum even there.
   */
  stiffenAcrossConstraints(hessian: Doubles, x: Doubles): bool {
    const size = this.size;
    const constraints = this.objective.constraints;
    for (let round = 0; round < 8; round++) {
      if (cholesky(this.scratch, hessian, size)) return true;
      for (let row = 0; row < constraints.count; row++) {
        if (!constraints.isActive(row, x)) continue;
        const normal = constraints.normal(row);
        let stiffness: f64 = 1;
        for (let i = 0; i < size; i++)
          stiffness = max(stiffness, Math.abs(normal[i] * hessian[i * size + i]));
        addOuterProduct(hessian, 3 * stiffness, normal, size);
      }
    }
    return false;
  }

  /** Levenberg's remedy: raises the diagonal until the matrix is positive definite. */
  raiseDiagonal(hessian: Doubles): bool {
    const size = this.size;
    for (let boost = 1e-10; boost < 1e6; boost *= 4) {
      if (cholesky(this.scratch, hessian, size)) return true;
      for (let i = 0; i < size; i++)
        hessian[i * size + i] += boost * (Math.abs(hessian[i * size + i]) + 1e-3);
    }
    return false;
  }

  /** The inverse of the Hessian in the directions that the constraints at x leave free. Alters `hessian`. */
  invertAlongConstraints(hessian: Doubles, x: Doubles, out: Doubles): bool {
    const size = this.size;
    if (!this.stiffenAcrossConstraints(hessian, x)) return false;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) out[i * size + j] = i == j ? 1 : 0;
      choleskySolve(this.scratch, out.from(i * size), size);
    }
    conditionOnActive(out, this.objective.constraints, x, this.above);
    return true;
  }
}

/** Conditions a covariance matrix on each active constraint a: C -= C·a·a'·C / (a'·C·a). */
function conditionOnActive(
  covariance: Doubles,
  constraints: Constraints,
  x: Doubles,
  scratch: Doubles,
): void {
  const size = constraints.size;
  for (let row = 0; row < constraints.count; row++) {
    if (!constraints.isActive(row, x)) continue;
    transform(scratch, covariance, constraints.normal(row), size);
    const variance = inner(scratch, constraints.normal(row), size);
    if (variance <= 0) continue;
    for (let i = 0; i < size; i++) {
      // What is left of a pinned parameter's variance is rounding error.
      const remaining = covariance[i * size + i] - (scratch[i] * scratch[i]) / variance;
      if (remaining > 1e-10 * covariance[i * size + i]) continue;
      scratch[i] = 0;
      for (let j = 0; j < size; j++) covariance[i * size + j] = covariance[j * size + i] = 0;
    }
    addOuterProduct(covariance, -1 / variance, scratch, size);
  }
}
