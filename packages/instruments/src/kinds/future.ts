import { checkFinite } from '@tailrisk/core-stats/checks';
import { cashLeg } from '../engine/legs.js';
import { type Kind, timeLeft } from './kind.js';
import { type OnUnderlying, spotOf } from './underlying.js';

/** A future on one unit. It is worth its underlying's move since it was last settled, so only that gain is in its currency. */
export interface Future extends OnUnderlying {
  kind: 'future';
  /** The underlying's price when it was last settled. */
  settledAt: number;
  /** An ISO date, after which it gains no more. */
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
