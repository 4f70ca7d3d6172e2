import { checkFinite } from '@tailrisk/core-stats/checks';
import { cashLeg } from '../engine/legs.js';
import { type Kind, timeLeft } from './kind.js';
import { type OnUnderlying, spotOf } from './underlying.js';

/**
 * A future on one unit of an underlying.
 * Its value is the underlying's move since the last settlement, so only that gain is exposed to the exchange rate.
 */
export interface Future extends OnUnderlying {
  kind: 'future';
  /** The underlying's price when the future was last settled. */
  settledAt: number;
  /** An ISO date. After it, the future no longer moves with the underlying. */
  expiry?: string;
}

export const future: Kind<Future> = {
  needs: (terms) => ({ spot: spotOf(terms) }),
  legs(terms, clock) {
    const { currency, settledAt, expiry } = terms;
    const fixedOn = expiry === undefined ? undefined : timeLeft(expiry, clock).fixedOn;
    return [
      { kind: 'price', currency, spot: { ...spotOf(terms), fixedOn }, amount: 1 },
      cashLeg(currency, -checkFinite(settledAt, 'settledAt')),
    ];
  },
};
