import { checkAbove, checkWithin } from '@tailrisk/core-stats/checks';
import type { CurveTerms } from '../curve.js';
import { YEAR } from '../dates.js';
import { type OptionKind, checkKind, MAX_VOLATILITY } from '../options/terms.js';
import { type Kind, timeLeft } from './kind.js';
import { type OnUnderlying, spotOf } from './underlying.js';

/** An option on one unit, settled in cash at its expiry. Without a curve it is not discounted. */
export interface Option extends OnUnderlying, OptionKind {
  kind: 'option';
  strike: number;
  /** An ISO date. */
  expiry: string;
  /** Today's implied volatility, as a fraction. */
  volatility: number;
  /**
   * The NAME of two factors that move the option's volatility. `vol:NAME` is the one-month implied volatility as a
   * multiple of today's, and scales it. `points:NAME` is then added.
   */
  follows?: string;
  curve?: CurveTerms;
  /**
   * What the underlying yields: a dividend yield, the curve of a currency, or for a future the option's own curve.
   * Default 0.
   */
  payout?: number | CurveTerms;
}

const MONTH = 30 / YEAR;
/**
 * Beyond a month, implied volatility moves less, in proportion to the time to expiry to the power -DAMPING.
 * Comparing the VIX3M with the VIX suggests 0.46 from daily moves, and 0.16 from levels.
 */
const DAMPING = 0.35;

/**
 * When the one-month volatility is multiplied by x, that of an option with `years` to expiry is
 * multiplied by x to this power.
 */
export const volatilityPower = (years: number): number => Math.min(1, (MONTH / years) ** DAMPING);

export const option: Kind<Option> = {
  needs: (terms) => ({
    spot: spotOf(terms),
    curves: [terms.curve, typeof terms.payout === 'object' ? terms.payout : undefined],
    others: terms.follows === undefined ? [] : [`vol:${terms.follows}`],
  }),
  legs(terms, clock) {
    const { currency, expiry, curve, payout = 0, follows } = terms;
    const { years, fixedOn } = timeLeft(expiry, clock);
    const power = volatilityPower(timeLeft(expiry, { ...clock, passed: 0 }).years);
    const own = {
      ...checkKind(terms),
      strike: checkAbove(terms.strike, 'strike'),
      volatility: checkWithin(terms.volatility, 'volatility', 0, MAX_VOLATILITY),
      amount: 1,
    };
    return [
      {
        kind: 'options',
        currency,
        spot: { ...spotOf(terms), fixedOn },
        years,
        curve,
        payout: typeof payout === 'object' ? payout : checkWithin(payout, 'payout', -1, 1),
        follows:
          follows === undefined ? undefined : { ratio: `vol:${follows}`, power, points: `points:${follows}` },
        options: [own],
      },
    ];
  },
};
