import type { Notice, Warned } from '@tailrisk/core-stats';
import {
  checkOptions,
  listSome,
  notice,
  noticesIf,
  noticesOf,
  quote,
  warn,
} from '@tailrisk/core-stats/checks';
import type { FilledHistory, Lag, NamedSeries } from '@tailrisk/market';
import { findLags, warnAboutLags } from '@tailrisk/market/internal';
import { combine } from '@tailrisk/portfolio/internal';
import { type HoldingsOptions, priceBook, type PricedBook, type Valuation } from '@tailrisk/scenarios';
import {
  BOOK_OPTIONS,
  checkHoldings,
  contractsIn,
  distinguish,
  grossOf,
  historyOf,
  holdStill,
  readerNotices,
  resolveWeights,
  returnsOf,
  warnAboutTotal,
} from '@tailrisk/scenarios/internal';
import { alignReturns, type Series } from '@tailrisk/series';
import { DAY } from '@tailrisk/series/internal';
import { bisectLeft, bisectRight, max } from 'd3-array';
import { type Span, spanOf } from '../common/span.js';

/** Several assets on one calendar. The warnings are about their files, the weights and the calendar. */
export interface Holdings extends Warned {
  names: string[];
  /** For a book, each weight is the position's notional, or else its value, divided by the book's `exposure`. */
  weights: number[];
  times: Float64Array | null;
  /** Simple returns in percent, one array per asset. For a book they are in the base currency. */
  returns: Float64Array[];
  droppedDays: number;
  /** The assets and currencies with estimated returns. */
  filled?: FilledHistory[];
  lags?: Lag[];
  book?: Valuation;
  /** For a linear book (no contracts), the part of each position's returns that comes from its exchange rate. */
  currencyReturns?: (Float64Array | null)[];
  /**
   * The priced book behind these holdings, if the series have dates. A portfolio of weights is
   * priced at a value of 1.
   */
  priced?: PricedBook;
}

function fromPriced(priced: PricedBook, weights: number[]): Holdings {
  const { times, droppedDays, filled } = priced.market;
  const names = priced.positions.map(({ name }) => name);
  return {
    names,
    weights,
    times,
    returns: returnsOf(priced),
    droppedDays,
    filled,
    priced,
    ...warn(noticesOf(priced)),
  };
}

function fromBook(priced: PricedBook, book: Valuation): Holdings {
  const holdings = fromPriced(
    priced,
    book.positions.map(({ notional, value }) => (notional ?? value) / book.exposure),
  );
  if (contractsIn(holdings).length > 0) return { ...holdings, book };
  const { market, positions } = priced;
  const local = returnsOf(priced, holdStill(market, historyOf(market), ['currency']));
  const currencyReturns = positions.map(({ instrument }, j) =>
    instrument.currency === undefined ? null : holdings.returns[j].map((value, t) => value - local[j][t]),
  );
  return { ...holdings, book, currencyReturns };
}

function fromWeights(series: readonly Series[], given: HoldingsOptions['weights']): Holdings {
  const names = distinguish(series.map(({ name }) => name));
  const weights = resolveWeights(given, names);
  const isDated = series.length > 1 && series.every(({ times, values }) => times && values.length > 0);
  const priced = isDated ? priceBook(series, { weights, value: 1 }) : undefined;
  if (priced?.market.filled.length) return fromPriced(priced, weights);
  // No return had to be estimated, so the series are aligned directly, which keeps given returns exactly as they are.
  // The time of day is dropped from the dates only if it differs between the series.
  const tracks =
    new Set(series.map(({ times }) => (times?.[0] ?? 0) % DAY)).size > 1 && priced?.market.history?.tracks;
  const dated = series.map((each, j) =>
    tracks && tracks[j].times.length === each.values.length ? { ...each, times: tracks[j].times } : each,
  );
  const { times, returns, droppedDays } = alignReturns(dated, { units: 'percent-returns' });
  const notices = [...readerNotices(series), ...warnAboutTotal(weights)];
  return { names, weights, times, returns, droppedDays, filled: [], priced, ...warn(notices) };
}

/** A daily return, in percent, below this multiple of the gross weight is rounding error from positions that cancel. */
const ROUNDING = 1e-9;

/** The portfolio's simple return in percent on each day. */
export function totalsOf({ returns, weights }: Pick<Holdings, 'returns' | 'weights'>): Float64Array {
  const dust = ROUNDING * grossOf(weights);
  return combine(returns, weights).map((value) => (Math.abs(value) < dust ? 0 : value));
}

export const CANCELLED =
  'The positions cancel on every day, so they have no risk that these prices can show.';

export const doCancel = (holdings: Pick<Holdings, 'returns' | 'weights'>): boolean =>
  !totalsOf(holdings).some(Boolean) &&
  holdings.returns.some((column, j) => holdings.weights[j] !== 0 && column.some(Boolean));

function warnAboutHoldings(holdings: Holdings, used: readonly Series[]): Notice[] {
  const { names, times, returns, book } = holdings;
  const still = names.filter(
    (_, j) => book?.positions[j].priceDate !== null && !book?.positions[j].type && !returns[j].some(Boolean),
  );
  const [from, to, days] = [times?.[0] ?? 0, times?.at(-1) ?? 0, returns[0].length];
  const longest =
    max(used, (each) => (each.times ? bisectRight(each.times, to) - bisectLeft(each.times, from) : 0)) ?? 0;
  return noticesIf(
    [
      still.length > 0,
      'CONSTANT_SERIES',
      `Counted as cash, because the price never moves: ${listSome(still.map(quote))}.`,
      still,
    ],
    [
      days < 0.75 * longest,
      'DATE_GAP',
      `The series share only ${days} of ${longest} dates, so many returns span more than a day.`,
    ],
    [doCancel(holdings), 'POSITIONS_CANCEL', CANCELLED],
  );
}

/** The series that the holdings come from. */
export function seriesOf<Each extends Series>({ priced }: Holdings, series: readonly Each[]): Each[] {
  const places = new Set(Object.values(priced?.sources ?? {}).flat());
  return series.filter((_, i) => !priced || places.has(i));
}

/**
 * Aligns the series on one calendar, and matches the weights or the book to them. Holidays are left out, and any
 * other missing returns are estimated from the other assets.
 */
export function createHoldings(series: readonly NamedSeries[], options: HoldingsOptions = {}): Holdings {
  checkHoldings(series, checkOptions(options, ['weights', ...BOOK_OPTIONS]));
  const priced = options.book === undefined ? undefined : priceBook(series, options);
  const holdings = priced?.valuation
    ? fromBook(priced, priced.valuation)
    : fromWeights(series, options.weights);
  // An option's returns cannot be shifted to another day. So for a book with contracts, lags are looked for in the
  // price factors, and are reported but not corrected.
  const prices =
    contractsIn(holdings).length > 0 && priced?.market.factors.filter(({ kind }) => kind === 'price');
  const columns = prices ? prices.map(({ moves }) => moves) : holdings.returns;
  const lags = columns.length > 0 ? findLags(columns) : [];
  const notices = [
    ...warnAboutHoldings(holdings, seriesOf(holdings, series)),
    ...warnAboutLags(lags, prices ? prices.map(({ name }) => name) : holdings.names),
  ];
  return { ...holdings, lags: prices ? [] : lags, ...warn([...noticesOf(holdings), ...notices]) };
}

/**
 * Warns that a test is not fully out of sample if any returns are estimated. The estimates come from regressions on
 * the whole history, before any window is cut from it.
 */
export function warnAboutLookAhead({ filled = [] }: Pick<Holdings, 'filled'>, test: string): Notice[] {
  if (filled.length === 0) return [];
  const list = listSome(filled.map(({ name, days }) => `${quote(name)} (${days})`));
  const message = `Some returns are estimated from the whole history, so on those days ${test} is not out of sample: ${list}. For a clean test, use dates on which every asset has prices.`;
  return [
    notice(
      'ESTIMATED_HISTORY',
      message,
      filled.map(({ name }) => name),
    ),
  ];
}

export interface HoldingsSpan extends Span {
  /** The number of days left out because they are holidays for some of the series. */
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
