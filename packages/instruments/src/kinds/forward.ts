import { checkAbove, invalidArgument, isObject } from '@tailrisk/core-stats/checks';
import type { CurveTerms } from '../curve.js';
import { type Kind, type Terms, timeLeft } from './kind.js';
import { spotOf } from './underlying.js';

/**
 * A currency forward: one unit of a currency, bought at expiry for `strike` units of `currency`.
 * An amount in a currency without a curve is not discounted.
 */
export interface Forward extends Terms {
  kind: 'forward';
  /** The currency that is bought: `{ currency: 'EUR' }`, or `{}` for the base currency. */
  underlying: Terms;
  strike: number;
  /** An ISO date. */
  expiry: string;
  curve?: CurveTerms;
  /** The curve of the currency that is bought. */
  foreignCurve?: CurveTerms;
}

export const forward: Kind<Forward> = {
  needs(terms) {
    if (!isObject(terms.underlying))
      throw invalidArgument('instrument.underlying', 'a currency', terms.underlying);
    return { spot: spotOf(terms), curves: [terms.curve, terms.foreignCurve] };
  },
  legs({ underlying, currency, strike, expiry, curve, foreignCurve }, clock) {
    const { years } = timeLeft(expiry, clock);
    return [
      {
        kind: 'payments',
        currency: underlying.currency,
        curve: foreignCurve,
        payments: [{ years, amount: 1 }],
      },
      { kind: 'payments', currency, curve, payments: [{ years, amount: -checkAbove(strike, 'strike') }] },
    ];
  },
};
