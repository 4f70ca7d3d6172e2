import { checkFinite, refusal } from '@tailrisk/core-stats/checks';
import { type BondTerms, scheduleOf } from '../bonds/schedule.js';
import type { CurveTerms } from '../curve.js';
import { YEAR } from '../dates.js';
import type { Kind, Terms } from './kind.js';

/**
 * A bond with a face value of 1, valued with its accrued interest. Payments are discounted on the curve plus spreads.
 */
export interface Bond extends Terms, BondTerms {
  kind: 'bond';
  curve: CurveTerms;
  /** A constant spread over the curve, continuously compounded. Default 0. */
  spread?: number;
  /** The NAME of a factor `spread:NAME`, whose level is added to the constant spread. */
  follows?: string;
}

const spreadOf = ({ follows }: Bond): string | undefined => (follows ? `spread:${follows}` : undefined);

export const bond: Kind<Bond> = {
  needs(terms) {
    if (!(terms.curve as CurveTerms | undefined))
      throw refusal('INVALID_ARGUMENT', 'curve', 'is needed for a bond.');
    return { curves: [terms.curve], others: [spreadOf(terms) ?? []].flat() };
  },
  legs(terms, { today, passed }) {
    const spread = checkFinite(terms.spread ?? 0, 'spread');
    const payments = scheduleOf(terms, today()).payments.map(({ day, amount }) => {
      const years = Math.max(0, day - today() - passed) / YEAR;
      return { years, amount: amount * Math.exp(-spread * years) };
    });
    return [
      { kind: 'payments', currency: terms.currency, curve: terms.curve, spread: spreadOf(terms), payments },
    ];
  },
};
