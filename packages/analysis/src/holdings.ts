import { checkOptions, invalidArgument, listSome, quote, refusal } from '@tailrisk/core-stats/checks';
import { alignReturns, type Series } from '@tailrisk/series';
import { DAY } from '@tailrisk/series/internal';
import { bisectLeft, bisectRight, max } from 'd3-array';
import type { NamedSeries } from './book/match.js';
import type { BookOptions, Valuation } from './book/types.js';
import { valueBook } from './book/value.js';
import { distinguish } from './names.js';
import { requireReturns } from './own-units.js';
import { type Exposure, toFactor } from './panel/factor.js';
import { findLags, type Lag, warnAboutLags } from './panel/lags.js';
import { createPanel, type FilledHistory, returnsOf } from './panel/panel.js';
import { type Span, spanOf } from './span.js';
import { resolveWeights, warnAboutTotal, type Weights } from './weights.js';

/** Several assets on one calendar. */
export interface Holdings {
  names: string[];
  /** Of a book, each position's value over its `exposure`. */
  weights: number[];
  times: Float64Array | null;
  /** Simple returns in percent, one array per asset; of a book, in its base currency. */
  returns: Float64Array[];
  droppedDays: number;
  /** About the weights and the alignment. */
  warnings: string[];
  /** The assets and currencies with estimated returns. */
  filled?: FilledHistory[];
  lags?: Lag[];
  book?: Valuation;
  /** Of a book: the part of each position's returns that its exchange rate makes. */
  currencyReturns?: (Float64Array | null)[];
}

export interface HoldingsOptions extends BookOptions {
  weights?: Weights;
}

/** A weekend and a holiday. */
export const LAST_HOLIDAY = 4 * DAY;

export function checkHoldingsOptions(
  series: readonly Series[],
  { weights, book, base }: HoldingsOptions,
): void {
  if (!(series instanceof Array) || series.length === 0)
    throw invalidArgument('series', 'a list of at least one series', series);
  if (book !== undefined && weights !== undefined)
    throw refusal('INVALID_ARGUMENT', 'weights', 'cannot be given with a book, which says what is held.');
  if (book === undefined && base !== undefined)
    throw refusal('INVALID_ARGUMENT', 'base', 'applies only to a book of holdings.');
}

export function toExposures(
  series: readonly Series[],
  weights: Weights | undefined,
  value: number,
): Exposure[] {
  const names = distinguish(series.map(({ name }) => name));
  return resolveWeights(weights, names).map((weight, j) => ({
    name: names[j],
    value: weight * value,
    asset: { ...toFactor(series[j]), name: names[j] },
    rate: null,
  }));
}

/** The series that a book takes its prices and rates from; all of them without a book. */
export function seriesInUse<Each extends NamedSeries>(
  series: readonly Each[],
  { book, base }: BookOptions = {},
): Each[] {
  if (book) requireReturns(series);
  const used = book && new Set(valueBook(book, series, base).used);
  return series.filter((each) => !used || used.has(each));
}

function fromBook(
  series: readonly NamedSeries[],
  book: NonNullable<BookOptions['book']>,
  base?: string,
): Holdings {
  const { valuation, exposures, warnings } = valueBook(book, series, base);
  const panel = createPanel(exposures, 0);
  const columns = exposures.map((exposure) => returnsOf(panel, exposure));
  return {
    names: exposures.map(({ name }) => name),
    weights: exposures.map(({ value }) => value / valuation.exposure),
    times: panel.times.slice(1),
    returns: columns.map(({ returns }) => returns),
    droppedDays: panel.droppedDays,
    warnings: [...warnings, ...panel.warnings],
    filled: panel.filled,
    book: valuation,
    currencyReturns: columns.map(({ ofCurrency }) => ofCurrency),
  };
}

function fromWeights(series: readonly Series[], given: Weights | undefined): Holdings {
  const names = distinguish(series.map(({ name }) => name));
  const weights = resolveWeights(given, names);
  const warnings = warnAboutTotal(weights);
  const isDated = series.length > 1 && series.every(({ times, values }) => times && values.length > 0);
  const exposures = isDated ? toExposures(series, weights, 1) : [];
  const panel = isDated && createPanel(exposures, LAST_HOLIDAY);
  if (!panel || panel.filled.length === 0) {
    // Common days need no estimate, and given returns then stay exactly as they are.
    const { times, returns, droppedDays } = alignReturns(panel ? series.map(withDays(exposures)) : series, {
      units: 'percent-returns',
    });
    return { names, weights, times, returns, droppedDays, warnings, filled: [] };
  }
  return {
    names,
    weights,
    times: panel.times.slice(1),
    returns: exposures.map((exposure) => returnsOf(panel, exposure).returns),
    droppedDays: panel.droppedDays,
    warnings: [...warnings, ...panel.warnings],
    filled: panel.filled,
  };
}

/** Daily closes lose their hours only if those differ between the series. */
const withDays =
  (exposures: Exposure[]) =>
  (series: Series, j: number, all: readonly Series[]): Series =>
    new Set(all.map(({ times }) => (times?.[0] ?? 0) % DAY)).size > 1
      ? { ...series, times: exposures[j].asset?.times ?? null }
      : series;

function warnAboutFewDays(series: readonly Series[], { times, returns }: Holdings): string[] {
  const [from, to] = [times?.[0] ?? 0, times?.at(-1) ?? 0];
  const longest =
    max(series, (each) => (each.times ? bisectRight(each.times, to) - bisectLeft(each.times, from) : 0)) ?? 0;
  return returns[0].length < 0.75 * longest
    ? [
        `The series share only ${returns[0].length} of ${longest} dates, so many returns span more than a day.`,
      ]
    : [];
}

function warnAboutCash({ names, returns, book }: Holdings): string[] {
  const still = names.filter(
    (_, j) => book?.positions[j].priceDate !== null && returns[j].every((value) => value === 0),
  );
  return still.length > 0
    ? [`Counted as cash, because the price never moves: ${listSome(still.map(quote))}.`]
    : [];
}

/**
 * Lays the series on one calendar, and matches the weights or the book to them. Holidays are left out, and
 * any other missing returns are estimated from the other assets.
 */
export function createHoldings(series: readonly NamedSeries[], options: HoldingsOptions = {}): Holdings {
  const { weights, book, base } = checkOptions(options, ['weights', 'book', 'base']);
  checkHoldingsOptions(series, options);
  requireReturns(series);
  const holdings = book === undefined ? fromWeights(series, weights) : fromBook(series, book, base);
  const lags = findLags(holdings.returns);
  const warnings = [
    ...holdings.warnings,
    ...warnAboutCash(holdings),
    ...warnAboutFewDays(seriesInUse(series, options), holdings),
    ...warnAboutLags(lags, holdings.names),
  ];
  return { ...holdings, lags, warnings };
}

export interface HoldingsSpan extends Span {
  /** Holidays of some of the series. */
  droppedDays: number;
  filled: FilledHistory[];
  book: Valuation | null;
}

export function spanOfHoldings({
  names,
  times,
  returns,
  droppedDays,
  filled = [],
  book,
}: Holdings): HoldingsSpan {
  const span = spanOf({ name: `${names.length} assets`, times, returns: returns[0] });
  return { ...span, droppedDays, filled, book: book ?? null };
}

export function byAsset({ names }: Holdings, values: ArrayLike<number>): Record<string, number> {
  return Object.fromEntries(names.map((name, j) => [name, values[j]]));
}
