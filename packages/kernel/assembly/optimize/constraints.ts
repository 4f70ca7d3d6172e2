import { Doubles } from '../arrays/doubles';
import { inner } from '../arrays/matrix';

/** A point this close to a limit is on it. */
const CONTACT: f64 = 1e-12;
/** A point this far past a limit is put back. */
const LEAK: f64 = 1e-10;

/** Linear constraints `normal·x >= limit` (or `=`) on a parameter vector. */
export class Constraints {
  count: i32 = 0;
  readonly capacity: i32;
  readonly limits: Doubles;
  private readonly normals: Doubles;
  private readonly equalities: Doubles;
  private readonly lower: Doubles;
  private readonly upper: Doubles;

  constructor(readonly size: i32) {
    const capacity = 2 * size + 4;
    this.capacity = capacity;
    this.limits = Doubles.create(capacity);
    this.normals = Doubles.zeros(capacity * size);
    this.equalities = Doubles.zeros(capacity);
    this.lower = Doubles.create(size);
    this.upper = Doubles.create(size);
    for (let i = 0; i < size; i++) {
      this.lower[i] = -Infinity;
      this.upper[i] = Infinity;
    }
  }

  /** Adds a constraint and returns its normal, all zeros, for the caller to fill in. */
  atLeast(limit: f64): Doubles {
    this.limits[this.count] = limit;
    return this.normal(this.count++);
  }

  exactly(limit: f64): Doubles {
    this.equalities[this.count] = 1;
    return this.atLeast(limit);
  }

  /** Keeps one parameter between two limits, which may be infinite or equal. */
  bound(index: i32, lower: f64, upper: f64): void {
    this.lower[index] = lower;
    this.upper[index] = upper;
    if (lower == upper) this.exactly(lower).set(index, 1);
    else {
      if (lower > -Infinity) this.atLeast(lower).set(index, 1);
      if (upper < Infinity) this.atLeast(-upper).set(index, -1);
    }
  }

  normal(row: i32): Doubles {
    return this.normals.from(row * this.size);
  }

  isEquality(row: i32): bool {
    return this.equalities[row] != 0;
  }

  slack(row: i32, x: Doubles): f64 {
    return inner(this.normal(row), x, this.size) - this.limits[row];
  }

  isActive(row: i32, x: Doubles): bool {
    return this.isEquality(row) || this.slack(row, x) <= CONTACT;
  }

  /** Whether x touches an inequality. */
  isOnBoundary(x: Doubles): bool {
    for (let row = 0; row < this.count; row++)
      if (!this.isEquality(row) && this.isActive(row, x)) return true;
    return false;
  }

  /** The largest multiple of `step` that keeps x feasible. */
  reach(x: Doubles, step: Doubles): f64 {
    let result: f64 = Infinity;
    for (let row = 0; row < this.count; row++) {
      const rate = inner(this.normal(row), step, this.size);
      if (rate < -CONTACT && !this.isEquality(row)) result = min(result, max(0, this.slack(row, x)) / -rate);
    }
    return result;
  }

  /** Puts a parameter that is past its bound, or within rounding of it, exactly on it. */
  snap(x: Doubles): void {
    for (let i = 0; i < this.size; i++) {
      if (x[i] < this.lower[i] + CONTACT) x[i] = this.lower[i];
      else if (x[i] > this.upper[i] - CONTACT) x[i] = this.upper[i];
    }
  }

  /** `snap`, and back inside the other constraints: under a nearly singular Hessian, rounding carries a step through. */
  confine(x: Doubles): void {
    this.snap(x);
    for (let row = 0; row < this.count; row++) {
      for (let round = 0; round < this.size && this.slack(row, x) < -LEAK; round++) this.project(row, x);
    }
  }

  /** Moves x along the row's normal, in the parameters whose bounds leave room. */
  private project(row: i32, x: Doubles): void {
    const normal = this.normal(row);
    const slack = this.slack(row, x);
    let length: f64 = 0;
    for (let i = 0; i < this.size; i++) if (this.hasRoom(i, x, normal[i])) length += normal[i] * normal[i];
    for (let i = 0; i < this.size; i++)
      if (this.hasRoom(i, x, normal[i])) x[i] -= (slack * normal[i]) / length;
    this.snap(x);
  }

  private hasRoom(index: i32, x: Doubles, way: f64): bool {
    return way > 0 ? x[index] < this.upper[index] : way < 0 && x[index] > this.lower[index];
  }
}
