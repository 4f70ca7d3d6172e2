import { checkSameLength, dot, meanOf, toVaryingSample } from '@tailrisk/core-stats/internal';

/** The indices in ascending order of value. */
export function orderOf(values: Float64Array): number[] {
  return [...values.keys()].sort((i, j) => values[i] - values[j]);
}

/** Calls `visit` with each run [start, end) of positions that are all alike. */
function forEachRun(
  length: number,
  isAlike: (a: number, b: number) => boolean,
  visit: (start: number, end: number) => void,
): void {
  for (let start = 0, end = 1; start < length; start = end++) {
    while (end < length && isAlike(start, end)) end++;
    visit(start, end);
  }
}

/** Ranks from 1; tied values share the mean of theirs. */
export function midRanks(values: Float64Array): Float64Array {
  const order = orderOf(values);
  const ranks = new Float64Array(values.length);
  forEachRun(
    order.length,
    (a, b) => values[order[a]] === values[order[b]],
    (start, end) => {
      for (let i = start; i < end; i++) ranks[order[i]] = (start + 1 + end) / 2;
    },
  );
  return ranks;
}

export function correlation(x: Float64Array, y: Float64Array): number {
  const [a, b] = [x, y].map((column) => {
    const center = meanOf(column);
    return column.map((value) => value - center);
  });
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

/** Kendall's tau as a Gaussian copula would relate it to the uniforms' correlation: a cheap starting value. */
export function roughTau(u: Float64Array, v: Float64Array): number {
  return (
    (2 / Math.PI) * Math.asin(Math.max(-1, Math.min(1, 2 * Math.sin((Math.PI / 6) * correlation(u, v)))))
  );
}

/** Sorts by merging, and counts the pairs that were out of order. */
function sortCountingSwaps(values: Float64Array, spare: Float64Array): number {
  if (values.length < 2) return 0;
  const half = values.length >> 1;
  let swaps =
    sortCountingSwaps(values.subarray(0, half), spare) + sortCountingSwaps(values.subarray(half), spare);
  spare.set(values.subarray(0, half));
  for (let left = 0, right = half, out = 0; left < half; out++) {
    const takesRight = right < values.length && values[right] < spare[left];
    if (takesRight) swaps += half - left;
    values[out] = takesRight ? values[right++] : spare[left++];
  }
  return swaps;
}

function countTiedPairs(length: number, isAlike: (a: number, b: number) => boolean): number {
  let pairs = 0;
  forEachRun(length, isAlike, (start, end) => (pairs += ((end - start) * (end - start - 1)) / 2));
  return pairs;
}

/** Kendall's tau-b, which allows for ties, as `scipy.stats.kendalltau`. Knight's algorithm, in O(n log n). */
export function kendallTau(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const [a, b] = [toVaryingSample(x, 'x'), toVaryingSample(y, 'y')];
  checkSameLength({ x: a, y: b });
  const n = a.length;
  const order = [...a.keys()].sort((i, j) => a[i] - a[j] || b[i] - b[j]);
  const ys = Float64Array.from(order, (i) => b[i]);
  const tiedX = countTiedPairs(n, (i, j) => a[order[i]] === a[order[j]]);
  const tiedBoth = countTiedPairs(n, (i, j) => a[order[i]] === a[order[j]] && ys[i] === ys[j]);
  const discordant = sortCountingSwaps(ys, new Float64Array(n));
  const tiedY = countTiedPairs(n, (i, j) => ys[i] === ys[j]);
  const pairs = (n * (n - 1)) / 2;
  return (pairs - tiedX - tiedY + tiedBoth - 2 * discordant) / Math.sqrt((pairs - tiedX) * (pairs - tiedY));
}
