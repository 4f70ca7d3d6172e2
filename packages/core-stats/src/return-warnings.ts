import { autocorrelation } from './autocorrelation.js';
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
  let zeros = 0;
  for (let t = 0; t < sample.length; t++) if (sample[t] === 0) zeros++;
  if (zeros > 0.15 * sample.length) {
    warnings.push(
      `${Math.round((100 * zeros) / sample.length)}% of the returns are exactly zero (thin trading or stale prices). ` +
        'A continuous law fits such zeros badly, so estimates and standard errors are unreliable.',
    );
  }
  return warnings;
}
