import { RiskError } from '@tailrisk/kernel';
import { meanOf, varianceOf } from './moments.js';
import { median, quantileOfSorted } from './quantile.js';
import { checkBetween, checkOptions, toSample, toVaryingSample } from './validate.js';

/** The most frequent value; of several, the one nearest the median. Null if no value repeats. */
export function mode(x: ArrayLike<number>): number | null {
  const sorted = toSample(x, 'x').toSorted();
  const middle = quantileOfSorted(sorted, 0.5);
  let [best, bestCount] = [NaN, 1];
  for (let i = 1, run = 1; i < sorted.length; i++) {
    run = sorted[i] === sorted[i - 1] ? run + 1 : 1;
    const isNearer = Math.abs(sorted[i] - middle) < Math.abs(best - middle);
    if (run > bestCount || (run === bestCount && isNearer)) [best, bestCount] = [sorted[i] + 0, run];
  }
  return bestCount > 1 ? best : null;
}

/** Pearson's first coefficient, (mean - mode)/sd. Null if no value repeats, as then there is no mode. */
export function pearsonModeSkewness(x: ArrayLike<number>): number | null {
  const sample = toVaryingSample(x, 'x');
  const peak = mode(sample);
  return peak === null ? null : (meanOf(sample) - peak) / Math.sqrt(varianceOf(sample));
}

/** Pearson's second coefficient, 3·(mean - median)/sd. */
export function pearsonMedianSkewness(x: ArrayLike<number>): number {
  const sample = toVaryingSample(x, 'x');
  return (3 * (meanOf(sample) - median(sample))) / Math.sqrt(varianceOf(sample));
}

/**
 * Hinkley's (Q(1-p) - 2·Q(½) + Q(p))/(Q(1-p) - Q(p)), with the quantiles of `quantile`. The default p is 0.05.
 * @throws RiskError `CONSTANT_SERIES` if the two outer quantiles are equal.
 */
export function hinkleySkewness(x: ArrayLike<number>, options: { probability?: number } = {}): number {
  const p = checkBetween(checkOptions(options, ['probability']).probability ?? 0.05, 'probability', 0, 0.5);
  const sorted = toSample(x, 'x').toSorted();
  const [low, middle, high] = [p, 0.5, 1 - p].map((each) => quantileOfSorted(sorted, each));
  if (high > low) return (high - middle - (middle - low)) / (high - low);
  throw new RiskError(
    'CONSTANT_SERIES',
    `x is constant between its ${p} and ${1 - p} quantiles, so this skewness is undefined.`,
  );
}

/** Bowley's quartile skewness: Hinkley's at p = 0.25. */
export function bowleySkewness(x: ArrayLike<number>): number {
  return hinkleySkewness(x, { probability: 0.25 });
}
