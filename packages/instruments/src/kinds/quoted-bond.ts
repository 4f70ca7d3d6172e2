import { checkWithin } from '@tailrisk/core-stats/checks';
import { YEAR } from '../dates.js';
import { cashLeg } from '../engine/legs.js';
import type { Kind, Terms } from './kind.js';

/** A bond with a face value of 1 that is valued from its own clean prices per 100, and not on a curve. */
export interface QuotedBond extends Terms {
  kind: 'quoted-bond';
  /** The name of its price series. */
  underlying: string;
  /** The accrued interest and a year's interest, as fractions of the face value. Default 0. */
  accrued?: number;
  coupon?: number;
}

export const quotedBond: Kind<QuotedBond> = {
  needs: ({ underlying }) => ({ others: [`price:${underlying}`] }),
  legs: ({ underlying, currency, accrued = 0, coupon = 0 }, { passed }) => [
    { kind: 'price', currency, spot: { factor: `price:${underlying}` }, amount: 0.01 },
    cashLeg(
      currency,
      checkWithin(accrued, 'accrued', 0, 1) + (checkWithin(coupon, 'coupon', 0, 1) * passed) / YEAR,
    ),
  ],
};
