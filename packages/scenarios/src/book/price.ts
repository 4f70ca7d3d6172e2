import { type Notice, RiskError } from '@tailrisk/core-stats';
import {
  checkAbove,
  checkOptions,
  invalidArgument,
  isObject,
  labelled,
  noticesOf,
  quote,
  refusal,
  warn,
} from '@tailrisk/core-stats/checks';
import { factorsOf } from '@tailrisk/instruments';
import { createMarket, type Factor, type NamedSeries, toFactor } from '@tailrisk/market';
import type { Series, SeriesReading } from '@tailrisk/series';
import { isChangeInput } from '@tailrisk/series/internal';
import { Pricer } from '../pricer.js';
import { findSpreads, matchBook } from './match.js';
import { BOOK_OPTIONS, type BookOptions, type PricedBook } from './types.js';
import { valueBook, type ValuedBook } from './value.js';
import { distinguish, resolveWeights, warnAboutTotal, type Weights } from './weights.js';

export interface HoldingsOptions extends BookOptions {
  weights?: Weights;
}

export interface PriceOptions extends HoldingsOptions {
  /** The amount of money that the weights are shares of. Not allowed with a book. Default 1,000,000. */
  value?: number;
}

const USUAL_VALUE = 1e6;

export function checkSeriesList(series: readonly Series[]): void {
  if (!(series instanceof Array) || series.length === 0 || !series.every(isObject))
    throw invalidArgument('series', 'a list of at least one series', series);
}

export function checkHoldings(series: readonly Series[], options: HoldingsOptions): void {
  const { weights, book } = options;
  // A book of bonds needs only curves, so the list of series may then be empty.
  const hasCurves = book !== undefined && (options.curves ?? options.zeroCurves) !== undefined;
  if (!(hasCurves && series instanceof Array && series.length === 0)) checkSeriesList(series);
  if (book !== undefined && weights !== undefined)
    throw refusal('INVALID_ARGUMENT', 'weights', 'cannot be given with a book, which says what is held.');
  const stray = book === undefined && BOOK_OPTIONS.find((option) => options[option] !== undefined);
  if (stray) throw refusal('INVALID_ARGUMENT', stray, 'applies only to a book of holdings.');
  // A position needs a price. Series of levels or changes have none, and are accepted only as bonds' spreads.
  const changes = series.filter(({ input }) => isChangeInput(input));
  const spreads = book && changes.length > 0 ? findSpreads(book, series) : [];
  const own = changes.find((each) => !spreads.includes(each));
  if (!own) return;
  throw new RiskError(
    'WRONG_INPUT_KIND',
    `${quote(own.name)} holds ${own.input}, and portfolios, holdings and stress tests need prices or returns.`,
    series.length > 1 ? { remedy: { advice: 'Analyse one series at a time.' } } : {},
  );
}

/** The series that a book takes its prices and rates from. Without a book, all the series. */
export function seriesInUse<Each extends NamedSeries>(
  series: readonly Each[],
  options: BookOptions = {},
): Each[] {
  if (!isObject(options)) throw invalidArgument('options', 'an object', options);
  const { book } = options;
  if (book === undefined) {
    checkSeriesList(series);
    return [...series];
  }
  checkHoldings(series, { ...options, weights: undefined });
  const { used } = matchBook(book, series, options);
  return series.filter((each) => used.has(each));
}

/** The warnings from reading each series, labelled with the series' name. */
export const readerNotices = (series: Iterable<Series>): Notice[] =>
  [...series].flatMap((each) => labelled(noticesOf(each as SeriesReading), each.name));

function valueWeights(
  series: readonly Series[],
  weights: number[],
  names: string[],
  value: number,
): ValuedBook {
  return {
    valuation: null,
    positions: names.map((name, j) => ({
      name,
      instrument: { kind: 'share', underlying: name },
      value: weights[j] * value,
    })),
    factors: new Map(series.map((each, j) => [toFactor(each, { name: names[j] }), [each]])),
    notices: series.length > 1 ? warnAboutTotal(weights) : [],
  };
}

/** Turns the series that are not held into guides for filling gaps. A faulty one is skipped without an error. */
function toGuides(unused: NamedSeries[]): Factor[] {
  return unused.flatMap((series) => {
    try {
      return toFactor({ ...series, ranges: undefined });
    } catch (error) {
      if (error instanceof RiskError) return [];
      throw error;
    }
  });
}

/**
 * Values a book or a portfolio of weights at the last prices, and lays the factors that it needs on one calendar. A
 * book's market does not depend on its quantities, except that a quantity of 0 does not shape the calendar. Series
 * that are not held help to estimate a young asset's past.
 * @example priceBook(series, { book: await readBook(bytes), base: 'EUR' });
 */
export function priceBook(series: readonly NamedSeries[], options: PriceOptions = {}): PricedBook {
  const { book, value } = checkOptions(options, [...BOOK_OPTIONS, 'weights', 'value']);
  checkHoldings(series, options);
  if (book && value !== undefined)
    throw refusal('INVALID_ARGUMENT', 'value', 'cannot be given with a book, which has its own value.');
  const matched = book === undefined ? undefined : matchBook(book, series, options);
  const names = distinguish(series.map(({ name }) => name));
  const weights = matched ? undefined : resolveWeights(options.weights, names);
  const { valuation, positions, factors, spares, notices } = matched
    ? valueBook(matched, options)
    : valueWeights(series, weights ?? [], names, checkAbove(value ?? USUAL_VALUE, 'value'));
  const isUsed = (each: NamedSeries): boolean => matched?.used.has(each) ?? true;
  const isRate = (each: NamedSeries): boolean =>
    matched?.rates.quotes.some((quote) => quote.series === each) ?? false;
  const open = new Set(
    positions.flatMap((each) => ((each.quantity ?? each.value) === 0 ? [] : factorsOf(each.instrument))),
  );
  const market = createMarket([...factors.keys()], {
    weights,
    idle: [...factors.keys()].flatMap(({ id }) => (open.has(id) ? [] : id)),
    guides: toGuides(series.filter((each) => !isUsed(each) && !isRate(each))),
  });
  const { unitSizes } = new Pricer({
    market,
    valuation,
    positions: positions.map((each) => ({ ...each, quantity: 1 })),
  });
  return {
    positions: positions.map(({ value: own, ...each }, j) => ({
      ...each,
      quantity: each.quantity ?? own / unitSizes[j],
    })),
    market,
    value: valuation?.value ?? value ?? USUAL_VALUE,
    valuation,
    seriesNames: series.map(({ name }) => name),
    sources: Object.fromEntries(
      [...factors].map(([{ id }, own]) => [id, own.map((each) => series.indexOf(each))]),
    ),
    ...(spares?.length && { spares }),
    ...warn([...readerNotices(series.filter(isUsed)), ...notices, ...noticesOf(market)]),
  };
}
