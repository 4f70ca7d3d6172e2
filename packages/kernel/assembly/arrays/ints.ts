import { checkAccess } from '../bounds';
import { allocate } from '../memory';

/** A bare pointer to 32-bit integers: no length, and no bounds checks in the shipped build. */
@unmanaged
export class Ints {
  [key: number]: i32;

  static create(length: i32): Ints {
    return changetype<Ints>(allocate(4 * f64(length)));
  }

  @inline
  @operator('[]')
  get(index: i32): i32 {
    if (CHECK_BOUNDS) checkAccess(changetype<usize>(this) + (usize(index) << 2), 4);
    return load<i32>(changetype<usize>(this) + (usize(index) << 2));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: i32): void {
    if (CHECK_BOUNDS) checkAccess(changetype<usize>(this) + (usize(index) << 2), 4);
    store<i32>(changetype<usize>(this) + (usize(index) << 2), value);
  }

  clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, usize(length) << 2);
  }
}
