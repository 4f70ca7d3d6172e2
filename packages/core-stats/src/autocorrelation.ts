import { meanOf } from './moments.js';
import { chiSquareSurvival } from './special.js';
import type { TestResult } from './types.js';
import { checkInteger, checkOptions, toVaryingSample } from './validate.js';

/** Autocorrelations at lags 0 to `lags` (default 20), with divisor n, as R's `acf`. Element k is lag k. */
export function autocorrelation(x: ArrayLike<number>, options: { lags?: number } = {}): Float64Array {
  const sample = toVaryingSample(x, 'x');
  const { lags = Math.min(20, sample.length - 1) } = checkOptions(options, ['lags']);
  checkInteger(lags, 'lags', 0, sample.length - 1);
  const center = meanOf(sample);
  const deviations = sample.map((value) => value - center);
  const covariances = new Float64Array(lags + 1).map((_, lag) => {
    let total = 0;
    for (let t = lag; t < deviations.length; t++) total += deviations[t] * deviations[t - lag];
    return total;
  });
  return covariances.map((covariance) => covariance / covariances[0]);
}

export interface LjungBoxOptions {
  /** Default 10. */
  lags?: number;
  /** ARMA coefficients that were fitted to get x; each costs a degree of freedom. Default 0. */
  fittedParameters?: number;
}

/** Ljung and Box's Q = n(n+2)·Σ ρ²(k)/(n-k), as R's `Box.test(type = "Ljung")`. */
export function ljungBoxTest(x: ArrayLike<number>, options: LjungBoxOptions = {}): TestResult {
  const { lags = 10, fittedParameters = 0 } = checkOptions(options, ['lags', 'fittedParameters']);
  const correlations = autocorrelation(x, { lags: checkInteger(lags, 'lags', 1) });
  checkInteger(fittedParameters, 'fittedParameters', 0, lags - 1);
  const n = x.length;
  let statistic = 0;
  for (let k = 1; k <= lags; k++) statistic += (n * (n + 2) * correlations[k] ** 2) / (n - k);
  return { statistic, pValue: chiSquareSurvival(statistic, lags - fittedParameters) };
}
