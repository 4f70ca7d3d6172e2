import { autocorrelation } from './autocorrelation.js';
import { findDegeneracies } from './degeneracy.js';
import { isConstant } from './validate.js';

/** Prices are positive and stay near yesterday's value; returns do neither. */
export function looksLikePrices(sample: Float64Array): boolean {
  if (sample.length < 20 || sample.some((value) => value <= 0) || isConstant(sample)) return false;
  return autocorrelation(sample, { lags: 1 })[1] > 0.7;
}

/** What about a sample of returns should make its user doubt a fitted model. */
export function warnAboutReturns(sample: Float64Array): string[] {
  const warnings = [];
  if (looksLikePrices(sample)) {
    warnings.push(
      'The values look like prices, not returns: all are positive and each is close to the last.',
    );
  }
  return [...warnings, ...findDegeneracies(sample).map(({ warning }) => warning)];
}
