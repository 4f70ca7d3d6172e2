import { checkOptions, toSample, toVaryingSample } from './validate.js';

export interface MomentOptions {
  /** Apply the small-sample correction of Excel, SAS and `scipy.stats` with `bias=False`. Default false. */
  biasCorrected?: boolean;
}

/** The mean of a checked sample; a second pass removes the first one's rounding error. */
export function meanOf(sample: Float64Array): number {
  let total = 0;
  for (let i = 0; i < sample.length; i++) total += sample[i];
  const rough = total / sample.length;
  let correction = 0;
  for (let i = 0; i < sample.length; i++) correction += sample[i] - rough;
  return rough + correction / sample.length;
}

/** The variance of a checked sample, with divisor n - 1. */
export function varianceOf(sample: Float64Array, center = meanOf(sample)): number {
  let total = 0;
  // A product, because V8 makes a call of `** 2`.
  for (let i = 0; i < sample.length; i++) total += (sample[i] - center) * (sample[i] - center);
  return total / (sample.length - 1);
}

/**
 * The arithmetic mean, from Neumaier's compensated sum. (d3-array's exact sum overflows its 32 partial sums, and
 * gives NaN, when the values span hundreds of orders of magnitude.)
 */
export function mean(x: ArrayLike<number>): number {
  let [total, lost] = [0, 0];
  for (const value of toSample(x, 'x')) {
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return (total + lost) / x.length;
}

/** The variance with divisor n - 1, as R's `var`; with `population`, divisor n. */
export function variance(x: ArrayLike<number>, options: { population?: boolean } = {}): number {
  const { population = false } = checkOptions(options, ['population']);
  const sample = toSample(x, 'x', 2);
  return varianceOf(sample) * (population ? (sample.length - 1) / sample.length : 1);
}

/** The square root of `variance`. */
export function standardDeviation(x: ArrayLike<number>, options: { population?: boolean } = {}): number {
  return Math.sqrt(variance(x, options));
}

function standardizedMoment(sample: Float64Array, order: 3 | 4): number {
  const center = meanOf(sample);
  const spread = standardDeviation(sample, { population: true });
  return meanOf(sample.map((value) => ((value - center) / spread) ** order));
}

/**
 * The standardised third moment m₃/m₂^1.5, as `scipy.stats.skew`.
 * @throws RiskError for a constant sample, or one of fewer than 3 values.
 */
export function skewness(x: ArrayLike<number>, options: MomentOptions = {}): number {
  const plain = standardizedMoment(toVaryingSample(x, 'x', 3), 3);
  const n = x.length;
  return checkOptions(options, ['biasCorrected']).biasCorrected
    ? (plain * Math.sqrt(n * (n - 1))) / (n - 2)
    : plain;
}

/**
 * The standardised fourth moment m₄/m₂², which is 3 for the normal law. Subtract 3 for the excess.
 * @throws RiskError for a constant sample, or one of fewer than 4 values.
 */
export function kurtosis(x: ArrayLike<number>, options: MomentOptions = {}): number {
  const plain = standardizedMoment(toVaryingSample(x, 'x', 4), 4);
  const n = x.length;
  if (!checkOptions(options, ['biasCorrected']).biasCorrected) return plain;
  return 3 + (((n + 1) * (plain - 3) + 6) * (n - 1)) / ((n - 2) * (n - 3));
}

/** √mean((x[i] - x[i-1])²) over the n - 1 differences. Unlike the variance, it depends on the order. */
export function variationalMean(x: ArrayLike<number>): number {
  const sample = toSample(x, 'x', 2);
  let total = 0;
  for (let i = 1; i < sample.length; i++) total += (sample[i] - sample[i - 1]) ** 2;
  return Math.sqrt(total / (sample.length - 1));
}
