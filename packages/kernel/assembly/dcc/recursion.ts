import { Doubles } from '../arrays/doubles';
import { cholesky } from '../arrays/matrix';

/**
 * Q[t+1] = (1 - a - b)·Q̄ - g·N̄ + a·z·z' + g·n·n' + b·Q[t], with n = min(z, 0).
 * Matrices are stored by rows, and only Q's lower triangle is kept.
 */
export class Recursion {
  a: f64 = 0;
  b: f64 = 0;
  g: f64 = 0;
  /** Of the innovations; 0 for the normal law. */
  nu: f64 = 0;
  readonly intercept: Doubles;
  readonly q: Doubles;
  /** One day's innovations. */
  readonly z: Doubles;

  constructor(
    readonly size: i32,
    readonly target: Doubles,
    readonly fallTarget: Doubles,
  ) {
    this.intercept = Doubles.create(size * size);
    this.q = Doubles.create(size * size);
    this.z = Doubles.create(size);
  }

  startAt(q: Doubles): void {
    this.q.copyFrom(q, this.size * this.size);
  }

  /** Sets z to one day of residuals, which lie one asset after another. */
  read(residuals: Doubles, days: i32, day: i32): void {
    for (let i = 0; i < this.size; i++) this.z[i] = residuals[i * days + day];
  }

  advance(): void {
    const z = this.z;
    const b = this.b;
    for (let i = 0, size = this.size; i < size; i++) {
      const row = this.q.from(i * size);
      const intercept = this.intercept.from(i * size);
      const news = this.a * z[i];
      const fall = this.g * fallOf(z[i]);
      for (let j = 0; j <= i; j++) row[j] = intercept[j] + news * z[j] + fall * fallOf(z[j]) + b * row[j];
    }
  }
}

/** min(z, 0), without a branch. */
export function fallOf(z: f64): f64 {
  return 0.5 * (z - Math.abs(z));
}

export function dccOpen(size: i32, target: Doubles, fallTarget: Doubles): Recursion {
  return new Recursion(size, target, fallTarget);
}

export function dccSelect(model: Recursion, a: f64, b: f64, g: f64, nu: f64): void {
  model.a = a;
  model.b = b;
  model.g = g;
  model.nu = nu;
  for (let k = 0; k < model.size * model.size; k++)
    model.intercept[k] = (1 - a - b) * model.target[k] - g * model.fallTarget[k];
}

/** Takes q through the days, in place. Writes each day's Σ weights[i]·weights[j]·R[i][j] over j < i. */
export function dccFilter(
  model: Recursion,
  q: Doubles,
  residuals: Doubles,
  days: i32,
  weights: Doubles,
  out: Doubles,
): void {
  const size = model.size;
  const scaled = Doubles.create(size);
  model.startAt(q);
  for (let t = 0; t < days; t++) {
    let total: f64 = 0;
    for (let i = 0; i < size; i++) {
      const row = model.q.from(i * size);
      scaled[i] = weights[i] / Math.sqrt(row[i]);
      for (let j = 0; j < i; j++) total += scaled[i] * row[j] * scaled[j];
    }
    out[t] = total;
    model.read(residuals, days, t);
    model.advance();
  }
  q.copyFrom(model.q, size * size);
}

/** Whether (1 - a - b)·Q̄ - g·N̄ is positive definite, which keeps every Q so. */
export function dccIsDefinite(model: Recursion): bool {
  return cholesky(model.q, model.intercept, model.size);
}
