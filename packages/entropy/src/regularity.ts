import { RiskError, type WindowOptions } from '@tailrisk/core-stats';
import { checkInteger, checkOptions, checkWithin, toSample } from '@tailrisk/core-stats/checks';
import { planWindows, varianceOf } from '@tailrisk/core-stats/internal';
import { withEntropy } from '@tailrisk/kernel/internal';

export interface RegularityOptions {
  /** The length of the runs that are compared. Default 2. */
  m?: number;
  /** The tolerance in sample standard deviations (divisor n - 1). Default 0.2. */
  r?: number;
  /** In place of `r`: the tolerance in the units of x. */
  tolerance?: number;
}

const OPTIONS = ['m', 'r', 'tolerance'] as const;

/** Widens the tolerance slightly, so that a distance of exactly r·sd stays a match despite rounding, in any units. */
const ROUNDING = 1 + 1e-13;

function resolve({ m = 2, r, tolerance }: RegularityOptions): {
  m: number;
  toleranceOf: (window: Float64Array) => number;
} {
  checkInteger(m, 'm', 1);
  if (tolerance === undefined) {
    const factor = ROUNDING * checkWithin(r ?? 0.2, 'r', 0);
    return {
      m,
      toleranceOf: (window) =>
        checkWithin(factor * Math.sqrt(varianceOf(window)), 'r times the standard deviation', 0),
    };
  }
  if (r !== undefined)
    throw new RiskError(
      'INVALID_ARGUMENT',
      'Give r (in standard deviations) or tolerance (absolute), not both.',
    );
  checkWithin(tolerance, 'tolerance', 0);
  return { m, toleranceOf: () => tolerance };
}

/**
 * `approximateEntropy` on a moving window, aligned as in `rollingWindow`.
 * `r` is relative to each window's own standard deviation.
 */
export function rollingApproximateEntropy(
  x: ArrayLike<number>,
  options: RegularityOptions & WindowOptions,
): Float64Array {
  const { m, toleranceOf } = resolve(checkOptions(options, [...OPTIONS, 'window', 'step']));
  const { window } = options;
  const { sample, step, count } = planWindows(x, options, m + 1);
  const tolerances = new Float64Array(count).map((_, i) =>
    toleranceOf(sample.subarray(i * step, i * step + window)),
  );
  return withEntropy((scope) => {
    const results = scope.copyIn(tolerances);
    scope.call.approximateEntropies(scope.copyIn(sample), window, m, count, step, results);
    return scope.copyOut(results, count);
  });
}

/**
 * Pincus's ApEn = Φ(m) - Φ(m + 1): maximum norm, distances up to and including the tolerance, self-matches
 * counted. Near 0 for a regular series, and slightly negative for a very regular one. The counting is exact.
 * @example approximateEntropy(returns, { m: 2, r: 0.2 });
 */
export function approximateEntropy(x: ArrayLike<number>, options: RegularityOptions = {}): number {
  const sample = toSample(x, 'x', resolve(checkOptions(options, OPTIONS)).m + 1);
  return rollingApproximateEntropy(sample, { ...options, window: sample.length })[0];
}

/**
 * Richman and Moorman's SampEn = -ln(A/B), where B and A count pairs of different runs that match for m and
 * for m + 1 values. Infinity if no pair matches for m + 1.
 * @throws RiskError `TOO_FEW_OBSERVATIONS` if no pair matches even for m, which leaves it undefined.
 */
export function sampleEntropy(x: ArrayLike<number>, options: RegularityOptions = {}): number {
  const { m, toleranceOf } = resolve(checkOptions(options, OPTIONS));
  const sample = toSample(x, 'x', m + 2);
  const [short, long] = withEntropy((scope) => {
    const out = scope.reserve(2);
    scope.call.countMatchingPairs(scope.copyIn(sample), sample.length, m, toleranceOf(sample), out);
    return scope.copyOut(out, 2);
  });
  if (short > 0) return Math.log(short / long);
  throw new RiskError(
    'TOO_FEW_OBSERVATIONS',
    `No two runs of ${m} values match, so sample entropy is undefined. Use a longer series, a wider tolerance or a smaller m.`,
  );
}
