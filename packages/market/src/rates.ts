// Exchange rates among the given series, with their inverses and crosses.
import { RiskError } from '@tailrisk/core-stats';
import { checkOptions, invalidArgument, isObject, quote } from '@tailrisk/core-stats/checks';
import { isCurrencyCode } from '@tailrisk/instruments';
import { countWeekdays, MAX_WEEKDAYS_BEHIND } from '@tailrisk/series/internal';
import { max, sort } from 'd3-array';
import { type Factor, lastTime, mergeTimes, rowAt, toFactor } from './factor.js';
import { findNearest, type NamedSeries, namesOf } from './names.js';

/** A series that is the price of `of` in `in`. */
export interface Quote {
  series: NamedSeries;
  of: string;
  in: string;
}

/** EURUSD=X, EUR/USD and fx-eurusd are dollars for a euro; so is "USD per EUR". Yahoo's JPY=X is yen for a dollar. */
export function parsePair(
  name: string,
  isCode: (code: string) => boolean = isCurrencyCode,
): [of: string, inCode: string] | undefined {
  const upper = name.toUpperCase();
  const codes = (upper.match(/[A-Z]+/g) ?? []).flatMap((word) => {
    const parts = word.length === 6 ? [word.slice(0, 3), word.slice(3)] : [word];
    return parts.every(isCode) ? parts : [];
  });
  if (codes.length === 1 && /^[A-Z]{3}=X$/.test(upper)) codes.unshift('USD');
  if (codes.length !== 2 || codes[0] === codes[1]) return undefined;
  return /(^|[^A-Z])PER([^A-Z]|$)/.test(upper) ? [codes[1], codes[0]] : [codes[0], codes[1]];
}

/** A fund's name can hold two codes as well, with other words between them. */
function isPlainPair({ series, of, in: inCode }: Quote): boolean {
  const between = '[^A-Z]*((PER|TO|IN)[^A-Z]+)?';
  const pattern = new RegExp(`${of}${between}${inCode}|${inCode}${between}${of}|^${inCode}=X$`);
  return namesOf(series).some((name) => pattern.test(name.toUpperCase()));
}

/** The best first: plainly named, then up to date, then long. `inUse` are the book's own codes, which need not be a country's. */
function findQuotes(all: readonly NamedSeries[], inUse: readonly string[], held: Set<NamedSeries>): Quote[] {
  const isCode = (code: string): boolean => inUse.includes(code) || isCurrencyCode(code);
  const quotes = all.flatMap((series) => {
    const pair = namesOf(series)
      .map((name) => parsePair(name, isCode))
      .find(Boolean);
    return pair ? { series, of: pair[0], in: pair[1] } : [];
  });
  const endOf = ({ series }: Quote): number => series.times?.at(-1) ?? 0;
  const newest = max(quotes, endOf) ?? 0;
  return sort(
    quotes.filter((each) => isPlainPair(each) || !held.has(each.series)),
    (each) => !isPlainPair(each),
    (each) => held.has(each.series),
    (each) => Math.max(MAX_WEEKDAYS_BEHIND, countWeekdays(endOf(each), newest)),
    ({ series }) => -series.values.length,
  );
}

interface Leg {
  quote: Quote;
  sign: 1 | -1;
  /** The currency that it leads to. */
  to: string;
}

/** The shortest chain of quotes from each currency to the base. */
function findRoutes(quotes: Quote[], base: string): Map<string, Leg[]> {
  const routes = new Map<string, Leg[]>([[base, []]]);
  for (const [to, rest] of routes) {
    for (const each of quotes) {
      const from = each.in === to ? each.of : each.of === to ? each.in : to;
      if (!routes.has(from)) routes.set(from, [{ quote: each, sign: each.in === to ? 1 : -1, to }, ...rest]);
    }
  }
  return routes;
}

function refuseRate(holder: string, code: string, base: string, quotes: Quote[]): never {
  const others = quotes.flatMap((each) => [each.of, each.in]).filter((other) => other !== base);
  const nearest = findNearest(code, others);
  const via = quotes.find((each) => each.of === nearest || each.in === nearest);
  throw new RiskError(
    'COLUMN_NOT_FOUND',
    `${holder} is in ${code}, and no series gives a rate from ${code} to ${base}. ` +
      (via ? `The nearest is ${quote(via.series.name)}.` : 'No series is named like an exchange rate.'),
    { remedy: { advice: `Add one called ${base}${code} or ${code}${base}.` } },
  );
}

/** A currency's price in the base, on every day that one of its legs has, from each leg's last close. */
function deriveRate(code: string, legs: Leg[]): Factor {
  const factors = legs.map(({ quote: { series } }) => {
    if (series.input === 'prices') return toFactor(series);
    throw new RiskError(
      'WRONG_INPUT_KIND',
      `The exchange rate ${quote(series.name)} must be prices, not returns.`,
    );
  });
  const first = Math.max(...factors.map(({ times }) => times[0]));
  const last = Math.min(...factors.map(lastTime));
  const times = mergeTimes(factors).filter((time) => time >= first && time <= last);
  if (times.length === 0) {
    const names = factors.map(({ name }) => quote(name)).join(' and ');
    throw new RiskError('TOO_FEW_OBSERVATIONS', `The rates ${names} have no dates in common.`);
  }
  const path = times.map((time) =>
    factors.reduce((total, leg, i) => total + legs[i].sign * leg.path[rowAt(leg.times, time)], 0),
  );
  const terms = { id: `fx:${code}`, name: code, kind: 'currency', movesBy: 'ratio', times, path } as const;
  // Two rates do not reach their extremes at the same moment, so a cross has none.
  if (legs.length > 1) return terms;
  const [{ sign }] = legs;
  const extremes = factors[0].extremes?.map((prices) => prices.map((price) => sign * price));
  return { ...terms, isInverted: sign < 0, extremes: extremes as Factor['extremes'] };
}

/** The exchange rates that some series give. */
export interface ExchangeRates {
  /** The series that are named like a rate, the best first. */
  quotes: Quote[];
  has: (code: string) => boolean;
  /** The series that a currency's price in the base comes from. If there are none, the error opens with `holder`. */
  seriesFor: (code: string, holder?: string) => NamedSeries[];
  /** A currency's price in the base, which it must not be itself. */
  factorFor: (code: string, holder?: string) => Factor;
}

export interface ExchangeRateOptions {
  /** Codes to accept beside those of countries, such as a coin's. */
  currencies?: readonly string[];
  /** Series that are held as assets. One is taken for a rate only if it is plainly named as one. */
  held?: readonly NamedSeries[];
}

/**
 * Finds the series with two currency codes in their names, and derives inverses and crosses from them.
 * @example findExchangeRates([eurusd, usdjpy], 'EUR').factorFor('JPY');
 */
export function findExchangeRates(
  series: readonly NamedSeries[],
  base: string,
  options: ExchangeRateOptions = {},
): ExchangeRates {
  const { currencies = [], held = [] } = checkOptions(options, ['currencies', 'held']);
  if (!(series instanceof Array) || !series.every(isObject))
    throw invalidArgument('series', 'a list of series', series);
  if (typeof base !== 'string') throw invalidArgument('base', 'a currency, such as EUR', base);
  const quotes = findQuotes(series, [base, ...currencies], new Set(held));
  const routes = findRoutes(quotes, base);
  const legsFor = (code: string, holder = 'A holding'): Leg[] =>
    routes.get(code) ?? refuseRate(holder, code, base, quotes);
  return {
    quotes,
    has: (code) => routes.has(code),
    seriesFor: (code, holder) => legsFor(code, holder).map((leg) => leg.quote.series),
    factorFor(code, holder) {
      if (code === base) throw invalidArgument('code', 'another currency than the base', code);
      return deriveRate(code, legsFor(code, holder));
    },
  };
}
