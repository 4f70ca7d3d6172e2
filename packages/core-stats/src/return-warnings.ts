import { autocorrelation } from './autocorrelation.js';
import { findDegeneracies } from './degeneracy.js';
import { notice, type Notice, noticesIf } from './notices.js';
import type { FitStatus } from './types.js';
import { isConstant } from './validate.js';

/** Prices are positive and stay near yesterday's value; returns do neither. */
export function looksLikePrices(sample: Float64Array): boolean {
  if (sample.length < 20 || sample.some((value) => value <= 0) || isConstant(sample)) return false;
  return autocorrelation(sample, { lags: 1 })[1] > 0.7;
}

/** Warnings about features of a sample of returns that make any fitted model doubtful. */
export function warnAboutReturns(sample: Float64Array): Notice[] {
  const found = findDegeneracies(sample).map(({ code, message }) => notice(code, message));
  const doubt = 'The values look like prices, not returns: all are positive and each is close to the last.';
  return looksLikePrices(sample) ? [notice('DOUBTFUL_KIND', doubt), ...found] : found;
}

/** Warnings about how the search for a maximum ended. `pinned` names the parameters on a bound. */
export function warnAboutMaximum(
  fit: { status: FitStatus; standardErrors?: object | null },
  pinned: string[] = [],
): Notice[] {
  const which = pinned.length > 0 ? ` (${pinned.join(', ')})` : '';
  return noticesIf(
    [fit.status === 'failed', 'FIT_FAILED', 'No maximum was found: do not use these parameters.'],
    [
      fit.status === 'boundary',
      'ON_BOUND',
      `The maximum is on a bound${which}; standard errors treat the bound as fixed.`,
    ],
    [
      fit.standardErrors === null,
      'NO_STANDARD_ERRORS',
      'Standard errors are unavailable: the likelihood is flat or has a corner at its maximum.',
    ],
  );
}
