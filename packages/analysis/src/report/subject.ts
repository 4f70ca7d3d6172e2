import { RiskError, type Warned } from '@tailrisk/core-stats';
import { invalidArgument, noticesOf, refusal, warn } from '@tailrisk/core-stats/checks';
import type { NamedSeries } from '@tailrisk/market';
import { synchronize } from '@tailrisk/market/internal';
import type { HoldingsOptions } from '@tailrisk/scenarios';
import {
  BOOK_OPTIONS,
  checkSeriesList,
  FRACTIONS_OR_BOOK,
  grossOf,
  MAX_LIKELY_GROSS,
} from '@tailrisk/scenarios/internal';
import { describeReading, formatTimes, type Series, type SeriesReading, toReturns } from '@tailrisk/series';
import type { OwnUnits } from '../common/own-units.js';
import type { Paced } from '../common/period.js';
import { createHoldings, type Holdings, seriesOf, totalsOf } from '../portfolio/holdings.js';

/** What a report is about: one series, or a portfolio held at today's weights on every past day. */
export interface Subject extends OwnUnits, Paced, Warned {
  name: string;
  /** The date of each return. */
  times: Float64Array | null;
  /** Percent log returns; with `input`, changes. */
  returns: Float64Array;
  /** Each return's true range, if the series has highs and lows. */
  ranges?: Float64Array;
  /**
   * The price after each return. For a series given as returns, or a portfolio, it is an index that starts from 100.
   * For changes, it is their running total.
   */
  prices: Float64Array;
  isIndex: boolean;
  holdings: Holdings | null;
  /** How each series was read. */
  sources: string[];
}

const isReading = (series: Series): series is SeriesReading => 'skipped' in series;

/**
 * The assets' returns to use at a horizon. Over several days, the sum of the moves matters more than their order, so
 * lags between markets are removed.
 */
export const returnsOver = ({ returns, lags = [] }: Holdings, horizon: number): Float64Array[] =>
  horizon > 1 ? synchronize(returns, lags) : returns;

function toPortfolioSeries(holdings: Holdings, horizon: number): Series {
  const { names, weights, times, book } = holdings;
  const values = totalsOf({ returns: returnsOver(holdings, horizon), weights });
  const ruin = values.findIndex((value) => value <= -100);
  if (ruin >= 0) {
    const day = times ? formatTimes([times[ruin]])[0] : `day ${ruin + 1}`;
    const gross = grossOf(weights);
    if (!book && gross > MAX_LIKELY_GROSS)
      throw refusal(
        'INVALID_ARGUMENT',
        'weights',
        `are ${Number(gross.toPrecision(6))} times the capital, and lose all of it on ${day}.`,
        FRACTIONS_OR_BOOK,
      );
    throw new RiskError(
      'INVALID_PRICE',
      `On ${day} these positions lose more than ${book ? 'their whole size' : 'all the capital'}.`,
      {
        remedy: { advice: "Check that day's prices." },
      },
    );
  }
  const listed = names.length <= 3 ? names.join(', ') : `${names.length} ${book ? 'positions' : 'assets'}`;
  return { name: `${book ? 'Book' : 'Portfolio'} of ${listed}`, input: 'percent-returns', times, values };
}

function describeCalendar({ returns, droppedDays, lags = [] }: Holdings, horizon: number): string {
  return (
    `Aligned on ${returns[0].length} common returns; ${droppedDays} days that some series lack were dropped.` +
    (horizon > 1 && lags.length > 0
      ? ' Moves that arrive a day late are counted on the day of their news.'
      : '')
  );
}

function pathOf({ input, values }: Series, returns: Float64Array): Float64Array {
  if (input === 'prices' || input === 'levels') return values.slice(1);
  let total = 0;
  const totals = returns.map((value) => (total += value));
  return input === 'changes' ? totals : totals.map((growth) => 100 * Math.exp(growth / 100));
}

export function createSubject(
  series: readonly NamedSeries[],
  options: HoldingsOptions,
  horizon: number,
): Subject {
  if (options.book === undefined) checkSeriesList(series);
  if (series.length === 1 && options.weights)
    throw invalidArgument('series', 'at least two series if there are weights', series.length);
  const holdings =
    BOOK_OPTIONS.some((option) => options[option] !== undefined) || series.length > 1
      ? createHoldings(series, options)
      : null;
  const main = holdings ? toPortfolioSeries(holdings, horizon) : series[0];
  const days = toReturns({ ...main, suspects: undefined });
  const isIndex = main.input !== 'prices' && !days.input;
  const prices = pathOf(main, days.returns);
  const readings = (holdings ? seriesOf(holdings, series) : series).filter(isReading);
  const sources = readings.map((reading) => (holdings ? `${reading.name}: ` : '') + describeReading(reading));
  if (holdings) sources.push(describeCalendar(holdings, horizon));
  return { ...days, prices, isIndex, holdings, sources, ...warn(noticesOf(holdings ?? readings.at(0))) };
}
