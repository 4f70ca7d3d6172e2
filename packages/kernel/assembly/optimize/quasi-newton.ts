import { Doubles } from '../arrays/doubles';
import { addOuterProduct, inner, transform } from '../arrays/matrix';
import { HessianTools } from './hessian';
import { Objective, Point } from './objective';
import { QuadraticStep } from './quadratic-step';

export enum Outcome {
  /** The next step would gain less than the tolerance. */
  Converged,
  /** No step helps although the gradient is not zero: a kink in the objective. */
  Stalled,
  /** The caller's `Referee` ended the descent. */
  Stopped,
  Failed,
}

/** Lets a caller end a descent that is no longer worth finishing. */
export abstract class Referee {
  abstract shouldStop(point: Point): bool;
}

/** A gain of 1e-9 is a distance of 4e-5 standard errors, before the last step is taken. */
const TOLERANCE: f64 = 1e-9;
/** Above this gain the Hessian changes too fast for secant updates to follow. */
const FAR: f64 = 1;
/** At a kink, a descent ends when a whole round of steps gains less than this. */
const STALL: f64 = 1e-6;
/** A shortened step that still gains this much has met the side of a curved valley, and no kink. */
const VALLEY: f64 = 0.01;
const MAX_STEPS = 400;
const MAX_TRIALS = 25;
/** A descent that needs this many steps more than it has parameters has a poor Hessian, and measures it afresh. */
const PATIENCE = 8;

/** Sequential quadratic programming with damped BFGS updates, under linear constraints. */
export class QuasiNewton {
  /** The gain of the last descent's first step: how far its start was from the optimum. */
  firstGain: f64 = 0;
  /** Whether the objective was last evaluated somewhere other than at the current point. */
  private isElsewhere: bool = false;
  /** The share of the next step to try first. In a curved valley whole steps fail again and again. */
  private stride: f64 = 1;
  readonly hessianTools: HessianTools;
  private readonly size: i32;
  private readonly quadratic: QuadraticStep;
  private readonly trial: Point;
  private readonly rejected: Doubles;
  private readonly change: Doubles;
  private readonly expected: Doubles;

  constructor(private readonly objective: Objective) {
    this.size = objective.size;
    this.hessianTools = new HessianTools(objective);
    this.quadratic = new QuadraticStep(objective.constraints, objective.hasRidges);
    this.trial = new Point(objective.size);
    this.rejected = Doubles.create(objective.size);
    this.change = Doubles.create(objective.size);
    this.expected = Doubles.create(objective.size);
  }

  /** Descends from the point, in place. A warm point brings its Hessian from a similar problem. */
  minimize(point: Point, warm: bool, referee: Referee | null): Outcome {
    const objective = this.objective;
    if (!this.evaluate(point)) return Outcome.Failed;
    if (!warm) objective.curvature(point.x, point.hessian);
    this.stride = 1;
    let sinceMeasured = 0;
    let valueWhenMeasured: f64 = Infinity;
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      if (!this.plan(point)) return Outcome.Failed;
      if (steps == 0) this.firstGain = point.gain;
      if (point.gain < TOLERANCE) return Outcome.Converged;
      if (referee != null && referee.shouldStop(point)) return Outcome.Stopped;
      const before = point.value;
      const moved = this.searchLine(point);
      if (moved && before - point.value > FAR && steps < PATIENCE) {
        if (this.isElsewhere) this.evaluate(point);
        objective.curvature(point.x, point.hessian);
      } else if (!moved || ++sinceMeasured >= PATIENCE + this.size) {
        if (valueWhenMeasured - point.value < STALL) return Outcome.Stalled;
        valueWhenMeasured = point.value;
        sinceMeasured = 0;
        if (objective.hasKinks) this.forgetHessian(point);
        else if (!this.measureHessian(point)) return Outcome.Failed;
      }
    }
    return objective.hasKinks ? Outcome.Stalled : Outcome.Failed;
  }

  /** Replaces what the descent has learnt of kinks by the objective's broad curvature. */
  forgetHessian(point: Point): void {
    this.evaluate(point);
    this.objective.curvature(point.x, point.hessian);
  }

  /**
   * Takes the planned step without evaluating the objective. This close to the optimum, the quadratic model is more
   * accurate than the rounded value.
   */
  finish(point: Point): void {
    for (let i = 0; i < this.size; i++) point.x[i] += point.step[i];
    this.objective.constraints.confine(point.x);
  }

  /** Computes the value and, where that is finite, the gradient. */
  evaluate(point: Point): bool {
    point.value = this.objective.value(point.x);
    if (isFinite(point.value)) this.objective.gradient(point.x, point.gradient);
    return isFinite(point.value);
  }

  plan(point: Point): bool {
    if (this.quadratic.plan(point)) return true;
    for (let i = 0; i < this.size; i++) point.hessian[i * this.size + i] *= 1 + 1e-8;
    return this.hessianTools.raiseDiagonal(point.hessian) && this.quadratic.plan(point);
  }

  private measureHessian(point: Point): bool {
    const tools = this.hessianTools;
    if (!tools.measure(point)) return false;
    this.trial.hessian.copyFrom(point.hessian, this.size * this.size);
    if (tools.stiffenAcrossConstraints(this.trial.hessian, point.x)) {
      point.hessian.copyFrom(this.trial.hessian, this.size * this.size);
    }
    return tools.raiseDiagonal(point.hessian);
  }

  /** Backtracks until the value falls (Armijo), then goes further while the slope stays steep. */
  private searchLine(point: Point): bool {
    const size = this.size;
    const trial = this.trial;
    const slope = inner(point.gradient, point.step, size);
    const noise = 1e-14 * Math.abs(point.value);
    const before = point.value;
    let length = this.stride;
    let moved = false;
    this.stride = 1;
    this.isElsewhere = false;
    for (let trials = 0; trials < MAX_TRIALS && -slope * length > noise / 100; trials++) {
      for (let i = 0; i < size; i++) trial.x[i] = point.x[i] + length * point.step[i];
      this.objective.constraints.confine(trial.x);
      trial.value = this.objective.value(trial.x);
      const rise = trial.value - point.value;
      if (!(rise <= 1e-4 * length * slope + noise)) {
        if (moved) return this.evaluate(point);
        this.rejected.copyFrom(trial.x, size);
        // The minimum of the parabola through both values and the slope, kept within a safe range.
        length *= isFinite(rise)
          ? max(0.1, min(0.5, (-0.5 * slope * length) / (rise - slope * length)))
          : 0.2;
        continue;
      }
      this.objective.gradient(trial.x, trial.gradient);
      this.accept(point);
      if (inner(point.gradient, point.step, size) > 0.8 * slope) return true;
      if (length < 1) {
        if (moved) return true;
        if (before - point.value > VALLEY) this.stride = min(1, 3 * length);
        else if (trials > 0 && this.objective.hasKinks) this.learnKink(point);
        return true;
      }
      moved = true;
      length = min(3 * length, this.objective.constraints.reach(point.x, point.step));
      if (length < 0.1) return true;
    }
    return moved;
  }

  /** The slope is still steep just short of a rejected point, so a kink lies between. The Hessian takes it in. */
  private learnKink(point: Point): void {
    this.isElsewhere = true;
    this.trial.x.copyFrom(this.rejected, this.size);
    if (this.evaluate(this.trial)) this.updateHessian(point);
  }

  private accept(point: Point): void {
    this.updateHessian(point);
    point.x.copyFrom(this.trial.x, this.size);
    point.gradient.copyFrom(this.trial.gradient, this.size);
    point.value = this.trial.value;
  }

  /** Powell's damped BFGS update from the trial point, which keeps the Hessian positive definite. */
  private updateHessian(point: Point): void {
    const size = this.size;
    const trial = this.trial;
    const change = this.change;
    for (let i = 0; i < size; i++) {
      trial.step[i] = trial.x[i] - point.x[i];
      change[i] = trial.gradient[i] - point.gradient[i];
    }
    transform(this.expected, point.hessian, trial.step, size);
    const modelled = inner(trial.step, this.expected, size);
    const seen = inner(trial.step, change, size);
    if (modelled > 0 && isFinite(seen)) {
      const trust = seen >= 0.2 * modelled ? 1 : (0.8 * modelled) / (modelled - seen);
      for (let i = 0; i < size; i++) change[i] = trust * change[i] + (1 - trust) * this.expected[i];
      addOuterProduct(point.hessian, -1 / modelled, this.expected, size);
      addOuterProduct(point.hessian, 1 / inner(trial.step, change, size), change, size);
    }
  }
}
