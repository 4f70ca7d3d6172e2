import { checkChoice } from '@tailrisk/core-stats/checks';
import type { Strike } from '../engine/black.js';

export interface OptionKind {
  type: 'call' | 'put';
  /** Default `european`. */
  style?: 'european' | 'american';
}

/** An option and its market. Rates and volatilities are fractions a year, continuously compounded. */
export interface OptionInputs<Figure = number> extends OptionKind {
  /** The price of the share, index, future or currency. */
  spot: Figure;
  strike: Figure;
  /** The time to expiry. */
  years: Figure;
  volatility: Figure;
  /** Default 0. */
  rate?: Figure;
  /** What the underlying yields: its dividend yield, a currency's own rate, or for a future `rate` again. Default 0. */
  payout?: Figure;
}

/** 1,000%. A higher volatility is taken to be a percentage that was given in place of a fraction. */
export const MAX_VOLATILITY = 10;

export const checkKind = ({ type, style = 'european' }: OptionKind): Omit<Strike, 'strike'> => ({
  sign: checkChoice(type, 'type', ['call', 'put']) === 'call' ? 1 : -1,
  isAmerican: checkChoice(style, 'style', ['european', 'american']) === 'american',
});
