import { Doubles } from './doubles';
import { affine } from './vector';

/** The number of values that are sampled to estimate where a tail begins. */
const SAMPLE = 48;

/** Moves values above the pivot (or equal to it too) to the front, without a branch; returns where they end. */
function moveToFront(x: Doubles, start: i32, end: i32, pivot: f64, orEqual: bool): i32 {
  let boundary = start;
  for (let i = start; i < end; i++) {
    const value = x[i];
    x[i] = x[boundary];
    x[boundary] = value;
    boundary += orEqual ? i32(value >= pivot) : i32(value > pivot);
  }
  return boundary;
}

/** Quickselect: reorders x so that x[k] is the (k+1)-th largest, with the k larger values before it. */
export function selectLargest(x: Doubles, n: i32, k: i32): f64 {
  let start = 0;
  let end = n;
  let scramble: u32 = 1;
  while (end - start > 1) {
    // The pivot is the median of three scattered values, so ordered input is no slower than any other.
    scramble = scramble * 1664525 + 1013904223;
    const width = u32(end - start);
    const a = x[start + i32(scramble % width)];
    const b = x[start + i32((scramble >> 7) % width)];
    const c = x[start + i32(width >> 1)];
    const pivot = max(min(a, b), min(max(a, b), c));
    const above = moveToFront(x, start, end, pivot, false);
    if (k < above) end = above;
    else if (above > start) start = above;
    else {
      start = moveToFront(x, start, end, pivot, true);
      if (k < start || start == above) break;
    }
  }
  return x[k];
}

/**
 * Like `selectLargest` on sign·x, but the values after x[k] are not preserved.
 * When k is small beside n, a first pass discards most of the values.
 */
export function keepLargest(x: Doubles, n: i32, k: i32, sign: f64): f64 {
  if (n > 4 * SAMPLE && n > 4 * k) {
    const kept = Doubles.create(n);
    for (let i = 0, step = n / SAMPLE; i < SAMPLE; i++) kept[i] = sign * x[i * step];
    const expected = (f64(SAMPLE) * k) / n;
    const bar = selectLargest(kept, SAMPLE, i32(expected + 1.5 * Math.sqrt(expected) + 1));
    let count = 0;
    for (let i = 0; i < n; i++) {
      const value = sign * x[i];
      kept[count] = value;
      count += i32(value >= bar);
    }
    if (count > k) {
      selectLargest(kept, count, k);
      x.copyFrom(kept, k + 1);
      return x[k];
    }
  }
  affine(x, sign, x, 0, n);
  return selectLargest(x, n, k);
}
