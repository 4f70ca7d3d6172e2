import { Doubles } from './doubles';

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
    // The median of three scattered values: ordered input is no slower than any other.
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
