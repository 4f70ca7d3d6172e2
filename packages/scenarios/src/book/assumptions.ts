// Warnings about terms that a book's lines leave out, and what is assumed instead.
// Each warning is given once, and lists all the positions that it concerns.
import type { Notice } from '@tailrisk/core-stats';
import { listSome, notice, quote } from '@tailrisk/core-stats/checks';
import { groups } from 'd3-array';

const SENTENCES = {
  multiplier: [
    'ASSUMED_TERMS',
    'No multiplier is given, so a contract counts as one unit of its underlying: %.',
  ],
  frequency: [
    'ASSUMED_TERMS',
    'No frequency is given, so coupons are half-yearly in USD, GBP, JPY, CAD, AUD and NZD, and else yearly: %.',
  ],
  percent: [
    'DOUBTFUL_UNITS',
    'A coupon or a dividend yield under 0.1 is taken in percent, not as a fraction: %.',
  ],
  pair: [
    'ASSUMED_TERMS',
    "A line that names a pair buys that amount of its first currency for the second at today's rate, and is worth 0: %.",
  ],
  'on future': [
    'ASSUMED_TERMS',
    'An option whose underlying has the name of a future in the book is on that future. For an option on the index, give the future another name: %.',
  ],
  strike: [
    'DOUBTFUL_UNITS',
    "A strike is over 20 times its underlying's price, or under a twentieth of it, so it may be in other units: %.",
  ],
  curve: [
    'NO_CURVE',
    'A currency has no curve, so its rate is taken as 0, and nothing in it is discounted: %.',
  ],
  'own prices': [
    'NO_CURVE',
    'A bond without a curve moves with its own prices, so it has no DV01, and no shock to rates reaches it: %.',
  ],
  'no terms': [
    'NO_CURVE',
    'A bond without a maturity is a face value at its own prices per 100, with no accrued interest and no DV01. If it is a fund, give it the type stock: %.',
  ],
  credit: [
    'NO_SPREAD',
    'A bond is priced over 50 bp away from its curve and names no series of its spread, so its credit risk is not counted: %.',
  ],
  volatility: [
    'ESTIMATED_VOLATILITY',
    "There is no history of implied volatility, so its moves are estimated from the underlying's, in the record too: %.",
  ],
} as const;

export type Assumption = keyof typeof SENTENCES;

export const describeAssumptions = (all: { what: Assumption; name: string }[]): Notice[] =>
  groups(all, ({ what }) => what).map(([what, own]) => {
    const [[code, sentence], names] = [SENTENCES[what], [...new Set(own.map(({ name }) => name))]];
    return notice(
      code,
      sentence.replace('%', () => listSome(names.map(quote))),
      names,
    );
  });
