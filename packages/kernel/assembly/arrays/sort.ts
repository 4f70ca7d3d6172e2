import { Doubles } from './doubles';
import { Ints } from './ints';

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** One digit of a key whose unsigned order is the doubles' order. */
function digitOf(value: f64, shift: i32): i32 {
  const bits = reinterpret<i64>(value);
  return i32(u64(bits ^ ((bits >> 63) | i64.MIN_VALUE)) >> shift) & (DIGITS - 1);
}

function distribute(values: Doubles, from: Ints, to: Ints, n: i32, shift: i32, starts: Ints): void {
  starts.clear(DIGITS + 1);
  for (let i = 0; i < n; i++) starts[digitOf(values[i], shift) + 1]++;
  for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < n; i++) {
    const digit = digitOf(values[from[i]], shift);
    to[starts[digit]] = from[i];
    starts[digit]++;
  }
}

/** Finishes a nearly sorted order by insertion sort. Gives up and returns false after more than n moves. */
function touchUp(values: Doubles, order: Ints, n: i32): bool {
  for (let i = 1, moves = 0; i < n; i++) {
    const index = order[i];
    let place = i;
    for (; place > 0 && values[order[place - 1]] > values[index]; place--) order[place] = order[place - 1];
    order[place] = index;
    moves += i - place;
    if (moves > n) return false;
  }
  return true;
}

/**
 * The indices of the values in ascending order, by radix sort.
 * Sorting on the three leading digits, followed by `touchUp`, is nearly always enough.
 */
export function sortedOrder(values: Doubles, n: i32): Ints {
  const order = Ints.create(n);
  const spare = Ints.create(n);
  const starts = Ints.create(DIGITS + 1);
  for (let i = 0; i < n; i++) spare[i] = i;
  distribute(values, spare, order, n, 64 - 3 * DIGIT_BITS, starts);
  distribute(values, order, spare, n, 64 - 2 * DIGIT_BITS, starts);
  distribute(values, spare, order, n, 64 - DIGIT_BITS, starts);
  if (touchUp(values, order, n)) return order;
  for (let shift = 0; shift < 64; shift += 2 * DIGIT_BITS) {
    distribute(values, order, spare, n, shift, starts);
    distribute(values, spare, order, n, shift + DIGIT_BITS, starts);
  }
  return order;
}

/** Writes the values in ascending order to `sorted`, and the negated values in ascending order to `negated`. */
export function sortBothWays(values: Doubles, n: i32, sorted: Doubles, negated: Doubles): void {
  const order = sortedOrder(values, n);
  for (let i = 0; i < n; i++) {
    sorted[i] = values[order[i]];
    negated[n - 1 - i] = -sorted[i];
  }
}

/** How many of n ascending values are below x. */
export function countBelow(sorted: Doubles, n: i32, x: f64): i32 {
  let low = 0;
  while (n > 0) {
    const half = n >> 1;
    const isBelow = sorted[low + half] < x;
    low = select(low + n - half, low, isBelow);
    n = half;
  }
  return low;
}
