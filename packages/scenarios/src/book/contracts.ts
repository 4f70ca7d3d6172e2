// Turns a book's line for a future, a forward, a bond or an option into an instrument at today's market.
import { RiskError } from '@tailrisk/core-stats';
import { bySetting, checkAbove, checkWithin, refusal } from '@tailrisk/core-stats/checks';
import { analyzeBond, impliedVolatility, type Instrument } from '@tailrisk/instruments';
import { levelAt } from '@tailrisk/market/internal';
import { DAY, parseDate } from '@tailrisk/series/internal';
import type { Assumption } from './assumptions.js';
import type { Lot } from './lots.js';
import type { Quotes } from './quotes.js';
import type { ValuedPosition } from './types.js';

export interface Contract {
  instrument: Instrument;
  /** The number of the instrument's units in one unit of the line's quantity, such as one contract. */
  units: number;
  /** The number of the instrument's units that the line's price is for. Default 1. */
  unitsPriced?: number;
  details: Pick<ValuedPosition, 'price' | 'volatility' | 'accrued' | 'yield' | 'spread'>;
}

export interface Setting {
  quotes: Quotes;
  base: string | null;
  /** The line's currency; empty if the book names none. */
  code: string;
  /** Notes an assumption that was made for the line, so that a warning can list it. */
  assume: (what: Assumption) => void;
}

/** Bonds in these currencies usually pay twice a year, and in others once. */
const HALF_YEARLY = ['', 'USD', 'GBP', 'JPY', 'CAD', 'AUD', 'NZD'];
/** A bond whose spread over the curve is wider than this has enough credit risk for a warning. */
const WIDE_SPREAD = 0.005;
/** The lowest volatility that is accepted, in percent. A lower one is more likely a fraction. */
const LEAST_VOLATILITY = 1;
const SMALL_RATE = 0.1;
const FARTHEST_STRIKE = 20;
/** The largest |ln(future's price / spot)| that counts as a basis. A price further from the spot is in other units. */
const WIDEST_BASIS = 0.5;

const lacks = (field: string): never => {
  throw refusal('INVALID_ARGUMENT', field, 'is missing.', 'Give it in a column of that name.');
};

const foreign = (code: string, { base }: Setting): string | undefined =>
  code === base || code === '' ? undefined : code;

function yearsTo(expiry: string, { date }: Quotes): number {
  const days = (parseDate(expiry, 'expiry') - parseDate(date, 'date')) / DAY;
  if (days > 0) return days / 365;
  throw refusal(
    'INVALID_DATE',
    'expiry',
    `is ${expiry}, so it has expired: the book is valued at the close of ${date}.`,
  );
}

/** Converts a percentage to a fraction, and warns if it is so small that it may be a fraction already. */
function toRate(percent: number | undefined, field: string, least: number, { assume }: Setting): number {
  const rate = checkWithin(percent ?? 0, field, least, 100);
  if (rate > 0 && rate < SMALL_RATE) assume('percent');
  return rate / 100;
}

function findUnderlying({ pair, series }: Lot, setting: Setting) {
  const { levels, prices } = setting.quotes;
  const currency = foreign(setting.code, setting);
  if (pair) {
    const [first, second] = pair.map((code) => (foreign(code, setting) ? levels[`fx:${code}`] : 1));
    return { terms: { underlying: { currency: foreign(pair[0], setting) }, currency }, spot: first / second };
  }
  const price = series?.input === 'prices' ? prices.get(series) : undefined;
  if (!price) throw new RiskError('WRONG_INPUT_KIND', 'Its series holds returns, and this needs prices.');
  return { terms: { underlying: price.name, currency }, spot: levels[price.id] };
}

/**
 * The contract size, by default 1. A missing size gives a warning, except for a currency pair that is not traded as a
 * future, whose quantity is an amount of its first currency.
 */
function multiplierOf({ multiplier, pair, type, onFuture }: Lot, { assume }: Setting): number {
  if (multiplier === undefined && (!pair || type === 'future' || onFuture)) assume('multiplier');
  return checkAbove(multiplier ?? 1, 'multiplier');
}

function curveFor(code: string, { quotes, assume }: Setting): ReturnType<Quotes['curve']> {
  const curve = quotes.curve(code);
  if (!curve) assume('curve');
  return curve;
}

function toFuture(lot: Lot, setting: Setting): Contract {
  const { terms, spot } = findUnderlying(lot, setting);
  if (lot.expiry !== undefined) yearsTo(lot.expiry, setting.quotes);
  if (lot.type === 'pair') setting.assume('pair');
  return {
    instrument: { kind: 'future', ...terms, settledAt: spot, expiry: lot.expiry },
    units: multiplierOf(lot, setting),
    details: { price: spot },
  };
}

function toForward(lot: Lot, setting: Setting): Contract {
  const { pair, strike = lacks('strike'), expiry = lacks('expiry') } = lot;
  if (!pair)
    throw refusal(
      'INVALID_ARGUMENT',
      'underlying',
      'must be a pair, such as EURUSD.',
      'Enter any other forward as a future.',
    );
  yearsTo(expiry, setting.quotes);
  const { terms, spot } = findUnderlying(lot, setting);
  if (Math.abs(Math.log(checkAbove(strike, 'strike') / spot)) > Math.LN2)
    throw refusal(
      'INVALID_NUMBER',
      'strike',
      `is ${strike}, and ${pair.join('')} is at ${Number(spot.toPrecision(6))}.`,
      `Give it in ${pair[1]} for one ${pair[0]}.`,
    );
  const [foreignCurve, curve] = pair.map((code) => curveFor(code, setting)?.terms);
  return {
    instrument: {
      kind: 'forward',
      ...terms,
      underlying: { currency: foreign(pair[0], setting) },
      strike,
      expiry,
      curve,
      foreignCurve,
    },
    units: multiplierOf(lot, setting),
    details: { price: spot },
  };
}

function toOption(lot: Lot, setting: Setting): Contract {
  const { quotes, assume } = setting;
  const { pair, series, style, price, strike = lacks('strike'), expiry = lacks('expiry') } = lot;
  const years = yearsTo(expiry, quotes);
  const { terms, spot: last } = findUnderlying(lot, setting);
  // The future is taken to keep its ratio to the spot, so one unit of the future is `ratio` units of the spot.
  const hasBasis = Math.abs(Math.log((lot.futurePrice ?? NaN) / last)) < WIDEST_BASIS;
  const ratio = hasBasis ? (lot.futurePrice ?? NaN) / last : 1;
  const spot = ratio * last;
  if (lot.isNameShared) assume('on future');
  if (Math.abs(Math.log(checkAbove(strike, 'strike') / spot)) > Math.log(FARTHEST_STRIKE)) assume('strike');
  const curve = curveFor(setting.code, setting);
  const earned = pair && !hasBasis ? curveFor(pair[0], setting) : lot.onFuture ? curve : undefined;
  const dividend = (pair ?? lot.onFuture) ? 0 : toRate(lot.dividendYield, 'dividend yield', -100, setting);
  const factor = quotes.volatility(pair ?? series ?? []);
  if (factor.isEstimated) assume('volatility');
  const type = lot.type === 'call' ? 'call' : 'put';
  const findVolatility = (): number => {
    if (lot.volatility === undefined && price !== undefined) {
      const [rate, payout] = [curve, earned].map((each) => each?.today.zeroYield(years));
      return impliedVolatility({ type, style, spot, strike, years, rate, payout: payout ?? dividend }, price);
    }
    const percent = lot.volatility ?? (factor.isEstimated ? undefined : levelAt(factor, quotes.time));
    if (percent === undefined)
      throw new RiskError('INVALID_NUMBER', 'It has neither a price nor a volatility.', {
        remedy: bySetting(
          "Give one of them, or a history of its underlying's implied volatility with",
          'volatilities',
        ),
      });
    if (percent >= LEAST_VOLATILITY) return checkWithin(percent, 'volatility', 0, 1000) / 100;
    throw refusal(
      'INVALID_NUMBER',
      'volatility',
      `is ${percent}, and must be in percent.`,
      'Write 20 for 20%.',
    );
  };
  const volatility = findVolatility();
  return {
    instrument: {
      kind: 'option',
      ...terms,
      type,
      style,
      strike: strike / ratio,
      expiry,
      volatility,
      follows: factor.id.slice('vol:'.length),
      curve: curve?.terms,
      payout: earned?.terms ?? dividend,
    },
    units: ratio * multiplierOf(lot, setting),
    unitsPriced: ratio,
    details: { price: null, volatility: 100 * volatility },
  };
}

function toBond(lot: Lot, setting: Setting): Contract {
  const { quotes, code, assume } = setting;
  const { series, spreadSeries, expiry, dayCount } = lot;
  const [coupon, currency] = [toRate(lot.coupon, 'coupon', 0, setting), foreign(code, setting)];
  if (expiry !== undefined) yearsTo(expiry, quotes);
  if (coupon > 0 && expiry !== undefined && lot.frequency === undefined) assume('frequency');
  const bond = expiry && {
    maturity: expiry,
    coupon,
    dayCount,
    frequency: lot.frequency ?? (HALF_YEARLY.includes(code) ? 2 : 1),
  };
  const own = series && findUnderlying(lot, setting);
  const curve = bond ? quotes.curve(code) : undefined;
  if (!bond || !curve) {
    if (!own || typeof own.terms.underlying !== 'string')
      throw bond
        ? new RiskError(
            'COLUMN_NOT_FOUND',
            `It has neither a curve${code && ` in ${code}`} nor prices of its own.`,
            {
              remedy: {
                advice: 'Add a series of its name, or give the curve with',
                settings: [{ option: 'curves' }, { option: 'zeroCurves' }],
              },
            },
          )
        : lacks('expiry');
    assume(bond ? 'own prices' : 'no terms');
    const analysis = bond ? analyzeBond(bond, { date: quotes.date, price: own.spot }) : undefined;
    const accrued = analysis?.accrued ?? 0;
    return {
      instrument: {
        kind: 'quoted-bond',
        underlying: own.terms.underlying,
        currency,
        accrued: accrued / 100,
        coupon,
      },
      units: 1,
      details: { price: own.spot, accrued, ...(analysis && { yield: 100 * analysis.yield }) },
    };
  }
  const follows = spreadSeries && quotes.spread(spreadSeries, lot.spread ?? spreadSeries.name);
  const quoted = follows === undefined ? 0 : quotes.levels[`spread:${follows}`];
  const withSpread = {
    ...curve.today,
    discount: (years: number) => curve.today.discount(years) * Math.exp(-quoted * years),
  };
  const analysis = analyzeBond(bond, { date: quotes.date, price: lot.price ?? own?.spot, curve: withSpread });
  const spread = analysis.spread ?? 0;
  if (follows === undefined && Math.abs(spread) > WIDE_SPREAD) assume('credit');
  return {
    instrument: { kind: 'bond', ...bond, currency, curve: curve.terms, spread, follows },
    units: 1,
    details: {
      price: analysis.price,
      accrued: analysis.accrued,
      yield: 100 * analysis.yield,
      spread: 100 * (spread + quoted),
    },
  };
}

const MAKERS = {
  future: toFuture,
  pair: toFuture,
  forward: toForward,
  call: toOption,
  put: toOption,
  bond: toBond,
};

export type ContractType = keyof typeof MAKERS;

export const toContract = (lot: Lot, setting: Setting): Contract =>
  MAKERS[lot.type as ContractType](lot, setting);
