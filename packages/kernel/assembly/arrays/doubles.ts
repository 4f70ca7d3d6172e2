import { checkAccess, checkWritten } from '../bounds';
import { allocate } from '../memory';

/** Elementwise loops work on pairs, so they may touch this many values past an array's end. */
const SLACK = 4;

/** A bare pointer to doubles: no length, and no bounds checks in the shipped build. */
@unmanaged
export class Doubles {
  [key: number]: f64;

  static create(length: i32): Doubles {
    return changetype<Doubles>(allocate(8 * (f64(length) + SLACK)));
  }

  /** An array whose indices run from -lags, for pre-sample values. */
  static withHistory(length: i32, lags: i32): Doubles {
    return Doubles.create(length + lags).from(lags);
  }

  static zeros(length: i32): Doubles {
    const values = Doubles.create(length);
    memory.fill(changetype<usize>(values), 0, usize(length) << 3);
    return values;
  }

  /** Room for `count` rows, each with its own slack; row i starts at `from(i * rowStride(length))`. */
  static rows(count: i32, length: i32): Doubles {
    return changetype<Doubles>(allocate(8 * f64(count) * f64(rowStride(length))));
  }

  @inline
  @operator('[]')
  get(index: i32): f64 {
    if (CHECK_BOUNDS) this.check(index, 1);
    if (CHECK_BOUNDS) checkWritten(changetype<usize>(this.from(index)));
    return load<f64>(changetype<usize>(this) + (usize(index) << 3));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: f64): void {
    if (CHECK_BOUNDS) this.check(index, 1);
    store<f64>(changetype<usize>(this) + (usize(index) << 3), value);
  }

  @inline
  pair(index: i32): v128 {
    if (CHECK_BOUNDS) this.check(index, 2);
    return v128.load(changetype<usize>(this) + (usize(index) << 3));
  }

  @inline
  setPair(index: i32, value: v128): void {
    if (CHECK_BOUNDS) this.check(index, 2);
    v128.store(changetype<usize>(this) + (usize(index) << 3), value);
  }

  /** The values at two places, as a pair. */
  @inline
  gather(one: i32, other: i32): v128 {
    return f64x2(this[one], this[other]);
  }

  /** The same memory, starting at `index`. */
  @inline
  from(index: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + (usize(index) << 3));
  }

  @inline
  copyFrom(source: Doubles, length: i32): void {
    if (CHECK_BOUNDS) source.check(0, length);
    memory.copy(changetype<usize>(this), changetype<usize>(source), usize(length) << 3);
  }

  private check(index: i32, length: i32): void {
    checkAccess(changetype<usize>(this.from(index)), usize(length) << 3);
  }
}

export function rowStride(length: i32): i32 {
  return (length + SLACK) & ~1;
}
