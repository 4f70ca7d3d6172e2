import { checkWithin, toSample } from './validate.js';

/** Linear interpolation between the order statistics of an ascending sample. */
export function quantileOfSorted(sorted: Float64Array, p: number): number {
  const position = p * (sorted.length - 1);
  const below = Math.floor(position);
  if (below === position) return sorted[below];
  return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

/**
 * The quantile by linear interpolation: Hyndman and Fan's type 7, the default of R, NumPy and Excel.
 * VaR does not interpolate; see `valueAtRisk`.
 */
export function quantile(x: ArrayLike<number>, p: number): number {
  return quantileOfSorted(toSample(x, 'x').toSorted(), checkWithin(p, 'p', 0, 1));
}

export function median(x: ArrayLike<number>): number {
  return quantile(x, 0.5);
}
