import { quantileOfSorted } from './quantile.js';
import { toSample } from './validate.js';

interface Split {
  /** Pairs whose ratio is at most the limit. */
  count: number;
  /** The ratios on either side of the limit. */
  below: number;
  above: number;
}

/** One walk along the border in the table of ratios `ups[i]/downs[j]`, whose rows and columns are sorted. */
function splitRatios(ups: Float64Array, downs: Float64Array, limit: number): Split {
  let [count, below, above] = [0, 0, Infinity];
  for (let i = 0, j = 0; i < ups.length && j < downs.length;) {
    const ratio = ups[i] / downs[j];
    if (ratio <= limit) {
      if (ratio > below) below = ratio;
      count += downs.length - j;
      i++;
    } else {
      if (ratio < above) above = ratio;
      j++;
    }
  }
  return { count, below, above };
}

/** The ratios at `rank` and `rank + 1` (from 0). Each walk halves the range of exponents, then of digits, that holds them. */
function selectRatios(ups: Float64Array, downs: Float64Array, rank: number): [number, number] {
  let low = Math.max(ups[0] / downs[downs.length - 1], Number.MIN_VALUE);
  let high = Math.min(ups[ups.length - 1] / downs[0], Number.MAX_VALUE);
  while (low < high) {
    const middle = Math.max(low, Math.sqrt(low) * Math.sqrt(high));
    const { count, below, above } = splitRatios(ups, downs, middle < high ? middle : low);
    if (count === rank + 1) return [below, above];
    if (count > rank) high = below;
    else low = above;
  }
  const { count, above } = splitRatios(ups, downs, low);
  return [low, count > rank + 1 ? low : above];
}

/**
 * Brys, Hubert and Struyf's robust skewness: the median of ((xj - m) - (m - xi))/(xj - xi) over xi <= m <= xj,
 * with their rule for ties at the median m. A true median, as in statsmodels. Time O(n log n), memory O(n).
 * @example medcouple([1, 2, 2, 2, 3, 4]); // 1/6
 */
export function medcouple(x: ArrayLike<number>): number {
  const sorted = toSample(x, 'x').toSorted();
  const median = quantileOfSorted(sorted, 0.5);
  const ups = sorted.filter((value) => value > median).map((value) => value - median);
  const downs = sorted
    .filter((value) => value < median)
    .map((value) => median - value)
    .reverse();
  const ties = sorted.length - ups.length - downs.length;

  // In order: the pairs worth -1, untied pairs below 0, a zero for each tie, the other untied pairs, those worth 1.
  const minusOnes = ties * downs.length + (ties * (ties - 1)) / 2;
  const untied = ups.length * downs.length;
  const negatives = ties > 0 ? splitRatios(ups, downs, 1).count : untied;
  const known = new Map<number, number>();
  const valueAt = (rank: number): number => {
    if (rank < 0) return -1;
    if (rank >= negatives && rank < negatives + ties) return 0;
    const index = rank < negatives ? rank : rank - ties;
    if (index >= untied) return 1;
    if (!known.has(index)) selectRatios(ups, downs, index).forEach((ratio, i) => known.set(index + i, ratio));
    return 1 - 2 / (1 + (known.get(index) ?? NaN));
  };
  const middle = ((ups.length + ties) * (downs.length + ties) - 1) / 2 - minusOnes;
  return (valueAt(Math.floor(middle)) + valueAt(Math.ceil(middle))) / 2;
}
