// Finds exchange rates among the given series, and derives their inverses and crosses.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { checkOptions, invalidArgument, isObject, quote } from '@tailrisk/core-stats/checks';
import { type Factor, lastTime, mergeTimes, rowAt, toFactor } from './factor.js';
import { findNearest, type NamedSeries } from './names.js';
import { checkRates, type Leg } from './rate-checks.js';
import { findQuotes, type Quote } from './rate-names.js';

/** The shortest chain of quotes from each currency to the base currency. */
function findRoutes(quotes: Quote[], base: string): Map<string, Leg[]> {
  const routes = new Map<string, Leg[]>([[base, []]]);
  for (const [to, rest] of routes) {
    for (const each of quotes) {
      const from = each.in === to ? each.of : each.of === to ? each.in : to;
      if (!routes.has(from)) routes.set(from, [{ quote: each, sign: each.in === to ? 1 : -1 }, ...rest]);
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

/**
 * A currency's price in the base currency, on every day on which one of the legs has a close.
 * The other legs use their last close before that day.
 */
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
  const turn = ({ sign, quote: { per = 1 } }: Leg, logarithm: number): number =>
    sign * (logarithm - Math.log(per));
  const path = times.map((time) =>
    factors.reduce((total, leg, i) => total + turn(legs[i], leg.path[rowAt(leg.times, time)]), 0),
  );
  const terms = { id: `fx:${code}`, name: code, kind: 'currency', movesBy: 'ratio', times, path } as const;
  // Two rates do not reach their highs and lows at the same moment, so a cross rate has no extremes.
  if (legs.length > 1) return terms;
  const [{ sign }] = legs;
  const extremes = factors[0].extremes?.map((prices) => prices.map((price) => turn(legs[0], price)));
  return { ...terms, isInverted: sign < 0, extremes: extremes as Factor['extremes'] };
}

/** The exchange rates that can be derived from a list of series. */
export interface ExchangeRates {
  /** The series that are named like a rate, the best first. */
  quotes: Quote[];
  has: (code: string) => boolean;
  /**
   * The series from which a currency's price in the base currency is derived.
   * If there is no rate, this throws an error that names `holder` as the position that needs it.
   */
  seriesFor: (code: string, holder?: string) => NamedSeries[];
  /** A currency's price in the base currency, as a factor. `code` must not be the base currency. */
  factorFor: (code: string, holder?: string) => Factor;
  /** Warnings about the rates that these currencies need. Throws if a rate looks upside down. */
  check: (codes: readonly string[]) => Notice[];
}

export interface ExchangeRateOptions {
  /** Codes to accept besides the ISO currency codes, such as that of a crypto coin. */
  currencies?: readonly string[];
  /** Series that are held as assets. Such a series counts as a rate only if it is clearly named as one. */
  held?: readonly NamedSeries[];
}

/**
 * Finds the series that are named as exchange rates, and derives inverses and crosses from them.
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
    check: (codes) =>
      checkRates(quotes, routes, new Set(codes.flatMap((code) => legsFor(code).map((leg) => leg.quote)))),
    factorFor(code, holder) {
      if (code === base) throw invalidArgument('code', 'another currency than the base', code);
      return deriveRate(code, legsFor(code, holder));
    },
  };
}
