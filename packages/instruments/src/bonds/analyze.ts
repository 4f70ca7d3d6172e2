import { checkAbove, checkOptions, invalidArgument, isObject, refusal } from '@tailrisk/core-stats/checks';
import { findRoot } from '@tailrisk/core-stats/internal';
import type { Curve } from '../curve.js';
import { formatDay, parseDay, YEAR } from '../dates.js';
import { type BondTerms, scheduleOf } from './schedule.js';

/** The market data for a bond. Give a `price`, a `yield` or a `curve`, or a curve with either a price or a yield. */
export interface BondQuote {
  /** The ISO date of the valuation, which is also the settlement date. */
  date: string;
  /** The clean price, per 100 of face value. */
  price?: number;
  yield?: number;
  curve?: Curve;
}

/** Amounts are per 100 of face value. */
export interface BondAnalysis {
  /** The clean price, without accrued interest. */
  price: number;
  accrued: number;
  /** Compounded as often as the bond pays, by its own day count. */
  yield: number;
  macaulayDuration: number;
  modifiedDuration: number;
  convexity: number;
  /** The constant spread over the curve that gives the bond's price, continuously compounded. Null without a curve. */
  spread: number | null;
  payments: { date: string; amount: number }[];
}

interface Flow {
  years: number;
  amount: number;
}

/** The search for a continuously compounded rate stops at this size, unless the bond is close to maturity. */
const MAX_RATE = 3;
/**
 * A price is taken to be in the wrong units if it is `DEEPEST_DISCOUNT` times less, or `HIGHEST_PREMIUM` times more,
 * than the sum of the bond's payments.
 */
const DEEPEST_DISCOUNT = 40;
const HIGHEST_PREMIUM = 6;

/** Σ amount·exp(−rate·years)·weight(years) */
const presentValue = (flows: Flow[], rate: number, weight: (years: number) => number = () => 1): number =>
  flows.reduce((total, { years, amount }) => total + amount * Math.exp(-rate * years) * weight(years), 0);

function solveRate(flows: Flow[], value: number): number {
  const excess = (rate: number): number => Math.log(presentValue(flows, rate) / value);
  const { years } = flows[flows.length - 1];
  const reach = Math.max(MAX_RATE, 1 / years);
  const farthest = excess(reach) <= 0 ? reach : Math.max(reach, Math.log(DEEPEST_DISCOUNT) / years);
  if (excess(0) > -Math.log(HIGHEST_PREMIUM) && excess(-reach) >= 0 && excess(farthest) <= 0)
    return findRoot(excess, -reach, farthest, 1e-17);
  throw refusal(
    'INVALID_PRICE',
    'price',
    'is too far from what the bond pays to have a yield.',
    'Give it per 100 of face value.',
  );
}

/**
 * A bond's price, accrued interest, yield, duration and spread.
 * @example analyzeBond({ maturity: '2033-02-15', coupon: 0.035 }, { date: '2023-04-19', price: 99.2 }).yield;
 */
export function analyzeBond(bond: BondTerms, quote: BondQuote): BondAnalysis {
  checkOptions(bond, ['maturity', 'coupon', 'frequency', 'dayCount']);
  const { date, price, yield: stated, curve } = checkOptions(quote, ['date', 'price', 'yield', 'curve']);
  if (price !== undefined && stated !== undefined)
    throw refusal('INVALID_ARGUMENT', 'yield', 'cannot be given with a price, which settles it.');
  if (curve !== undefined && (!isObject(curve) || typeof curve.discount !== 'function'))
    throw invalidArgument('curve', 'what createCurve gives', curve);
  const today = parseDay(date, 'date');
  const { frequency, accrued, payments } = scheduleOf(bond, today);
  const onCurve =
    curve &&
    payments.map(({ day, amount }) => {
      const years = (day - today) / YEAR;
      return { years, amount: amount * curve.discount(years) };
    });
  const findValue = (): number => {
    if (price !== undefined) return checkAbove(price, 'price') / 100 + accrued;
    if (stated !== undefined)
      return presentValue(payments, frequency * Math.log1p(checkAbove(stated, 'yield', -1) / frequency));
    if (onCurve) return presentValue(onCurve, 0);
    throw refusal('INVALID_ARGUMENT', 'quote', 'needs a price, a yield or a curve.');
  };
  const value = findValue();
  // By 30/360, a bond that matures on the 31st has no time left on the 30th, and so no yield.
  const rate = payments[payments.length - 1].years > 0 ? solveRate(payments, value) : 0;
  const growth = Math.exp(rate / frequency);
  const macaulayDuration = presentValue(payments, rate, (years) => years) / value;
  return {
    price: price ?? 100 * (value - accrued),
    accrued: 100 * accrued,
    yield: stated ?? frequency * Math.expm1(rate / frequency),
    macaulayDuration,
    modifiedDuration: macaulayDuration / growth,
    convexity:
      presentValue(payments, rate, (years) => years * (years + 1 / frequency)) / (value * growth ** 2),
    spread: onCurve ? ((price ?? stated) === undefined ? 0 : solveRate(onCurve, value)) : null,
    payments: payments.map(({ day, amount }) => ({ date: formatDay(day), amount: 100 * amount })),
  };
}
