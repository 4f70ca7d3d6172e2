// Statistics of how one column moves from row to row.
import type { Trace } from './sample.js';

/** Fewer steps than this say nothing about a column. */
export const MIN_STEPS = 7;

/** The finite values of |f(i)| over all steps, in ascending order. */
function sizesOf({ length }: ArrayLike<number>, f: (i: number) => number): Float64Array {
  const sizes = new Float64Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    const size = Math.abs(f(i));
    if (size < Infinity) sizes[count++] = size;
  }
  return sizes.subarray(0, count).sort();
}

/** The mean of |f(i)| without the largest 5%, which may be misprints or splits. NaN if there are too few steps. */
export function usualSize(steps: ArrayLike<number>, f: (i: number) => number): number {
  const sizes = sizesOf(steps, f);
  const kept = sizes.subarray(0, Math.ceil(0.95 * sizes.length));
  return sizes.length < MIN_STEPS ? NaN : kept.reduce((total, size) => total + size, 0) / kept.length;
}

/** The share of steps with f(i) >= 0, among those where f(i) is not NaN. NaN if there are too few steps. */
export function shareOf({ length }: ArrayLike<number>, f: (i: number) => number): number {
  let [count, holds] = [0, 0];
  for (let i = 0; i < length; i++) {
    const margin = f(i);
    if (!Number.isNaN(margin)) count++;
    if (margin >= 0) holds++;
  }
  return count < MIN_STEPS ? NaN : holds / count;
}

export const moveOf = ({ now, before }: Trace): number => usualSize(now, (i) => now[i] - before[i]);

const relativeMoveOf = ({ now, before }: Trace): number =>
  usualSize(now, (i) => Math.log(now[i] / before[i]));

/**
 * Whether neighbouring rows differ nearly as much as distant rows do.
 * In a random walk, neighbours differ only 1/√d as much as rows that are d apart.
 */
export function isRough(trace: Trace): boolean {
  const now = trace.now.filter(Number.isFinite);
  const far = Math.min(25, now.length >> 1);
  return moveOf(trace) > Math.max(0.4, 1.5 / Math.sqrt(far)) * usualSize(now, (i) => now[i] - now[i - far]);
}

const isLargeAndWhole = ({ now }: Trace): boolean =>
  shareOf(now, (i) => Math.abs(now[i]) - 1000) > 0.5 && shareOf(now, (i) => -Math.abs(now[i] % 1)) > 0.95;

export const isSigned = ({ now }: Trace): boolean => shareOf(now, (i) => -now[i]) > 0.1;

/** A price of a few ticks jumps by large ratios, as a volume does, but unlike a volume it often stays unchanged. */
const isPennyPrice = ({ now, before }: Trace): boolean =>
  shareOf(now, (i) => 0.2 - now[i]) > 0.9 && shareOf(now, (i) => -Math.abs(now[i] - before[i])) > 0.25;

/** Whether a column behaves as a volume: it is not signed, and jumps about more than any price does. */
export function isVolumeLike(trace: Trace): boolean {
  if (isSigned(trace) || isPennyPrice(trace)) return false;
  const move = relativeMoveOf(trace);
  if (!isLargeAndWhole(trace)) return move > 0.15 && isRough(trace);
  // A few rows cannot show roughness, so large moves alone are enough in a short sample.
  return (trace.now.length < 30 && move > 0.2) || (move > 0.06 && isRough(trace));
}

/** Whether a column holds a row number, or the year, month, day or weekday of the date. */
export function isCalendar({ now, before }: Trace, times: Float64Array): boolean {
  if (now.some((value) => value % 1)) return false;
  const always = (f: (i: number) => number): boolean => shareOf(now, (i) => -Math.abs(f(i))) > 0.98;
  const dates = Array.from(times, (time) => new Date(time));
  return (
    always((i) => Math.abs(now[i] - before[i]) - 1) ||
    always((i) => now[i] - dates[i].getUTCFullYear()) ||
    always((i) => now[i] - dates[i].getUTCDate()) ||
    always((i) => now[i] - dates[i].getUTCMonth() - 1) ||
    always((i) => (now[i] - dates[i].getUTCDay()) % 7)
  );
}

/** Whether a column wanders in small steps, as a price, a yield or an index does. */
export function isPriceLike(trace: Trace): boolean {
  return (
    moveOf(trace) > 0 &&
    !isVolumeLike(trace) &&
    (!isRough(trace) || (relativeMoveOf(trace) < 0.06 && !isSigned(trace)))
  );
}
