import { kurtosis, skewness } from './moments.js';
import { regress, sumOfSquares } from './regression.js';
import { chiSquareSurvival } from './special.js';
import type { TestResult } from './types.js';
import { checkInteger, checkOptions, toVaryingSample } from './validate.js';

/** Jarque and Bera's test of normality, n/6·(S² + (K - 3)²/4), as `scipy.stats.jarque_bera`. */
export function jarqueBeraTest(x: ArrayLike<number>): TestResult {
  const excess = kurtosis(x) - 3;
  const statistic = (x.length / 6) * (skewness(x) ** 2 + excess ** 2 / 4);
  return { statistic, pValue: chiSquareSurvival(statistic, 2) };
}

/**
 * Engle's test for volatility clustering: (n - lags)·R² from regressing x² on its own `lags` (default 5),
 * as statsmodels' `het_arch`. x is taken as it is, so remove its mean first if that is not near 0.
 */
export function archLmTest(x: ArrayLike<number>, options: { lags?: number } = {}): TestResult {
  const { lags = 5 } = checkOptions(options, ['lags']);
  const squares = toVaryingSample(x, 'x', 2 * checkInteger(lags, 'lags', 1) + 2).map(
    (value) => value * value,
  );
  const explained = toVaryingSample(squares.subarray(lags), 'x squared');
  const lagged = Array.from({ length: lags }, (_, i) => squares.subarray(i, i + explained.length));
  const { contributions, residualSumOfSquares } = regress(explained, [explained.map(() => 1), ...lagged]);
  const byLags = sumOfSquares(contributions.slice(1));
  const statistic = (explained.length * byLags) / (byLags + residualSumOfSquares);
  return { statistic, pValue: chiSquareSurvival(statistic, lags) };
}
