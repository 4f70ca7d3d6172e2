import { Doubles } from '../arrays/doubles';
import { cholesky, choleskySolve, inner, quadraticForm } from '../arrays/matrix';
import { Constraints } from './constraints';
import { Point } from './objective';

/** The curvature of a parameter with a standard error of 10. */
const MIN_CURVATURE: f64 = 0.01;

/** Minimises g·d + ½·d'·H·d under linear constraints, by the primal active-set method. */
export class QuadraticStep {
  private readonly size: i32;
  private readonly factor: Doubles;
  private readonly newton: Doubles;
  private readonly target: Doubles;
  private readonly slacks: Doubles;
  /** The constraints held as equalities, by row, and for each of them H⁻¹·normal. */
  private readonly held: StaticArray<i32>;
  private readonly pushes: Doubles;
  private heldCount: i32 = 0;
  private readonly schur: Doubles;
  private readonly multipliers: Doubles;

  constructor(
    private readonly constraints: Constraints,
    private readonly hasRidges: bool,
  ) {
    const size = constraints.size;
    this.size = size;
    this.factor = Doubles.create(size * size);
    this.newton = Doubles.create(size);
    this.target = Doubles.create(size);
    this.slacks = Doubles.create(constraints.capacity);
    this.held = new StaticArray<i32>(size);
    this.pushes = Doubles.create(size * size);
    this.schur = Doubles.create(size * size);
    this.multipliers = Doubles.create(size);
  }

  /** Sets the point's step and gain. False if its Hessian is not positive definite. */
  plan(point: Point): bool {
    const size = this.size;
    const constraints = this.constraints;
    if (!cholesky(this.factor, this.hasRidges ? this.damp(point.hessian) : point.hessian, size)) return false;
    for (let i = 0; i < size; i++) {
      this.newton[i] = -point.gradient[i];
      point.step[i] = 0;
    }
    choleskySolve(this.factor, this.newton, size);
    this.heldCount = 0;
    for (let row = 0; row < constraints.count; row++) {
      this.slacks[row] = max(0, constraints.slack(row, point.x));
      if (constraints.isEquality(row)) this.hold(row);
    }
    for (let round = 0; round < 4 * constraints.capacity; round++) {
      if (!this.solveOnHeld()) return false;
      if (!this.moveUntilBlocked(point.step) && !this.releaseOne()) break;
    }
    point.gain =
      -inner(point.gradient, point.step, size) - 0.5 * quadraticForm(point.hessian, point.step, size);
    return isFinite(point.gain);
  }

  /** Along a ridge the Hessian is singular, and rounding would carry the step through the constraints. */
  private damp(hessian: Doubles): Doubles {
    const size = this.size;
    const damped = this.factor;
    damped.copyFrom(hessian, size * size);
    for (let i = 0; i < size * size; i += size + 1) damped[i] += 1e-8 * damped[i] + MIN_CURVATURE;
    return damped;
  }

  private hold(row: i32): void {
    const push = this.pushes.from(this.heldCount * this.size);
    push.copyFrom(this.constraints.normal(row), this.size);
    choleskySolve(this.factor, push, this.size);
    this.held[this.heldCount++] = row;
  }

  private isHeld(row: i32): bool {
    for (let i = 0; i < this.heldCount; i++) if (this.held[i] == row) return true;
    return false;
  }

  /** target = newton + H⁻¹·A'·λ, with the multipliers λ that put it on every held constraint. */
  private solveOnHeld(): bool {
    const size = this.size;
    const count = this.heldCount;
    for (let i = 0; i < count; i++) {
      const normal = this.constraints.normal(this.held[i]);
      for (let j = 0; j <= i; j++)
        this.schur[i * count + j] = inner(normal, this.pushes.from(j * size), size);
      this.multipliers[i] = -this.slacks[this.held[i]] - inner(normal, this.newton, size);
    }
    if (!cholesky(this.schur, this.schur, count)) return false;
    choleskySolve(this.schur, this.multipliers, count);
    for (let k = 0; k < size; k++) {
      let value = this.newton[k];
      for (let i = 0; i < count; i++) value += this.multipliers[i] * this.pushes[i * size + k];
      this.target[k] = value;
    }
    return true;
  }

  /** Moves the step toward the target; if a constraint is in the way, stops there and holds it. */
  private moveUntilBlocked(step: Doubles): bool {
    const size = this.size;
    let fraction: f64 = 1;
    let blocker = -1;
    for (let row = 0; row < this.constraints.count && this.heldCount < size; row++) {
      const normal = this.constraints.normal(row);
      const atTarget = this.slacks[row] + inner(normal, this.target, size);
      if (atTarget >= 0 || this.isHeld(row)) continue;
      const now = max(0, this.slacks[row] + inner(normal, step, size));
      if (now / (now - atTarget) < fraction) {
        fraction = now / (now - atTarget);
        blocker = row;
      }
    }
    for (let k = 0; k < size; k++) step[k] += fraction * (this.target[k] - step[k]);
    if (blocker >= 0) this.hold(blocker);
    return blocker >= 0;
  }

  /** Lets go of the inequality with the most negative multiplier, if there is one. */
  private releaseOne(): bool {
    let worst = -1;
    for (let i = 0; i < this.heldCount; i++) {
      if (this.constraints.isEquality(this.held[i])) continue;
      if (this.multipliers[i] < (worst < 0 ? 0 : this.multipliers[worst])) worst = i;
    }
    if (worst < 0) return false;
    const last = --this.heldCount;
    this.held[worst] = this.held[last];
    this.pushes.from(worst * this.size).copyFrom(this.pushes.from(last * this.size), this.size);
    return true;
  }
}
